package org.sasd.motifs.internal.shapelets;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.sasd.convolution.Vectors;

/** A motif as the search holds it: terms of {@link Shapelets}, of unit norm. Immutable. */
public final class MotifShape {
  /** Real objects of one kind differ in width by up to twice, which leaves about this cosine. */
  private static final double ALIKE = 0.75;

  /** One of {@link ShapeletBasis}' sizes. */
  public final int size;

  /** By channel. They end one order after the last that is used, which leaves room for slopes. */
  public final double[][] terms;

  /** What each of the terms that were learned explains, in χ². */
  public final double[] gains;

  /** Whether it only stands in for a kind that was not found, and so has no instances. */
  public final boolean filler;

  public MotifShape(int size, double[][] all, double[] gains) {
    this(size, all, gains, false);
  }

  private MotifShape(int size, double[][] all, double[] gains, boolean filler) {
    this.filler = filler;
    this.size = size;
    this.gains = gains;
    double norm = Math.sqrt(Vectors.dot(all, all));
    int used = 1;
    for (double[] channel : all) {
      for (int i = used; i < channel.length; i++) {
        used = channel[i] == 0 ? used : i + 1;
      }
    }
    int order = Math.max(ShapeletBasis.MISFIT_ORDER, Harmonics.order(new double[used]) + 1);
    int length = Harmonics.terms(Math.min(order, shapelets().order));
    terms = each(all, t -> Arrays.stream(Arrays.copyOf(t, length)).map(v -> v / norm).toArray());
  }

  /** A Gaussian of either sign, in one of the channels. */
  public static MotifShape blob(int size, int sign, int channel, int channels) {
    double[][] terms = new double[channels][1];
    terms[channel][0] = sign;
    return new MotifShape(size, terms, new double[] {Double.POSITIVE_INFINITY});
  }

  public MotifShape asFiller() {
    return new MotifShape(size, terms, gains, true);
  }

  public Shapelets shapelets() {
    return new Shapelets(ShapeletBasis.scale(size));
  }

  public int order() {
    return Harmonics.order(terms[0]);
  }

  /** The centre of its energy along x (axis 0) or y, in pixels. */
  public double centre(int axis) {
    return ShapeletBasis.scale(size)
        * Vectors.dot(terms, each(terms, t -> Harmonics.ladder(t, axis, 1)));
  }

  /** The root mean square distance of its energy from the origin: a Gaussian's deviation. */
  public double radius() {
    return ShapeletBasis.scale(size) * spread(1);
  }

  /** How far apart two instances must lie to be told apart: twice a Gaussian's deviation. */
  public double resolution() {
    return 2 * ShapeletBasis.scale(size) / spread(-1);
  }

  /** How many blobs of its resolution its energy fills: 1 for a Gaussian, 3 for three lobes. */
  public double parts() {
    int half = shapelets().reach(order());
    int side = 2 * half + 1;
    double[] energies = new double[side * side];
    for (double[] channel : terms) {
      float[] plane = new float[energies.length];
      shapelets().draw(channel, 1, half, half, plane, side);
      Arrays.setAll(energies, i -> energies[i] + plane[i] * plane[i]);
    }
    return Math.max(1, 2 / (Math.PI * Math.pow(resolution(), 2) * Vectors.dot(energies, energies)));
  }

  /** The root mean square of its slope along x (axis 0) or y, per pixel. */
  private double slope(int axis) {
    return moment(axis, -1) / ShapeletBasis.scale(size);
  }

  /** Whether it lies within one line, and runs along it. */
  public boolean isStreak() {
    return slope(1) > 0.7 && slope(1) > 1.3 * slope(0);
  }

  private double spread(int sign) {
    return Math.hypot(moment(0, sign), moment(1, sign));
  }

  /** The norm of {@link Harmonics#ladder}. */
  private double moment(int axis, int sign) {
    double[][] stepped = each(terms, t -> Harmonics.ladder(t, axis, sign));
    return Math.sqrt(Vectors.dot(stepped, stepped));
  }

  public static double[][] each(double[][] channels, UnaryOperator<double[]> change) {
    double[][] changed = new double[channels.length][];
    Arrays.setAll(changed, c -> change.apply(channels[c]));
    return changed;
  }

  /** Whether another shape, in some orientation, is only a variant of this one. */
  public boolean isAlike(MotifShape other, RotationSet rotations) {
    double[][] converted = each(other.terms, t -> shapelets().convert(other.shapelets(), t, 0, 0));
    return IntStream.range(0, rotations.count())
        .mapToDouble(t -> Vectors.dot(terms, each(converted, rotations.forth(t))))
        .anyMatch(cosine -> cosine > ALIKE);
  }
}
