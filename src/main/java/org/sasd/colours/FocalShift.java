package org.sasd.colours;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.sasd.Internal;
import org.sasd.preprocessing.Robust;

/**
 * How far apart the foci of two colours lie, from the z at which each sees the same beads.
 *
 * @hidden
 */
@Internal
public final class FocalShift {
  private static final int MOST_BEADS = 60;
  private static final int RADIUS = 5;

  /** A bead that is less like any slice of the PSF is not placed. */
  private static final double LEAST_CORRELATION = 0.9;

  private FocalShift() {}

  /**
   * What to add to a colour's z to get the first colour's, in slices; NaN if no bead tells.
   *
   * @param psf that colour's, through focus: square slices of an odd side, with 0 in the middle one
   * @param firstPsf the first colour's, at the same step
   */
  public static double of(
      BeadViews views, int colour, ColourMap map, float[][] psf, float[][] firstPsf) {
    List<List<BeadSpot>> view = views.spots.get(views.spots.size() / 2);
    int width = views.layout.width;
    float[] own = views.middlePlanes.get(colour);
    float[] first = views.middlePlanes.get(0);
    return Robust.median(
        BeadMatcher.pairs(view.get(colour), view.get(0), map).stream()
            .limit(MOST_BEADS)
            .mapToDouble(
                pair ->
                    depth(first, width, pair.targetX, pair.targetY, firstPsf)
                        - depth(own, width, pair.x, pair.y, psf))
            .toArray());
  }

  /** The slice that is most like a spot, between slices and from the middle one. */
  private static double depth(float[] plane, int width, double x, double y, float[][] psf) {
    double[] likeness =
        IntStream.range(0, psf.length)
            .mapToDouble(s -> correlation(plane, width, x, y, psf[s]))
            .toArray();
    int best = 0;
    for (int s = 1; s < psf.length; s++) {
      best = likeness[s] > likeness[best] ? s : best;
    }
    if (best == 0 || best == psf.length - 1 || !(likeness[best] > LEAST_CORRELATION)) {
      return Double.NaN;
    }
    double bend = 2 * likeness[best] - likeness[best - 1] - likeness[best + 1];
    return best - (psf.length - 1) / 2.0 + (likeness[best + 1] - likeness[best - 1]) / (2 * bend);
  }

  private static double correlation(float[] plane, int width, double x, double y, float[] slice) {
    int side = (int) Math.round(Math.sqrt(slice.length));
    int middle = side / 2;
    int radius = Math.min(RADIUS, middle - 3);
    SimpleRegression both = new SimpleRegression();
    for (int j = Math.max(0, (int) y - radius);
        j <= (int) y + radius && j < plane.length / width;
        j++) {
      for (int i = Math.max(0, (int) x - radius); i <= (int) x + radius && i < width; i++) {
        both.addData(
            cubic(slice, side, middle + i + 0.5 - x, middle + j + 0.5 - y), plane[j * width + i]);
      }
    }
    return both.getR();
  }

  /** Catmull-Rom, since a straight interpolation would widen the spot, which is its z. */
  private static double cubic(float[] slice, int side, double x, double y) {
    double sum = 0;
    for (int j = (int) y - 1; j <= (int) y + 2; j++) {
      for (int i = (int) x - 1; i <= (int) x + 2; i++) {
        sum += slice[j * side + i] * weight(Math.abs(i - x)) * weight(Math.abs(j - y));
      }
    }
    return sum;
  }

  private static double weight(double d) {
    return d < 1 ? 1 + d * d * (1.5 * d - 2.5) : 2 + d * (-4 + d * (2.5 - 0.5 * d));
  }
}
