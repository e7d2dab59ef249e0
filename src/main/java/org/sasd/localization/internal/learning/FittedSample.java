package org.sasd.localization.internal.learning;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.sasd.convolution.Vectors;
import org.sasd.localization.internal.base.Box;
import org.sasd.localization.internal.camera.CameraNoise;
import org.sasd.localization.internal.camera.PhotonTransferCurve;
import org.sasd.localization.internal.camera.Tile;
import org.sasd.localization.internal.fit.Emitter;
import org.sasd.localization.internal.fit.FitContext;
import org.sasd.localization.internal.fit.Frame;
import org.sasd.localization.internal.fit.FrameFitter;
import org.sasd.preprocessing.Filters;
import org.sasd.preprocessing.Robust;
import org.sasd.progress.Progress;
import org.sasd.progress.Workers;

/** Enough frames of a movie's sample, with their emitters, to measure it by. */
public final class FittedSample {
  /** Frames are added this many at a time, whatever the number of threads. */
  private static final int BATCH = 4;

  /** The noise is well known from so many pixels. */
  private static final int NOISE_PIXELS = 600_000;

  public final List<Frame> frames = new ArrayList<>();
  private final Progress progress;

  /** Fits the first of some tiles, until they hold about so many spots of the usual width. */
  public FittedSample(List<Tile> tiles, FitContext context, double spots, Progress progress) {
    this.progress = progress;
    // The spots of a wide PSF have more pixels; each tells more, and costs more.
    double enough = spots * Math.min(1, 4 / context.model.fwhm);
    while (frames.size() < tiles.size() && spots() < enough) {
      int first = frames.size();
      frames.addAll(
          Workers.map(
              Math.min(BATCH, tiles.size() - first),
              i -> FrameFitter.fitted(tiles.get(first + i), context, progress)));
    }
  }

  /**
   * The context with the stiffest background that the frames allow. Under dense emitters a flexible
   * one takes their light, and rings with false spots beside them.
   */
  public static FitContext withBestBackground(
      List<Tile> tiles, FitContext context, Progress progress) {
    Box box = tiles.get(0).box;
    List<Tile> few = tiles.subList(0, Math.min(tiles.size(), Math.max(2, 30_000 / box.area())));
    double best = context.backgroundScale;
    double least = Double.POSITIVE_INFINITY;
    int lastUnknowns = 0;
    for (double scale : FitContext.BACKGROUND_SCALES) {
      int unknowns = context.surface(box, scale).unknowns();
      if (unknowns != lastUnknowns) {
        FitContext candidate =
            context.with(next -> next.backgroundScale = scale).with(next -> next.emitterCost = 25);
        FittedSample fitted = new FittedSample(few, candidate, Integer.MAX_VALUE, progress);
        double cost =
            fitted.frames.stream().mapToDouble(frame -> frame.descriptionLength(25)).sum();
        // A scale that most frames had to give up is none of theirs.
        boolean kept =
            fitted.frames.stream().filter(frame -> frame.backgroundScale == scale).count() * 2
                > few.size();
        cost = kept ? cost : Double.POSITIVE_INFINITY;
        best = cost < least ? scale : best;
        least = Math.min(least, cost);
      }
      lastUnknowns = unknowns;
    }
    double chosen = best;
    return context.with(next -> next.backgroundScale = chosen);
  }

  /** Takes on a new context, and improves the emitters in so many rounds. */
  public void refine(FitContext context, int rounds) {
    Workers.forEach(frames.size(), f -> frames.get(f).setContext(context));
    forEach(
        fitter -> {
          fitter.settle();
          fitter.refine(rounds);
          fitter.finish();
        });
  }

  public void forEach(Consumer<FrameFitter> step) {
    Workers.forEach(frames.size(), f -> step.accept(new FrameFitter(frames.get(f), progress)));
  }

  public List<Tile> tiles() {
    return frames.stream().map(frame -> frame.tile).collect(Collectors.toList());
  }

  public int spots() {
    return frames.stream().mapToInt(frame -> frame.emitters.size()).sum();
  }

  Stream<Emitter> emitters() {
    return frames.stream().flatMap(frame -> frame.emitters.stream());
  }

  /** Those that are no fiducials. */
  List<Emitter> molecules() {
    return frames.stream().flatMap(Frame::molecules).collect(Collectors.toList());
  }

