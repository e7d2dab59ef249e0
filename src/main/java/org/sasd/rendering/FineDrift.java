package org.sasd.rendering;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sasd.progress.Progress;
import org.sasd.progress.Workers;

/**
 * Refines a drift by maximum likelihood: each localisation is drawn towards the density of those
 * from other times, and the path moves until these pulls cancel.
 */
final class FineDrift {
  private static final int POINTS_PER_KNOT = 2500;

  /** A small table still gets this many knots, if each has a few hundred points. */
  private static final int USUAL_KNOTS = 24;

  private static final int PASSES = 8;

  private static final int TASKS = 16;

  private final int[] frames;
  private final Drift drift;
  private final double bandwidth;
  private final Neighbours neighbours;

  /** The log density's gradient, and minus its Hessian. */
  private static final class Pull {
    double x;
    double y;
    double xx;
    double xy;
    double yy;

    void add(double weight, Pull other) {
      x += weight * other.x;
      y += weight * other.y;
      xx += weight * other.xx;
      xy += weight * other.xy;
      yy += weight * other.yy;
    }
  }

  private FineDrift(Points points, Drift coarse) {
    frames = points.frames();
    int size = points.size();
    int count = Math.max(Math.max(3, size / POINTS_PER_KNOT), Math.min(USUAL_KNOTS, size / 400));
    drift =
        new Drift(
            IntStream.rangeClosed(0, count)
                .mapToDouble(k -> frames[(int) ((size - 1L) * k / count)])
                .distinct()
                .toArray());
    Arrays.setAll(drift.xs, k -> coarse.x(drift.knots[k]));
    Arrays.setAll(drift.ys, k -> coarse.y(drift.knots[k]));
    bandwidth = bandwidth(points);
    neighbours = new Neighbours(points, 3 * bandwidth);
  }

  /** About how far apart two localisations of one molecule lie, along x or y. */
  static double bandwidth(Points points) {
    double precision = points.usualUncertainty();
    return 1.4 * (precision > 0 ? Math.max(8, Math.min(40, precision)) : 15);
  }

  static Drift refine(Points points, Drift coarse, Progress progress) {
    FineDrift fine = new FineDrift(points, coarse);
    for (int pass = 0; pass < PASSES; pass++) {
      progress.report((double) pass / PASSES, "Refining the drift");
      fine.step(progress);
    }
    return fine.drift;
  }

  /** One Newton step for each knot. */
  private void step(Progress progress) {
    neighbours.index(drift);
    int[] sorted = neighbours.sorted;
    Pull[] pulls = new Pull[frames.length];
    Workers.forEach(
        TASKS,
        task -> {
          progress.checkCancelled();
          for (int n = task * sorted.length / TASKS; n < (task + 1) * sorted.length / TASKS; n++) {
            pulls[sorted[n]] = pull(sorted[n]);
          }
        });
    Pull[] sums = Stream.generate(Pull::new).limit(drift.knots.length).toArray(Pull[]::new);
    for (int i = 0; i < pulls.length; i++) {
      int k = drift.interval(frames[i]);
      double share = drift.share(frames[i], k);
      sums[k].add(1 - share, pulls[i]);
      sums[k + 1].add(share, pulls[i]);
    }
    for (int k = 0; k < sums.length; k++) {
      Pull sum = sums[k];
      // The ridge holds a knot whose points say nothing along some direction.
      double ridge = 4 / (bandwidth * bandwidth) + 0.02 * Math.abs(sum.xx + sum.yy);
      double xx = Math.max(0, sum.xx) + ridge;
      double yy = Math.max(0, sum.yy) + ridge;
      double determinant = Math.max(xx * yy - sum.xy * sum.xy, 0.1 * xx * yy);
      drift.xs[k] -= limited((yy * sum.x - sum.xy * sum.y) / determinant);
      drift.ys[k] -= limited((xx * sum.y - sum.xy * sum.x) / determinant);
    }
  }

  private double limited(double step) {
    return Math.max(-bandwidth / 2, Math.min(bandwidth / 2, step));
  }

  private Pull pull(int i) {
    double variance = bandwidth * bandwidth;
    Pull pull = new Pull();
    double[] density = {0.3};
    neighbours.around(
        i,
        (j, dx, dy, count) -> {
          double weight = count * Math.exp(-(dx * dx + dy * dy) / variance / 2);
          density[0] += weight;
          pull.x += weight * dx;
          pull.y += weight * dy;
          pull.xx += weight * (variance - dx * dx);
          pull.xy -= weight * dx * dy;
          pull.yy += weight * (variance - dy * dy);
        });
    double scale = density[0] * variance;
    pull.x /= scale;
    pull.y /= scale;
    pull.xx = pull.xx / (scale * variance) + pull.x * pull.x;
    pull.xy = pull.xy / (scale * variance) + pull.x * pull.y;
    pull.yy = pull.yy / (scale * variance) + pull.y * pull.y;
    return pull;
  }
}
