package org.sasd.motifs.internal.levelling;

import java.util.Arrays;
import org.sasd.preprocessing.Robust;

/** The blank lines around an image: a figure's frame, or the filled rows of a stopped scan. */
public final class Padding {
  private Padding() {}

  /**
   * Sets to NaN the flat rows and columns at the edge that are unlike the image; says if any were.
   */
  public static boolean mask(float[] plane, int width) {
    int height = plane.length / width;
    if (Math.min(width, height) < 8) {
      return false;
    }
    boolean masked = maskSide(plane, 0, width, height, 1, width);
    masked |= maskSide(plane, plane.length - width, -width, height, 1, width);
    masked |= maskSide(plane, 0, 1, width, width, height);
    masked |= maskSide(plane, width - 1, -1, width, width, height);
    return masked;
  }

  /** Goes inwards from the line at {@code start}, by {@code inward}, over so many lines. */
  private static boolean maskSide(
      float[] plane, int start, int inward, int lines, int along, int length) {
    double[] outer = line(plane, start, along, length);
    double level = Robust.median(outer);
    for (int blank = 1; blank < lines - 4 && !Double.isNaN(level); blank++) {
      double[] next = line(plane, start + blank * inward, along, length);
      double spread = Robust.deviation(next);
      double step = Math.abs(Robust.median(next) - level);
      if (step > 0 || spread > 0) {
        // Compression roughens a frame a little.
        boolean padding = spread > 2 * Robust.deviation(outer) && step > 3 * spread;
        for (int i = 0; padding && i < blank * length; i++) {
          plane[start + i / length * inward + i % length * along] = Float.NaN;
        }
        return padding;
      }
    }
    return false;
  }

  private static double[] line(float[] plane, int start, int step, int length) {
    double[] values = new double[length];
    Arrays.setAll(values, i -> plane[start + i * step]);
    return values;
  }
}
