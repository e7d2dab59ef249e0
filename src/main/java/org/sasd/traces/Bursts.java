package org.sasd.traces;

import java.util.Arrays;

/**
 * Makes events likelier near other events, as far as the trace shows that its cell fires in bursts.
 * Without this, a burst is read as one event with a slow rise.
 */
final class Bursts {
  /** How long an event makes others likelier, as a share of the decay time. */
  private static final double SPAN = 0.15;

  private static final double MOST_SHARE = 0.7;

  /** So many events must lie in bursts to count; a lone transient could pass for fewer. */
  private static final double FEW_EVENTS = 10;

  /** For each sample, how many times as likely as usual an event is. */
  final double[] boosts;

  private final double[] before;
  private final double[] after;

  /** The share of events that belong to bursts. */
  private double share;

  Bursts(int length) {
    boosts = new double[length];
    before = new double[length];
    after = new double[length];
    Arrays.fill(boosts, 1);
  }

  /** Learns from each sample's chance of an event. */
  void update(double[] chances, Kinetics kinetics) {
    int n = chances.length;
    double keep = Math.exp(-1 / Math.max(2, SPAN * kinetics.decayTime()));
    double usual = Arrays.stream(chances).average().orElse(0) + 1e-9;
    double weight = (1 - keep) / usual;
    before[0] = 1;
    after[n - 1] = 1;
    for (int t = 1; t < n; t++) {
      before[t] = keep * before[t - 1] + weight * chances[t - 1];
      after[n - 1 - t] = keep * after[n - t] + weight * chances[n - t];
    }
    // One event whose time is in doubt must not count as a burst.
    int doubt = 3 + (int) (3 * kinetics.riseTime());
    double slope = -FEW_EVENTS / (0.1 + share);
    double curvature = FEW_EVENTS;
    for (int t = doubt; t < n - doubt; t++) {
      double excess = (before[t - doubt] + after[t + doubt]) / 2 - 1;
      double change = excess / (1 + share * excess);
      slope += chances[t] * change;
      curvature += chances[t] * change * change;
    }
    // Half a Newton step on the likelihood of the events' times.
    share = Math.max(0, Math.min(MOST_SHARE, share + 0.5 * slope / curvature));
    for (int t = 0; t < n; t++) {
      boosts[t] = 1 - share + share * (before[t] + after[t]) / 2;
    }
  }
}
