package org.sasd.solver;

import java.util.Arrays;
import java.util.List;
import org.sasd.progress.Progress;
import org.sasd.solver.TunedDescent.Freedom;

/**
 * Takes the best start to a solution: crops the motifs, reweights, refits the amplitudes without
 * the penalty's shrinkage, and drops what noise could have made.
 */
final class Debiasing {
  private static final int PRUNING_ROUNDS = 4;
  private static final String STAGE = "Refining";

  private final MultiStart multiStart;
  private final HomotopyStep pathStep;
  private final Observation data;
  private final SolverSettings settings;
  private final Progress progress;

  /** A gain in the objective that is far below what one activation costs. */
  private final double tolerance;

  Debiasing(MultiStart multiStart, Progress progress) {
    this.multiStart = multiStart;
    this.progress = progress;
    pathStep = multiStart.pathStep;
    data = pathStep.lasso.data;
    settings = data.settings;
    tolerance = 0.05 * pathStep.weight * pathStep.weight;
  }

  Solution solution() {
    progress.report(0, STAGE);
    Freedom freedom = settings.fixed ? Freedom.SITES : Freedom.EVERYTHING;
    int count = pathStep.lasso.motifs.count();
    Penalty lasso = Penalty.lasso(pathStep.weight, count, settings.nonnegative);
    TunedDescent descent = new TunedDescent(pathStep.lasso, progress);
    descent.converge(lasso, freedom, tolerance, Math.min(settings.iterations, 60));
    progress.report(0.25, STAGE);
    if (!settings.fixed) {
      Iterate cropped = Recentring.cropped(descent.fit.snapshot(), pathStep.residual, progress);
      descent = new TunedDescent(cropped, progress);
      descent.converge(lasso, Freedom.SITES, tolerance, 20);
    }

    progress.report(0.5, STAGE);
    double[] weights = new double[count];
    Arrays.setAll(weights, this::finalWeight);
    Penalty penalty = new Penalty(weights, true, settings.nonnegative);
    boolean converged = descent.converge(penalty, freedom, tolerance, settings.iterations);
    progress.report(0.8, STAGE);
    List<Stage> path = multiStart.path();
    path.add(descent.stage(penalty));

    Iterate result = pruned(refit(descent.fit.snapshot()));
    if (settings.fixed) {
      return new Solution(result, penalty, path, converged, isCrowded());
    }
    List<Integer> order = result.byShare();
    double[] ordered = order.stream().mapToDouble(k -> weights[k]).toArray();
    return new Solution(
        result.upright().select(order),
        new Penalty(ordered, true, settings.nonnegative),
        path,
        converged,
        isCrowded());
  }

  private double finalWeight(int motif) {
    if (settings.penalty > 0) {
      return pathStep.weight;
    }
    if (settings.thresholds != null) {
      return settings.thresholds.weights[motif] / data.scale;
    }
    double white = Math.min(data.whiteNoise, pathStep.residual);
    if (!leavesNoise()) {
      return Math.max(settings.leastDeviations() * white, pathStep.weight);
    }
    double matchedNoise = pathStep.matchedNoise[motif];
    if (settings.threshold > 0) {
      // Low enough to admit all that the user's threshold may keep; the pruning then applies it.
      return Math.min(settings.threshold, HomotopyPath.CLEAR) * Math.max(white, matchedNoise);
    }
    // The step suits the motif that sees the most noise; the others may go a little lower.
    return Math.max(
        HomotopyPath.WHITE_THRESHOLD * white,
        Math.max(HomotopyPath.CLEAR * matchedNoise, 0.7 * pathStep.weight));
  }

  /** Whether what the motifs leave is noise, and not more occurrences. */
  private boolean leavesNoise() {
    return settings.correlatedNoise && !isCrowded();
  }

  private boolean isCrowded() {
    return multiStart.residualKind == ResidualKind.CROWD;
  }

  private Iterate pruned(TunedDescent refitted) {
    Thresholds thresholds = settings.thresholds;
    Iterate iterate = refitted.fit.snapshot();
    if (thresholds != null) {
      Iterate kept =
          new Clusters(iterate)
              .keeping(c -> Math.abs(c.amplitude) * data.scale >= thresholds.amplitudes[c.motif]);
      return refit(kept).fit.snapshot();
    }
    boolean judge = settings.penalty == 0 && (leavesNoise() || settings.threshold > 0);
    TunedDescent descent = refitted;
    // Noise that was fitted hides in the model; each round hands some back and so raises the bar.
    for (int round = 0; judge && round < PRUNING_ROUNDS; round++) {
      Iterate kept = Significance.prune(descent);
      if (kept.nonzeros() == iterate.nonzeros()) {
        break;
      }
      descent = refit(kept);
      iterate = descent.fit.snapshot();
    }
    return iterate;
  }

  /** Least squares on the sites that are active. */
  private TunedDescent refit(Iterate iterate) {
    TunedDescent descent = new TunedDescent(iterate, progress);
    descent.converge(
        Penalty.lasso(0, iterate.motifs.count(), settings.nonnegative),
        settings.fixed ? Freedom.AMPLITUDES : Freedom.AMPLITUDES_AND_MOTIFS,
        tolerance / 10,
        Math.min(settings.iterations, 40));
    return descent;
  }
}
