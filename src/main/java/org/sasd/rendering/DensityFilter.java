package org.sasd.rendering;

import java.util.function.IntToDoubleFunction;
import org.sasd.Internal;
import org.sasd.numerics.TaskProgress;
import org.sasd.progress.Progress;
import org.sasd.progress.Workers;

/**
 * Leaves out localisations with too few others of their colour nearby.
 *
 * @hidden
 */
@Internal
public final class DensityFilter {
  /** Cells along each axis. A larger field wraps around, which only adds candidates. */
  private static final int SIDE = 2048;

  private static final int TASKS = 64;

  private final Points points;
  private final double radius;

  /** The points in order of their cells, and where each cell starts among them. */
  private final int[] sorted;

  private final int[] starts = new int[SIDE * SIDE + 1];

  /** Copies in that order, since neighbours then lie together in memory. */
  private final double[] xs;

  private final double[] ys;

  private DensityFilter(Points points, double radius) {
    this.points = points;
    this.radius = radius;
    sorted = new int[points.size()];
    xs = new double[sorted.length];
    ys = new double[sorted.length];
    for (int i = 0; i < sorted.length; i++) {
      starts[cell(points.x(i), points.y(i), 0, 0)]++;
    }
    for (int cell = 1; cell < starts.length; cell++) {
      starts[cell] += starts[cell - 1];
    }
    for (int i = 0; i < sorted.length; i++) {
      int at = --starts[cell(points.x(i), points.y(i), 0, 0)];
      sorted[at] = i;
      xs[at] = points.x(i);
      ys[at] = points.y(i);
    }
  }

  /**
   * The points that have enough neighbours, not counting themselves.
   *
   * @param least how many are needed, by channel
   * @param inDepth whether distances include z, where both points have one
   */
  public static Points apply(
      Points points, IntToDoubleFunction least, double radius, boolean inDepth, Progress progress) {
    DensityFilter filter = new DensityFilter(points, radius);
    boolean[] kept = new boolean[points.size()];
    TaskProgress tasks = new TaskProgress(progress, TASKS);
    Workers.forEach(
        TASKS,
        task -> {
          long size = kept.length;
          for (int at = (int) (task * size / TASKS); at < (task + 1) * size / TASKS; at++) {
            if (at % 4096 == 0) {
              progress.checkCancelled();
            }
            int i = filter.sorted[at];
            kept[i] = filter.hasNeighbours(at, least.applyAsDouble(points.channel(i)), inDepth);
          }
          tasks.of(task).report(1, "Counting neighbours");
        });
    return points.keeping(i -> kept[i]);
  }

  private boolean hasNeighbours(int at, double least, boolean inDepth) {
    int found = 0;
    // Its own cell first, which in a structure is usually enough.
    for (int near = 4; near < 13 && found < least; near++) {
      int cell = cell(xs[at], ys[at], near % 3 - 1, near % 9 / 3 - 1);
      for (int other = starts[cell]; other < starts[cell + 1] && found < least; other++) {
        double dx = xs[other] - xs[at];
        double dy = ys[other] - ys[at];
        double room = radius * radius - dx * dx - dy * dy;
        if (room >= 0 && other != at && counts(sorted[at], sorted[other], room, inDepth)) {
          found++;
        }
      }
    }
    return found >= least;
  }

  /** {@code room} is the square of the greatest distance along z. */
  private boolean counts(int i, int j, double room, boolean inDepth) {
    double dz = inDepth && points.hasZ(i) && points.hasZ(j) ? points.z(i) - points.z(j) : 0;
    return dz * dz <= room && points.channel(i) == points.channel(j);
  }

  private int cell(double x, double y, int across, int down) {
    long column = (long) Math.floor(x / radius) + across;
    long row = (long) Math.floor(y / radius) + down;
    return (int) ((row & (SIDE - 1)) * SIDE + (column & (SIDE - 1)));
  }
}
