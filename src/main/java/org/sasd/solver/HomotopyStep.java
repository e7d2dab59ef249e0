package org.sasd.solver;

import java.util.Arrays;
import org.sasd.progress.Progress;

/**
 * A stage of the tuned homotopy, judged by what is left once its shrinkage is undone. Immutable.
 */
final class HomotopyStep {
  /** λ. */
  final double weight;

  /** The Lasso's solution, which learns motifs best. */
  final Iterate lasso;

  /** Its reweighted solution, which tells best how well they fit. */
  final Iterate sparse;

  /** The reweighted objective. A wrong motif can win on the ℓ1 objective, but seldom on this. */
  final double objective;

  final Clusters clusters;

  /** The share of the data's variance that is explained. */
  final double explained;

  /** The residual's deviation. */
  final double residual;

  /** For each motif, the deviation of the residual's correlation with it. */
  final double[] matchedNoise;

  HomotopyStep(Iterate lasso, double weight, Progress progress) {
    this.lasso = lasso;
    this.weight = weight;
    int count = lasso.motifs.count();
    Penalty penalty = Penalty.lasso(weight, count, lasso.data.settings.nonnegative).reweighted();
    TunedDescent descent = new TunedDescent(lasso, progress);
    descent.iterate(penalty, false, 2);
    matchedNoise = Arrays.stream(descent.matchedNoise()).mapToDouble(n -> n.deviation).toArray();
    descent.search(penalty);
    descent.iterate(penalty, false, 1);
    sparse = descent.fit.snapshot();
    clusters = new Clusters(sparse);
    objective = descent.fit.objective(penalty);
    explained = 1 - 2 * descent.fit.loss() / lasso.data.samples;
    residual = NoiseLevel.residual(descent.fit);
  }

  int occurrences() {
    return clusters.all.size();
  }

  /** How far λ stands above the noise, for the motif that sees the most of it. */
  double clearance() {
    return weight / Arrays.stream(matchedNoise).max().orElse(1);
  }
}
