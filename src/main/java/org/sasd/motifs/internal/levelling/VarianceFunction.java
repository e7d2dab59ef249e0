package org.sasd.motifs.internal.levelling;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.sasd.preprocessing.Filters;

/** How a plane's noise changes with its brightness, as that of counted photons does. */
public final class VarianceFunction {
  private static final int LEVELS = 8;
  private static final int SAMPLES = 16_000;

  /** This share of the mean noise is everywhere, so that blank places keep a finite weight. */
  private static final double SHARED = 0.01;

  /** The brightness is averaged over so many pixels, so that their own noise hardly shows in it. */
  private static final double BLUR = 1.5;

  private VarianceFunction() {}

  /** One over the noise at each pixel, with a geometric mean of 1. */
  public static float[] weights(float[] plane, int width) {
    float[] brightness = Filters.blur(plane, width, BLUR);
    float[] detail = mixedDifferences(plane, width);
    int step = plane.length / SAMPLES | 1;
    int[] order =
        IntStream.range(0, plane.length / step)
            .map(i -> i * step)
            .filter(at -> !Float.isNaN(detail[at]))
            .boxed()
            .sorted(Comparator.comparingDouble(at -> brightness[at]))
            .mapToInt(at -> at)
            .toArray();
    float[] weights = new float[plane.length];
    Arrays.fill(weights, 1);
    double usual = Arrays.stream(order).mapToDouble(at -> Math.abs(detail[at])).average().orElse(0);
    if (order.length < LEVELS || usual == 0) {
      return weights;
    }
    double[] levels = new double[LEVELS];
    double[] logs = new double[LEVELS];
    for (int i = 0; i < LEVELS; i++) {
      int[] part =
          Arrays.copyOfRange(order, order.length * i / LEVELS, order.length * (i + 1) / LEVELS);
      levels[i] = brightness[part[part.length / 2]];
      double sum = Arrays.stream(part).mapToDouble(at -> Math.abs(detail[at])).sum();
      logs[i] = Math.log(sum / part.length + SHARED * usual);
    }
    double mean = Arrays.stream(logs).sum() / LEVELS;
    double[] inverses = Arrays.stream(logs).map(log -> Math.exp(mean - log)).toArray();
    for (int at = 0; at < weights.length; at++) {
      weights[at] = (float) between(levels, inverses, brightness[at]);
    }
    return weights;
  }

  /** The finest detail, which neither slopes nor the lines' offsets reach; NaN at the far edges. */
  private static float[] mixedDifferences(float[] plane, int width) {
    float[] mixedDifferences = new float[plane.length];
    for (int at = 0; at < mixedDifferences.length; at++) {
      boolean inside = at % width < width - 1 && at + width < plane.length;
      mixedDifferences[at] =
          inside
              ? plane[at] - plane[at + 1] - plane[at + width] + plane[at + width + 1]
              : Float.NaN;
    }
    return mixedDifferences;
  }

  private static double between(double[] levels, double[] values, double level) {
    int above = 0;
    while (above < LEVELS && level > levels[above]) {
      above++;
    }
    if (above == 0 || above == LEVELS) {
      return values[Math.max(0, above - 1)];
    }
    double share = (level - levels[above - 1]) / (levels[above] - levels[above - 1]);
    return values[above - 1] + share * (values[above] - values[above - 1]);
  }
}
