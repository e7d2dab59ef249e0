package org.sasd.localization.internal.linking;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.sasd.localization.internal.base.PositionEstimate;

/**
 * How emitters recur some frames later: the pairs that lie close, less those that frames far apart
 * have by chance.
 */
public final class NenaHistogram {
  /** The median of χ² with two degrees of freedom. */
  private static final double MEDIAN = 2 * Math.log(2);

  private final double reach;
  private final DoubleStream.Builder misfits = DoubleStream.builder();
  private int emitters;
  private int close;
  private double @Nullable [] sorted;

  public NenaHistogram(double fwhm) {
    reach = fwhm;
  }

  public void add(List<PositionEstimate> first, List<PositionEstimate> second) {
    emitters += (first.size() + second.size() + 1) / 2;
    EmitterMatcher.forEachPair(
        first,
        second,
        reach,
        (i, j) -> {
          PositionEstimate gap = first.get(i).minus(second.get(j));
          if (first.get(i) != second.get(j)) {
            misfits.add(gap.misfit(gap.x, gap.y));
            close += Math.hypot(gap.x, gap.y) < reach / 3 ? 1 : 0;
          }
        });
  }

  private double[] sorted() {
    if (sorted == null) {
      sorted = misfits.build().sorted().toArray();
    }
    return sorted;
  }

  public boolean isEmpty() {
    return emitters == 0;
  }

  /** Pairs for each emitter. */
  double rate() {
    return sorted().length / Math.max(1.0, emitters);
  }

  /** Close pairs for each emitter: how often an emitter's place is taken in the other frame too. */
  public double occupancy() {
    return (double) close / Math.max(1, emitters);
  }

  /** Close pairs for each emitter and square pixel; never quite 0. */
  public double density() {
    return (close + 1) / (Math.PI * reach * reach / 9 * Math.max(1, emitters));
  }

  /** The share of the emitters that recur, or 0 if chance could give as many. */
  public double share(NenaHistogram chance) {
    double error =
        Math.sqrt(
            (rate() + 1.0 / Math.max(1, emitters)) / Math.max(1, emitters)
                + chance.rate() / Math.max(1, chance.emitters));
    double excess = rate() - chance.rate();
    return excess > 4 * error ? Math.min(1, excess) : 0;
  }

  /**
   * The variance of a molecule's seeming moves over what its errors predict; NaN if none recurs.
   */
  public double spread(NenaHistogram chance) {
    double half = share(chance) / 2;
    double[] mine = sorted();
    for (int k = 0; k < mine.length && half > 0; k++) {
      int byChance = Math.abs(Arrays.binarySearch(chance.sorted(), mine[k]) + 1);
      if ((k + 1.0) / emitters - byChance / Math.max(1.0, chance.emitters) >= half) {
        return mine[k] / MEDIAN;
      }
    }
    return Double.NaN;
  }

  /** How many pairs are more than chance. */
  public double count(NenaHistogram chance) {
    return share(chance) * emitters;
  }
}
