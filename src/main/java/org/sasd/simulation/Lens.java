package org.sasd.simulation;

import java.util.Arrays;
import net.imglib2.img.array.ArrayImgs;
import org.sasd.convolution.Fourier;
import org.sasd.convolution.Spectrum;
import org.sasd.convolution.Vectors;
import org.sasd.preprocessing.Filters;
import org.sasd.solver.Motifs;

/** A PSF by scalar diffraction, integrated over a pixel and tabulated on a fine grid. */
final class Lens {
  private static final int SIDE = 1024;

  /** The Airy pattern's FWHM, times the radius of the pupil in cycles. */
  private static final double AIRY_WIDTH = 0.5145;

  private final int radius;
  private final int steps;
  private final float[] table;

  Lens(double fwhm, double aberration) {
    radius = (int) Math.ceil(3 * fwhm);
    steps = (int) Math.ceil(32 / fwhm) | 1;
    // The pixel itself widens the spot a little.
    double pupil = SIDE * AIRY_WIDTH / (steps * Math.sqrt(fwhm * fwhm - 0.35));
    float[] intensity = intensity(pupil, aberration);
    float[] box = new float[steps];
    Arrays.fill(box, 1);
    table = Filters.separable(intensity, SIDE, box, box);
    Vectors.scale(table, (float) (1 / Vectors.sum(pixels())));
  }

  /** The spot on the fine grid, in its middle, for a pupil whose radius is so many cycles. */
  private static float[] intensity(double pupil, double aberration) {
    Fourier fourier = new Fourier(SIDE, SIDE);
    float[] real = fourier.newPlane();
    float[] imaginary = fourier.newPlane();
    for (int v = (int) -pupil; v <= pupil; v++) {
      for (int u = (int) -pupil; u <= pupil; u++) {
        double x = u / pupil;
        double y = v / pupil;
        double squared = x * x + y * y;
        double phase =
            aberration * (Math.sqrt(8) * (3 * squared - 2) * x + Math.sqrt(6) * 2 * x * y);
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

  void add(double x, double y, double photons, float[] plane, int size) {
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

  private float[] pixels() {
    int side = 2 * radius + 1;
    float[] pixels = new float[side * side];
    add(radius + 0.5, radius + 0.5, 1, pixels, side);
    return pixels;
  }

  Motifs motif() {
    return Motifs.of(ArrayImgs.floats(pixels(), 2L * radius + 1, 2L * radius + 1), 1);
  }
}
