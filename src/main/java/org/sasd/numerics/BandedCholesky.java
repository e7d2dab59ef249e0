package org.sasd.numerics;

import org.sasd.Internal;
import org.sasd.convolution.Vectors;

/**
 * The Cholesky factor of a symmetric banded matrix, such as a spline's normal equations. An unknown
 * that the others already determine is solved as 0. Immutable.
 *
 * @hidden
 */
@Internal
public final class BandedCholesky {
  private final double[][] factor;

  /** Takes over {@code band}, whose [k][d] is the entry d places left of the diagonal in row k. */
  public BandedCholesky(double[][] band) {
    factor = band;
    for (int k = 0; k < factor.length; k++) {
      double[] row = factor[k];
      int reach = Math.min(k, row.length - 1);
      for (int d = reach; d > 0; d--) {
        for (int e = d + 1; e <= reach; e++) {
          row[d] -= row[e] * factor[k - d][e - d];
        }
        row[d] /= factor[k - d][0];
      }
      double pivot = row[0];
      for (int d = 1; d <= reach; d++) {
        pivot -= row[d] * row[d];
      }
      row[0] = pivot > 1e-6 * row[0] ? Math.sqrt(pivot) : Double.POSITIVE_INFINITY;
    }
  }

  /** Replaces a right side by the solution. */
  public void solve(double[] side) {
    substitute(
        (row, multiple, other) -> side[row] += multiple * side[other],
        (row, by) -> side[row] *= by);
  }

  /** The same for every column of {@code sides} at once. */
  public void solve(float[][] sides) {
    substitute(
        (row, multiple, other) -> Vectors.addScaled(sides[row], (float) multiple, sides[other]),
        (row, by) -> Vectors.scale(sides[row], (float) by));
  }

  private void substitute(RowSum sum, RowScaling scaling) {
    for (int k = 0; k < factor.length; k++) {
      for (int d = 1; d < factor[k].length && d <= k; d++) {
        sum.add(k, -factor[k][d], k - d);
      }
      scaling.scale(k, 1 / factor[k][0]);
    }
    for (int k = factor.length - 1; k >= 0; k--) {
      for (int d = 1; d < factor[k].length && k + d < factor.length; d++) {
        sum.add(k, -factor[k + d][d], k + d);
      }
      scaling.scale(k, 1 / factor[k][0]);
    }
  }

  private interface RowSum {
    void add(int row, double multiple, int other);
  }

  private interface RowScaling {
    void scale(int row, double by);
  }
}
