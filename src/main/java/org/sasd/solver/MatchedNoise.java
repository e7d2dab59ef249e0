package org.sasd.solver;

import java.util.Arrays;
import org.sasd.convolution.Geometry;

/**
 * The residual as one motif's matched filter sees it: the noise from which an occurrence must stand
 * out, whatever its spectrum.
 */
final class MatchedNoise {
  final double deviation;

  /** The field's extent in correlation lengths, along x and y; 0 for an axis of one pixel. */
  private final double[] extent = new double[2];

  private final double frames;

  /** {@code correlations} are those of {@link Fit#correlateEverywhere}. */
  static MatchedNoise[] forEachMotif(Fit fit, float[][][] correlations) {
    MatchedNoise[] noise = new MatchedNoise[fit.motifs.length];
    Arrays.setAll(noise, k -> new MatchedNoise(fit, correlations, k));
    return noise;
  }

  private MatchedNoise(Fit fit, float[][][] correlations, int motif) {
    Geometry geometry = fit.geometry;
    double pixels = fit.data.samples / fit.data.channels;
    NoiseLevel.RobustDeviation values = new NoiseLevel.RobustDeviation(pixels);
    double energy = 1e-30;
    double[] roughness = new double[2];
    for (int f = 0; f < correlations.length; f++) {
      float[] map = correlations[f][motif];
      float[] mask = fit.frames[f].mask;
      for (int pixel = 0; pixel < mask.length; pixel += values.stride) {
        if (mask[pixel] > 0) {
          int x = pixel % geometry.width;
          int y = pixel / geometry.width;
          int at = geometry.mapIndex(x, y);
          values.add(map[at]);
          energy += square(map[at]);
          roughness[0] += x == 0 ? 0 : square(map[at] - map[at - 1]);
          roughness[1] += y == 0 ? 0 : square(map[at] - map[at - geometry.mapWidth]);
        }
      }
    }
    deviation = values.deviation();
    extent[0] = geometry.width * Math.sqrt(roughness[0] / energy);
    extent[1] = geometry.height * Math.sqrt(roughness[1] / energy);
    frames = pixels / ((double) geometry.width * geometry.height);
  }

  private static double square(double value) {
    return value * value;
  }

  /** How many peaks above so many deviations noise alone makes, as a smooth Gaussian field. */
  double expectedPeaks(double deviations) {
    double lines = (extent[0] + extent[1]) / (2 * Math.PI);
    double area = extent[0] * extent[1] * deviations / Math.pow(2 * Math.PI, 1.5);
    return frames * (lines + area) * Math.exp(-deviations * deviations / 2);
  }
}
