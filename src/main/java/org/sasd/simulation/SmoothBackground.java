package org.sasd.simulation;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.apache.commons.math3.random.RandomGenerator;

/** A background that rises and falls smoothly over the field. */
final class SmoothBackground {
  private static final int WAVES = 6;

  private SmoothBackground() {}

  /** Each pixel's photons, from {@code level (1 - share)} to {@code level (1 + share)}. */
  static double[] of(int size, double level, double share, RandomGenerator random) {
    double[] haze = new double[size * size];
    if (share == 0) {
      Arrays.fill(haze, level);
      return haze;
    }
    for (int wave = 0; wave < WAVES; wave++) {
      double across = 2 * Math.PI * 0.8 * random.nextGaussian() / size;
      double down = 2 * Math.PI * 0.8 * random.nextGaussian() / size;
      double phase = 2 * Math.PI * random.nextDouble();
      for (int y = 0; y < size; y++) {
        for (int x = 0; x < size; x++) {
          haze[y * size + x] += Math.cos(across * x + down * y + phase);
        }
      }
    }
    DoubleSummaryStatistics range = Arrays.stream(haze).summaryStatistics();
    double span = range.getMax() - range.getMin();
    Arrays.setAll(haze, i -> level * (1 + share * (2 * (haze[i] - range.getMin()) / span - 1)));
    return haze;
  }
}
