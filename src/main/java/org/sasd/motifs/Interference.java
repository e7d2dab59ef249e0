package org.sasd.motifs;

import org.sasd.solver.Motifs;

/**
 * The Fourier transform of a defect's signature: its quasiparticle-interference picture. Immutable.
 *
 * <p>Pixel (u, v) is the frequency ((u, v) − size / 2) / size, in cycles per pixel. The phase
 * counts from the centre of the motif's energy, below the pixel, so a symmetric defect's transform
 * is real.
 */
public final class Interference {
  private final float[] real;
  private final float[] magnitude;

  /** The side of the picture for these motifs. It is larger than they are, to be smooth. */
  public static int size(Motifs motifs) {
    return Math.max(128, 4 * Math.max(motifs.width(), motifs.height()));
  }

  public Interference(Motifs motifs, int motif, int channel) {
    int size = size(motifs);
    int width = motifs.width();
    int height = motifs.height();
    double[] centre = motifs.centre(motif);
    float[] values = motifs.get(motif);
    real = new float[size * size];
    magnitude = new float[size * size];
    double[][][] across = phases(size, width, centre[0]);
    double[][][] down = phases(size, height, centre[1]);
    for (int u = 0; u < size; u++) {
      double[][] rows = new double[height][2];
      for (int y = 0; y < height; y++) {
        for (int x = 0; x < width; x++) {
          float value = values[(channel * height + y) * width + x];
          rows[y][0] += value * across[u][x][0];
          rows[y][1] += value * across[u][x][1];
        }
      }
      for (int v = 0; v < size; v++) {
        double re = 0;
        double im = 0;
        for (int y = 0; y < height; y++) {
          re += rows[y][0] * down[v][y][0] - rows[y][1] * down[v][y][1];
          im += rows[y][0] * down[v][y][1] + rows[y][1] * down[v][y][0];
        }
        real[v * size + u] = (float) re;
        magnitude[v * size + u] = (float) Math.hypot(re, im);
      }
    }
  }

  /** The cosine and sine for each frequency and pixel along one axis. */
  private static double[][][] phases(int size, int length, double centre) {
    int zero = size / 2;
    int origin = length / 2;
    double[][][] phases = new double[size][length][];
    for (int u = 0; u < size; u++) {
      for (int x = 0; x < length; x++) {
        double angle = -2 * Math.PI * (u - zero) * (x - origin - centre) / size;
        phases[u][x] = new double[] {Math.cos(angle), Math.sin(angle)};
      }
    }
    return phases;
  }

  /** The real part, in row order. */
  public float[] real() {
    return real.clone();
  }

  /** The magnitude, in row order. */
  public float[] magnitude() {
    return magnitude.clone();
  }
}
