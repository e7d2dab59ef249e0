package org.sasd.traces;

import java.util.Arrays;

/**
 * What an activation is likely to be: mostly 0, or else near one of a ladder of positive sizes. It
 * learns each size's share from the activations that it judges.
 */
final class AmplitudePrior {
  private static final int RUNGS = 7;

  /**
   * Each rung's deviation over its size; wide enough to meet the next rung, and to stay above 0.
   */
  private static final double WIDTH = 0.3;

  /** The last posterior: the chance of an event, and the activation's mean and variance. */
  double chance;

  double mean;
  double variance;

  private final double[] sizes = new double[RUNGS];
  private final double[] shares = new double[RUNGS];
  private final double[] counts = new double[RUNGS];
  private final double[] odds = new double[RUNGS];
  private final double[] inverses = new double[RUNGS];
  private double judged;

  /** Starts with activations of this mean square. Events below {@code least} count as noise. */
  AmplitudePrior(double least, double power) {
    double first = Math.max(least, Math.sqrt(power) / 2);
    for (int j = 0; j < RUNGS; j++) {
      sizes[j] = first * (1 << j);
      shares[j] = Math.min(0.1 / (1 << j), power / RUNGS / (sizes[j] * sizes[j]));
    }
  }

  /**
   * Finds the posterior of an activation that was measured with this error variance, at a time when
   * events are {@code boost} times as likely as usual.
   */
  void judge(double measured, double doubt, double boost) {
    double zero = measured * measured / doubt;
    double most = 0;
    for (int j = 0; j < RUNGS; j++) {
      double miss = measured - sizes[j];
      inverses[j] = 1 / (doubt + WIDTH * WIDTH * sizes[j] * sizes[j]);
      odds[j] = 0.5 * (zero - miss * miss * inverses[j]);
      most = Math.max(most, measured > 0 ? odds[j] : 0);
    }
    double none = most == 0 ? 1 : Math.exp(-most);
    double some = 0;
    double first = 0;
    double second = 0;
    for (int j = 0; j < RUNGS; j++) {
      double kept = doubt * inverses[j];
      double size = measured + kept * (sizes[j] - measured);
      // The Gaussian's tail must not explain a dip.
      odds[j] =
          size <= 0 || odds[j] < most - 20
              ? 0
              : boost * shares[j] * Math.sqrt(kept) * Math.exp(odds[j] - most);
      some += odds[j];
      first += odds[j] * size;
      second += odds[j] * (size * size + doubt * (1 - kept));
    }
    double norm = 1 / (none + some);
    for (int j = 0; j < RUNGS; j++) {
      counts[j] += odds[j] * norm;
    }
    judged += boost * none * norm;
    chance = some * norm;
    mean = first * norm;
    variance = Math.max(0, second * norm - mean * mean);
  }

  /** Takes the shares from the activations judged since the last call. */
  void learn() {
    for (int j = 0; j < RUNGS; j++) {
      shares[j] = Math.min(0.2, (counts[j] + 0.01) / (judged + 1));
    }
    Arrays.fill(counts, 0);
    judged = 0;
  }
}
