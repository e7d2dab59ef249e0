package org.sasd.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import org.sasd.progress.Progress;

/** The tuned homotopy from one start: lowers λ rung by rung, and recentres the motifs on each. */
final class Homotopy {
  private static final double DECAY = 0.85;
  private static final int DECAYS_PER_RUNG = 3;
  private static final int ITERATIONS_PER_DECAY = 3;

  final List<Stage> path = new ArrayList<>();

  private final Observation data;
  private final SolverSettings settings;
  private final Progress progress;
  private Estimate estimate;
  private double weight;

  Homotopy(Estimate start, Progress progress) {
    this(
        start.withoutActivations(),
        Math.max(NoiseLevel.FLOOR, 0.9 * new Fit(start.withoutActivations()).largestCorrelation()),
        progress);
  }

  private Homotopy(Estimate estimate, double weight, Progress progress) {
    this.estimate = estimate;
    this.weight = weight;
    this.progress = progress;
    data = estimate.data;
    settings = data.settings;
  }

  /** A copy that goes on from here by itself. */
  Homotopy branch() {
    Homotopy branch = new Homotopy(estimate, weight, progress);
    branch.path.addAll(path);
    return branch;
  }

  /** Follows the path to a λ that is known. */
  Rung follow(double target) {
    while (Math.abs(weight - target) > 0.05 * target || path.size() <= Ladder.ROUGH_RUNGS) {
      step(DECAY, target);
    }
    return new Rung(estimate, target, progress);
  }

  /**
   * Follows the path as far as it makes sense.
   *
   * @param complete false if more motifs will join. The path then ends once these have found their
   *     own occurrences, before they blur themselves to fit the others'.
   * @param crowded whether the data is known to be a {@link Leftover#CROWD}
   */
  Ladder.Stop explore(boolean complete, boolean crowded) {
    if (settings.penalty > 0) {
      return new Ladder.Stop(follow(settings.penalty / data.scale), Leftover.CLUTTER);
    }
    if (settings.thresholds != null) {
      return new Ladder.Stop(
          follow(settings.thresholds.leastWeight() / data.scale), Leftover.CLUTTER);
    }
    Ladder ladder = new Ladder(data, crowded);
    do {
      step(ladder.isOnPlateau() ? DECAY * DECAY : DECAY, ladder.floor());
      ladder.add(new Rung(estimate, weight, progress));
      if (!complete && ladder.isOnPlateau()) {
        return new Ladder.Stop(ladder.last(), Leftover.CLUTTER);
      }
    } while (!ladder.isAtBottom());
    return ladder.choose();
  }

  private void step(double decay, double least) {
    boolean findSign = isSignUnknown();
    DoubleFunction<Penalty> lasso =
        lambda -> Penalty.lasso(lambda, estimate.motifs.count(), settings.nonnegative && !findSign);
    TunedDescent descent = new TunedDescent(estimate, progress);
    // One search serves the whole rung: a site that comes in early waits at 0 until λ has fallen.
    descent.search(lasso.apply(Math.max(least, Math.pow(decay, DECAYS_PER_RUNG) * weight)));
    for (int i = 0; i < DECAYS_PER_RUNG; i++) {
      weight = Math.max(least, decay * weight);
      descent.iterate(lasso.apply(weight), !settings.fixed, ITERATIONS_PER_DECAY);
    }
    path.add(descent.stage(lasso.apply(weight)));
    estimate = descent.fit.snapshot();
    if (findSign) {
      estimate = estimate.upright();
    }
    if (!settings.fixed) {
      estimate = Framing.centred(estimate);
    }
  }

  /** While it is, the activations' signs are free; but that would make one motif of two twins. */
  private boolean isSignUnknown() {
    return path.size() < Ladder.ROUGH_RUNGS
        && !settings.fixed
        && !settings.nonnegativeMotifs
        && (estimate.motifs.mutualCoherence() < 0.9 || estimate.motifs.largestCosine() >= 0.9);
  }
}
