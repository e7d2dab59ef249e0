package org.sasd.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import net.imglib2.img.array.ArrayImgs;
import org.sasd.convolution.Vectors;
import org.sasd.preprocessing.Sampling;
import org.sasd.solver.Motifs;
import org.sasd.solver.Occurrence;

/** Simulates square STM images, with objects of unit norm and amplitudes from 0.7 to 1.3. */
public final class Defects {
  /** The side of a defect's signature. */
  private static final int SIDE = 21;

  private Defects() {}

  /**
   * Defects between the pixels, each kind a standing wave with its own wavelength and lobes.
   *
   * @param counts how many defects of each kind
   * @param raw whether to add an atomic lattice, a tilt and an offset to each scan line
   */
  public static Simulation simulate(int size, int[] counts, double noise, boolean raw, long seed) {
    Random random = Sampling.random(seed);
    return scan(
        size,
        counts,
        noise,
        raw,
        random,
        kind -> wave(kind, Math.PI * random.nextDouble()),
        o -> o);
  }

  /**
   * The same with molecules of three unequal lobes, which have no symmetry.
   *
   * @param rotations in how many equal turns they lie; 0 for any angle
   * @param mirror whether half of them are mirrored
   */
  public static Simulation molecules(
      int size, int[] counts, double noise, boolean raw, int rotations, boolean mirror, long seed) {
    Random random = Sampling.random(seed);
    return scan(
        size,
        counts,
        noise,
        raw,
        random,
        Defects::molecule,
        o ->
            o.turned(
                360
                    * (rotations == 0
                        ? random.nextDouble()
                        : (double) random.nextInt(rotations) / rotations),
                mirror && random.nextBoolean()));
  }

  private static DoubleBinaryOperator wave(int kind, double angle) {
    return (x, y) -> {
      double r = Math.hypot(x, y);
      double lobes = Math.cos(2 * (kind + 1) * (Math.atan2(y, x) + angle));
      return Math.cos((0.65 + 0.3 * kind) * r)
          * (0.5 + lobes * r * r / (6 + r * r))
          * Math.exp(-r * r / 26);
    };
  }

  /**
   * Every second kind is dark, and later kinds are more bent. The origin is their centre of energy.
   */
  private static DoubleBinaryOperator molecule(int kind) {
    double bend = 1.2 + 0.5 * kind;
    double[][] lobes = {
      {0, 0, 0.75}, {5.5, 0, 1}, {-4.5 * Math.cos(bend), 4.5 * Math.sin(bend), 0.55}
    };
    double[] centre = new double[3];
    for (double[] lobe : lobes) {
      Vectors.addScaled(centre, lobe[2] * lobe[2], new double[] {lobe[0], lobe[1], 1});
    }
    return (x, y) -> {
      double height = 0;
      for (double[] lobe : lobes) {
        double r =
            Math.hypot(x + centre[0] / centre[2] - lobe[0], y + centre[1] / centre[2] - lobe[1]);
        height += lobe[2] * Math.exp(-r * r / 6);
      }
      return kind % 2 == 0 ? height : -height;
    };
  }

  private static Simulation scan(
      int size,
      int[] counts,
      double noise,
      boolean raw,
      Random random,
      IntFunction<DoubleBinaryOperator> shapes,
      UnaryOperator<Occurrence> turning) {
    float[] image = new float[size * size];
    float[] signatures = new float[counts.length * SIDE * SIDE];
    List<Occurrence> truth = new ArrayList<>();
    for (int kind = 0; kind < counts.length; kind++) {
      DoubleBinaryOperator shape = shapes.apply(kind);
      float[] signature = new float[SIDE * SIDE];
      draw(shape, new Occurrence(0, kind, SIDE / 2.0, SIDE / 2.0, 1, 0), 1, signature, SIDE);
      System.arraycopy(signature, 0, signatures, kind * signature.length, signature.length);
      double norm = Math.sqrt(Vectors.dot(signature, signature));
      for (int n = 0; n < counts[kind]; n++) {
        double x = size * random.nextDouble();
        double y = size * random.nextDouble();
        double amplitude = 0.7 + 0.6 * random.nextDouble();
        Occurrence one = turning.apply(new Occurrence(0, kind, x, y, amplitude, amplitude / noise));
        draw(shape, one, amplitude / norm, image, size);
        truth.add(one);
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
      DoubleBinaryOperator shape, Occurrence at, double scale, float[] image, int size) {
    double cos = Math.cos(Math.toRadians(at.angle()));
    double sin = Math.sin(Math.toRadians(at.angle()));
    int column = (int) at.x();
    int line = (int) at.y();
    for (int j = Math.max(0, line - SIDE / 2); j <= Math.min(size - 1, line + SIDE / 2); j++) {
      for (int i = Math.max(0, column - SIDE / 2);
          i <= Math.min(size - 1, column + SIDE / 2);
          i++) {
        double x = i + 0.5 - at.x();
        double y = j + 0.5 - at.y();
        double along = x * cos + y * sin;
        image[j * size + i] +=
            (float)
                (scale * shape.applyAsDouble(at.isMirrored() ? -along : along, y * cos - x * sin));
      }
    }
  }
}
