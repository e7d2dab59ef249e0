package org.sasd.motifs.internal.search;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.sasd.convolution.Vectors;
import org.sasd.motifs.internal.shapelets.Harmonics;
import org.sasd.motifs.internal.shapelets.MotifShape;
import org.sasd.motifs.internal.shapelets.RotationSet;
import org.sasd.motifs.internal.shapelets.ShapeletBasis;
import org.sasd.motifs.internal.shapelets.Shapelets;

/**
 * Learns a kind's shape from its instances, by least squares in the noise's metric. A term is taken
 * only if it pays for itself, so the shape holds next to no noise.
 */
final class ShapeFit {
  /** More instances than this make learning slower and hardly better. */
  private static final int MOST_INSTANCES = 200;

  /** Weaker matches than this, in deviations, are mostly noise. */
  private static final double CLEAR = 3.75;

  private final ShapeletBasis basis;
  private final double[][][] normals;
  private final double[][] sums;
  private final double[][] terms;
  private final DoubleStream.Builder gains = DoubleStream.builder();
  private double gain;

  /** The best shape of about the kind's size, about the centre of its energy. */
  static MotifShape learn(MotifKind kind, Residual residual, RotationSet rotations, int largest) {
    // Not by their misfit, since a first guess fits even its own objects badly.
    List<Instance> instances =
        kind.instances.stream()
            .filter(
                instance ->
                    Math.sqrt(instance.energy())
                        > CLEAR * kind.empiricalNull[residual.index(instance.x, instance.y)])
            .collect(Collectors.toList());
    ShapeFit best = null;
    for (int step : new int[] {0, 1, -1}) {
      int size = kind.shape.size + step;
      if (step == 0 || (size >= ShapeletBasis.SMALLEST && size <= largest)) {
        ShapeFit fit = new ShapeFit(kind, instances, residual, rotations, size);
        best = best == null || fit.gain > best.gain ? fit : best;
      }
    }
    return best != null && best.gain > 0 ? best.centred() : kind.shape;
  }

  /** The shape of what lies at one place. */
  static MotifShape example(int size, double x, double y, Residual data) {
    ShapeletBasis basis = data.noise.basis(size);
    ShapeFit fit = new ShapeFit(basis, data.project(basis.shapelets, x, y, basis.shapelets.order));
    return fit.gain > 0 ? fit.centred() : MotifShape.blob(size, 1, 0, data.channels());
  }

  private ShapeFit(ShapeletBasis basis, double[][] pull) {
    this.basis = basis;
    sums = pull;
    normals = new double[pull.length][][];
    terms = new double[pull.length][];
    Arrays.setAll(terms, c -> select(MotifShape.each(basis.grams[c], double[]::clone), pull[c]));
  }

  private ShapeFit(
      MotifKind kind,
      List<Instance> instances,
      Residual residual,
      RotationSet rotations,
      int size) {
    basis = residual.noise.basis(size);
    Shapelets shapelets = basis.shapelets;
    int count = Harmonics.terms(shapelets.order);
    int channels = residual.channels();
    normals = new double[channels][count][count];
    sums = new double[channels][count];
    terms = new double[channels][];
    double[] weights = new double[rotations.count()];
    for (int i = 0; i < instances.size(); i += 1 + instances.size() / MOST_INSTANCES) {
      Instance instance = instances.get(i);
      // The noise's floor lowers the empirical null, but not the noise in a shape's wide terms.
      double factor = instance.amplitude / Math.max(1, instance.variance);
      double[][] pull = residual.project(shapelets, instance.x, instance.y, shapelets.order);
      for (int c = 0; c < channels; c++) {
        Vectors.addScaled(sums[c], factor, rotations.back(instance.orientation).apply(pull[c]));
      }
      weights[instance.orientation] += factor * instance.amplitude * instance.weight;
    }
    for (int c = 0; c < channels; c++) {
      for (int orientation = 0; orientation < weights.length; orientation++) {
        if (weights[orientation] > 0) {
          // The instances' own light is not in the residual.
          double[] own =
              Harmonics.times(
                  basis.gramsWith(kind.shape.size)[c], kind.poses[orientation].terms[c]);
          Vectors.addScaled(sums[c], weights[orientation], rotations.back(orientation).apply(own));
          double[][] gram = Harmonics.onBothSides(basis.grams[c], rotations.back(orientation));
          for (int i = 0; i < count; i++) {
            Vectors.addScaled(normals[c][i], weights[orientation], gram[i]);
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
      double most = 2 * MdlGain.TERM;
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
      gain += most / 2 - MdlGain.TERM;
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
  private MotifShape centred() {
    MotifShape shape = new MotifShape(basis.size, terms, gains.build().toArray());
    double x = shape.centre(0);
    double y = shape.centre(1);
    Shapelets shapelets = basis.shapelets;
    return Math.hypot(x, y) < 0.02
        ? shape
        : new MotifShape(
            basis.size,
            MotifShape.each(
                shape.terms,
                t ->
                    Arrays.stream(shapelets.convert(shapelets, t, -x, -y))
                        .map(v -> Math.abs(v) < 0.003 ? 0 : v)
                        .toArray()),
            shape.gains);
  }
}
