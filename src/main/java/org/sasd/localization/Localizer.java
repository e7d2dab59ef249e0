package org.sasd.localization;

import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.sasd.convolution.Vectors;
import org.sasd.progress.Progress;
import org.sasd.progress.Workers;
import org.sasd.solver.Motifs;

/**
 * Localises the molecules of a blinking movie, with a PSF and a camera learned from it.
 *
 * <pre>{@code
 * Localizer localizer = new Localizer(movie, LocalizerSettings.DEFAULTS, Progress.SILENT);
 * ImagingModel model = localizer.learn(Progress.SILENT);
 * Localizations found = localizer.localize(model, Progress.SILENT);
 * }</pre>
 *
 * <p>Frames are read as they are needed. A frame's result depends on the model and on a fixed
 * sample of the movie, but not on which other frames are localised, nor on the number of threads.
 */
public final class Localizer {
  private final Movie movie;
  private final LocalizerSettings settings;
  private final AtomicLong saturated = new AtomicLong();

  /**
   * Takes a sample of the movie.
   *
   * @param movie with axes x, y and time. Pixels that are not finite are left out.
   */
  public Localizer(
      RandomAccessibleInterval<? extends RealType<?>> movie,
      LocalizerSettings settings,
      Progress progress) {
    this.movie = new Movie(movie, progress);
    this.settings = settings;
  }

  /** Learns the PSF and the camera. */
  public ImagingModel learn(Progress progress) {
    return new ModelLearner(movie, settings, progress).learn(null);
  }

  /**
   * Learns the camera alone, for a PSF that was measured elsewhere with pixels of the same size.
   */
  public ImagingModel learnCamera(
      RandomAccessibleInterval<? extends RealType<?>> psf, Progress progress) {
    Motifs image = Motifs.of(psf, 1);
    if (image.count() > 1) {
      throw new IllegalArgumentException("The PSF must be a single plane.");
    }
    float[] pixels = image.get(0);
    Psf smooth = Psf.interpolating(pixels, image.width(), image.height());
    if (!(Vectors.sum(pixels) > 0
        && smooth.value(0, 0) > 0
        && smooth.fwhm() < 2 * SpotSize.LARGEST)) {
      throw new IllegalArgumentException("The PSF must be one bright spot on a background of 0.");
    }
    return new ModelLearner(movie, settings, progress).learn(smooth);
  }

  /** A saved model, with the camera values of the settings in place of its own. */
  public ImagingModel adopt(ImagingModel saved) {
    return new ImagingModel(
        saved.psf(),
        settings.applyTo(saved.camera()),
        saved.mismatch(),
        saved.spots(),
        saved.warnings());
  }

  /** How many hot pixels are left out of every frame. */
  public int hotPixels() {
    return movie.hotPixels.length;
  }

  /** How many saturated pixels have been left out of the frames localised so far. */
  public long saturatedPixels() {
    return saturated.get();
  }

  /** Localises every frame. */
  public Localizations localize(ImagingModel model, Progress progress) {
    return localize(model, 0, movie.frames, progress, (found, end) -> {});
  }

  /**
   * Localises frames {@code first} to {@code end - 1}, counted from 0.
   *
   * @param watcher is shown the growing table, and the first frame not yet in it, every few frames
   *     on the calling thread. The table stays valid if the work is then cancelled.
   */
  public Localizations localize(
      ImagingModel model,
      int first,
      int end,
      Progress progress,
      ObjIntConsumer<Localizations> watcher) {
    if (first < 0 || first >= end || end > movie.frames) {
      throw new IllegalArgumentException("The frames must lie within 1-" + movie.frames + ".");
    }
    progress.report(0, "Localising");
    NoiseCurve noise = model.camera().noise();
    Optics optics = settings.pixelGrid ? model.optics() : suited(model.optics(), noise, progress);
    Localizations found = new Localizations();
    int perThread = Math.max(1, Math.min(16, 1_000_000 / (movie.width * movie.height)));
    int batch = perThread * Workers.threads();
    for (int from = first; from < end; from += batch) {
      int start = from;
      List<FrameResult> results =
          Workers.map(Math.min(batch, end - start), i -> fit(start + i, optics, noise, progress));
      for (int i = 0; i < results.size(); i++) {
        append(start + i, results.get(i), model.camera(), found);
      }
      int done = start + results.size();
      progress.report((double) (done - first) / (end - first), "Localising");
      watcher.accept(found, done);
    }
    return found;
  }

  /** Brightness and background belong to the specimen, so they are measured for each movie. */
  private Optics suited(Optics given, NoiseCurve noise, Progress progress) {
    List<float[]> planes =
        movie.sample.stream()
            .map(plane -> Optics.normalized(plane, noise))
            .collect(Collectors.toList());
    Optics optics = FittedSample.withBestBackground(planes, movie.sampleWidth, given, progress);
    FittedSample sample = new FittedSample(planes, movie.sampleWidth, optics, 12, progress);
    Brightness brightness = sample.brightness();
    return optics.with(brightness, sample.emitterCost(brightness));
  }

  private FrameResult fit(int index, Optics optics, NoiseCurve noise, Progress progress) {
    progress.checkCancelled();
    float[] raw = movie.read(index);
    float[] cleaned = raw.clone();
    saturated.addAndGet(movie.maskBadPixels(cleaned));
    float[] data = Optics.normalized(cleaned, noise);
    if (settings.pixelGrid) {
      return GridFitter.fit(data, movie.width, optics, progress.quiet());
    }
    Frame frame = new Frame(data, movie.width, optics);
    new FrameFitter(frame, progress).fit(optics.emitterCost);
    List<Emitter> inside =
        frame.emitters.stream()
            .filter(emitter -> frame.contains(emitter) && !Float.isNaN(raw[frame.pixelOf(emitter)]))
            .sorted(Comparator.comparingDouble(emitter -> emitter.y))
            .collect(Collectors.toList());
    return new FrameResult(inside, frame.background, movie.width);
  }

  private static void append(int frame, FrameResult result, Camera camera, Localizations found) {
    NoiseCurve noise = camera.noise();
    double unit = Math.sqrt(noise.variance);
    for (int i = 0; i < result.backgrounds.length; i++) {
      Emitter emitter = result.emitters.get(i);
      double background = noise.level + unit * result.backgrounds[i];
      found.add(
          frame,
          emitter.x,
          emitter.y,
          emitter.counts * unit / camera.gain(),
          (background - camera.offset()) / camera.gain(),
          Math.sqrt(noise.at(background)) / camera.gain(),
          Math.sqrt(emitter.positionVariance));
    }
  }
}
