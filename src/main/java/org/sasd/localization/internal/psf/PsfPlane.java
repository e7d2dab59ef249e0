package org.sasd.localization.internal.psf;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import org.sasd.localization.internal.base.BSpline;

/**
 * The PSF at one depth, as a continuous function of the offset from the emitter. Immutable.
 *
 * <p>It is a cubic B-spline that integrates to 1. Its centre is the centroid of the part that rises
 * above half its maximum.
 */
public final class PsfPlane {
  public static final double FWHM_PER_SIGMA = 2.3548;

  /** Knots this close reproduce a diffraction-limited spot to a part in a thousand. */
  public static final double KNOTS_PER_FWHM = 4;

  /** Far enough to hold the second Airy ring. */
  private static final double RADIUS_IN_FWHM = 2.7;

  /** The PSF is zero on pixels farther than this, along x or y, from the one with the emitter. */
  public final int radius;

  public final double spacing;

  /** Knots along each axis; odd, with the middle one at the centre. */
  public final int knots;

  public final float[] coefficients;

  public PsfPlane(int radius, double spacing, float[] coefficients) {
    this.radius = radius;
    this.spacing = spacing;
    this.coefficients = coefficients;
    knots = (int) Math.round(Math.sqrt(coefficients.length));
  }

  /** A Gaussian with this full width at half maximum. */
  public static PsfPlane gaussian(double fwhm) {
    double sigma = fwhm / FWHM_PER_SIGMA;
    return through((x, y) -> Math.exp(-(x * x + y * y) / (2 * sigma * sigma)), fwhm);
  }

  /** The smooth PSF through an image of it, taken with the camera's pixels. */
  public static PsfPlane interpolating(float[] pixels, int width, int height) {
    int side = Math.max(width, height) / 2 * 2 + 5;
    float[] square = new float[side * side];
    for (int y = 0; y < height; y++) {
      int at = (y + side / 2 - height / 2) * side + side / 2 - width / 2;
      System.arraycopy(pixels, y * width, square, at, width);
    }
    BSpline.interpolate(square, side);
    return new PsfPlane(side / 2, 1, square).centred();
  }

  /** The spline through a function, with knots to suit its width, scaled to integrate to 1. */
  public static PsfPlane through(DoubleBinaryOperator function, double fwhm) {
    double spacing = fwhm / KNOTS_PER_FWHM;
    int radius = (int) Math.ceil(RADIUS_IN_FWHM * fwhm);
    int half = (int) ((radius + 0.5) / spacing) - 2;
    int knots = 2 * half + 1;
    double[] samples = new double[knots * knots];
    Arrays.setAll(
        samples,
        k -> function.applyAsDouble((k % knots - half) * spacing, (k / knots - half) * spacing));
    double integral = Arrays.stream(samples).sum() * spacing * spacing;
    float[] coefficients = new float[samples.length];
    for (int k = 0; k < samples.length; k++) {
      coefficients[k] = (float) (samples[k] / integral);
    }
    BSpline.interpolate(coefficients, knots);
    return new PsfPlane(radius, spacing, coefficients);
  }

  /** The value at a pixel whose centre lies (dx, dy) from the emitter. */
  public double value(double dx, double dy) {
    double u = knotAt(dx);
    double v = knotAt(dy);
    double sum = 0;
    for (int j = Math.max(0, (int) Math.floor(v) - 1); j < Math.min(knots, v + 2); j++) {
      double row = 0;
      for (int i = Math.max(0, (int) Math.floor(u) - 1); i < Math.min(knots, u + 2); i++) {
        row += BSpline.value(u - i) * coefficients[j * knots + i];
      }
      sum += BSpline.value(v - j) * row;
    }
    return sum;
  }

  /** Adds an emitter at (x, y) with so much light to a plane in row order. */
  public void addTo(float[] plane, int width, double x, double y, double light) {
    int bottom = Math.min(plane.length / width - 1, (int) y + radius);
    for (int j = Math.max(0, (int) y - radius); j <= bottom; j++) {
      for (int i = Math.max(0, (int) x - radius); i <= Math.min(width - 1, (int) x + radius); i++) {
        plane[j * width + i] += (float) (light * value(i + 0.5 - x, j + 0.5 - y));
      }
    }
  }

  /** An offset in pixels as a position among the knots. */
  double knotAt(double offset) {
    return offset / spacing + (knots - 1) / 2.0;
  }

  /** The full width at half maximum: the diameter of a disc with the area above that level. */
  public double fwhm() {
    return new HalfMaximum(this).diameter;
  }

  /** The full width at half maximum along x, from the second moments of the area above it. */
  public double fwhmX() {
    return new HalfMaximum(this).widthX;
  }

  /** The same along y. */
  public double fwhmY() {
    return new HalfMaximum(this).widthY;
  }

  /** The side of {@link #pixels}. */
  public int size() {
    return 2 * radius + 1;
  }

  /** What the camera sees of an emitter in the middle of the middle pixel; it sums to about 1. */
  public float[] pixels() {
    float[] pixels = new float[size() * size()];
    for (int y = -radius, at = 0; y <= radius; y++) {
      for (int x = -radius; x <= radius; x++) {
        pixels[at++] = (float) value(x, y);
      }
    }
    return pixels;
  }

  /**
   * The same shape with its centre at the origin, an integral of 1, and knots to suit its width.
   */
  public PsfPlane centred() {
    HalfMaximum top = new HalfMaximum(this);
    double fwhm = Math.max(1.2, Math.min(SpotSize.LARGEST * 1.5, top.diameter));
    // Negative tails and a raised background can cancel. Noise dips a little below 0, and may.
    double floor = -0.003 * top.peak;
    return through((x, y) -> Math.max(floor, value(x + top.centreX, y + top.centreY)), fwhm);
  }
}
