package org.sasd.solver;

import java.util.List;
import java.util.stream.IntStream;
import org.sasd.progress.Progress;
import org.sasd.solver.Clusters.Group;

/** Judges whether each motif is a kind of its own, and so whether the count is too high. */
final class MotifDistinctness {
  /** Motifs with a larger cosine than this are variants of one kind. */
  private static final double ALIKE = 0.75;

  /**
   * In a crowd any motif finds something to fit, so a new one must save this share of the
   * objective.
   */
  private static final double CROWD_GAIN = 0.15;

  private MotifDistinctness() {}

  /** Whether the motif that {@code more} has beyond {@code fewer} is worth having. */
  static boolean isNew(MultiStart more, MultiStart fewer, Progress progress) {
    HomotopyStep grown = more.pathStep;
    HomotopyStep before = fewer.to(grown.weight).pathStep;
    Motifs motifs = grown.sparse.motifs;
    double radius =
        IntStream.range(0, motifs.count())
            .mapToDouble(k -> Recentring.radius(motifs, k))
            .max()
            .orElse(1);
    // Any motif gains a few times the noise in its values, by memorising a place or two.
    double values =
        Math.min(motifs.width, 4 * radius)
            * Math.min(motifs.height, 4 * radius)
            * motifs.channels();
    double gain = 2 * (before.objective - grown.objective) / (grown.residual * grown.residual);
    return gain > 3 * values
        && (more.residualKind != ResidualKind.CROWD
            || grown.objective < (1 - CROWD_GAIN) * before.objective)
        && !hasVariants(motifs, grown.sparse.data.settings)
        && areDistinct(grown, progress);
  }

  static boolean hasVariants(Motifs motifs, SolverSettings settings) {
    return motifs.largestCosine(!settings.nonnegative) > ALIKE;
  }

  private static boolean areDistinct(HomotopyStep pathStep, Progress progress) {
    TunedDescent refit = new TunedDescent(pathStep.sparse, progress);
    Motifs motifs = pathStep.sparse.motifs;
    refit.iterate(
        Penalty.lasso(0, motifs.count(), pathStep.sparse.data.settings.nonnegative), false, 4);
    Clusters clusters = new Clusters(Significance.prune(refit));
    List<Group> alone = clusters.standalone(Clusters.SUSPECT);
    alone.removeIf(cluster -> !pathStep.sparse.data.sees(cluster.frame, cluster.x, cluster.y));
    return IntStream.range(0, motifs.count()).allMatch(k -> effectiveCount(alone, k) >= 2.5);
  }

  /** How many equal occurrences a motif's are worth. One that memorises a single place has 1. */
  private static double effectiveCount(List<Group> clusters, int motif) {
    return Math.pow(energy(clusters, motif, 2), 2) / Math.max(1e-30, energy(clusters, motif, 4));
  }

  private static double energy(List<Group> clusters, int motif, int power) {
    return clusters.stream()
        .filter(c -> c.motif == motif)
        .mapToDouble(c -> Math.pow(c.amplitude, power))
        .sum();
  }
}
