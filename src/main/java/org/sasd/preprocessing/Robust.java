package org.sasd.preprocessing;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.KthSelector;
import org.sasd.Internal;

/** Statistics that outliers do not move. They skip NaN, and give NaN if nothing is left. */
public final class Robust {
  private static final double MEDIAN_TO_DEVIATION = 1.4826;

  private Robust() {}

  /** The value that this share of the values lie below. */
  public static double quantile(double[] values, double share) {
    double[] known = new double[values.length];
    int count = 0;
    for (double value : values) {
      if (!Double.isNaN(value)) {
        known[count++] = value;
      }
    }
    if (count == 0) {
      return Double.NaN;
    }
    double rank = share * (count - 1);
    int below = (int) rank;
    double[] all = Arrays.copyOf(known, count);
    double lower = new KthSelector().select(all, null, below);
    if (below == rank) {
      return lower;
    }
    // The selection has left all larger values behind this one.
    double upper = Arrays.stream(all, below + 1, count).min().orElse(lower);
    return lower + (rank - below) * (upper - lower);
  }

  public static double median(double[] values) {
    return quantile(values, 0.5);
  }

  /** The standard deviation of the values' Gaussian core. */
  public static double deviation(double[] values) {
    return deviationAbout(median(values), values);
  }

  /**
   * The same, where the core's centre is known.
   *
   * @hidden
   */
  @Internal
  public static double deviationAbout(double centre, double[] values) {
    return MEDIAN_TO_DEVIATION
        * median(Arrays.stream(values).map(v -> Math.abs(v - centre)).toArray());
  }

  /** Whether a plane has fewer than two different values. */
  public static boolean isFlat(float[] plane) {
    return IntStream.range(0, plane.length)
            .mapToDouble(i -> plane[i])
            .filter(Double::isFinite)
            .distinct()
            .limit(2)
            .count()
        < 2;
  }

  /** About {@code count} evenly spaced values of a plane, or all if it has no more. */
  public static double[] sample(float[] plane, int count) {
    // Odd, so that it does not keep to the same columns of an image of even width.
    int stride = plane.length / count | 1;
    double[] sample = new double[(plane.length + stride - 1) / stride];
    Arrays.setAll(sample, i -> plane[i * stride]);
    return sample;
  }

  /** The standard deviation of a plane's white noise, from differences that spots hardly reach. */
  public static double whiteNoise(float[] plane, int width) {
    double[] detail = sample(Filters.highPass(plane, width, 1), 4000);
    double deviation = deviation(detail);
    // Most pixels of a dark or coarsely quantised image are equal.
    return deviation > 0
        ? deviation
        : Math.sqrt(
            Arrays.stream(detail).filter(Double::isFinite).map(v -> v * v).average().orElse(0));
  }
}
