package org.sasd.localization.internal.learning;

import java.util.Arrays;
import java.util.List;
import org.sasd.convolution.Vectors;
import org.sasd.localization.internal.psf.Pupil;

/**
 * A first guess of a pupil's astigmatism. Under a round PSF it stretches spots one way above the
 * focus and the other way below, so its mean effect is none, and a gradient cannot find it.
 */
final class Astigmatism {
  private Astigmatism() {}

  /** The pupil with astigmatism along the axis on which the spots' stretches vary most. */
  static Pupil added(Pupil round, List<SpotPatch> patches, int knots, int planes) {
    float[][] straight = stretch(knots, planes, true);
    float[][] diagonal = stretch(knots, planes, false);
    double cosine = 0;
    double sine = 0;
    double sum = 1e-9;
    for (SpotPatch patch : patches) {
      double a = score(patch, straight);
      double b = score(patch, diagonal);
      // Each clear stretch has one vote, since an unresolved pair may be very clear.
      double weight = 1 / (9 + a * a + b * b);
      cosine += weight * (a * a - b * b);
      sine += weight * 2 * a * b;
      sum += weight * (a * a + b * b);
    }
    double angle = Math.atan2(sine, cosine) / 2;
    double size = 0.05 + 0.7 * Math.hypot(cosine, sine) / sum;
    return round
        .plus(Pupil.ASTIGMATISM, size * Math.cos(angle))
        .plus(Pupil.ASTIGMATISM + 1, size * Math.sin(angle));
  }

  private static double score(SpotPatch patch, float[][] pattern) {
    float[] response = patch.response(pattern);
    return Vectors.dot(response, patch.residual())
        / Math.sqrt(Vectors.dot(response, response) + 1e-30);
  }

  private static float[][] stretch(int knots, int planes, boolean straight) {
    float[] plane = new float[knots * knots];
    for (int k = 0; k < plane.length; k++) {
      int x = k % knots - knots / 2;
      int y = k / knots - knots / 2;
      plane[k] =
          (float) ((straight ? x * x - y * y : 2 * x * y) * Math.exp(-(x * x + y * y) / 14.0));
    }
    float[][] all = new float[planes][];
    Arrays.fill(all, plane);
    return all;
  }
}
