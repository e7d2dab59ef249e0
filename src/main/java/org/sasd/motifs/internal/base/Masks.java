package org.sasd.motifs.internal.base;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Turns a plane with NaN into the form that a background fit takes. */
public final class Masks {
  private Masks() {}

  /** Sets a plane's NaN to 0, and returns a mask that is 0 there and 1 elsewhere. */
  public static float[] extract(float[] plane) {
    float[] mask = new float[plane.length];
    for (int i = 0; i < plane.length; i++) {
      if (Float.isNaN(plane[i])) {
        plane[i] = 0;
      } else {
        mask[i] = 1;
      }
    }
    return mask;
  }

  /** Scales a plane to unit norm, whatever its units; a plane of zeros stays. */
  public static void normalize(float[] plane) {
    double sum = 0;
    for (float value : plane) {
      sum += (double) value * value;
    }
    for (int i = 0; i < plane.length && sum > 0; i++) {
      plane[i] = (float) (plane[i] / Math.sqrt(sum));
    }
  }

  /** The sum of the known values' squared differences from their mean. */
  public static double spread(float[] plane) {
    double[] known =
        IntStream.range(0, plane.length)
            .mapToDouble(i -> plane[i])
            .filter(v -> !Double.isNaN(v))
            .toArray();
    double mean = Arrays.stream(known).average().orElse(0);
    return Arrays.stream(known).map(v -> (v - mean) * (v - mean)).sum();
  }
}
