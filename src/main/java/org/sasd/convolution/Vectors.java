package org.sasd.convolution;

import java.util.stream.IntStream;
import org.sasd.Internal;

/**
 * Whole-array arithmetic.
 *
 * <p>The JIT vectorises a loop only if all its arrays share one index, so hot code copies windows
 * into arrays of their own and calls these. It may not reorder a floating-point sum, so the sums
 * keep several accumulators.
 */
public final class Vectors {
  private Vectors() {}

  /** {@code target += factor * source}. */
  public static void addScaled(float[] target, float factor, float[] source) {
    for (int i = 0; i < target.length; i++) {
      target[i] += factor * source[i];
    }
  }

  /** The same in double precision. */
  public static void addScaled(double[] target, double factor, double[] source) {
    for (int i = 0; i < target.length; i++) {
      target[i] += factor * source[i];
    }
  }

  /** {@code target *= factor}. */
  public static void scale(float[] target, float factor) {
    for (int i = 0; i < target.length; i++) {
      target[i] *= factor;
    }
  }

  /** {@code target *= factors}, element by element. */
  public static void multiply(float[] target, float[] factors) {
    for (int i = 0; i < target.length; i++) {
      target[i] *= factors[i];
    }
  }

  public static double sum(float[] values) {
    double total = 0;
    int i = 0;
    // Short runs in single precision are fast, and lose no more than the inputs did.
    for (; i < values.length - 15; i += 16) {
      float a = (values[i] + values[i + 1]) + (values[i + 2] + values[i + 3]);
      float b = (values[i + 4] + values[i + 5]) + (values[i + 6] + values[i + 7]);
      float c = (values[i + 8] + values[i + 9]) + (values[i + 10] + values[i + 11]);
      float d = (values[i + 12] + values[i + 13]) + (values[i + 14] + values[i + 15]);
      total += (a + b) + (c + d);
    }
    for (; i < values.length; i++) {
      total += values[i];
    }
    return total;
  }

  public static double dot(float[] u, float[] v) {
    return dot(u, v, 0, u.length);
  }

  /** Over the elements from {@code from} up to {@code to}. */
  public static double dot(float[] u, float[] v, int from, int to) {
    double total = 0;
    int i = from;
    for (; i < to - 7; i += 8) {
      float a = u[i] * v[i] + u[i + 1] * v[i + 1];
      float b = u[i + 2] * v[i + 2] + u[i + 3] * v[i + 3];
      float c = u[i + 4] * v[i + 4] + u[i + 5] * v[i + 5];
      float d = u[i + 6] * v[i + 6] + u[i + 7] * v[i + 7];
      total += (a + b) + (c + d);
    }
    for (; i < to; i++) {
      total += u[i] * v[i];
    }
    return total;
  }

  /**
   * The sum of the inner products of corresponding planes.
   *
   * @hidden
   */
  @Internal
  public static double dot(float[][] u, float[][] v) {
    return IntStream.range(0, u.length).mapToDouble(p -> dot(u[p], v[p])).sum();
  }

  /**
   * Over the elements that both have.
   *
   * @hidden
   */
  @Internal
  public static double dot(double[] u, double[] v) {
    double sum = 0;
    for (int i = 0; i < Math.min(u.length, v.length); i++) {
      sum += u[i] * v[i];
    }
    return sum;
  }

  /**
   * The same, summed over corresponding rows.
   *
   * @hidden
   */
  @Internal
  public static double dot(double[][] u, double[][] v) {
    double sum = 0;
    for (int row = 0; row < u.length; row++) {
      sum += dot(u[row], v[row]);
    }
    return sum;
  }
}
