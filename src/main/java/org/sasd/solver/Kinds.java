package org.sasd.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.sasd.progress.Progress;
import org.sasd.solver.Clusters.Cluster;
import org.sasd.solver.TunedDescent.Freedom;

/** Judges whether each motif is a kind of its own, and so whether the count is too high. */
final class Kinds {
  /** A motif that is built this well from a few of the others is a variant or a clump of them. */
  private static final double DERIVED = 0.8;

  /** Motifs with a larger cosine than this are variants of one kind. */
  private static final double ALIKE = 0.78;

  private static final int PARTS = 3;

  private Kinds() {}

  /**
   * Whether one more motif is worth having; {@code before} is the fit without it, at the same λ.
   */
  static boolean isNew(Rung grown, Rung before, Progress progress) {
    Motifs motifs = grown.sparse.motifs;
    double radius =
        IntStream.range(0, motifs.count())
            .mapToDouble(k -> Framing.radius(motifs, k))
            .max()
            .orElse(1);
    // Any motif gains a few times the noise in its values, by memorising a place or two.
    double values =
        Math.min(motifs.width, 4 * radius)
            * Math.min(motifs.height, 4 * radius)
            * motifs.channels();
    double gain = 2 * (before.objective - grown.objective) / (grown.residual * grown.residual);
    return gain > 3 * values
        && motifs.largestCosine(!grown.sparse.data.settings.nonnegative) < ALIKE
        && areDistinct(grown, progress);
  }

  /** Whether some motif is only two or three of the others side by side. */
  static boolean hasClump(Motifs motifs) {
    Overlaps overlaps = motifs.overlaps();
    return IntStream.range(0, motifs.count())
        .anyMatch(
            k ->
                builtFromOthers(motifs, overlaps, k, 1) < 0.65
                    && builtFromOthers(motifs, overlaps, k, PARTS) > 0.75);
  }

  private static boolean areDistinct(Rung rung, Progress progress) {
    TunedDescent refit = new TunedDescent(rung.sparse, progress);
    Motifs motifs = rung.sparse.motifs;
    refit.cycle(
        Penalty.lasso(0, motifs.count(), rung.sparse.data.settings.nonnegative),
        Freedom.AMPLITUDES);
    Clusters clusters = new Clusters(Significance.prune(refit));
    List<Cluster> alone = clusters.standalone(Clusters.SUSPECT);
    alone.removeIf(cluster -> !rung.sparse.data.sees(cluster.frame, cluster.x, cluster.y));
    Overlaps overlaps = motifs.overlaps();
    return IntStream.range(0, motifs.count())
        .allMatch(
            k ->
                effectiveCount(alone, k) >= 2.5
                    && energy(alone, k, 2) >= 0.5 * energy(clusters.all, k, 2)
                    && builtFromOthers(motifs, overlaps, k, PARTS) < DERIVED);
  }

  /** How many equal occurrences a motif's are worth. One that memorises a single place has 1. */
  private static double effectiveCount(List<Cluster> clusters, int motif) {
    return Math.pow(energy(clusters, motif, 2), 2) / Math.max(1e-30, energy(clusters, motif, 4));
  }

  private static double energy(List<Cluster> clusters, int motif, int power) {
    return clusters.stream()
        .filter(c -> c.motif == motif)
        .mapToDouble(c -> Math.pow(c.amplitude, power))
        .sum();
  }

  /** The share of a motif's energy that matching pursuit takes off with a few of the others. */
  private static double builtFromOthers(Motifs motifs, Overlaps overlaps, int motif, int count) {
    List<int[]> parts = new ArrayList<>();
    List<Double> weights = new ArrayList<>();
    double explained = 0;
    for (int part = 0; part < count; part++) {
      int[] best = {0, 0, 0};
      double most = 0;
      for (int other = 0; other < motifs.count(); other++) {
        for (int i = 0; other != motif && i < motifs.width * motifs.height; i++) {
          int[] site = {
            i % motifs.width - motifs.width / 2, i / motifs.width - motifs.height / 2, other
          };
          double match = overlap(overlaps, new int[] {0, 0, motif}, site);
          for (int p = 0; p < parts.size(); p++) {
            match -= weights.get(p) * overlap(overlaps, parts.get(p), site);
          }
          best = match > most ? site : best;
          most = Math.max(most, match);
        }
      }
      parts.add(best);
      weights.add(most);
      explained += most * most;
    }
    return explained;
  }

  private static double overlap(Overlaps overlaps, int[] one, int[] other) {
    return overlaps
        .table[overlaps.base(one[0], one[1], one[2]) + overlaps.key(other[0], other[1], other[2])];
  }
}
