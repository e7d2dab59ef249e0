package org.sasd.motifs;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sasd.convolution.Fourier;
import org.sasd.convolution.Spectrum;
import org.sasd.convolution.Vectors;
import org.sasd.motifs.internal.base.MaskedImage;
import org.sasd.motifs.internal.base.SampledMotif;
import org.sasd.motifs.internal.shapelets.MotifShape;
import org.sasd.motifs.internal.shapelets.RotationSet;
import org.sasd.motifs.internal.shapelets.ShapeletBasis;
import org.sasd.motifs.internal.shapelets.Shapelets;
import org.sasd.preprocessing.Filters;
import org.sasd.solver.Motifs;
import org.sasd.solver.Occurrence;
import org.sasd.solver.Size;

/**
 * Shapes as pixels at the scan's own resolution, with the finer detail that their instances share.
 */
final class MotifRefiner {
  /** A saved motif may be this large. */
  private static final int LARGEST = 255;

  private static final int MOST_INSTANCES = 200;

  private final List<Size> sizes;
  private final int width;
  private final int height;

  /** By motif and channel, so scaled that an instance's amplitude applies. */
  private final float[][][] values;

  /** {@code given} has no size, one for all, or one for each. */
  MotifRefiner(
      List<MotifShape> shapes, double bin, List<Size> given, Size limit, RotationSet rotations) {
    sizes = given.isEmpty() ? measured(shapes, bin, limit, rotations) : assigned(shapes, given);
    Size window = LassoLearner.enclosing(sizes);
    width = window.width();
    height = window.height();
    values = new float[shapes.size()][][];
    Arrays.setAll(values, k -> draw(shapes.get(k), bin, width, height));
    confine();
  }

  private static float[][] draw(MotifShape shape, double bin, int width, int height) {
    Shapelets shapelets = new Shapelets(bin * ShapeletBasis.scale(shape.size));
    float[][] planes = new float[shape.terms.length][width * height];
    for (int c = 0; c < planes.length; c++) {
      shapelets.draw(shape.terms[c], bin, width >> 1, height >> 1, planes[c], width);
    }
    return planes;
  }

  private static List<Size> measured(
      List<MotifShape> shapes, double bin, Size limit, RotationSet rotations) {
    return shapes.stream()
        .map(
            shape -> {
              int most =
                  Math.min(LARGEST, 2 * (int) (bin * shape.shapelets().reach(shape.order())) + 1);
              int w = Math.min(most, limit.width() - 1 | 1);
              int h = Math.min(most, limit.height() - 1 | 1);
              Size size =
                  MotifSize.measure(motifs(w, new float[][][] {draw(shape, bin, w, h)}), 0, 0);
              int side = Math.min(Math.min(w, h), Math.max(size.width(), size.height()));
              return rotations.rotations > 1 ? Size.of(side, side) : size;
            })
        .collect(Collectors.toList());
  }

  /** The widest shape gets the largest size. */
  private static List<Size> assigned(List<MotifShape> shapes, List<Size> given) {
    List<Size> ascending =
        given.stream()
            .sorted(Comparator.comparingInt(s -> s.width() * s.height()))
            .collect(Collectors.toList());
    List<MotifShape> byRadius =
        shapes.stream()
            .sorted(Comparator.comparingDouble(MotifShape::radius))
            .collect(Collectors.toList());
    return shapes.stream()
        .map(shape -> ascending.get(Math.min(given.size() - 1, byRadius.indexOf(shape))))
        .collect(Collectors.toList());
  }

  private static Motifs motifs(int width, float[][][] values) {
    float[][] planes = Arrays.stream(values).flatMap(Arrays::stream).toArray(float[][]::new);
    return Motifs.of(new MaskedImage(width, planes).image(), values[0].length);
  }

  Motifs motifs() {
    return motifs(width, values).confinedTo(sizes);
  }

  /** By motif, what turns an instance's amplitude into one for the motif of unit norm. */
  double[] norms() {
    return IntStream.range(0, values.length).mapToDouble(this::norm).toArray();
  }

  private double norm(int motif) {
    return Math.sqrt(Arrays.stream(values[motif]).mapToDouble(v -> Vectors.dot(v, v)).sum());
  }

  /** Cuts off what is below 0. */
  void keepBright() {
    for (float[][] motif : values) {
      for (float[] plane : motif) {
        IntStream.range(0, plane.length).forEach(i -> plane[i] = Math.max(0, plane[i]));
      }
    }
  }

  private void confine() {
    Motifs confined = motifs();
    for (int k = 0; k < values.length; k++) {
      for (int c = 0; c < values[k].length; c++) {
        float[] kept = confined.get(k, c);
        for (int i = 0; i < kept.length; i++) {
          values[k][c][i] = kept[i] == 0 ? 0 : values[k][c][i];
        }
      }
    }
  }

  /**
   * Adds what the occurrences leave alike in a residual, which is 0 where it is not known. They are
   * averaged in two halves, whose difference tells the noise.
   */
  void addDetail(List<Occurrence> found, MaskedImage residual) {
    for (int k = 0; k < values.length; k++) {
      int motif = k;
      List<Occurrence> instances =
          found.stream()
              .filter(o -> o.motif() == motif)
              .limit(MOST_INSTANCES)
              .collect(Collectors.toList());
      double total = instances.stream().mapToDouble(o -> Math.pow(o.signalToNoise(), 2)).sum();
      double norm = norm(k);
      SampledMotif window = new SampledMotif(width, values[k][0]);
      for (int c = 0; c < residual.planes.length && instances.size() >= 8; c++) {
        float[][] halves = new float[2][width * height];
        for (int i = 0; i < instances.size(); i++) {
          Occurrence o = instances.get(i);
          double factor = norm * Math.pow(o.signalToNoise(), 2) / total / o.amplitude();
          float[][] plane = {residual.planes[c]};
          Vectors.addScaled(
              halves[i % 2], (float) factor, window.cut(o, plane, residual.width, 0)[0]);
        }
        Vectors.addScaled(values[k][c], 1, common(halves));
      }
    }
    confine();
  }

  /** The halves' sum, at the frequencies where it is well above their difference. */
  private float[] common(float[][] halves) {
    Fourier fourier = Fourier.exact(width, height);
    Spectrum difference = fourier.newSpectrum();
    Spectrum sum = fourier.newSpectrum();
    fourier.forward(Filters.minus(halves[0], halves[1]), width, difference);
    Vectors.addScaled(halves[0], 1, halves[1]);
    fourier.forward(halves[0], width, sum);
    Spectrum gain =
        fourier.newSpectrum(
            (u, v) -> {
              int i = (int) Math.round(u * width);
              int j = (int) Math.round(v * height);
              return Math.max(
                  0, 1 - 4 * meanPower(difference, i, j, 2) / (meanPower(sum, i, j, 1) + 1e-30));
            });
    difference.clear();
    difference.addProduct(sum, gain);
    float[] plane = fourier.newPlane();
    fourier.inverse(difference, plane);
    return plane;
  }

  private static double meanPower(Spectrum spectrum, int u, int v, int reach) {
    double sum = 0;
    for (int j = v - reach; j <= v + reach; j++) {
      for (int i = u - reach; i <= u + reach; i++) {
        sum += spectrum.power(i, j);
      }
    }
    return sum / Math.pow(2 * reach + 1, 2);
  }
}
