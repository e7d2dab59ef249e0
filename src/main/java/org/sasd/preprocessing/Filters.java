package org.sasd.preprocessing;

import java.util.Arrays;
import org.sasd.convolution.Vectors;

/** Separable filters on planes. */
public final class Filters {
  private static final int STRIP_PIXELS = 3000;

  private Filters() {}

  /**
   * Correlates each row with {@code across} and each column with {@code down}; zeros lie beyond.
   */
  public static float[] separable(float[] plane, int width, float[] across, float[] down) {
    int height = plane.length / width;
    // Strips of rows with zeros between them make one long loop for each tap, and stay in the
    // cache.
    int stride = width + across.length / 2;
    int rows = Math.min(height, Math.max(down.length, STRIP_PIXELS / stride));
    float[] padded = new float[(rows + down.length) * stride];
    float[] sum = new float[rows * stride];
    float[][] shifted = new float[3][sum.length];
    float[] columns = new float[sum.length + across.length];
    float[] out = new float[plane.length];
    for (int top = 0; top < height; top += rows) {
      for (int j = 0; j < rows + down.length - 1; j++) {
        int y = top + j - down.length / 2;
        if (y >= 0 && y < height) {
          System.arraycopy(plane, y * width, padded, j * stride, width);
        } else {
          Arrays.fill(padded, j * stride, (j + 1) * stride, 0);
        }
      }
      sumShifted(padded, down, stride, shifted, sum);
      System.arraycopy(sum, 0, columns, across.length / 2, sum.length);
      sumShifted(columns, across, 1, shifted, sum);
      for (int j = 0; j < Math.min(rows, height - top); j++) {
        System.arraycopy(sum, j * stride, out, (top + j) * width, width);
      }
    }
    return out;
  }

  /** Three taps at a time, since reading and writing the sum costs as much as a tap. */
  private static void sumShifted(
      float[] values, float[] taps, int step, float[][] scratch, float[] sum) {
    Arrays.fill(sum, 0);
    int tap = 0;
    for (; tap + 3 <= taps.length; tap += 3) {
      for (int k = 0; k < 3; k++) {
        System.arraycopy(values, (tap + k) * step, scratch[k], 0, sum.length);
      }
      addThree(sum, taps, tap, scratch[0], scratch[1], scratch[2]);
    }
    for (; tap < taps.length; tap++) {
      System.arraycopy(values, tap * step, scratch[0], 0, sum.length);
      Vectors.addScaled(sum, taps[tap], scratch[0]);
    }
  }

  private static void addThree(
      float[] sum, float[] taps, int first, float[] a, float[] b, float[] c) {
    float ofA = taps[first];
    float ofB = taps[first + 1];
    float ofC = taps[first + 2];
    for (int i = 0; i < sum.length; i++) {
      sum[i] = sum[i] + ofA * a[i] + ofB * b[i] + ofC * c[i];
    }
  }

  /** A Gaussian mean of the pixels that are not NaN; NaN only where none is near. */
  public static float[] blur(float[] plane, int width, double sigma) {
    return blur(plane, width, sigma, sigma);
  }

  /** The same, with its own deviation along each axis; 0 leaves an axis alone. */
  public static float[] blur(float[] plane, int width, double sigmaX, double sigmaY) {
    float[] known = new float[plane.length];
    float[] values = new float[plane.length];
    for (int i = 0; i < plane.length; i++) {
      if (!Float.isNaN(plane[i])) {
        known[i] = 1;
        values[i] = plane[i];
      }
    }
    float[] across = gaussian(sigmaX);
    float[] down = gaussian(sigmaY);
    float[] sums = separable(values, width, across, down);
    float[] weights = separable(known, width, across, down);
    for (int i = 0; i < sums.length; i++) {
      sums[i] /= weights[i];
    }
    return sums;
  }

  /** The taps of a Gaussian, which sum to 1. */
  public static float[] gaussian(double sigma) {
    int radius = (int) Math.ceil(3 * sigma);
    float[] taps = new float[2 * radius + 1];
    for (int i = -radius; i <= radius; i++) {
      taps[radius + i] = i == 0 ? 1 : (float) Math.exp(-0.5 * i * i / (sigma * sigma));
    }
    Vectors.scale(taps, (float) (1 / Vectors.sum(taps)));
    return taps;
  }

  /**
   * The difference of order 2 or 4 ({@code radius} 1 or 2) along both axes, scaled to keep the
   * variance of white noise. NaN at the border. An axis that is too short is left alone.
   */
  public static float[] highPass(float[] plane, int width, int radius) {
    int height = plane.length / width;
    float[] across = difference(width > 2 * radius ? radius : 0);
    float[] down = difference(height > 2 * radius ? radius : 0);
    float[] detail = separable(plane, width, across, down);
    for (int y = 0; y < height; y++) {
      boolean edge = Math.min(y, height - 1 - y) < down.length / 2;
      int margin = edge ? width : across.length / 2;
      Arrays.fill(detail, y * width, y * width + margin, Float.NaN);
      Arrays.fill(detail, (y + 1) * width - margin, (y + 1) * width, Float.NaN);
    }
    return detail;
  }

  /** The taps of {@link #highPass} along one axis. */
  public static float[] difference(int radius) {
    float[] taps = new float[][] {{1}, {1, -2, 1}, {1, -4, 6, -4, 1}}[radius];
    Vectors.scale(taps, (float) (1 / Math.sqrt(Vectors.dot(taps, taps))));
    return taps;
  }

  /** {@code first - second}. */
  public static float[] minus(float[] first, float[] second) {
    float[] difference = first.clone();
    Vectors.addScaled(difference, -1, second);
    return difference;
  }
}
