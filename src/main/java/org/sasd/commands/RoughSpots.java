package org.sasd.commands;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.apache.commons.math3.stat.descriptive.moment.Skewness;
import org.sasd.preprocessing.Filters;
import org.sasd.preprocessing.Peaks;
import org.sasd.preprocessing.Robust;

/** The plain spots of one frame, found without a PSF or a camera: by differences of Gaussians. */
final class RoughSpots {
  /** The spots' widths that are tried, from one pixel on and two to an octave. */
  private static final int SCALES = 4;

  /** In deviations of the noise. A camera's noise has heavier tails than a Gaussian's. */
  private static final double THRESHOLD = 8;

  /** A response more skewed than this owes its spread to spots, and not to noise. */
  private static final double SKEWED = 0.8;

  /** The noise is measured within about so many pixels, closely and widely. */
  private static final double NEAR = 2.5;

  private static final double FAR = 8;

  private RoughSpots() {}

  /** Their x and y, from the frame's corner, at the width that shows the most. */
  static List<double[]> in(float[] frame, int width) {
    float[] noise = noise(frame, width);
    float[][] blurred = new float[SCALES + 2][];
    Arrays.setAll(blurred, scale -> Filters.blur(frame, width, sigma(scale)));
    List<double[]> most = Collections.emptyList();
    for (int scale = 0; scale < SCALES; scale++) {
      float[] response = Filters.minus(blurred[scale], blurred[scale + 2]);
      // The norm of the difference of two Gaussians, one twice as wide as the other.
      double norm = Math.sqrt(0.1125 / Math.PI) / sigma(scale);
      List<double[]> spots = peaks(response, width, noise, THRESHOLD * norm);
      most = spots.size() > most.size() ? spots : most;
    }
    return most;
  }

  private static double sigma(int scale) {
    return Math.pow(2, scale / 2.0);
  }

  /**
   * Each pixel's deviation; NaN at the border. The close measure rises with a hot pixel, and the
   * wide one is never low by chance.
   */
  private static float[] noise(float[] frame, int width) {
    float[] noise = Filters.highPass(frame, width, 1);
    for (int i = 0; i < noise.length; i++) {
      noise[i] *= noise[i];
    }
    float[] near = Filters.blur(noise, width, NEAR);
    float[] far = Filters.blur(noise, width, FAR);
    for (int i = 0; i < noise.length; i++) {
      boolean known = !Float.isNaN(noise[i]) && near[i] > 0;
      noise[i] = known ? (float) Math.sqrt(Math.max(near[i], far[i])) : Float.NaN;
    }
    return noise;
  }

  private static List<double[]> peaks(float[] response, int width, float[] noise, double least) {
    List<double[]> peaks = new ArrayList<>();
    // Noise that neighbouring pixels share shows only in the spread of the response itself.
    double[] sample = Robust.sample(response, 20_000);
    double floor = skewness(sample) > SKEWED ? 0 : THRESHOLD * Robust.deviation(sample);
    for (int i = 0; i < response.length; i++) {
      if (response[i] > Math.max(floor, least * noise[i]) && Peaks.isPeak(response, width, i, 1)) {
        int row = i / width;
        peaks.add(new double[] {i % width + 0.5, row + 0.5});
      }
    }
    return peaks;
  }

  private static double skewness(double[] values) {
    return new Skewness().evaluate(Arrays.stream(values).filter(Double::isFinite).toArray());
  }
}
