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

  /**
   * A crowded cell lends only about this many neighbours, so that a bead costs no more than a tube.
   */
  private static final int MOST_PER_CELL = 24;

  private static final int CELLS = 1024;
  private static final int TASKS = 16;

  private final Points points;
  private final int[] frames;
  private final Drift drift;
  private final double bandwidth;
  private final double[] xs;
  private final double[] ys;

  /** The points in order of their cells, and where each cell starts. */
  private final int[] sorted;

  private final int[] starts = new int[CELLS * CELLS + 1];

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
    this.points = points;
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
    double precision = points.usualUncertainty();
    bandwidth = 1.4 * (precision > 0 ? Math.max(8, Math.min(40, precision)) : 15);
    xs = new double[size];
    ys = new double[size];
    sorted = new int[size];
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
    index();
    Pull[] pulls = new Pull[points.size()];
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
    // A molecule that stays on, or returns soon, moves with the drift and says nothing of it.
    int apart = (frames[points.size() - 1] - frames[0]) / 50;
    double variance = bandwidth * bandwidth;
    Pull pull = new Pull();
    double density = 0.3;
    for (int near = 0; near < 9; near++) {
      int cell = cell(i, near % 3 - 1, near / 3 - 1);
      int stride = (starts[cell + 1] - starts[cell]) / MOST_PER_CELL + 1;
      for (int n = starts[cell] + i % stride; n < starts[cell + 1]; n += stride) {
        int j = sorted[n];
        double dx = xs[j] - xs[i];
        double dy = ys[j] - ys[i];
        double squared = (dx * dx + dy * dy) / variance;
        if (squared < 9 && Math.abs(frames[j] - frames[i]) > apart) {
          double weight = stride * Math.exp(-squared / 2);
          density += weight;
          pull.x += weight * dx;
          pull.y += weight * dy;
          pull.xx += weight * (variance - dx * dx);
          pull.xy -= weight * dx * dy;
          pull.yy += weight * (variance - dy * dy);
        }
      }
    }
    double scale = density * variance;
    pull.x /= scale;
    pull.y /= scale;
    pull.xx = pull.xx / (scale * variance) + pull.x * pull.x;
    pull.xy = pull.xy / (scale * variance) + pull.x * pull.y;
    pull.yy = pull.yy / (scale * variance) + pull.y * pull.y;
    return pull;
  }

  private void index() {
    Arrays.fill(starts, 0);
    for (int i = 0; i < xs.length; i++) {
      xs[i] = points.x(i) - drift.x(frames[i]);
      ys[i] = points.y(i) - drift.y(frames[i]);
      starts[cell(i, 0, 0)]++;
    }
    for (int cell = 1; cell < starts.length; cell++) {
      starts[cell] += starts[cell - 1];
    }
    for (int i = xs.length - 1; i >= 0; i--) {
      sorted[--starts[cell(i, 0, 0)]] = i;
    }
  }

  private int cell(int i, int across, int down) {
    long column = (long) Math.floor(xs[i] / (3 * bandwidth)) + across;
    long row = (long) Math.floor(ys[i] / (3 * bandwidth)) + down;
    return (int) ((row & (CELLS - 1)) * CELLS + (column & (CELLS - 1)));
  }
}
