package org.sasd.motifs.internal.search;

import java.util.Arrays;
import java.util.List;
import org.sasd.convolution.Vectors;
import org.sasd.preprocessing.Filters;
import org.sasd.preprocessing.Peaks;
import org.sasd.preprocessing.Robust;

/**
 * How well a shape matches what is no object, since no noise model is exact. It is measured in
 * bands of lines, and in single lines and columns, where streaks and a scan's edges show.
 */
final class EmpiricalNull {
  /** Without noise, matches still vary by this much. */
  private static final double LEAST = 0.3;

  /** An object counts as a match of 2.5 deviations. */
  private static final float MOST_SQUARE = 2.5f * 2.5f;

  /** A deeper trough, in deviations, would make all its wide surroundings insensitive. */
  private static final float DEEPEST = 30;

  /** Noise alone gives the troughs near a place a mean square of up to this. */
  private static final float USUAL_TROUGHS = 2.2f;

  /** By pixel. */
  final float[] deviations;

  /** From a map of matches, leaving out the places of fitted instances, where it is 0. */
  EmpiricalNull(float[] match, int width, double radius, List<Instance> instances) {
    int height = match.length / width;
    float[] free = match.clone();
    clear(free, width, instances, Float.NaN);
    double measured = Robust.deviation(Robust.sample(free, 4000));
    float usual = (float) (measured > LEAST ? measured : LEAST);
    Profile bands = new Profile(height);
    Profile lines = new Profile(height);
    Profile columns = new Profile(width);
    float scale = 1 / (usual * usual);
    for (int y = 0, at = 0; y < height; y++) {
      float sum = 0;
      int clear = 0;
      int taken = 0;
      for (int x = 0; x < width; x++, at++) {
        if (!Float.isNaN(free[at])) {
          float square = Math.min(MOST_SQUARE, free[at] * free[at] * scale);
          sum += square;
          clear++;
          columns.add(x, square, 1);
        } else if (!Float.isNaN(match[at])) {
          taken++;
          columns.add(x, MOST_SQUARE, 1);
        }
      }
      bands.add(y, sum, clear);
      // Instances count here, so that a row of them along a streak or an edge gives itself away.
      lines.add(y, sum + taken * MOST_SQUARE, clear + taken);
    }
    float[] down = bands.deviations(3 * radius, radius);
    Vectors.multiply(down, lines.excess(radius));
    float[] across = columns.excess(radius);
    deviations = new float[match.length];
    for (int y = 0, at = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        deviations[at++] = usual * down[y] * across[x];
      }
    }
  }

  /** From the deciles, by the Cornish-Fisher expansion, as far as it is beyond chance. */
  static double bulkSkewness(float[] matches, double radius) {
    double[] sample = Robust.sample(matches, 8000);
    double low = Robust.quantile(sample, 0.1);
    double high = Robust.quantile(sample, 0.9);
    double skewness = 4.7 * (low + high - 2 * Robust.median(sample)) / (high - low);
    double chance = 6 / Math.sqrt(Math.min(sample.length, matches.length / (radius * radius)));
    return skewness > chance ? skewness - chance : 0;
  }

  /** Sets the places of instances to a value. */
  static void clear(float[] map, int width, List<Instance> instances, float value) {
    for (Instance instance : instances) {
      int reach = (int) instance.kind.resolution;
      int left = Math.max(0, Math.min(width, (int) instance.x - reach + 1));
      int right = Math.max(left, Math.min(width, (int) instance.x + reach + 1));
      int bottom = Math.min(map.length / width, (int) instance.y + reach + 1);
      for (int y = Math.max(0, (int) instance.y - reach + 1); y < bottom; y++) {
        Arrays.fill(map, y * width + left, y * width + right, value);
      }
    }
  }

  /** How many weak peaks a map has of one sign; see {@link FalseDiscoveryRate}. */
  int weakPeaks(float[] match, int width, int sign) {
    float[] ratios = ratios(match, sign);

    int count = 0;
    for (int at = 0; at < ratios.length; at++) {
      boolean weak = ratios[at] > FalseDiscoveryRate.WEAK && ratios[at] < FalseDiscoveryRate.STRONG;
      count += weak && Peaks.isPeak(ratios, width, at, 1) ? 1 : 0;
    }
    return count;
  }

  /** A map of matches over its deviations, times a sign; 0 for NaN. */
  float[] ratios(float[] match, int sign) {
    float[] ratios = new float[match.length];
    for (int at = 0; at < ratios.length; at++) {
      ratios[at] = Float.isNaN(match[at]) ? 0 : sign * match[at] / deviations[at];
    }
    return ratios;
  }

  /** Raises the deviations where the negative matches well: around dirt, and in textures. */
  void addTroughs(float[] match, int width, double radius) {
    float[] squares = ratios(match, -1);
    for (int at = 0; at < squares.length; at++) {
      float depth = Math.max(0, Math.min(DEEPEST, squares[at]));
      squares[at] = 2 * depth * depth;
    }
    float[] taps = Filters.gaussian(2.5 * radius);
    float[] local = Filters.separable(squares, width, taps, taps);

    for (int at = 0; at < local.length; at++) {
      deviations[at] *= (float) Math.sqrt(Math.max(1, local[at] / USUAL_TROUGHS));
    }
  }

  /** Mean squares along one axis. */
  private static final class Profile {
    private final float[] sums;
    private final float[] counts;

    Profile(int length) {
      sums = new float[length];
      counts = new float[length];
    }

    void add(int at, float squares, int count) {
      sums[at] += squares;
      counts[at] += count;
    }

    /** By how much each line or column is plainly worse than the usual one; else 1. */
    float[] excess(double radius) {
      float[] excess = deviations(radius / 2, radius);
      double plain = 1.25 * Robust.median(Robust.sample(excess, excess.length));
      for (int i = 0; i < excess.length; i++) {
        // The cube makes up for the cap on each square.
        excess[i] = (float) Math.pow(Math.max(1, excess[i] / plain), 3);
      }
      return excess;
    }

    /** A band holds few independent matches, so it is drawn towards 1. */
    float[] deviations(double band, double radius) {
      float[] deviations = Filters.blur(sums, sums.length, band, 0);
      float[] seen = Filters.blur(counts, sums.length, band, 0);
      double prior = 10 * radius;
      for (int i = 0; i < deviations.length; i++) {
        deviations[i] = (float) Math.sqrt((deviations[i] + prior) / (seen[i] + prior));
      }
      return deviations;
    }
  }
}
