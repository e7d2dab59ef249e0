package org.sasd.solver;

import java.util.Arrays;

/** By what measure a solution accepted each motif's occurrences, in the data's units. */
final class Thresholds {
  /** Noise stays below so many deviations in an image of any size. */
  private static final double SURE = 6;

  /** λ. */
  final double[] weights;

  /** The least amplitude of an occurrence. */
  final double[] amplitudes;

  Thresholds(Penalty penalty, Occurrences found, double scale) {
    weights = new double[found.noise.length];
    amplitudes = new double[weights.length];
    Arrays.setAll(weights, k -> penalty.weight(k) * scale);
    Arrays.setAll(amplitudes, k -> SURE * found.noise[k].deviation * scale);
    for (Occurrence occurrence : found.all) {
      int k = occurrence.motif();
      amplitudes[k] = Math.min(amplitudes[k], Math.abs(occurrence.amplitude()));
    }
  }

  double leastWeight() {
    return Arrays.stream(weights).min().orElse(0);
  }
}
