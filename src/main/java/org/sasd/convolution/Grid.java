package org.sasd.convolution;

import java.util.Arrays;

/**
 * Copies windows out of and into planes of one size. This is the only place that knows about
 * boundaries: beyond an open edge a window reads zeros and writes nothing.
 */
final class Grid {
  private final int left;
  private final int top;
  private final int width;
  private final int height;
  private final boolean cyclic;

  Grid(int left, int top, int width, int height, Boundary boundary) {
    this.left = left;
    this.top = top;
    this.width = width;
    this.height = height;
    cyclic = boundary == Boundary.CYCLIC;
  }

  /** Fills {@code window}, w by h, with the part of {@code plane} whose corner is (x, y). */
  void read(float[] plane, int x, int y, int w, int h, float[] window) {
    int column = x - left;
    int row = y - top;
    if (column >= 0 && row >= 0 && column + w <= width && row + h <= height) {
      for (int j = 0; j < h; j++) {
        System.arraycopy(plane, (row + j) * width + column, window, j * w, w);
      }
      return;
    }
    Arrays.fill(window, 0, w * h, 0);
    for (int j = 0; j < h; j++) {
      int at = wrapRow(row + j);
      if (at >= 0 && at < height) {
        copyRow(plane, at * width, column, w, window, j * w, true);
      }
    }
  }

  /** The reverse of {@link #read}, for the plane's rows {@code from} to {@code to - 1} alone. */
  void write(float[] window, int x, int y, int w, int h, float[] plane, int from, int to) {
    int column = x - left;
    boolean inside = column >= 0 && column + w <= width;
    for (int j = 0; j < h; j++) {
      int at = wrapRow(y - top + j);
      if (at < from || at >= to) {
        continue;
      }
      if (inside) {
        System.arraycopy(window, j * w, plane, at * width + column, w);
      } else {
        copyRow(plane, at * width, column, w, window, j * w, false);
      }
    }
  }

  /**
   * Whether a window of h rows from y may touch the plane's rows {@code from} to {@code to - 1}.
   */
  boolean touches(int y, int h, int from, int to) {
    int row = y - top;
    return (row < to && row + h > from) || (cyclic && (row < 0 || row + h > height));
  }

  private int wrapRow(int row) {
    return cyclic ? Math.floorMod(row, height) : row;
  }

  private void copyRow(
      float[] plane, int rowStart, int column, int w, float[] window, int start, boolean read) {
    int done = cyclic ? 0 : Math.max(0, -column);
    int end = cyclic ? w : Math.min(w, width - column);
    while (done < end) {
      int at = Math.floorMod(column + done, width);
      int run = Math.min(end - done, width - at);
      if (read) {
        System.arraycopy(plane, rowStart + at, window, start + done, run);
      } else {
        System.arraycopy(window, start + done, plane, rowStart + at, run);
      }
      done += run;
    }
  }
}
