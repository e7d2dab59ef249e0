package org.sasd.localization.internal.psf;

import java.util.Arrays;
import java.util.stream.Stream;
import org.sasd.convolution.Vectors;
import org.sasd.localization.internal.base.Box;

/**
 * A PSF through focus: planes of cubic B-spline coefficients, with a Catmull-Rom spline between
 * them. Depth counts in planes from the middle one. A flat sample has a single plane. Immutable.
 */
public final class PsfVolume {
  /** The distance between knots, in pixels. */
  public final double spacing;

  /** Knots along each axis; odd, with the middle one at the emitter. */
  public final int knots;

  public final float[][] planes;

  public PsfVolume(double spacing, float[][] planes) {
    this.spacing = spacing;
    this.planes = planes;
    knots = (int) Math.round(Math.sqrt(planes[0].length));
  }

  public static PsfVolume flat(PsfPlane psf) {
    return new PsfVolume(psf.spacing, new float[][] {psf.coefficients});
  }

  public boolean isFlat() {
    return planes.length == 1;
  }

  /** The greatest depth on either side. */
  public double reach() {
    return (planes.length - 1) / 2.0;
  }

  /** It is zero on pixels farther than this from the one with the emitter. */
  public int radius() {
    return (int) Math.ceil((knots / 2 + 1) * spacing);
  }

  /** The share of each of so many planes in a depth; at most four are not 0. */
  public static float[] shares(double z, int planes) {
    float[] shares = new float[planes];
    double at = Math.max(0, Math.min(planes - 1, z + (planes - 1) / 2.0));
    int below = Math.max(0, Math.min(planes - 2, (int) at));
    double t = at - below;
    double[] taps = {
      t * (t * (2 - t) - 1) / 2,
      t * t * (3 * t - 5) / 2 + 1,
      t * (t * (4 - 3 * t) + 1) / 2,
      t * t * (t - 1) / 2
    };
    for (int k = 0; k < taps.length; k++) {
      int plane = below - 1 + k;
      int inside = Math.max(0, Math.min(planes - 1, plane));
      shares[inside] += (float) (plane == inside ? taps[k] : 2 * taps[k]);
      if (plane != inside) {
        // Beyond an end, the planes go on in a straight line.
        shares[Math.max(0, Math.min(planes - 1, 2 * inside - plane))] -= (float) taps[k];
      }
    }
    return shares;
  }

  /** Fills {@code out} with the sum of some planes, each times its share. */
  public static float[] mix(float[][] planes, float[] shares, float[] out) {
    Arrays.fill(out, 0);
    for (int p = 0; p < planes.length; p++) {
      if (shares[p] != 0) {
        Vectors.addScaled(out, shares[p], planes[p]);
      }
    }
    return out;
  }

  /** The PSF at one depth, neither centred nor scaled. */
  public PsfPlane at(double z) {
    return new PsfPlane(
        radius(), spacing, mix(planes, shares(z, planes.length), new float[knots * knots]));
  }

  /**
   * The pixels within {@link #radius}, for an emitter (dx, dy) from the middle of the middle one.
   */
  public float[] image(double z, double dx, double dy) {
    Box box = Box.around(0, 0, radius(), radius());
    SplineSampler sampler = new SplineSampler(knots, spacing, box, 0.5 + dx, 0.5 + dy);
    float[] image = new float[box.area()];
    sampler.sample(at(z).coefficients, image);
    return image;
  }

  /** The sum of a plane's squared pixels, which falls as the spot widens. */
  public double sharpness(double z) {
    float[] plane = at(z).coefficients;
    return Vectors.dot(plane, plane) * spacing * spacing;
  }

  /** The middle of the depths at which the spot is nearly at its sharpest. */
  public double focus() {
    double[] sharpness = new double[4 * planes.length - 3];
    Arrays.setAll(sharpness, i -> sharpness(i / 4.0 - reach()));
    double level = 0.8 * Arrays.stream(sharpness).max().orElse(0);
    double sum = 0;
    double moment = 0;
    for (int i = 0; i < sharpness.length; i++) {
      double weight = Math.max(0, sharpness[i] - level);
      sum += weight;
      moment += weight * (i / 4.0 - reach());
    }
    return sum > 0 ? moment / sum : 0;
  }

  /** Whether either end differs from the focus in its shape, and not only in its brightness. */
  public boolean changesWithDepth() {
    float[] sharpest = at(focus()).coefficients;
    return Stream.of(planes[0], planes[planes.length - 1])
        .anyMatch(
            end ->
                Vectors.dot(end, sharpest)
                    < 0.95 * Math.sqrt(Vectors.dot(end, end) * Vectors.dot(sharpest, sharpest)));
  }

  /** With a multiple of other planes added about the middle; they may have fewer knots. */
  public PsfVolume plus(float factor, float[][] others) {
    int side = (int) Math.round(Math.sqrt(others[0].length));
    int margin = (knots - side) / 2;
    float[][] sums = new float[planes.length][];
    for (int p = 0; p < sums.length; p++) {
      sums[p] = planes[p].clone();
      for (int k = 0; k < side * side; k++) {
        sums[p][(margin + k / side) * knots + margin + k % side] += factor * others[p][k];
      }
    }
    return new PsfVolume(spacing, sums);
  }

  /** The middle so many knots of each plane. */
  public float[][] middle(int side) {
    int margin = (knots - side) / 2;
    Box part = new Box(margin, margin, margin + side, margin + side);
    return Arrays.stream(planes)
        .map(plane -> part.cut(plane, new Box(0, 0, knots, knots)))
        .toArray(float[][]::new);
  }
}
