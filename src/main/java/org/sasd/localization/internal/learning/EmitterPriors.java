package org.sasd.localization.internal.learning;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.sasd.localization.internal.fit.Emitter;
import org.sasd.localization.internal.fit.Frame;
import org.sasd.localization.internal.fit.RangePrior;
import org.sasd.localization.internal.psf.EmitterModel;
import org.sasd.preprocessing.Robust;

/** What a fitted sample says of the emitters that other frames will have. */
public final class EmitterPriors {
  /** In neighbours to an emitter. With fewer, a very bright spot is seldom a pair. */
  private static final double CROWDED = 0.3;

  private EmitterPriors() {}

  /** The emitters to a pixel, in the usual frame. */
  public static double density(FittedSample sample) {
    return Robust.median(
        sample.frames.stream()
            .mapToDouble(frame -> (double) frame.emitters.size() / frame.box.area())
            .toArray());
  }

  /** How many neighbours an emitter shares light with, on average; never quite 0. */
  public static double crowding(FittedSample sample) {
    List<Emitter> near = new ArrayList<>();
    double neighbours = 1;
    int emitters = 0;
    double usual = density(sample);
    for (Frame frame : sample.frames) {
      // The first frames, in which all dyes are on, are no guide to the rest.
      if (!frame.isFullerThan(usual)) {
        for (Emitter emitter : frame.molecules().collect(Collectors.toList())) {
          frame.neighbours(emitter.spot, near);
          neighbours += near.size();
          emitters++;
        }
      }
    }
    return neighbours / Math.max(100, emitters);
  }

  /**
   * What an emitter should cost: minus twice the log of the odds that it is there beforehand. That
   * is less where emitters crowd, and more where their brightness could be anything.
   */
  public static double emitterCost(double crowding, RangePrior brightness) {
    double vagueness = Math.log(Math.min(2, (brightness.below + brightness.above) / 2) / 0.35);
    return Math.max(5, Math.min(14, 10 - 6 * Math.log(crowding) + 4 * vagueness));
  }

  /**
   * How bright single emitters are, from those that are well placed. In a crowd, unresolved pairs
   * swell the upper half of the distribution, so that is taken as no wider than the lower.
   */
  public static RangePrior brightness(FittedSample sample) {
    DoubleStream.Builder logs = DoubleStream.builder();
    List<Emitter> near = new ArrayList<>();
    for (Frame frame : sample.frames) {
      double apart = Math.pow(0.9 * frame.context().model.fwhm, 2);
      for (Emitter emitter : frame.molecules().collect(Collectors.toList())) {
        frame.neighbours(emitter.spot, near);
        if (frame.isPlaced(emitter)
            && (near.isEmpty() || emitter.spot.squaredDistance(near.get(0).spot) > apart)) {
          logs.add(Math.log(emitter.spot.counts));
        }
      }
    }
    double[] values = logs.build().toArray();
    if (values.length < 50) {
      return RangePrior.ANY;
    }
    double centre = Robust.median(values);
    double below = Math.max(0.2, centre - Robust.quantile(values, 0.16));
    double above = Robust.quantile(values, 0.84) - centre;
    above = crowding(sample) > CROWDED ? Math.min(below, above) : Math.max(below, above);
    return new RangePrior(centre, centre, below, Math.max(0.2, above), 15);
  }

  /** The depths that most emitters lie between, with heavy tails for the rare one beyond. */
  public static RangePrior depth(FittedSample sample) {
    // Not the faintest, since noise and crowds carry the others too far.
    List<Emitter> molecules = sample.molecules();
    double usual = Robust.median(molecules.stream().mapToDouble(e -> e.significance()).toArray());
    double[] depths =
        molecules.stream()
            .filter(e -> e.significance() >= 0.3 * usual)
            .mapToDouble(e -> e.spot.z)
            .toArray();
    if (depths.length < 50 || sample.frames.get(0).context().model.isFlat()) {
      return sample.frames.get(0).context().depth;
    }
    double low = Robust.quantile(depths, 0.07);
    double high = Robust.quantile(depths, 0.93);
    EmitterModel model = sample.frames.get(0).context().model;
    if (!model.tellsSides()) {
      // Or a PSF that is nearly alike on both sides would keep to the side that it happened on.
      double farthest = Math.max(model.focus - low, high - model.focus);
      low = model.focus - farthest;
      high = model.focus + farthest;
    }
    double tail = Math.max(0.5, 0.1 * (high - low));
    return new RangePrior(low, high, tail, tail, 3);
  }
}
