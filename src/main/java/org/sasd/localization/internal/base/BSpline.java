package org.sasd.localization.internal.base;

import java.util.Arrays;
import org.sasd.numerics.BandedCholesky;

/** The cubic B-spline on knots one unit apart. */
public final class BSpline {
  private BSpline() {}

  public static double value(double x) {
    double t = Math.abs(x);
    if (t < 1) {
      return 2.0 / 3 - t * t * (1 - t / 2);
    }
    return t < 2 ? (2 - t) * (2 - t) * (2 - t) / 6 : 0;
  }

  /** Turns a square of samples into the coefficients of the spline through them. */
  public static void interpolate(float[] square, int side) {
    double[][] band = new double[side][];
    Arrays.setAll(band, k -> new double[] {value(0), value(1)});
    BandedCholesky samples = new BandedCholesky(band);
    for (int line = 0; line < side; line++) {
      solve(samples, square, line * side, 1, side);
    }
    for (int line = 0; line < side; line++) {
      solve(samples, square, line, side, side);
    }
  }

  private static void solve(
      BandedCholesky samples, float[] values, int start, int step, int count) {
    double[] line = new double[count];
    Arrays.setAll(line, i -> values[start + i * step]);
    samples.solve(line);
    for (int i = 0; i < count; i++) {
      values[start + i * step] = (float) line[i];
    }
  }
}
