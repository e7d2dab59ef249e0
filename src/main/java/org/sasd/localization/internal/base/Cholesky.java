package org.sasd.localization.internal.base;

/**
 * Solves small positive definite systems in place. The libraries' solvers allocate, and a frame
 * needs thousands of these.
 */
public final class Cholesky {
  private Cholesky() {}

  /** Replaces the lower triangle of an n by n matrix with its factor L. */
  public static void factor(double[] matrix, int n, int stride) {
    // Column by column, since a column's entries do not wait for each other.
    for (int j = 0; j < n; j++) {
      int pivot = j * stride;
      // Rounding can take a nearly singular pivot below zero.
      double root =
          Math.sqrt(Math.max(reduced(matrix, pivot, pivot, j), 1e-7 * matrix[pivot + j] + 1e-30));
      matrix[pivot + j] = root;
      double inverse = 1 / root;
      for (int i = j + 1; i < n; i++) {
        matrix[i * stride + j] = inverse * reduced(matrix, i * stride, pivot, j);
      }
    }
  }

  private static double reduced(double[] matrix, int row, int pivot, int column) {
    double sum = matrix[row + column];
    for (int k = 0; k < column; k++) {
      sum -= matrix[row + k] * matrix[pivot + k];
    }
    return sum;
  }

  /** Solves L z = b, and returns ‖z‖², which is bᵀ A⁻¹ b. */
  public static double forward(double[] factor, int n, int stride, double[] b) {
    double norm = 0;
    for (int i = 0; i < n; i++) {
      double sum = b[i];
      for (int k = 0; k < i; k++) {
        sum -= factor[i * stride + k] * b[k];
      }
      b[i] = sum / factor[i * stride + i];
      norm += b[i] * b[i];
    }
    return norm;
  }

  /** Solves Lᵀ x = z. */
  public static void backward(double[] factor, int n, int stride, double[] z) {
    for (int i = n - 1; i >= 0; i--) {
      z[i] /= factor[i * stride + i];
      for (int k = 0; k < i; k++) {
        z[k] -= factor[i * stride + k] * z[i];
      }
    }
  }
}
