package org.sasd.traces;

import org.sasd.numerics.BandedCholesky;

/** The slow part of a trace: a least-squares cubic spline with even knots. */
final class Trend {
  /** A faint pull between neighbouring coefficients, which carries the spline across gaps. */
  private static final double TENSION = 1e-3;

  /** Events move a spline too; a knot must explain this many times what they would. */
  private static final double KNOT_PENALTY = 5;

  private Trend() {}

  /**
   * The stiffest spline that follows the drift, down to a constant. What events would explain is
   * measured at half the finest spacing.
   */
  static double[] simplest(double[] values, double finest) {
    double[] fine = of(values, finest);
    int extra = coefficients(values, finest / 2) - coefficients(values, finest);
    double[] best = new double[values.length];
    if (extra < 2) {
      return best;
    }
    double penalty =
        KNOT_PENALTY * (miss(values, fine) - miss(values, of(values, finest / 2))) / extra;
    double least = miss(values, best) + penalty;
    for (double spacing = finest; spacing <= values.length; spacing *= 2) {
      double[] trend = spacing == finest ? fine : of(values, spacing);
      double cost = miss(values, trend) + penalty * coefficients(values, spacing);
      if (cost < least) {
        least = cost;
        best = trend;
      }
    }
    return best;
  }

  private static int coefficients(double[] values, double spacing) {
    return 3 + (int) Math.max(1, values.length / spacing);
  }

  private static double miss(double[] values, double[] trend) {
    double sum = 0;
    for (int t = 0; t < values.length; t++) {
      double miss = values[t] - trend[t];
      sum += Double.isNaN(miss) ? 0 : miss * miss;
    }
    return sum;
  }

  /** Follows {@code values}, which may hold NaN, with knots about {@code spacing} samples apart. */
  static double[] of(double[] values, double spacing) {
    int count = coefficients(values, spacing);
    double pace = (count - 3.0) / values.length;
    double[][] band = new double[count][4];
    double[] solution = new double[count];
    double[] weights = new double[4];
    for (int t = 0; t < values.length; t++) {
      int first = basis(t * pace, weights);
      for (int i = 0; i < 4 && !Double.isNaN(values[t]); i++) {
        solution[first + i] += weights[i] * values[t];
        for (int j = i; j < 4; j++) {
          band[first + j][j - i] += weights[i] * weights[j];
        }
      }
    }
    for (int i = 0; i + 1 < count; i++) {
      band[i][0] += TENSION;
      band[i + 1][0] += TENSION;
      band[i + 1][1] -= TENSION;
    }
    new BandedCholesky(band).solve(solution);
    double[] trend = new double[values.length];
    for (int t = 0; t < trend.length; t++) {
      int first = basis(t * pace, weights);
      for (int i = 0; i < 4; i++) {
        trend[t] += weights[i] * solution[first + i];
      }
    }
    return trend;
  }

  /** Fills in the four B-splines that reach a position, and returns the first one's index. */
  private static int basis(double position, double[] weights) {
    int first = (int) position;
    double u = position - first;
    double v = 1 - u;
    weights[0] = v * v * v * (1.0 / 6);
    weights[1] = 2.0 / 3 - u * u * (1 - u / 2);
    weights[2] = 2.0 / 3 - v * v * (1 - v / 2);
    weights[3] = u * u * u * (1.0 / 6);
    return first;
  }
}
