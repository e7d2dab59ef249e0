package org.sasd.traces;

import java.util.Arrays;
import org.sasd.preprocessing.Robust;

/** Measures of a trace's noise. */
final class TraceNoise {
  private TraceNoise() {}

  /** The robust deviation of the steps from one sample to the next. */
  static double stepDeviation(double[] values) {
    double[] steps = new double[values.length - 1];
    Arrays.setAll(steps, t -> values[t + 1] - values[t]);
    return Robust.deviation(steps);
  }

  /** A lone sample far from two that agree, such as a dropped frame, becomes a gap. */
  static double[] withoutGlitches(double[] values) {
    double limit = 8 * stepDeviation(values);
    double[] kept = values.clone();
    for (int t = 1; limit > 0 && t < values.length - 1; t++) {
      double jump = Math.abs(values[t] - (values[t - 1] + values[t + 1]) / 2);
      if (jump > limit && Math.abs(values[t + 1] - values[t - 1]) < 0.2 * jump) {
        kept[t] = Double.NaN;
      }
    }
    return kept;
  }

  /** The third moment, in deviations of what Gaussian noise of the same spectrum would give. */
  static double skewness(double[] values) {
    double variance = 0;
    for (int lag = 0; lag < Math.min(30, values.length); lag++) {
      double sum = 0;
      for (int t = lag; t < values.length; t++) {
        sum += values[t] * values[t - lag];
      }
      variance += (lag == 0 ? 6 : 12) * Math.pow(sum / values.length, 3);
    }
    return Arrays.stream(values).map(v -> v * v * v).sum() / Math.sqrt(variance * values.length);
  }

  /** How much more of a residual's variance a smooth transient sees than if it were white. */
  static double colour(double[] residual) {
    double energy = Double.MIN_NORMAL;
    double lagged = 0;
    for (int t = 1; t < residual.length; t++) {
      energy += residual[t] * residual[t];
      lagged += residual[t] * residual[t - 1];
    }
    return 1 + 2 * Math.max(0, lagged / energy);
  }
}
