package org.sasd.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.imglib2.img.array.ArrayImgs;
import org.sasd.convolution.Vectors;
import org.sasd.preprocessing.Sampling;
import org.sasd.solver.Motifs;
import org.sasd.solver.Occurrence;

/** Simulates STM images of defects, each kind a standing wave with its own wavelength and lobes. */
public final class Defects {
  /** The side of a defect's signature. */
  private static final int SIDE = 21;

  private Defects() {}

  /**
   * A square image with defects between the pixels, of unit norm and amplitudes from 0.7 to 1.3.
   *
   * @param counts how many defects of each kind
   * @param raw whether to add an atomic lattice, a tilt and an offset to each scan line
   */
  public static Simulation simulate(int size, int[] counts, double noise, boolean raw, long seed) {
    Random random = Sampling.random(seed);
    float[] image = new float[size * size];
    float[] signatures = new float[counts.length * SIDE * SIDE];
    List<Occurrence> truth = new ArrayList<>();
    for (int kind = 0; kind < counts.length; kind++) {
      double angle = Math.PI * random.nextDouble();
      float[] signature = new float[SIDE * SIDE];
      draw(kind, angle, SIDE / 2.0, SIDE / 2.0, 1, signature, SIDE);
      System.arraycopy(signature, 0, signatures, kind * signature.length, signature.length);
      double norm = Math.sqrt(Vectors.dot(signature, signature));
      for (int n = 0; n < counts[kind]; n++) {
        double x = size * random.nextDouble();
        double y = size * random.nextDouble();
        double amplitude = 0.7 + 0.6 * random.nextDouble();
        draw(kind, angle, x, y, amplitude / norm, image, size);
        truth.add(new Occurrence(0, kind, x, y, amplitude, amplitude / noise));
      }
    }
    for (int y = 0; y < size; y++) {
      double offset = 0.05 * random.nextGaussian();
      for (int x = 0; x < size; x++) {
        double lattice = 0.03 * (Math.cos(1.9 * x + 0.4 * y) + Math.cos(1.9 * y - 0.4 * x));
        double instrument = lattice + offset + (0.8 * x - 0.5 * y) / size;
        image[y * size + x] += (float) (noise * random.nextGaussian() + (raw ? instrument : 0));
      }
    }
    Motifs motifs = Motifs.of(ArrayImgs.floats(signatures, SIDE, SIDE, counts.length), 1);
    return new Simulation(size, size, 1, frame -> image.clone(), motifs, truth);
  }

  private static void draw(
      int kind, double angle, double x, double y, double scale, float[] image, int size) {
    for (int j = Math.max(0, (int) y - SIDE / 2);
        j <= Math.min(size - 1, (int) y + SIDE / 2);
        j++) {
      for (int i = Math.max(0, (int) x - SIDE / 2);
          i <= Math.min(size - 1, (int) x + SIDE / 2);
          i++) {
        double r = Math.hypot(i + 0.5 - x, j + 0.5 - y);
        double lobes = Math.cos(2 * (kind + 1) * (Math.atan2(j + 0.5 - y, i + 0.5 - x) + angle));
        double wave = Math.cos((0.65 + 0.3 * kind) * r) * (0.5 + lobes * r * r / (6 + r * r));
        image[j * size + i] += (float) (scale * wave * Math.exp(-r * r / 26));
      }
    }
  }
}
