package org.sasd.localization.internal.learning;

import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.sasd.localization.internal.camera.Tile;
import org.sasd.localization.internal.fit.FitContext;
import org.sasd.progress.Progress;

/**
 * How the rounds of learning grow less cautious. Immutable.
 *
 * <p>An emitter's cost starts high, or a PSF that is too narrow would settle in with every spot
 * split in two. So does the least mismatch, since no fixed cost would keep a very bright spot whole
 * while the PSF is rough.
 */
public final class AnnealingSchedule {
  private final double[] costs;
  private final double[] leastMismatches;

  /** What an emitter costs in each round, and the least mismatch. */
  public AnnealingSchedule(double[] costs, double[] leastMismatches) {
    this.costs = costs;
    this.leastMismatches = leastMismatches;
  }

  /** With a least mismatch that falls evenly to 0. */
  static AnnealingSchedule fading(double leastMismatch, double... costs) {
    return new AnnealingSchedule(
        costs,
        IntStream.range(0, costs.length)
            .mapToDouble(round -> leastMismatch * (1 - (double) round / (costs.length - 1)))
            .toArray());
  }

  int rounds() {
    return costs.length;
  }

  /**
   * The context for a round, given the mismatch that was measured. Later rounds are as the last.
   */
  FitContext at(int round, FitContext context, double mismatch) {
    int last = Math.min(round, costs.length - 1);
    return context
        .with(next -> next.emitterCost = costs[last])
        .with(next -> next.ringError = leastMismatches[last])
        .with(next -> next.mismatch = Math.max(leastMismatches[last], mismatch));
  }

  /** Fits about so many spots, and in each later round fits them with what a step has learned. */
  public FittedSample run(
      List<Tile> tiles,
      FitContext start,
      double spots,
      BiFunction<FittedSample, FitContext, FitContext> step,
      Progress progress) {
    FitContext context = at(0, start, 0);
    FittedSample sample = new FittedSample(tiles, context, spots, progress);
    for (int round = 1; round < rounds(); round++) {
      progress.report((double) round / rounds(), "Measuring the noise");
      context = at(round, step.apply(sample, context), sample.mismatch());
      sample.refine(context, 2);
    }
    return sample;
  }
}
