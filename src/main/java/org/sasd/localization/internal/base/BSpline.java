package org.sasd.localization.internal.base;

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
    for (int line = 0; line < side; line++) {
      solve(square, line * side, 1, side);
    }
    for (int line = 0; line < side; line++) {
      solve(square, line, side, side);
    }
  }

  /** The tridiagonal system (1, 4, 1) / 6 along one line. */
  private static void solve(float[] values, int start, int step, int count) {
    double[] upper = new double[count];
    double carried = 0;
    for (int i = 0; i < count; i++) {
      upper[i] = 1 / (4 - (i == 0 ? 0 : upper[i - 1]));
      carried = (6 * values[start + i * step] - carried) * upper[i];
      values[start + i * step] = (float) carried;
    }
    for (int i = count - 2; i >= 0; i--) {
      values[start + i * step] -= (float) upper[i] * values[start + (i + 1) * step];
    }
  }
}
