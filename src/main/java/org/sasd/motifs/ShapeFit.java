package org.sasd.motifs;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.sasd.convolution.Vectors;

/**
 * Learns a kind's shape from its copies, by least squares in the noise's metric. A term is taken
 * only if it pays for itself, so the shape holds next to no noise.
 */
final class ShapeFit {
  /** More copies than this make learning slower and hardly better. */
  private static final int MOST_COPIES = 200;

  /** Weaker matches than this, in deviations, are mostly noise. */
  private static final double CLEAR = 3.75;

  private final Basis basis;
  private final double[][][] normals;
  private final double[][] sums;
  private final double[][] terms;
  private final DoubleStream.Builder gains = DoubleStream.builder();
  private double saving;

  /** The best shape of about the kind's size, about the centre of its energy. */
  static Shape learn(Kind kind, Residual residual, Turns turns, int largest) {
    // Not by their misfit, since a first guess fits even its own objects badly.
    List<Copy> copies =
        kind.copies.stream()
            .filter(
                copy ->
                    Math.sqrt(copy.energy()) > CLEAR * kind.clutter[residual.index(copy.x, copy.y)])
            .collect(Collectors.toList());
    ShapeFit best = null;
    for (int step : new int[] {0, 1, -1}) {
      int size = kind.shape.size + step;
      if (step == 0 || (size >= Basis.SMALLEST && size <= largest)) {
        ShapeFit fit = new ShapeFit(kind, copies, residual, turns, size);
        best = best == null || fit.saving > best.saving ? fit : best;
      }
    }
    return best != null && best.saving > 0 ? best.centred() : kind.shape;
  }

  /** The shape of what lies at one place. */
  static Shape example(int size, double x, double y, Residual data) {
    Basis basis = data.noise.basis(size);
    ShapeFit fit = new ShapeFit(basis, data.project(basis.shapelets, x, y, basis.shapelets.order));
    return fit.saving > 0 ? fit.centred() : Shape.blob(size, 1, 0, data.channels());
  }

  private ShapeFit(Basis basis, double[][] pull) {
    this.basis = basis;
    sums = pull;
    normals = new double[pull.length][][];
    terms = new double[pull.length][];
    Arrays.setAll(terms, c -> select(Shape.each(basis.grams[c], double[]::clone), pull[c]));
  }

  private ShapeFit(Kind kind, List<Copy> copies, Residual residual, Turns turns, int size) {
    basis = residual.noise.basis(size);
    Shapelets shapelets = basis.shapelets;
    int count = Harmonics.terms(shapelets.order);
    int channels = residual.channels();
    normals = new double[channels][count][count];
    sums = new double[channels][count];
    terms = new double[channels][];
    double[] weights = new double[turns.count()];
    for (int i = 0; i < copies.size(); i += 1 + copies.size() / MOST_COPIES) {
      Copy copy = copies.get(i);
      // The noise's floor lowers the clutter, but not the noise in a shape's wide terms.
      double factor = copy.amplitude / Math.max(1, copy.variance);
      double[][] pull = residual.project(shapelets, copy.x, copy.y, shapelets.order);
      for (int c = 0; c < channels; c++) {
        Vectors.addScaled(sums[c], factor, turns.back(copy.turn).apply(pull[c]));
      }
      weights[copy.turn] += factor * copy.amplitude * copy.weight;
    }
    for (int c = 0; c < channels; c++) {
      for (int turn = 0; turn < weights.length; turn++) {
        if (weights[turn] > 0) {
          // The copies' own light is not in the residual.
          double[] own =
              Harmonics.times(basis.gramsWith(kind.shape.size)[c], kind.poses[turn].terms[c]);
          Vectors.addScaled(sums[c], weights[turn], turns.back(turn).apply(own));
          double[][] gram = Harmonics.onBothSides(basis.grams[c], turns.back(turn));
          for (int i = 0; i < count; i++) {
            Vectors.addScaled(normals[c][i], weights[turn], gram[i]);
          }
        }
      }
      terms[c] = select(normals[c], sums[c]);
    }
  }

  /** Forward selection by Gauss-Jordan steps, which use up both arguments. */
  private double[] select(double[][] normal, double[] sum) {
    boolean[] taken = new boolean[sum.length];
    while (true) {
      int next = -1;
      double most = 2 * Saving.TERM;
      for (int i = 0; i < Harmonics.terms(basis.shapelets.order - 1); i++) {
        double gain = sum[i] * sum[i] / normal[i][i];
        if (!taken[i] && normal[i][i] > 0 && gain > most) {
          most = gain;
          next = i;
        }
      }
      if (next < 0) {
        double[] solution = new double[sum.length];
        Arrays.setAll(solution, i -> taken[i] ? sum[i] / normal[i][i] : 0);
        return solution;
      }
      taken[next] = true;
      gains.add(most);
      saving += most / 2 - Saving.TERM;
      for (int i = 0; i < sum.length; i++) {
        if (i != next) {
          double factor = -normal[i][next] / normal[next][next];
          Vectors.addScaled(normal[i], factor, normal[next]);
          sum[i] += factor * sum[next];
        }
      }
    }
  }

  /** Terms that the shift leaves tiny are dropped, since high orders are slow to draw. */
  private Shape centred() {
    Shape shape = new Shape(basis.size, terms, gains.build().toArray());
    double x = shape.centre(0);
    double y = shape.centre(1);
    Shapelets shapelets = basis.shapelets;
    return Math.hypot(x, y) < 0.02
        ? shape
        : new Shape(
            basis.size,
            Shape.each(
                shape.terms,
                t ->
                    Arrays.stream(shapelets.convert(shapelets, t, -x, -y))
                        .map(v -> Math.abs(v) < 0.003 ? 0 : v)
                        .toArray()),
            shape.gains);
  }
}
