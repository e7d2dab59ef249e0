package org.sasd.localization;

/**
 * Solves small positive definite systems in place. The libraries' solvers allocate, and a frame
 * needs thousands of these.
 */
final class Cholesky {
  private Cholesky() {}

  /** Replaces the lower triangle of an n by n matrix with its factor L. */
  static void factor(double[] matrix, int n, int stride) {
    for (int i = 0; i < n; i++) {
      int row = i * stride;
      for (int j = 0; j <= i; j++) {
        double sum = matrix[row + j];
        for (int k = 0, other = j * stride; k < j; k++) {
          sum -= matrix[row + k] * matrix[other + k];
        }
        // Rounding can take a nearly singular pivot below zero.
        matrix[row + j] =
            j < i
                ? sum / matrix[j * stride + j]
                : Math.sqrt(Math.max(sum, 1e-7 * matrix[row + j] + 1e-30));
      }
    }
  }

  /** Solves L z = b, and returns ‖z‖², which is bᵀ A⁻¹ b. */
  static double forward(double[] factor, int n, int stride, double[] b) {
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
  static void backward(double[] factor, int n, int stride, double[] z) {
    for (int i = n - 1; i >= 0; i--) {
      z[i] /= factor[i * stride + i];
      for (int k = 0; k < i; k++) {
        z[k] -= factor[i * stride + k] * z[i];
      }
    }
  }
}