  /** The length of a description of the frames, in units of χ². A well-known depth takes more. */
  public double descriptionLength(double emitterCost) {
    FitContext context = frames.get(0).context();
    double depths =
        context.model.isFlat()
            ? 0
            : emitters()
                .mapToDouble(
                    e ->
                        context.depth.cost(e.spot.z)
                            + Math.max(
                                0, Math.log(Math.pow(context.depth.spread(), 2) / e.own().zz)))
                .sum();
    return depths
        + Workers.map(frames.size(), f -> frames.get(f).descriptionLength(emitterCost)).stream()
            .mapToDouble(d -> d)
            .sum();
  }

  /** The spots that can teach the PSF, for changes to its middle so many knots. */
  public List<SpotPatch> patches(int knots) {
    return Workers.map(
            frames.size(),
            f -> {
              Frame frame = frames.get(f);
              return frame.emitters.stream()
                  .filter(frame::isPlaced)
                  .map(emitter -> SpotPatch.of(frame, emitter.spot, knots))
                  .collect(Collectors.toList());
            })
        .stream()
        .flatMap(List::stream)
        .collect(Collectors.toList());
  }

  /** The noise that the fit leaves on the usual pixels. */
  public CameraNoise noise() {
    return noise(false);
  }

  /**
   * The same, with the slope that all pixels give. A short movie shows its noisy pixels only where
   * it is dark, and leaving out just those steepens the curve.
   */
  public CameraNoise noiseOfShortMovie() {
    return noise().withSlopeOf(noise(true));
  }

  private CameraNoise noise(boolean allPixels) {
    PhotonTransferCurve old = frames.get(0).context().noise;
    if (old.isDrawn()) {
      return CameraNoise.white(old); // What the fit leaves is its own error, and no noise.
    }
    List<float[]> residuals = new ArrayList<>();
    List<float[]> means = new ArrayList<>();
    Box box = frames.get(0).box;
    for (Frame frame :
        frames.subList(0, Math.min(frames.size(), Math.max(BATCH, NOISE_PIXELS / box.area())))) {
      float[] maskedResidual = frame.maskedResidual();
      means.add(Filters.minus(frame.tile.values, maskedResidual));
      residuals.add(allPixels ? maskedResidual : frame.tile.withoutNoisy(maskedResidual, 1));
    }
    return CameraNoise.measure(means, residuals, box.width());
  }

  /** The share of the signal that the brightest pixels' residuals exceed their noise by. */
  public double mismatch() {
    DoubleStream.Builder excesses = DoubleStream.builder();
    for (Frame frame : frames) {
      PhotonTransferCurve noise = frame.context().noise;
      float[] signals = frame.signal();
      for (int i = 0; i < signals.length; i++) {
        double signal = signals[i];
        double variance = signal > 5 ? noise.at(frame.background[i] + signal) : signal * signal;
        if (frame.weights[i] > 0 && signal * signal > 100 * variance) {
          // The median of a squared normal variable is 0.455.
          excesses.add((Math.pow(frame.residual[i], 2) / 0.455 - variance) / (signal * signal));
        }
      }
    }
    double[] all = excesses.build().toArray();
    // The median's lower bound, since a dim movie has few such pixels.
    double least = Robust.quantile(all, Math.max(0, 0.5 - 1 / Math.sqrt(all.length)));
    // A PSF from few spots is unsure, and none is better than its table.
    return Math.max(
        least > 0 ? Math.sqrt(least) : 0, Math.max(0.005, 0.15 / Math.sqrt(Math.max(1, spots()))));
  }

  /** The residuals away from all emitters, times {@code scale}; NaN elsewhere. */
  public List<float[]> darkResiduals(double scale) {
    List<float[]> dark = new ArrayList<>();
    for (Frame frame : frames) {
      float[] residual = frame.tile.withoutNoisy(frame.maskedResidual(), 1);
      float[] signal = frame.signal();
      for (int i = 0; i < residual.length; i++) {
        residual[i] = signal[i] * signal[i] * frame.weights[i] > 16 ? Float.NaN : residual[i];
      }
      Vectors.scale(residual, (float) scale);
      dark.add(residual);
    }
    return dark;
  }
}
