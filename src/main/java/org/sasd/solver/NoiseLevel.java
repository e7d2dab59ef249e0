package org.sasd.solver;

import java.util.Arrays;
import org.sasd.preprocessing.Robust;

/** Measures the noise, from which every penalty and tolerance follows. */
final class NoiseLevel {
  /** Below this share of the data's deviation, single precision is itself the noise. */
  static final double FLOOR = 1e-4;

  private static final int MOST_SAMPLES = 10_000;

  private NoiseLevel() {}

  /**
   * The deviation of white noise, from second differences, which a smooth motif hardly reaches. Too
   * high for rough motifs, and too low for correlated noise.
   */
  static double white(Observation data) {
    int across = data.width >= 3 ? 1 : 0;
    int down = data.height >= 3 ? data.width : 0;
    double gain = Math.sqrt((across > 0 ? 6 : 1) * (down > 0 ? 6 : 1));
    RobustDeviation sample = new RobustDeviation(data.samples);
    for (int f = 0; f < data.frames; f++) {
      float[] mask = data.masks[f];
      for (int c = 0; c < data.channels; c++) {
        float[] plane = data.blank[f][c] ? new float[0] : data.planes[f][c];
        for (int at = down + across; at < plane.length - down - across; at += sample.stride) {
          int x = at % data.width;
          if (x >= across && x < data.width - across) {
            double rows = difference(plane, mask, at, across);
            if (down > 0) {
              rows = difference(plane, mask, at - down, across) - 2 * rows;
              rows += difference(plane, mask, at + down, across);
            }
            sample.add(rows / gain);
          }
        }
      }
    }
    return Math.min(1, sample.deviation());
  }

  private static double difference(float[] plane, float[] mask, int at, int step) {
    if (mask[at - step] * mask[at] * mask[at + step] == 0) {
      return Double.NaN;
    }
    return step == 0 ? plane[at] : plane[at - step] - 2.0 * plane[at] + plane[at + step];
  }

  /** The deviation of the residual, allowing for the values that were fitted. */
  static double residual(Fit fit) {
    double fitted = fit.snapshot().nonzeros() + (double) fit.motifs.length * fit.motifs[0].length;
    double freedom = Math.max(fit.data.samples - fitted, fit.data.samples / 2);
    return Math.max(FLOOR, Math.sqrt(2 * fit.loss() / freedom));
  }

  /** A robust deviation about zero, from an evenly spaced sample of the values. */
  static final class RobustDeviation {
    final int stride;
    private double[] values = new double[1024];
    private int count;

    RobustDeviation(double population) {
      // Odd, so that it does not keep to the same columns of an image of even width.
      stride = (int) (population / MOST_SAMPLES) | 1;
    }

    void add(double value) {
      if (!Double.isNaN(value)) {
        if (count == values.length) {
          values = Arrays.copyOf(values, 2 * count);
        }
        values[count++] = value;
      }
    }

    double deviation() {
      if (count == 0) {
        return 1;
      }
      // An infinite value pads an even count, so that the median is one of the values.
      double[] odd = Arrays.copyOf(values, count | 1);
      Arrays.fill(odd, count, odd.length, Double.POSITIVE_INFINITY);
      return Math.max(FLOOR, Robust.deviationAbout(0, odd));
    }
  }
}
