package org.sasd.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.sasd.convolution.Geometry;
import org.sasd.solver.Clusters.Group;

/** An iterate's occurrences, placed below the pixel and set against the noise. */
final class Occurrences {
  final List<Occurrence> all = new ArrayList<>();
  final MatchedNoise[] noise;

  private final Geometry geometry;
  private final Overlaps overlaps;
  private final float[][][] correlations;

  /** {@code fit} holds the iterate, and its residuals are up to date. */
  Occurrences(Fit fit, Iterate iterate) {
    geometry = fit.geometry;
    overlaps = iterate.motifs.overlaps();
    correlations = new float[fit.frames.length][][];
    Arrays.setAll(correlations, f -> fit.newMaps());
    fit.correlateEverywhere(correlations);
    noise = MatchedNoise.forEachMotif(fit, correlations);
    Clusters clusters = new Clusters(iterate);
    SolverSettings settings = iterate.data.settings;
    // The paper's algorithms keep every activation, however far below the noise.
    double least = settings.algorithm == Algorithm.TUNED ? 0 : settings.leastDeviations();
    // In a trace a small event often rides on a large one's tail, and is real.
    for (Group c : geometry.height > 1 ? clusters.standalone(Clusters.PATCH) : clusters.all) {
      if (Math.abs(c.amplitude) < least * noise[c.motif].deviation) {
        continue;
      }
      all.add(
          new Occurrence(
              c.frame,
              c.motif,
              c.x + 0.5 + subpixelShift(c, 1, 0),
              c.y + 0.5 + subpixelShift(c, 0, 1),
              c.amplitude * iterate.data.scale,
              Math.abs(c.amplitude) / noise[c.motif].deviation));
    }
    all.sort(
        Comparator.comparingInt(Occurrence::frame)
            .thenComparingInt(Occurrence::motif)
            .thenComparingDouble(Occurrence::y)
            .thenComparingDouble(Occurrence::x));
  }

  /**
   * A Gauss-Newton step along one axis. The penalty pulls an occurrence onto a single site, and
   * what that misses stays in the residual as the motif's slope.
   */
  private double subpixelShift(Group c, int dx, int dy) {
    int x = (int) Math.round(c.x);
    int y = (int) Math.round(c.y);
    boolean wide = 2 * dx < geometry.motifWidth && 2 * dy < geometry.motifHeight;
    if (!wide || !geometry.hasSite(x - dx, y - dy) || !geometry.hasSite(x + dx, y + dy)) {
      return 0;
    }
    float[] map = correlations[c.frame][c.motif];
    double pull = map[geometry.mapIndex(x + dx, y + dy)] - map[geometry.mapIndex(x - dx, y - dy)];
    double stiffness = 1 - overlaps.ofItself(c.motif, 2 * dx, 2 * dy);
    return Math.max(-0.45, Math.min(0.45, pull / (c.amplitude * Math.max(stiffness, 1e-3))));
  }
}
