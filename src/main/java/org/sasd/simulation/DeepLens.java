package org.sasd.simulation;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.sasd.convolution.Vectors;
import org.sasd.preprocessing.Filters;

/**
 * A PSF through focus by scalar diffraction, with its tails. A molecule's photons are all that pass
 * the pupil, so about 2% of them fall beyond what is drawn.
 */
final class DeepLens implements Lens {
  private static final double PLANE_NM = 20;

  private final SimulatedPupil pupil;
  private final int radius;

  /** A plane's samples to a pixel, and on each side of its middle. */
  private final int steps;

  private final int half;

  /** The pupil's samples on each side of its middle. */
  private final int rim;

  /** The wave that each column of the pupil sends across a plane. */
  private final float[][] cos;

  private final float[][] sin;
  private final Map<Integer, float[]> planes = new ConcurrentHashMap<>();

  /** For molecules up to {@code reach} nanometres from focus. */
  DeepLens(SimulatedPupil pupil, double reach) {
    this.pupil = pupil;
    double blur = pupil.blurRadius(reach);
    radius = (int) Math.ceil(Math.max(8 * pupil.fwhm, Math.min(14 * pupil.fwhm, 0.8 * blur)));
    steps = (int) Math.ceil(7 / pupil.fwhm) | 1;
    half = (radius + 1) * steps + 4;
    // A sampled pupil repeats the spot, and the copies must stay clear of what is drawn.
    rim = (int) Math.max(32, pupil.cutOff(1, 1) * (radius + blur) + 1);
    cos = new float[2 * rim + 1][2 * half + 1];
    sin = new float[2 * rim + 1][2 * half + 1];
    for (int u = -rim; u <= rim; u++) {
      for (int i = -half; i <= half; i++) {
        double turn = -2 * Math.PI * pupil.cutOff(1, steps) * u / rim * i;
        cos[u + rim][i + half] = (float) Math.cos(turn);
        sin[u + rim][i + half] = (float) Math.sin(turn);
      }
    }
  }

  @Override
  public void add(double x, double y, double z, double photons, float[] plane, int size) {
    int below = (int) Math.floor(z / PLANE_NM);
    double share = z / PLANE_NM - below;
    draw(planes.computeIfAbsent(below, this::tabulate), x, y, photons * (1 - share), plane, size);
    if (share > 0) {
      draw(planes.computeIfAbsent(below + 1, this::tabulate), x, y, photons * share, plane, size);
    }
  }

  /** Every pixel lies alike between the table's samples, so all share their weights. */
  private void draw(float[] table, double x, double y, double photons, float[] plane, int size) {
    double u = half + steps * (0.5 - x);
    double v = half + steps * (0.5 - y);
    double[] across = cubic(u - Math.floor(u));
    double[] down = cubic(v - Math.floor(v));
    int side = 2 * half + 1;
    int corner = ((int) Math.floor(v) - 1) * side + (int) Math.floor(u) - 1;
    for (int j = Math.max(0, (int) y - radius); j <= Math.min(size - 1, (int) y + radius); j++) {
      for (int i = Math.max(0, (int) x - radius); i <= Math.min(size - 1, (int) x + radius); i++) {
        double sum = 0;
        for (int row = 0, at = corner + steps * (j * side + i); row < 4; row++, at += side) {
          sum +=
              down[row]
                  * (across[0] * table[at]
                      + across[1] * table[at + 1]
                      + across[2] * table[at + 2]
                      + across[3] * table[at + 3]);
        }
        plane[j * size + i] += (float) (photons * Math.max(0, sum));
      }
    }
  }

  /** Lagrange's weights for the samples at -1, 0, 1 and 2. */
  static double[] cubic(double t) {
    return new double[] {
      -t * (t - 1) * (t - 2) / 6,
      (t + 1) * (t - 1) * (t - 2) / 2,
      -(t + 1) * t * (t - 2) / 2,
      (t + 1) * t * (t - 1) / 6
    };
  }

  /** The share of the light on a pixel around each sample of a plane. */
  private float[] tabulate(int plane) {
    // A sum over the pixel, corrected for the curvature within each sample.
    float[] pixel = new float[steps + 2];
    for (int i = 0; i < steps; i++) {
      pixel[i] += 1f / 24;
      pixel[i + 1] += 22f / 24;
      pixel[i + 2] += 1f / 24;
    }
    return Filters.separable(intensity(plane * PLANE_NM), 2 * half + 1, pixel, pixel);
  }

  /** The pupil's Fourier transform, along its rows and then its columns, squared. */
  private float[] intensity(double z) {
    int side = 2 * half + 1;
    float[][] re = new float[cos.length][side];
    float[][] im = new float[cos.length][side];
    for (int v = 0; v < cos.length; v++) {
      for (int u = 0; u < cos.length; u++) {
        double x = (double) (u - rim) / rim;
        double y = (double) (v - rim) / rim;
        // Samples on the edge count by how much of them is inside.
        double open = Math.min(1, 0.5 + rim * (1 - Math.sqrt(x * x + y * y)));
        if (open > 0) {
          double phase = pupil.phase(x, y) + z * pupil.defocus(x, y);
          addProduct(open * Math.cos(phase), open * Math.sin(phase), cos[u], sin[u], re[v], im[v]);
        }
      }
    }
    // By Parseval's theorem, this makes the whole plane sum to 1.
    double scale = Math.pow(pupil.cutOff(1, steps) / rim / rim, 2) / Math.PI;
    float[] intensity = new float[side * side];
    for (int j = 0; j < side; j++) {
      float[] real = new float[side];
      float[] imaginary = new float[side];
      for (int v = 0; v < cos.length; v++) {
        addProduct(cos[v][j], sin[v][j], re[v], im[v], real, imaginary);
      }
      for (int i = 0; i < side; i++) {
        intensity[j * side + i] =
            (float) (scale * (real[i] * real[i] + imaginary[i] * imaginary[i]));
      }
    }
    return intensity;
  }

  /** Adds (a + ib)(re + i im) to a complex sum. */
  private static void addProduct(
      double a, double b, float[] re, float[] im, float[] sumRe, float[] sumIm) {
    Vectors.addScaled(sumRe, (float) a, re);
    Vectors.addScaled(sumRe, (float) -b, im);
    Vectors.addScaled(sumIm, (float) a, im);
    Vectors.addScaled(sumIm, (float) b, re);
  }
}
