package org.sasd.localization;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.sasd.convolution.Vectors;
import org.sasd.preprocessing.Filters;
import org.sasd.preprocessing.Robust;
import org.sasd.progress.Progress;
import org.sasd.progress.Workers;

/** Enough frames of a movie's sample, with their emitters, to measure it by. */
final class FittedSample {
  /** More spots than this no longer improve the PSF. */
  private static final int ENOUGH_SPOTS = 1500;

  /** Frames are added this many at a time, whatever the number of threads. */
  private static final int BATCH = 2;

  final List<Frame> frames = new ArrayList<>();
  private final int width;
  private final Progress progress;

  FittedSample(
      List<float[]> planes, int width, Optics optics, double emitterCost, Progress progress) {
    // The spots of a wide PSF have more pixels; each tells more, and costs more.
    this(
        planes,
        width,
        optics,
        emitterCost,
        ENOUGH_SPOTS * Math.min(1, 4 / optics.table.fwhm),
        progress);
  }

  private FittedSample(
      List<float[]> planes,
      int width,
      Optics optics,
      double emitterCost,
      double enough,
      Progress progress) {
    this.width = width;
    this.progress = progress;
    while (frames.size() < planes.size() && spots() < enough) {
      int first = frames.size();
      frames.addAll(
          Workers.map(
              Math.min(BATCH, planes.size() - first),
              i -> {
                Frame frame = new Frame(planes.get(first + i), width, optics);
                new FrameFitter(frame, progress).fit(emitterCost);
                return frame;
              }));
    }
  }

  /**
   * The optics with the stiffest background that the frames allow. Under dense emitters a supple
   * one takes their light, and rings with false spots beside them.
   */
  static Optics withBestBackground(
      List<float[]> planes, int width, Optics optics, Progress progress) {
    int height = planes.get(0).length / width;
    int count = Math.min(planes.size(), Math.max(2, 40_000 / (width * height)));
    Optics best = optics;
    double least = Double.POSITIVE_INFINITY;
    int lastUnknowns = 0;
    for (double scale : Optics.BACKGROUND_SCALES) {
      Optics candidate = optics.withBackgroundScale(scale);
      int unknowns = candidate.surface(width, height).unknowns();
      if (unknowns != lastUnknowns) {
        FittedSample fitted =
            new FittedSample(
                planes.subList(0, count), width, candidate, 25, Integer.MAX_VALUE, progress);
        double cost =
            fitted.frames.stream().mapToDouble(Frame::misfit).sum()
                + 25 * fitted.spots()
                + 4 * count * unknowns;
        best = cost < least ? candidate : best;
        least = Math.min(least, cost);
      }
      lastUnknowns = unknowns;
    }
    return best;
  }

  void refine(Optics optics, double emitterCost, int rounds) {
    Workers.forEach(
        frames.size(),
        f -> {
          frames.get(f).setOptics(optics);
          frames.get(f).updateBackground();
          new FrameFitter(frames.get(f), progress).refine(emitterCost, rounds);
        });
  }

  int spots() {
    return frames.stream().mapToInt(frame -> frame.emitters.size()).sum();
  }

  NoiseCurve noise() {
    List<float[]> residuals = frames.stream().map(Frame::residual).collect(Collectors.toList());
    List<float[]> means = new ArrayList<>();
    for (int f = 0; f < frames.size(); f++) {
      means.add(Filters.minus(frames.get(f).data, residuals.get(f)));
    }
    return NoiseCurve.measure(means, residuals, width);
  }

  /** The share of the signal that the brightest pixels' residuals exceed their noise by. */
  double mismatch() {
    DoubleStream.Builder excesses = DoubleStream.builder();
    for (Frame frame : frames) {
      NoiseCurve noise = frame.optics().noise;
      for (int i = 0; i < frame.signal.length; i++) {
        double signal = frame.signal[i];
        double variance = noise.at(frame.background[i] + signal);
        if (frame.scales[i] > 0 && signal > 0 && signal * signal > 100 * variance) {
          // The median of a squared normal variable is 0.455.
          excesses.add(
              (Math.pow(frame.excess[i] - signal, 2) / 0.455 - variance) / (signal * signal));
        }
      }
    }
    double median = Robust.median(excesses.build().toArray());
    return median > 0 ? Math.sqrt(median) : 0;
  }

  /** The residuals away from all emitters, times {@code scale}; NaN elsewhere. */
  List<float[]> darkResiduals(double scale) {
    List<float[]> dark = new ArrayList<>();
    for (Frame frame : frames) {
      float[] residual = frame.residual();
      for (int i = 0; i < residual.length; i++) {
        residual[i] = frame.signal[i] * frame.scales[i] > 4 ? Float.NaN : residual[i];
      }
      Vectors.scale(residual, (float) scale);
      dark.add(residual);
    }
    return dark;
  }

  /**
   * What an emitter should cost: minus twice the log of the odds that it is there beforehand. That
   * is less where emitters crowd, and more where their brightness could be anything.
   */
  double emitterCost(Brightness brightness) {
    List<Emitter> near = new ArrayList<>();
    double neighbours = 1;
    for (Frame frame : frames) {
      for (Emitter emitter : frame.emitters) {
        frame.neighbours(emitter, near);
        neighbours += near.size();
      }
    }
    double crowding = Math.log(neighbours / Math.max(1, spots()));
    double vagueness = Math.log(Math.min(2, brightness.spread) / 0.35);
    return Math.max(5, Math.min(14, 10 - 6 * crowding + 4 * vagueness));
  }

  /**
   * How bright single emitters are. Unresolved pairs swell the upper half of the distribution, and
   * poorly known counts both, so it goes by the lower half of the emitters that are well placed.
   */
  Brightness brightness() {
    DoubleStream.Builder logs = DoubleStream.builder();
    List<Emitter> near = new ArrayList<>();
    for (Frame frame : frames) {
      double apart = Math.pow(0.9 * frame.optics().table.fwhm, 2);
      for (Emitter emitter : frame.emitters) {
        frame.neighbours(emitter, near);
        if (frame.contains(emitter)
            && (near.isEmpty() || emitter.squaredDistance(near.get(0)) > apart)) {
          logs.add(Math.log(emitter.counts));
        }
      }
    }
    double[] values = logs.build().toArray();
    if (values.length < 50) {
      return Brightness.ANY;
    }
    double centre = Robust.median(values);
    return new Brightness(centre, Math.max(0.2, centre - Robust.quantile(values, 0.16)));
  }
}
