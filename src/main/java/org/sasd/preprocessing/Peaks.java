package org.sasd.preprocessing;

/** Local maxima of a plane. */
public final class Peaks {
  private Peaks() {}

  /**
   * Whether a pixel is the highest within {@code reach}, at least 1, along x and y; of equals, the
   * first is.
   */
  public static boolean isPeak(float[] plane, int width, int at, int reach) {
    // Most pixels fail this, which is small enough to inline and needs no division.
    return !(at >= width && plane[at - width] > plane[at])
        && !(at + width < plane.length && plane[at + width] > plane[at])
        && isHighest(plane, width, at, reach);
  }

  private static boolean isHighest(float[] plane, int width, int at, int reach) {
    int x = at % width;
    int y = at / width;
    for (int j = Math.max(0, y - reach); j <= Math.min(plane.length / width - 1, y + reach); j++) {
      for (int i = Math.max(0, x - reach); i <= Math.min(width - 1, x + reach); i++) {
        int other = j * width + i;
        if (plane[other] > plane[at] || (plane[other] == plane[at] && other < at)) {
          return false;
        }
      }
    }
    return true;
  }
}
