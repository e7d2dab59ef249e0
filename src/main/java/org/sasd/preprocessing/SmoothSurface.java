package org.sasd.preprocessing;

import java.util.Arrays;
import org.sasd.convolution.Vectors;
import org.sasd.numerics.BandedCholesky;

/** Least-squares fits of a quadratic spline surface to planes of one size. Thread-safe. */
public final class SmoothSurface {
  private final int width;
  private final int height;
  private final SplineAxis across;
  private final SplineAxis down;

  /** {@code spacing} is the distance between knots: detail much finer than that is left. */
  public SmoothSurface(int width, int height, double spacing) {
    this.width = width;
    this.height = height;
    across = new SplineAxis(width, spacing);
    down = new SplineAxis(height, spacing);
  }

  /** The number of values that a fit chooses. */
  public int unknowns() {
    return across.knots * down.knots;
  }

  /** How many cells lie between the knots along x. */
  public int columns() {
    return across.knots - 2;
  }

  /** How many along y. */
  public int rows() {
    return down.knots - 2;
  }

  /** Replaces a plane, which has no NaN, by the surface nearest to it. */
  public void project(float[] plane) {
    float[][] rows = new float[down.knots][width];
    float[] row = new float[width];
    for (int y = 0; y < height; y++) {
      System.arraycopy(plane, y * width, row, 0, width);
      for (int j = 0; j < 3; j++) {
        Vectors.addScaled(rows[down.first[y] + j], down.weights[3 * y + j], row);
      }
    }
    down.gram.solve(rows);
    float[][] columns = new float[across.knots][down.knots];
    for (int k = 0; k < down.knots; k++) {
      for (int x = 0; x < width; x++) {
        for (int i = 0; i < 3; i++) {
          columns[across.first[x] + i][k] += across.weights[3 * x + i] * rows[k][x];
        }
      }
    }
    across.gram.solve(columns);
    for (int k = 0; k < down.knots; k++) {
      for (int x = 0; x < width; x++) {
        rows[k][x] = 0;
        for (int i = 0; i < 3; i++) {
          rows[k][x] += across.weights[3 * x + i] * columns[across.first[x] + i][k];
        }
      }
    }
    for (int y = 0; y < height; y++) {
      Arrays.fill(row, 0);
      for (int j = 0; j < 3; j++) {
        Vectors.addScaled(row, down.weights[3 * y + j], rows[down.first[y] + j]);
      }
      System.arraycopy(row, 0, plane, y * width, width);
    }
  }

  /** Moves the smooth part of {@code residual} to {@code level}: the solver's background step. */
  public void absorb(float[] residual, float[] mask, float[] level) {
    float[] smooth = residual.clone();
    project(smooth);
    for (int i = 0; i < residual.length; i++) {
      level[i] += smooth[i];
      residual[i] -= smooth[i] * mask[i];
    }
  }

  /** The B-splines along one axis, and the banded Cholesky factor of their inner products. */
  private static final class SplineAxis {
    final int knots;
    final int[] first;
    final float[] weights;

    final BandedCholesky gram;

    SplineAxis(int length, double spacing) {
      int cells = (int) Math.max(1, Math.round(length / Math.max(3, spacing)));
      knots = cells + 2;
      first = new int[length];
      weights = new float[3 * length];
      double[][] band = new double[knots][3];
      for (int i = 0; i < length; i++) {
        double at = (i + 0.5) * cells / length;
        first[i] = (int) at;
        double t = at - first[i];
        weights[3 * i] = (float) ((1 - t) * (1 - t) / 2);
        weights[3 * i + 1] = (float) (0.5 + t * (1 - t));
        weights[3 * i + 2] = (float) (t * t / 2);
        for (int a = 0; a < 3; a++) {
          for (int b = 0; b <= a; b++) {
            band[first[i] + a][a - b] += weights[3 * i + a] * weights[3 * i + b];
          }
        }
      }
      // An axis of one or two pixels has more knots than data; the spare ones drop out.
      gram = new BandedCholesky(band);
    }
  }
}
