package org.sasd.rendering;

import java.util.Arrays;

/** Points without their drift, sorted into square cells, to find those near each other. */
final class Neighbours {
  /**
   * A crowded cell lends only about this many neighbours, so that a bead costs no more than a tube.
   */
  private static final int MOST_PER_CELL = 24;

  /** No point is shown more neighbours than this. */
  static final int MOST = 9 * MOST_PER_CELL;

  private static final int CELLS = 1024;

  /** The points in order of their cells. */
  final int[] sorted;

  private final Points points;
  private final int[] frames;
  private final double reach;
  private final double[] xs;
  private final double[] ys;

  /** Where each cell starts among {@link #sorted}. */
  private final int[] starts = new int[CELLS * CELLS + 1];

  /** Is shown one neighbour, which stands for {@code weight} of them. */
  interface Visitor {
    void visit(int j, double dx, double dy, int weight);
  }

  Neighbours(Points points, double reach) {
    this.points = points;
    this.reach = reach;
    frames = points.frames();
    xs = new double[frames.length];
    ys = new double[frames.length];
    sorted = new int[frames.length];
  }

  /** Takes a drift off the points, and sorts them anew. */
  void index(Drift drift) {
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

  /** Visits the points from other times that lie within the reach of one. */
  void around(int i, Visitor visitor) {
    // A molecule that stays on, or returns soon, moves with the drift and says nothing of it.
    int apart = (frames[frames.length - 1] - frames[0]) / 50;
    for (int near = 0; near < 9; near++) {
      int cell = cell(i, near % 3 - 1, near / 3 - 1);
      int stride = (starts[cell + 1] - starts[cell]) / MOST_PER_CELL + 1;
      for (int n = starts[cell] + i % stride; n < starts[cell + 1]; n += stride) {
        int j = sorted[n];
        double dx = xs[j] - xs[i];
        double dy = ys[j] - ys[i];
        if (dx * dx + dy * dy < reach * reach && Math.abs(frames[j] - frames[i]) > apart) {
          visitor.visit(j, dx, dy, stride);
        }
      }
    }
  }

  private int cell(int i, int across, int down) {
    long column = (long) Math.floor(xs[i] / reach) + across;
    long row = (long) Math.floor(ys[i] / reach) + down;
    return (int) ((row & (CELLS - 1)) * CELLS + (column & (CELLS - 1)));
  }
}
