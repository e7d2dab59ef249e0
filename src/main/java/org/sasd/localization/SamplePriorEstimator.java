package org.sasd.localization;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import org.sasd.localization.internal.camera.FrameSample;
import org.sasd.localization.internal.camera.PhotonTransferCurve;
import org.sasd.localization.internal.camera.Tile;
import org.sasd.localization.internal.fit.FitContext;
import org.sasd.localization.internal.fit.Frame;
import org.sasd.localization.internal.fit.FrameFitter;
import org.sasd.localization.internal.fit.RangePrior;
import org.sasd.localization.internal.fit.SpotSearch;
import org.sasd.localization.internal.fit.StaticBackground;
import org.sasd.localization.internal.fit.StaticBackgroundEstimator;
import org.sasd.localization.internal.learning.EmitterPriors;
import org.sasd.localization.internal.learning.FittedSample;
import org.sasd.localization.internal.linking.Exposure;
import org.sasd.preprocessing.Filters;
import org.sasd.preprocessing.Robust;
import org.sasd.progress.Progress;

/** What belongs to the sample and not to the microscope, and so is measured for each movie. */
final class SamplePriorEstimator {
  private static final String STAGE = "Measuring the background and the molecules";

  private static final int ENOUGH_SPOTS = 2000;

  /** A static background is learned from so many frames or more. */
  private static final int FEWEST_FRAMES = 12;

  /** Its passes fit so many pixels, or else this share of the movie's frames. */
  private static final double STATIC_PIXELS = 3.6e6;

  private static final double STATIC_SHARE = 0.2;
  private static final int STATIC_PASSES = 3;

  /**
   * The error that unseen neighbours add where each emitter has one that is seen, over the usual
   * error. The clearer the spots, the closer a neighbour must be to stay unseen.
   */
  private static final double HIDDEN = 0.5;

  /** The error of a PSF that was learned from one molecule. */
  private static final double ONE_MOLECULE_MISMATCH = 0.12;

  final ImagingModel model;
  final FitContext context;
  final Diagnosis diagnosis;

  /** The frames as they are fitted. */
  final IntFunction<Exposure> exposures;

  SamplePriorEstimator(CorrectedMovie movie, ImagingModel model, Progress progress) {
    this.model = model;
    progress.report(0, STAGE);
    PhotonTransferCurve units = model.camera().noise();
    LearningFrames frames = movie.learningFrames(progress);
    FrameSample source = frames.sample;
    exposures =
        movie.exposures(
            units,
            frames.steady == null
                ? (frame, tile) -> tile
                : frames.steady.forFitting(model.context(), units));
    FitContext first = withBackground(movie, model.context(), units, progress.part(0, 0.8));
    progress.report(0.8, STAGE);
    FittedSample sample =
        new FittedSample(source.consecutive(units), first, ENOUGH_SPOTS, progress);
    sample.forEach(FrameFitter::finish);
    double crowding = EmitterPriors.crowding(sample);
    FitContext suited =
        first.with(
            next -> {
              next.usualDensity = EmitterPriors.density(sample);
              next.brightness = EmitterPriors.brightness(sample);
              next.emitterCost = EmitterPriors.emitterCost(crowding, next.brightness);
              next.depth = EmitterPriors.depth(sample);
              double clutter = clutter(sample);
              next.noise =
                  new PhotonTransferCurve(
                      next.noise.level, next.noise.variance * clutter, next.noise.slope);
            });
    sample.refine(suited, 1);
    diagnosis = new Diagnosis(sample, movie, frames);
    double usual = diagnosis.predictedPrecision();
    // A hidden neighbour stays from frame to frame, so the diagnosis could not see its error.
    double hidden = Double.isNaN(usual) ? 0 : crowding * Math.pow(HIDDEN * usual, 2);
    // The spots of one long blink teach the PSF no more than one does.
    double molecules = Math.max(1, model.spots() * (1 - Math.min(0.95, diagnosis.recurring())));
    double unsure = model.isFromBeads() ? 0 : ONE_MOLECULE_MISMATCH / Math.sqrt(molecules);
    context =
        suited
            .with(next -> next.mismatch = Math.max(next.mismatch, unsure))
            .with(next -> next.hiddenVariance = hidden)
            .with(next -> next.usualUncertainty = usual);
  }

  /**
   * The context with the background that the frames share, and the stiffest that each then needs.
   */
  private FitContext withBackground(
      CorrectedMovie movie, FitContext given, PhotonTransferCurve units, Progress progress) {
    LearningFrames frames = movie.learningFrames(progress);
    List<Tile> tiles = frames.sample.scattered(units);
    int area = movie.field.area();
    int count = Math.min(movie.frames, Math.max(FEWEST_FRAMES, Math.min(64, 250_000 / area)));
    int passes =
        (int)
            Math.min(
                STATIC_PASSES, Math.max(STATIC_PIXELS / area, STATIC_SHARE * movie.frames) / count);
    if (count < FEWEST_FRAMES || passes == 0) {
      return FittedSample.withBestBackground(tiles, given, progress);
    }
    int[] chosen = frames.spread(count);
    // Under a stiff start, blurred emitters would tile the haze, and then hold the static
    // background down.
    FitContext flexible = given.with(next -> next.backgroundScale = FitContext.FINEST_SCALE);
    RangePrior depth = EmitterPriors.depth(new FittedSample(tiles, flexible, 500, progress));
    FitContext context = flexible.with(next -> next.depth = depth);
    // Each pass frees more of the blurred molecules' light from the background.
    for (int pass = 0; pass < passes; pass++) {
      progress.report((pass + 0.5) / (passes + 1), STAGE);
      // The early passes only have to get near, so they take turns on half of the frames.
      int stride = pass < passes - 1 && chosen.length >= 2 * FEWEST_FRAMES ? 2 : 1;
      int start = pass % stride;
      StaticBackground staticBackground =
          StaticBackgroundEstimator.learned(
              movie.field,
              chosen.length / stride,
              f -> exposures.apply(chosen[start + stride * f]).tile,
              context,
              progress);
      context =
          FittedSample.withBestBackground(
              tiles, context.with(next -> next.staticBackground = staticBackground), progress);
    }
    return context;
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
      float[] taps = SpotSearch.taps(frame.context().model.fwhm);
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
