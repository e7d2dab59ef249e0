package org.sasd.motifs.internal.search;

import java.util.Arrays;

/**
 * How often noise matches a shape, and what a match therefore proves.
 *
 * <p>Real noise has heavier tails than a Gaussian's, but it is as often dark as bright, and objects
 * are not. So the tails are Student's, fitted to the weak matches of the shape's negative.
 */
public final class FalseDiscoveryRate {
  /** Of the weakest detections, at most this share is expected to be false. */
  static final double MOST = 0.05;

  /** The range of weak matches, in deviations. A stronger one may be an object of another kind. */
  static final double WEAK = 3;

  static final double STRONG = 6;

  /** No object matches its motif exactly, so its evidence grows as if the tails were this heavy. */
  private static final double OBJECT_FREEDOM = 30;

  private static final double GAUSSIAN = 1000;

  private final double places;
  final double freedom;

  /** For so many independent places, where the negative has so many weak matches. */
  FalseDiscoveryRate(double places, double negativePeaks) {
    this(places, negativePeaks, 0);
  }

  /** Shot noise is skewed, and so passes a threshold more often than its negative does. */
  FalseDiscoveryRate(double places, double negativePeaks, double skewness) {
    this.places = places;
    double skewed = places * tail(WEAK, GAUSSIAN) * Math.expm1(skewness * Math.pow(WEAK, 3) / 3);
    double weakPeaks = negativePeaks + skewed;
    double fitted = GAUSSIAN;
    // One deviation of the count is put down to chance.
    while (fitted > 3
        && places * (tail(WEAK, fitted) - tail(STRONG, fitted))
            < weakPeaks - Math.sqrt(weakPeaks)) {
      fitted *= 0.95;
    }
    freedom = fitted;
  }

  private FalseDiscoveryRate(FalseDiscoveryRate one, double trials) {
    places = one.places * trials;
    freedom = one.freedom;
  }

  /** For a search that tries each place so many times, as in several orientations. */
  FalseDiscoveryRate times(double trials) {
    return new FalseDiscoveryRate(this, trials);
  }

  /** The peaks per place of a smooth t field that pass so many deviations (Worsley, 1994). */
  private static double tail(double ratio, double freedom) {
    return ratio
        * Math.pow(1 + ratio * ratio / freedom, (1 - freedom) / 2)
        / Math.sqrt(2 * Math.PI);
  }

  /** How many false matches pass a signal-to-noise ratio. */
  public double expected(double ratio) {
    return Double.isInfinite(ratio) ? 0 : places * tail(ratio, freedom);
  }

  /** The ratio down to which each step brings enough detections for the false ones it brings. */
  double threshold(double[] ratios) {
    double[] sorted = ratios.clone();
    Arrays.sort(sorted);
    double threshold = Double.POSITIVE_INFINITY;
    double most = 0;
    for (int i = sorted.length - 1; i >= 0 && sorted[i] > WEAK; i--) {
      double margin = sorted.length - i - expected(sorted[i]) / MOST;
      if (margin > most) {
        most = margin;
        threshold = sorted[i];
      }
    }
    return threshold;
  }

  /** The nats that an object of this signal-to-noise ratio would cost to describe as noise. */
  double evidence(double ratio) {
    double tails = Math.min(freedom, OBJECT_FREEDOM);
    return (tails - 1) / 2 * Math.log1p(ratio * ratio / tails);
  }

  /** What it costs to say where one of so many objects is, and how strong, in nats. */
  double cost(int count) {
    return Math.log(Math.max(1, places / Math.max(1, count))) + 3.5;
  }
}
