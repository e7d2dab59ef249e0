package org.sasd.solver;

import java.util.Arrays;
import org.sasd.solver.Clusters.Group;

/** Drops the occurrences that noise could have made. */
final class Significance {
  /** Correlated noise is seldom Gaussian or even, and peaks as if it were this much stronger. */
  private static final double HEAVY_TAILS = 1.4;

  /** In an image, the least share of its motif's strongest occurrence that one may have. */
  private static final double FAINTEST = 0.01;

  private Significance() {}

  /** The descent's iterate, with the occurrences that are more likely real than not. */
  static Iterate prune(TunedDescent descent) {
    Iterate iterate = descent.fit.snapshot();
    SolverSettings settings = iterate.data.settings;
    Clusters clusters = new Clusters(iterate);
    MatchedNoise[] noise = descent.matchedNoise();
    double[] least = new double[noise.length];
    for (int k = 0; k < least.length; k++) {
      int motif = k;
      boolean correlated = noise[k].deviation > 2 * iterate.data.whiteNoise;
      double margin = correlated && settings.threshold == 0 ? HEAVY_TAILS : 1;
      double unit = margin * noise[k].deviation / genuineShare(descent.fit, iterate, k);
      double[] ratios =
          clusters.all.stream()
              .filter(cluster -> cluster.motif == motif)
              .mapToDouble(cluster -> Math.abs(cluster.amplitude) / unit)
              .toArray();
      double threshold = settings.threshold;
      least[k] = unit * (threshold > 0 ? threshold : best(ratios, noise[k], settings.nonnegative));
      if (threshold == 0 && iterate.data.height > 1) {
        // Without noise, the faint rim that a window cuts off would count as occurrences.
        least[k] = Math.max(least[k], FAINTEST * unit * Arrays.stream(ratios).max().orElse(0));
      }
    }
    return clusters.keeping((Group c) -> Math.abs(c.amplitude) >= least[c.motif]);
  }

  /**
   * The share of each amplitude that would be left had the motif been learned from the other
   * occurrences. A learned motif matches its own noise, so in pure noise this is near 0.
   */
  private static double genuineShare(Fit fit, Iterate iterate, int motif) {
    if (iterate.data.settings.fixed) {
      return 1;
    }
    double noise = NoiseLevel.residual(fit);
    double learnedNoise = iterate.motifs.freeValues(motif) * noise * noise;
    return Math.max(1e-9, 1 - learnedNoise / Math.max(1e-30, iterate.moment(motif, 2, false)));
  }

  /** The threshold at which real occurrences most outnumber false ones. */
  private static double best(double[] ratios, MatchedNoise noise, boolean nonnegative) {
    Arrays.sort(ratios);
    double best = Double.POSITIVE_INFINITY;
    double most = 0.5;
    for (int i = ratios.length - 1; i >= 0 && ratios[i] >= HomotopyPath.CLEAR; i--) {
      double expectedFalse = noise.expectedPeaks(ratios[i]) * (nonnegative ? 1 : 2);
      double margin = ratios.length - i - 2 * expectedFalse - Math.sqrt(expectedFalse);
      if (margin > most) {
        most = margin;
        best = ratios[i] * (1 - 1e-9);
      }
    }
    return best;
  }
}
