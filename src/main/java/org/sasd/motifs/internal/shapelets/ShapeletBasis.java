package org.sasd.motifs.internal.shapelets;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleBinaryOperator;
import org.apache.commons.math3.linear.MatrixUtils;
import org.sasd.motifs.internal.search.NoiseModel;
import org.sasd.preprocessing.Filters;

/** Shapelets of one size, with the inner products that a {@link NoiseModel} gives them. */
public final class ShapeletBasis {
  /** Sizes are numbered; so many double the scale, which is one pixel at size 0. */
  public static final int PER_OCTAVE = 4;

  public static final int SMALLEST = 0;

  /** A misfit is measured on the terms up to this order: those as smooth as a motif's bulk. */
  static final int MISFIT_ORDER = 4;

  /**
   * A hole is filled in from its rim, so an instance with less than this share outside it would
   * pull far harder than its weight says, and its fit would run away. The image's corner has more.
   */
  private static final float LEAST_SEEN = 0.25f;

  public final int size;
  public final Shapelets shapelets;

  /** By channel, for a place of unit weight. */
  public final double[][][] grams;

  /** The mean of D² under a shape at each pixel: less on noisy lines and at edges, 0 in holes. */
  public final float[] weights;

  private final double[][][] smoothInverses;
  private final DoubleBinaryOperator[] precisions;
  private final Map<Integer, double[][][]> gramsBySize = new ConcurrentHashMap<>();

  public ShapeletBasis(
      int size, DoubleBinaryOperator[] precisions, float[] pixelWeights, int width) {
    this.size = size;
    shapelets = new Shapelets(scale(size));
    this.precisions = precisions;
    grams = gramsWith(size);
    int last = Harmonics.terms(Math.min(MISFIT_ORDER, shapelets.order)) - 1;
    smoothInverses = new double[grams.length][][];
    Arrays.setAll(
        smoothInverses,
        c ->
            MatrixUtils.inverse(
                    MatrixUtils.createRealMatrix(grams[c]).getSubMatrix(0, last, 0, last))
                .getData());
    float[] squares = new float[pixelWeights.length];
    for (int i = 0; i < squares.length; i++) {
      squares[i] = pixelWeights[i] * pixelWeights[i];
    }
    float[] taps = Filters.gaussian(0.8 * shapelets.scale);
    weights = Filters.separable(squares, width, taps, taps);
    for (int i = 0; i < squares.length; i++) {
      squares[i] = Math.signum(squares[i]);
    }
    float[] seen = Filters.separable(squares, width, taps, taps);
    for (int i = 0; i < seen.length; i++) {
      weights[i] = seen[i] > LEAST_SEEN ? weights[i] : 0;
    }
  }

  /** By channel, the inner products with the terms of another size. */
  public double[][][] gramsWith(int otherSize) {
    Shapelets other = new Shapelets(scale(otherSize));
    return gramsBySize.computeIfAbsent(
        otherSize,
        s ->
            Arrays.stream(precisions)
                .map(p -> shapelets.gram(other, p))
                .toArray(double[][][]::new));
  }

  public static double scale(int size) {
    return Math.pow(2, (double) size / PER_OCTAVE);
  }

  public static int sizeOf(double scale) {
    return Math.max(SMALLEST, (int) Math.round(PER_OCTAVE * Math.log(scale) / Math.log(2)));
  }

  /** The χ² per term of the smooth part of a residual, from its projections by channel. */
  public double misfit(double[][] projections) {
    double sum = 0;
    for (int c = 0; c < projections.length; c++) {
      sum += Harmonics.square(smoothInverses[c], projections[c]);
    }
    return sum / (projections.length * smoothInverses[0].length);
  }
}
