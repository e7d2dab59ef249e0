package org.sasd.localization;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.sasd.preprocessing.Filters;
import org.sasd.preprocessing.Robust;
import org.sasd.progress.Progress;

/** What belongs to the specimen and not to the microscope, and so is measured for each movie. */
final class Specimen {
  private static final int ENOUGH_SPOTS = 2000;

  /** A backdrop is learned from so many frames or more, of at most so many pixels. */
  private static final int FEWEST_FRAMES = 12;

  private static final int LARGEST_BACKDROP = 1024 * 1024;

  /**
   * The error that unseen neighbours add where each emitter has one that is seen, over the usual
   * error. The clearer the spots, the closer a neighbour must be to stay unseen.
   */
  private static final double HIDDEN = 0.5;

  final ImagingModel model;
  final Optics optics;
  final Diagnosis diagnosis;

  Specimen(Movie movie, ImagingModel model, Progress progress) {
    this.model = model;
    NoiseCurve units = model.camera().noise();
    Sample source = movie.sample;
    Optics first = withBackground(movie, model.optics(), units, progress);
    FittedSample sample =
        new FittedSample(source.consecutive(units), first, ENOUGH_SPOTS, progress);
    sample.forEach(FrameFitter::finish);
    double crowding = Priors.crowding(sample);
    Optics suited =
        first.with(
            o -> {
              o.usualDensity = Priors.density(sample);
              o.brightness = Priors.brightness(sample);
              o.emitterCost = Priors.emitterCost(crowding, o.brightness);
              o.depth = Priors.depth(sample);
              double clutter = clutter(sample);
              o.noise = new NoiseCurve(o.noise.level, o.noise.variance * clutter, o.noise.slope);
            });
    sample.refine(suited, 1);
    diagnosis = new Diagnosis(sample, source.run);
    double usual = diagnosis.predictedPrecision();
    // A hidden neighbour stays from frame to frame, so the diagnosis could not see its error.
    double hidden = Double.isNaN(usual) ? 0 : crowding * Math.pow(HIDDEN * usual, 2);
    optics = suited.with(o -> o.hiddenVariance = hidden).with(o -> o.usualUncertainty = usual);
  }

  /**
   * The optics with the background that the frames share, and the stiffest that each then needs.
   */
  private static Optics withBackground(
      Movie movie, Optics given, NoiseCurve units, Progress progress) {
    List<Tile> tiles = movie.sample.scattered(units);
    int area = movie.field.area();
    int count = Math.min(movie.frames, Math.max(FEWEST_FRAMES, Math.min(64, 250_000 / area)));
    // Large frames are slow to fit, which is worth it only for a movie of many more.
    if (count < FEWEST_FRAMES
        || area > LARGEST_BACKDROP
        || (area > 100_000 && movie.frames < 10 * count)) {
      return FittedSample.withBestBackground(tiles, given, progress);
    }
    List<Tile> whole =
        Arrays.stream(movie.spread(count))
            .mapToObj(f -> movie.tile(f).normalized(units))
            .collect(Collectors.toList());
    // Under a stiff start, blurred emitters would tile the haze, and then hold the backdrop down.
    Optics supple = given.with(o -> o.backgroundScale = Optics.BACKGROUND_SCALES[0]);
    Prior depth = Priors.depth(new FittedSample(tiles, supple, 500, progress));
    Optics optics = supple.with(o -> o.depth = depth);
    // Each pass frees more of the blurred molecules' light from the background.
    for (int pass = 0; pass < (area > 100_000 ? 2 : 3); pass++) {
      Backdrop backdrop = Backdrop.learned(whole, optics, progress);
      optics =
          FittedSample.withBestBackground(tiles, optics.with(o -> o.backdrop = backdrop), progress);
    }
    return optics;
  }

  /**
   * By how much the residual varies more than the camera's noise, at the size of a spot. Faint
   * molecules and structure in the background do that. Only its dips count, which no spot makes.
   */
  private static double clutter(FittedSample sample) {
    DoubleStream.Builder matches = DoubleStream.builder();
    for (Frame frame : sample.frames.subList(0, Math.min(sample.frames.size(), 64))) {
      float[] whitened = new float[frame.residual.length];
      for (int i = 0; i < whitened.length; i++) {
        whitened[i] = frame.residual[i] * (float) Math.sqrt(frame.weights[i]);
      }
      float[] taps = SpotSearch.taps(frame.optics().model.fwhm);
      float[] match = Filters.separable(whitened, frame.box.width(), taps, taps);
      for (int i = 0; i < match.length; i += 3) {
        if (frame.weights[i] > 0) {
          matches.add(match[i]);
        }
      }
    }
    double[] values = matches.build().toArray();
    double deviation = (Robust.median(values) - Robust.quantile(values, 0.025)) / 1.96;
    return deviation > 1 ? deviation * deviation : 1;
  }
}
