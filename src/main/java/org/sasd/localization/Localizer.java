package org.sasd.localization;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import org.jspecify.annotations.Nullable;
import org.sasd.Internal;
import org.sasd.convolution.Vectors;
import org.sasd.localization.internal.fit.Mosaic;
import org.sasd.localization.internal.linking.EmitterMatcher;
import org.sasd.localization.internal.psf.EmitterModel;
import org.sasd.localization.internal.psf.FieldAberrations;
import org.sasd.localization.internal.psf.FieldPsf;
import org.sasd.localization.internal.psf.PsfPlane;
import org.sasd.localization.internal.psf.SpotSize;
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
  private static final int FEWEST_SLICES = 5;

  /** A longer stack is taken for a movie, without a look at it. */
  private static final int MOST_SLICES = 2000;

  private final CorrectedMovie movie;
  private final LocalizerSettings settings;
  private final AtomicLong saturated = new AtomicLong();
  private final BitSet crowded = new BitSet();

  /** What the sample showed under the model that was used last. */
  private @Nullable SamplePriorEstimator priorEstimator;

  /**
   * Takes a sample of the movie.
   *
   * @param movie with axes x, y and time. Pixels that are not finite are left out.
   */
  public Localizer(
      RandomAccessibleInterval<? extends RealType<?>> movie,
      LocalizerSettings settings,
      Progress progress) {
    this.movie = new CorrectedMovie(movie, settings.maps, progress);
    this.settings = settings;
  }

  private Localizer(Localizer other, LocalizerSettings settings) {
    movie = other.movie;
    priorEstimator = other.priorEstimator;
    this.settings = settings;
  }

  /**
   * With another factor on z, and all that this one has measured.
   *
   * @hidden
   */
  @Internal
  public synchronized Localizer withDepthFactor(double factor) {
    return factor == settings.depthFactor
        ? this
        : new Localizer(this, settings.withDepth(settings.depth, factor));
  }

  /** Learns the PSF and the camera. */
  public ImagingModel learn(Progress progress) {
    return new ModelLearner(movie, settings, progress).learn();
  }

  /**
   * Learns the camera alone, for a PSF that was measured elsewhere with pixels of the same size.
   */
  public ImagingModel learnCamera(
      RandomAccessibleInterval<? extends RealType<?>> psf, Progress progress) {
    Motifs image = Motifs.of(psf, 1);
    if (image.count() > 1) {
      throw new IllegalArgumentException(
          "The PSF must be a single plane. For z, give the psf.tif that Estimate PSF saved.");
    }
    float[] pixels = image.get(0);
    PsfPlane smooth = PsfPlane.interpolating(pixels, image.width(), image.height());
    if (!(Vectors.sum(pixels) > 0
        && smooth.value(0, 0) > 0
        && smooth.fwhm() < 2 * SpotSize.LARGEST)) {
      throw new IllegalArgumentException("The PSF must be one bright spot on a background of 0.");
    }
    return new ModelLearner(movie, settings, progress)
        .learnCamera(new EmitterModel(new FieldPsf(smooth)), DepthScale.NONE);
  }

  /**
   * Measures the PSF on beads, if the movie is a stack of them through focus.
   *
   * @param step the distance between slices, in nanometres. A later slice means a greater z. With
   *     NaN, the model holds only the plane in focus.
   * @param sure whether it is known to be such a stack. If not, the same spots must last through
   *     it.
   */
  public Optional<BeadCalibration> learnFromBeads(double step, boolean sure, Progress progress) {
    if (step <= 0) {
      throw new IllegalArgumentException("The step between slices must be above 0.");
    }
    if (movie.frames < FEWEST_SLICES || (!sure && movie.frames > MOST_SLICES)) {
      return Optional.empty();
    }
    progress.report(0, "Looking for beads");
    BeadFinder found = new BeadFinder(movie, progress);
    if (found.beads.isEmpty()
        || found.end - found.first < FEWEST_SLICES
        || !(sure || found.persistence > 0.8)) {
      return Optional.empty();
    }
    BeadLearner learner = new BeadLearner(movie, found, step, progress.part(0.2, 0.9));
    learner.learn();
    // Molecules that stay on for long also last from slice to slice, but each in its own way.
    return sure || (learner.misfit() < 0.25 && learner.volume.changesWithDepth())
        ? Optional.of(new BeadCalibration(learner, found.beads.size(), settings, progress))
        : Optional.empty();
  }

  /** {@link #adopt(ImagingModel, Progress)}, silently. */
  public ImagingModel adopt(ImagingModel saved) {
    return adopt(saved, Progress.SILENT);
  }

  /**
   * A saved model, with the values of the settings in place of its own. Beads are taken with other
   * camera settings than a movie is, so with their PSF the camera is learned from this movie.
   */
  public ImagingModel adopt(ImagingModel saved, Progress progress) {
    if (saved.isFromBeads()) {
      ImagingModel own =
          new ModelLearner(movie, settings, progress).learnCamera(saved.emitters, saved.scale);
      return new ImagingModel(
          saved.emitters, saved.scale, own.camera(), own.mismatch(), saved.spots(), own.warnings());
    }
    List<String> warnings = new ArrayList<>(saved.warnings());
    EmitterModel emitters = saved.emitters;
    FieldAberrations fieldAberrations = emitters.psf.fieldAberrations;
    if (fieldAberrations != null
        && (fieldAberrations.width != movie.field.width()
            || fieldAberrations.height != movie.field.height())) {
      warnings.add(
          "The saved PSF varies over a field of another size, so the one from its middle was used"
              + " everywhere.");
      emitters = new EmitterModel(new FieldPsf(emitters.psf.middle, null));
    }
    return new ImagingModel(
        emitters,
        saved.scale.under(settings),
        settings.applyTo(saved.camera()),
        saved.mismatch(),
        saved.spots(),
        warnings);
  }

  /** How many pixels count for less, since their noise is over twice the usual variance. */
  public int noisyPixels(ImagingModel model) {
    return movie.maps.noisierThan(model.camera().noise().variance);
  }

  /** How many hot pixels are left out of every frame. */
  public int hotPixels() {
    return movie.hotPixels.length;
  }

  /** How many saturated pixels have been left out of the frames localised so far. */
  public long saturatedPixels() {
    return saturated.get();
  }

  /**
   * Of the frames localised so far, those too crowded to part, counted from 0.
   *
   * @hidden
   */
  @Internal
  public BitSet crowdedFrames() {
    synchronized (crowded) {
      return (BitSet) crowded.clone();
    }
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
    LocalizationRows rows = rows(model, progress);
    fit(model, first, end, progress, joiner(rows, watcher));
    return rows.table;
  }

  /**
   * The costly half of {@link #localize}, which other processes can share: each makes its own
   * localizer of the whole movie, and fits a range of it.
   *
   * @param sink gets the frames in order, a few at a time, on the calling thread
   */
  public void fit(
      ImagingModel model, int first, int end, Progress progress, Consumer<List<Findings>> sink) {
    if (first < 0 || first >= end || end > movie.frames) {
      throw new IllegalArgumentException("The frames must lie within 1-" + movie.frames + ".");
    }
    progress.report(0, "Localising");
    MovieFitter fitter = fitter(model, progress.quiet());
    // Pairs, as a pass refits every other frame. A large one keeps the threads busy by its parts.
    int batch =
        Math.max(1, 2 * (int) (Math.min(16, 75e4 / movie.field.area()) * Workers.threads()));
    for (int from = first; from < end; from += batch) {
      int done = Math.min(end, from + batch);
      sink.accept(fitter.fit(from, done));
      progress.report((double) (done - first) / (end - first), "Localising");
    }
  }

  /**
   * The other half: takes consecutive frames from {@link #fit}, and joins them into a table. The
   * watcher is shown it as in {@link #localize}.
   */
  public Consumer<List<Findings>> joiner(
      ImagingModel model, Progress progress, ObjIntConsumer<Localizations> watcher) {
    return joiner(rows(model, progress), watcher);
  }

  private Consumer<List<Findings>> joiner(
      LocalizationRows rows, ObjIntConsumer<Localizations> watcher) {
    return frames -> {
      for (Findings found : frames) {
        rows.add(found);
        saturated.addAndGet(found.saturated);
        synchronized (crowded) {
          crowded.set(found.frame, found.crowded);
        }
      }
      watcher.accept(rows.table, frames.get(frames.size() - 1).frame + 1);
    };
  }

  private LocalizationRows rows(ImagingModel model, Progress progress) {
    return new LocalizationRows(model, matcher(model, progress.quiet()), depthUnit(model));
  }

  /** How well a model suits this movie, in the continuous fit. */
  public Diagnosis diagnose(ImagingModel model, Progress progress) {
    return priorEstimator(model, progress).diagnosis;
  }

  /**
   * A frame, fitted alone, less its emitters and its background, in counts; NaN where a pixel is
   * left out.
   */
  public Img<FloatType> residual(ImagingModel model, int frame, Progress progress) {
    float[] residual = fitter(model, progress.quiet()).residual(frame);
    Vectors.scale(residual, (float) Math.sqrt(model.camera().noise().variance));
    return ArrayImgs.floats(residual, movie.field.width(), movie.field.height());
  }

  private synchronized SamplePriorEstimator priorEstimator(ImagingModel model, Progress progress) {
    if (priorEstimator == null || priorEstimator.model != model) {
      priorEstimator = new SamplePriorEstimator(movie, model, progress);
    }
    return priorEstimator;
  }

  private @Nullable EmitterMatcher matcher(ImagingModel model, Progress progress) {
    return settings.linking && !settings.pixelGrid
        ? diagnose(model, progress).matcher(model.emitters)
        : null;
  }

  private MovieFitter fitter(ImagingModel model, Progress progress) {
    if (settings.pixelGrid) {
      return new GridFitter(movie, model, progress);
    }
    return new MovieFit(
        priorEstimator(model, progress).exposures,
        movie.frames,
        new Mosaic(movie.field, model.emitters),
        priorEstimator(model, progress).context,
        matcher(model, progress),
        progress);
  }

  /** Nanometres of z to a plane of the PSF, or NaN if the rows are to have no z. */
  private double depthUnit(ImagingModel model) {
    if (settings.depth == Depth.ON && (!model.hasDepth() || settings.pixelGrid)) {
      throw new IllegalArgumentException(
          "There can be no z without a PSF through focus and the continuous grid.");
    }
    boolean wanted =
        settings.depth == Depth.AUTO
            ? model.emitters.tellsSides() && !settings.pixelGrid
            : settings.depth == Depth.ON;
    return wanted ? model.scale.planeNanometres * settings.depthFactor : Double.NaN;
  }
}
