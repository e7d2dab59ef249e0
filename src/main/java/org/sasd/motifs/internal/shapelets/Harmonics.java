package org.sasd.motifs.internal.shapelets;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.sasd.convolution.Vectors;

/**
 * The algebra of {@link Shapelets}' terms. Order n has n + 1 of them, which vary with the angle φ
 * as cos mφ and sin mφ for m = n, n − 2 and so on. A round shape needs few, and turning mixes only
 * a cosine with its sine. For drawing they become products of a function of x and one of y.
 */
public final class Harmonics {
  static final int MOST_ORDER = 13;

  /** By order and term: the products that make it up. */
  private static final double[][][] MAKE_UP = new double[MOST_ORDER + 1][][];

  static {
    Arrays.setAll(MAKE_UP, Harmonics::makeUp);
  }

  private Harmonics() {}

  /** How many terms there are up to an order. */
  public static int terms(int order) {
    return (order + 1) * (order + 2) / 2;
  }

  /** The order of a shape's last term. */
  static int order(double[] shape) {
    return (int) Math.ceil((Math.sqrt(8.0 * shape.length + 1) - 3) / 2);
  }

  /** The place of the product of order i in x and j in y. */
  static int product(int i, int j) {
    return terms(i + j - 1) + j;
  }

  /** Terms of one order combine as the monomials in (x + iy)^p (x − iy)^q do. */
  private static double[][] makeUp(int n) {
    double[][] rows = new double[n + 1][n + 1];
    for (int term = 0; term <= n; term++) {
      int q = term / 2;
      double[] row = rows[term];
      for (int j = term % 2; j <= n; j += 2) {
        for (int b = Math.max(0, j - n + q); b <= Math.min(q, j); b++) {
          row[j] +=
              CombinatoricsUtils.binomialCoefficientDouble(q, b)
                  * CombinatoricsUtils.binomialCoefficientDouble(n - q, j - b)
                  * ((b + j / 2) % 2 == 0 ? 1 : -1);
        }
        row[j] /= Math.sqrt(CombinatoricsUtils.binomialCoefficientDouble(n, j));
      }
      double norm = Math.sqrt(Vectors.dot(row, row));
      Arrays.setAll(row, j -> row[j] / norm);
    }
    return rows;
  }

  static double[] toProducts(double[] shape) {
    double[] products = new double[shape.length];
    for (int n = 0, first = 0; first < shape.length; first += ++n) {
      for (int term = 0; term <= n; term++) {
        for (int j = term % 2; j <= n; j += 2) {
          products[first + j] += MAKE_UP[n][term][j] * shape[first + term];
        }
      }
    }
    return products;
  }

  static double[] fromProducts(double[] products) {
    double[] shape = new double[products.length];
    for (int n = 0, first = 0; first < shape.length; first += ++n) {
      for (int term = 0; term <= n; term++) {
        for (int j = term % 2; j <= n; j += 2) {
          shape[first + term] += MAKE_UP[n][term][j] * products[first + j];
        }
      }
    }
    return shape;
  }

  /** Mirrors a shape if asked to, and then turns it; as {@link RotationSet} says. */
  static UnaryOperator<double[]> turning(double radians, boolean mirrored) {
    double[] cos = new double[MOST_ORDER + 1];
    double[] sin = new double[cos.length];
    Arrays.setAll(cos, m -> Math.cos(m * radians));
    Arrays.setAll(sin, m -> Math.sin(m * radians));
    return shape -> {
      double[] turned = shape.clone();
      for (int n = 0, first = 0; first < shape.length; first += ++n) {
        for (int m = n, at = first; m > 0; m -= 2, at += 2) {
          double c = mirrored && m % 2 == 1 ? -shape[at] : shape[at];
          double s = mirrored && m % 2 == 0 ? -shape[at + 1] : shape[at + 1];
          turned[at] = c * cos[m] - s * sin[m];
          turned[at + 1] = c * sin[m] + s * cos[m];
        }
      }
      return turned;
    };
  }

  /**
   * A shape's slope along x (axis 0) or y at unit scale, for {@code sign} −1; the shape times that
   * coordinate for +1. What would pass its last order is lost.
   */
  public static double[] ladder(double[] shape, int axis, int sign) {
    double[] products = toProducts(shape);
    double[] result = new double[shape.length];
    int order = order(shape);
    for (int i = 0; i < order; i++) {
      for (int j = 0; i + j < order; j++) {
        int low = product(i, j);
        int high = axis == 0 ? product(i + 1, j) : product(i, j + 1);
        double factor = Math.sqrt(((axis == 0 ? i : j) + 1) / 2.0);
        result[low] += factor * products[high];
        result[high] += sign * factor * products[low];
      }
    }
    return fromProducts(result);
  }

  /** A M Aᵀ, for a matrix M and a linear map A. */
  public static double[][] onBothSides(double[][] matrix, UnaryOperator<double[]> map) {
    return mapAndTranspose(mapAndTranspose(matrix, map), map);
  }

  private static double[][] mapAndTranspose(double[][] matrix, UnaryOperator<double[]> map) {
    double[][] transposed = new double[matrix[0].length][matrix.length];
    for (int i = 0; i < matrix.length; i++) {
      double[] row = map.apply(matrix[i]);
      for (int j = 0; j < row.length; j++) {
        transposed[j][i] = row[j];
      }
    }
    return transposed;
  }

  /** M u. */
  public static double[] times(double[][] matrix, double[] u) {
    double[] product = new double[matrix.length];
    Arrays.setAll(product, i -> Vectors.dot(matrix[i], u));
    return product;
  }

  /** uᵀ M u. */
  public static double square(double[][] matrix, double[] u) {
    double sum = 0;
    for (int i = 0; i < Math.min(matrix.length, u.length); i++) {
      sum += u[i] == 0 ? 0 : u[i] * Vectors.dot(matrix[i], u);
    }
    return sum;
  }
}
