package org.sasd.simulation;

import java.util.Arrays;
import org.sasd.convolution.Fourier;
import org.sasd.convolution.Spectrum;
import org.sasd.convolution.Vectors;
import org.sasd.preprocessing.Filters;

/** A PSF in focus by scalar diffraction, on a fine grid, with all its light in its first rings. */
final class FlatLens implements Lens {
  private static final int SIDE = 1024;

  private final int radius;
  private final int steps;
  private final float[] table;

  FlatLens(SimulatedPupil pupil) {
    radius = Lens.coreRadius(pupil.fwhm);
    steps = (int) Math.ceil(32 / pupil.fwhm) | 1;
    float[] intensity = intensity(pupil, pupil.cutOff(SIDE, steps));
    float[] box = new float[steps];
    Arrays.fill(box, 1);
    table = Filters.separable(intensity, SIDE, box, box);
    Vectors.scale(table, (float) (1 / Vectors.sum(spot(2 * radius + 1))));
  }

  /** The spot on the fine grid, in its middle, for a pupil whose radius is so many cycles. */
  private static float[] intensity(SimulatedPupil pupil, double cycles) {
    // Another FFT would round otherwise, and so change the photons that a seed draws.
    Fourier fourier = new Fourier(SIDE, SIDE);
    float[] real = fourier.newPlane();
    float[] imaginary = fourier.newPlane();
    for (int v = (int) -cycles; v <= cycles; v++) {
      for (int u = (int) -cycles; u <= cycles; u++) {
        double x = u / cycles;
        double y = v / cycles;
        double squared = x * x + y * y;
        double phase = pupil.phase(x, y);
        int at = (v & (SIDE - 1)) * SIDE + (u & (SIDE - 1));
        real[at] = squared <= 1 ? (float) Math.cos(phase) : 0;
        imaginary[at] = squared <= 1 ? (float) Math.sin(phase) : 0;
      }
    }
    Spectrum field = fourier.newSpectrum();
    fourier.forward(real, imaginary, field);
    float[] intensity = fourier.newPlane();
    for (int u = 0; u < SIDE; u++) {
      for (int v = 0; v < SIDE; v++) {
        intensity[v * SIDE + u] = (float) field.power(u - SIDE / 2, v - SIDE / 2);
      }
    }
    return intensity;
  }

  @Override
  public void add(double x, double y, double z, double photons, float[] plane, int size) {
    for (int j = Math.max(0, (int) y - radius); j <= Math.min(size - 1, (int) y + radius); j++) {
      for (int i = Math.max(0, (int) x - radius); i <= Math.min(size - 1, (int) x + radius); i++) {
        plane[j * size + i] += (float) (photons * value(i + 0.5 - x, j + 0.5 - y));
      }
    }
  }

  private double value(double dx, double dy) {
    double u = SIDE / 2.0 + steps * dx;
    double v = SIDE / 2.0 + steps * dy;
    int at = SIDE * (int) v + (int) u;
    double upper = table[at] + u % 1 * (table[at + 1] - table[at]);
    double lower = table[at + SIDE] + u % 1 * (table[at + SIDE + 1] - table[at + SIDE]);
    return upper + v % 1 * (lower - upper);
  }
}
