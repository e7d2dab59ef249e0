package org.sasd.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;

/** The tuned homotopy from one start: lowers λ step by step, and recentres the motifs on each. */
final class Homotopy {
  private static final double DECAY = 0.85;
  private static final int DECAYS_PER_PATH_STEP = 3;
  private static final int ITERATIONS_PER_DECAY = 3;

  /** All starts together take about so many steps. */
  private static final int USUAL_STEPS = 30;

  final List<Stage> stages = new ArrayList<>();

  private final Observation data;
  private final SolverSettings settings;
  private final OpenEndedProgress progress;
  private Iterate iterate;
  private double weight;

  Homotopy(Iterate start, OpenEndedProgress progress) {
    this(
        start.withoutActivations(),
        Math.max(NoiseLevel.FLOOR, 0.9 * new Fit(start.withoutActivations()).largestCorrelation()),
        progress);
  }

  private Homotopy(Iterate iterate, double weight, OpenEndedProgress progress) {
    this.iterate = iterate;
    this.weight = weight;
    this.progress = progress;
    data = iterate.data;
    settings = data.settings;
  }

  /** A copy that goes on from here by itself. */
  Homotopy branch() {
    Homotopy branch = new Homotopy(iterate, weight, progress);
    branch.stages.addAll(stages);
    return branch;
  }

  /** Follows the path to a λ that is known. */
  HomotopyStep follow(double target) {
    while (Math.abs(weight - target) > 0.05 * target || stages.size() <= HomotopyPath.ROUGH_STEPS) {
      step(DECAY, target);
    }
    return new HomotopyStep(iterate, target, progress);
  }

  /**
   * Follows the path as far as it makes sense.
   *
   * @param complete false if more motifs will join. The path then ends once these have found their
   *     own occurrences, before they blur themselves to fit the others'.
   * @param crowded whether the data is known to be a {@link ResidualKind#CROWD}
   */
  HomotopyPath.Stop explore(boolean complete, boolean crowded) {
    if (settings.penalty > 0) {
      return new HomotopyPath.Stop(follow(settings.penalty / data.scale), ResidualKind.CORRELATED);
    }
    if (settings.thresholds != null) {
      return new HomotopyPath.Stop(
          follow(settings.thresholds.leastWeight() / data.scale), ResidualKind.CORRELATED);
    }
    HomotopyPath path = new HomotopyPath(data, crowded);
    do {
      step(path.isOnPlateau() ? DECAY * DECAY : DECAY, path.lowestWeight());
      path.add(new HomotopyStep(iterate, weight, progress));
      if (!complete && path.isOnPlateau()) {
        return new HomotopyPath.Stop(path.last(), ResidualKind.CORRELATED);
      }
    } while (!path.isAtBottom());
    return path.choose();
  }

  private void step(double decay, double least) {
    boolean findSign = isSignUnknown();
    DoubleFunction<Penalty> lasso =
        lambda -> Penalty.lasso(lambda, iterate.motifs.count(), settings.nonnegative && !findSign);
    TunedDescent descent = new TunedDescent(iterate, progress);
    // One search serves the whole step: a site that comes in early waits at 0 until λ has fallen.
    descent.search(lasso.apply(Math.max(least, Math.pow(decay, DECAYS_PER_PATH_STEP) * weight)));
    for (int i = 0; i < DECAYS_PER_PATH_STEP; i++) {
      weight = Math.max(least, decay * weight);
      descent.iterate(lasso.apply(weight), !settings.fixed, ITERATIONS_PER_DECAY);
    }
    stages.add(descent.stage(lasso.apply(weight)));
    progress.step(settings.given == null ? USUAL_STEPS : USUAL_STEPS / 4.0, "Trying starts");
    iterate = descent.fit.snapshot();
    if (findSign) {
      iterate = iterate.upright();
    }
    if (!settings.fixed) {
      iterate = Recentring.centred(iterate);
    }
  }

  /** While it is, the activations' signs are free; but that would make one motif of two twins. */
  private boolean isSignUnknown() {
    return stages.size() < HomotopyPath.ROUGH_STEPS
        && !settings.fixed
        && !settings.nonnegativeMotifs
        && (iterate.motifs.mutualCoherence() < 0.9 || iterate.motifs.largestCosine() >= 0.9);
  }
}
