package org.sasd.motifs.internal.shapelets;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.sasd.convolution.Vectors;

/**
 * An orthonormal basis for compact shapes: a Gaussian of one scale times polynomials (Refregier,
 * 2003). A shape in it can be drawn between pixels, at any angle and at any magnification.
 *
 * <p>Shapes are arrays of {@link Harmonics}' terms, and may end after any order. Places count from
 * the centre of the first pixel.
 */
public final class Shapelets {
  /** The deviation of the Gaussian, in pixels. */
  public final double scale;

  /** The highest order that pixels can resolve. It is kept for the slopes of the others. */
  public final int order;

  public Shapelets(double scale) {
    this.scale = scale;
    order = (int) Math.min(Harmonics.MOST_ORDER, 3.5 * scale * scale);
  }

  /** The distance beyond which the terms up to an order have faded. */
  public int reach(int upTo) {
    return (int) Math.ceil(scale * (Math.sqrt(2 * upTo + 1) + 2.2));
  }

  /** Adds {@code factor} times a shape to a plane. */
  public void draw(double[] shape, double factor, double x, double y, float[] plane, int width) {
    int upTo = Harmonics.order(shape);
    Line across = new Line(x, width, upTo);
    Line down = new Line(y, plane.length / width, upTo);
    double[] products = Harmonics.toProducts(shape);
    float[][] rows = new float[upTo + 1][across.length];
    for (int j = 0; j <= upTo; j++) {
      for (int i = 0; i + j <= upTo; i++) {
        Vectors.addScaled(
            rows[j], (float) (factor * products[Harmonics.product(i, j)]), across.values[i]);
      }
    }
    float[] row = new float[across.length];
    for (int at = 0; at < down.length && row.length > 0; at++) {
      int start = (down.first + at) * width + across.first;
      System.arraycopy(plane, start, row, 0, row.length);
      for (int j = 0; j <= upTo; j++) {
        Vectors.addScaled(row, down.values[j][at], rows[j]);
      }
      System.arraycopy(row, 0, plane, start, row.length);
    }
  }

  /** The adjoint of {@link #draw}: a plane's inner product with each term up to an order. */
  public double[] project(float[] plane, int width, double x, double y, int upTo) {
    Line across = new Line(x, width, upTo);
    Line down = new Line(y, plane.length / width, upTo);
    float[][] rows = new float[upTo + 1][across.length];
    float[] row = new float[across.length];
    for (int at = 0; at < down.length && row.length > 0; at++) {
      System.arraycopy(plane, (down.first + at) * width + across.first, row, 0, row.length);
      for (int j = 0; j <= upTo; j++) {
        Vectors.addScaled(rows[j], down.values[j][at], row);
      }
    }
    double[] products = new double[Harmonics.terms(upTo)];
    for (int j = 0; j <= upTo; j++) {
      for (int i = 0; i + j <= upTo; i++) {
        products[Harmonics.product(i, j)] = Vectors.dot(rows[j], across.values[i]);
      }
    }
    return Harmonics.fromProducts(products);
  }

  /** The nearest shape in this basis to one of another basis that is centred on (x, y). */
  public double[] convert(Shapelets from, double[] shape, double x, double y) {
    int half = from.reach(Harmonics.order(shape)) + (int) Math.hypot(x, y);
    int side = 2 * half + 1;
    float[] picture = new float[side * side];
    from.draw(shape, 1, half + x, half + y, picture, side);
    return project(picture, side, half, half, order);
  }

  /**
   * The inner product of each term with each of another basis', with the frequencies weighted.
   * Every term is its own Fourier transform, but for the scale and a phase.
   *
   * @param weight an even function of cycles per pixel along x and y
   */
  double[][] gram(Shapelets other, DoubleBinaryOperator weight) {
    int half = 32;
    int side = 2 * half + 1;
    double step = Math.min(2 * Math.PI / side, 7 / Math.max(scale, other.scale) / half);
    float[][] mine = hermite(-half, side, 1 / (scale * step), order);
    float[][] theirs = hermite(-half, side, 1 / (other.scale * step), other.order);
    double[][] gram = new double[Harmonics.terms(order)][Harmonics.terms(other.order)];
    // The rows of negative frequency give the same.
    for (int v = 0; v <= half; v++) {
      float[] weights = new float[side];
      for (int u = -half; u <= half; u++) {
        double value = weight.applyAsDouble(u * step / (2 * Math.PI), v * step / (2 * Math.PI));
        weights[half + u] = (float) (v == 0 ? value : 2 * value);
      }
      addRow(gram, mine, theirs, weights, half + v);
    }
    return Harmonics.onBothSides(gram, Harmonics::fromProducts);
  }

  private static void addRow(
      double[][] gram, float[][] mine, float[][] theirs, float[] weights, int v) {
    for (int i = 0; i < mine.length; i++) {
      float[] weighted = mine[i].clone();
      Vectors.multiply(weighted, weights);
      for (int k = 0; k < theirs.length; k++) {
        double along = Vectors.dot(weighted, theirs[k]);
        for (int j = 0; i + j < mine.length; j++) {
          for (int l = (i + j + k) % 2; k + l < theirs.length; l += 2) {
            gram[Harmonics.product(i, j)][Harmonics.product(k, l)] +=
                ((i + j - k - l) % 4 == 0 ? along : -along) * mine[j][v] * theirs[l][v];
          }
        }
      }
    }
  }

  /** The Hermite functions, by order, at {@code length} points one apart. */
  private static float[][] hermite(double first, int length, double scale, int upTo) {
    float[][] values = new float[upTo + 1][length];
    double[] t = new double[length];
    Arrays.setAll(t, i -> (first + i) / scale);
    double peak = 1 / Math.sqrt(scale * Math.sqrt(Math.PI));
    IntStream.range(0, length)
        .forEach(i -> values[0][i] = (float) (peak * Math.exp(-t[i] * t[i] / 2)));
    for (int n = 1; n <= upTo; n++) {
      double rise = Math.sqrt(2.0 / n);
      double fall = Math.sqrt((n - 1.0) / n);
      float[] before = values[Math.max(0, n - 2)];
      for (int i = 0; i < length; i++) {
        values[n][i] = (float) (rise * t[i] * values[n - 1][i] - fall * before[i]);
      }
    }
    return values;
  }

  /** The pixels that a shape covers along one axis, and the Hermite functions there. */
  private final class Line {
    final int first;
    final int length;
    final float[][] values;

    Line(double centre, int limit, int upTo) {
      first = Math.max(0, (int) Math.round(centre) - reach(upTo));
      length = Math.max(0, Math.min(limit, (int) Math.round(centre) + reach(upTo) + 1) - first);
      values = hermite(first - centre, length, scale, upTo);
    }
  }
}
