package org.sasd.localization.internal.psf;

import java.util.Arrays;

/** The part of a PSF that rises above half its maximum, which defines its centre and widths. */
public final class HalfMaximum {
  private static final int STEPS = 60;

  public final double peak;

  /** The centroid of the height above half the maximum. */
  public final double centreX;

  public final double centreY;
  final double diameter;
  final double widthX;
  final double widthY;

  public HalfMaximum(PsfPlane psf) {
    double step = reach(psf) / STEPS;
    int side = 2 * STEPS + 1;
    double[] values = new double[side * side];
    Arrays.setAll(values, k -> psf.value((k % side - STEPS) * step, (k / side - STEPS) * step));
    peak = Arrays.stream(values).max().orElse(0);
    double[] height = new double[3];
    double[] area = new double[5];
    for (int k = 0; k < values.length; k++) {
      double x = (k % side - STEPS) * step;
      double y = (k / side - STEPS) * step;
      double above = values[k] / peak - 0.5;
      // A soft edge, so that the area does not jump from sample to sample.
      double inside = Math.max(0, Math.min(1, 0.5 + 20 * above));
      double[] terms = {1, x, y, x * x, y * y};
      for (int t = 0; inside > 0 && t < terms.length; t++) {
        area[t] += inside * terms[t];
        if (t < height.length) {
          height[t] += Math.max(0, above) * terms[t];
        }
      }
    }
    centreX = height[1] / height[0];
    centreY = height[2] / height[0];
    diameter = 2 * step * Math.sqrt(area[0] / Math.PI);
    // An ellipse's diameter is four standard deviations of its area.
    widthX = 4 * Math.sqrt(area[3] / area[0] - Math.pow(area[1] / area[0], 2));
    widthY = 4 * Math.sqrt(area[4] / area[0] - Math.pow(area[2] / area[0], 2));
  }

  /** How far from the origin the high part can lie, judged from the coefficients. */
  private static double reach(PsfPlane psf) {
    float highest = 0;
    for (float coefficient : psf.coefficients) {
      highest = Math.max(highest, coefficient);
    }
    int farthest = 0;
    for (int k = 0; k < psf.coefficients.length; k++) {
      if (psf.coefficients[k] > 0.3 * highest) {
        int dx = Math.abs(k % psf.knots - psf.knots / 2);
        farthest = Math.max(farthest, Math.max(dx, Math.abs(k / psf.knots - psf.knots / 2)));
      }
    }
    return (farthest + 1.5) * psf.spacing;
  }
}
