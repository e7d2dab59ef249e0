package org.sasd.localization.internal.psf;

import java.util.Arrays;

/**
 * The Fourier transform from a square pupil to a square of knots, as products of matrices. Unlike
 * an FFT it takes any aperture on any grid, so the PSF is smooth in the aperture.
 */
final class Diffraction {
  private final int samples;
  private final int knots;

  /** By sample, then knot. */
  private final float[][] cosines;

  private final float[][] sines;

  /** {@code step} is the distance between the pupil's samples, in cycles a knot. */
  Diffraction(int samples, double step, int knots) {
    this.samples = samples;
    this.knots = knots;
    cosines = new float[samples][knots];
    sines = new float[samples][knots];
    for (int s = 0; s < samples; s++) {
      for (int k = 0; k < knots; k++) {
        double angle = 2 * Math.PI * step * (s - (samples - 1) / 2.0) * (k - (knots - 1) / 2.0);
        cosines[s][k] = (float) Math.cos(angle);
        sines[s][k] = (float) Math.sin(angle);
      }
    }
  }

  /** The squared magnitude of a field's transform. */
  float[] intensity(double[] real, double[] imaginary) {
    float[][] rowsReal = new float[samples][knots];
    float[][] rowsImaginary = new float[samples][knots];
    for (int at = 0; at < real.length; at++) {
      if (real[at] != 0 || imaginary[at] != 0) {
        int s = at % samples;
        addProduct(
            (float) real[at],
            (float) imaginary[at],
            cosines[s],
            sines[s],
            rowsReal[at / samples],
            rowsImaginary[at / samples]);
      }
    }
    float[] intensity = new float[knots * knots];
    float[] sumReal = new float[knots];
    float[] sumImaginary = new float[knots];
    for (int row = 0; row < knots; row++) {
      Arrays.fill(sumReal, 0);
      Arrays.fill(sumImaginary, 0);
      for (int s = 0; s < samples; s++) {
        addProduct(
            cosines[s][row], sines[s][row], rowsReal[s], rowsImaginary[s], sumReal, sumImaginary);
      }
      for (int k = 0; k < knots; k++) {
        intensity[row * knots + k] = sumReal[k] * sumReal[k] + sumImaginary[k] * sumImaginary[k];
      }
    }
    return intensity;
  }

  /** Adds (a + ib) times a complex row to another. */
  private static void addProduct(
      float a, float b, float[] real, float[] imaginary, float[] sumReal, float[] sumImaginary) {
    for (int k = 0; k < real.length; k++) {
      sumReal[k] += a * real[k] - b * imaginary[k];
    }
    for (int k = 0; k < real.length; k++) {
      sumImaginary[k] += a * imaginary[k] + b * real[k];
    }
  }
}
