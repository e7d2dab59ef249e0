package org.sasd.localization.internal.camera;

import java.util.Arrays;
import java.util.List;

/**
 * The third moment of a camera's noise over its variance. For shot noise that equals the slope of
 * the noise curve, and after electron multiplication 1.5 times the slope; read noise lowers it.
 */
public final class NoiseSkew {
  public final double ratio;
  public final double error;

  /** {@code residuals} are planes of noise alone: NaN wherever a spot is. */
  public NoiseSkew(List<float[]> residuals, int width, CameraNoise noise) {
    double squares = 0;
    double cubes = 0;
    double count = 0;
    for (float[] r : residuals) {
      for (int i = width + 1; i < r.length - width - 1; i++) {
        double detail = r[i] - (r[i - 1] + r[i + 1] + r[i - width] + r[i + width]) / 4.0;
        if (!Double.isNaN(detail)) {
          squares += detail * detail;
          cubes += detail * detail * detail;
          count++;
        }
      }
    }
    double unit =
        filterRatio(CameraNoise.smear(noise.alongRows), CameraNoise.smear(noise.alongColumns));
    ratio = cubes / squares / unit;
    error = Math.sqrt(8 * squares) / count / unit;
  }

  /** What the camera's smear and then the filter above make of the ratio. */
  private static double filterRatio(double right, double down) {
    double[] taps = new double[16];
    for (int at : new int[] {1, 4, 5, 6, 9}) {
      double tap = at == 5 ? 1 : -0.25;
      taps[at] += tap * (1 - right) * (1 - down);
      taps[at + 1] += tap * right * (1 - down);
      taps[at + 4] += tap * (1 - right) * down;
      taps[at + 5] += tap * right * down;
    }
    return Arrays.stream(taps).map(t -> t * t * t).sum()
        / Arrays.stream(taps).map(t -> t * t).sum();
  }
}
