package org.sasd.bench;

import java.util.Arrays;
import java.util.SplittableRandom;
import net.imglib2.img.array.ArrayImgs;
import org.sasd.convolution.Vectors;
import org.sasd.solver.Motifs;

/**
 * The paper's iADM as the paper runs it: cyclic, on FFTs of the whole image, with every site active
 * and a window of 3 n - 2. It is the yardstick for the tuned solver.
 *
 * <p>It is given every saving that leaves the algorithm as it is. Spectra are kept, and losses are
 * taken from them, so an iteration needs five transforms for each motif.
 */
final class PlainIadm {
  private static final float MOMENTUM = 0.9f;

  private final int side;
  private final int window;
  private final LibraryFourier fourier;
  private final float[] data;
  private final float[] residual;
  private final float[] plane;
  private final float[] spectrum;
  private final Part[] parts;

  /** The paper's t and τ. */
  private float activationStep = 1;

  private float motifStep = 1;

  /** One motif a with its activations x. */
  private final class Part {
    final float[] motif = new float[window * window];
    final float[] lastMotif = new float[motif.length];
    final float[] origin = new float[motif.length];
    final float[] descent = new float[motif.length];
    final float[] motifSpectrum = fourier.newSpectrum();
    final float[] map = new float[side * side];
    final float[] lastMap = new float[side * side];
    final float[] ahead = new float[side * side];
    final float[] pull = new float[side * side];
    final float[] mapSpectrum = fourier.newSpectrum();
    final float[] lastMapSpectrum = fourier.newSpectrum();
  }

  /** Starts each motif from a random window of a square image, whose side is a power of two. */
  PlainIadm(float[] image, int side, int size, int count, long seed) {
    this.side = side;
    window = 3 * size - 2;
    fourier = new LibraryFourier(side);
    data = fourier.newSpectrum();
    residual = fourier.newSpectrum();
    plane = new float[side * side];
    spectrum = fourier.newSpectrum();
    fourier.forward(image.clone(), data);
    SplittableRandom random = new SplittableRandom(seed);
    parts = new Part[count];
    for (int k = 0; k < count; k++) {
      Part part = new Part();
      int corner = random.nextInt(side - size) * side + random.nextInt(side - size);
      for (int y = 0; y < size; y++) {
        System.arraycopy(
            image, corner + y * side, part.motif, (y + size - 1) * window + size - 1, size);
      }
      normalize(part.motif);
      System.arraycopy(part.motif, 0, part.lastMotif, 0, part.motif.length);
      transformMotif(part);
      parts[k] = part;
    }
  }

  /** λ₀, before the first iteration. */
  double largestCorrelation() {
    loss();
    double largest = 0;
    for (Part part : parts) {
      correlateWith(part.motifSpectrum, plane);
      for (float value : plane) {
        largest = Math.max(largest, value);
      }
    }
    return largest;
  }

  /** One step in x and one in a; returns the largest entry of the composite gradient mapping. */
  double iterate(double penalty) {
    double gradient = stepActivations((float) penalty);
    stepMotifs();
    return gradient;
  }

  private double stepActivations(float penalty) {
    for (Part part : parts) {
      extrapolate(part.map, part.lastMap);
      System.arraycopy(part.map, 0, part.ahead, 0, part.map.length);
      extrapolate(part.mapSpectrum, part.lastMapSpectrum);
    }
    double loss = loss();
    for (Part part : parts) {
      correlateWith(part.motifSpectrum, part.pull);
    }
    for (activationStep *= 1.05f; ; activationStep /= 2) {
      double bound = loss * (1 + 1e-6);
      float largest = 0;
      for (Part part : parts) {
        shrink(part.ahead, part.pull, activationStep, penalty, part.map);
        System.arraycopy(part.map, 0, plane, 0, plane.length);
        Vectors.addScaled(plane, -1, part.ahead);
        bound += Vectors.dot(plane, plane) / (2 * activationStep) - Vectors.dot(plane, part.pull);
        for (float change : plane) {
          if (Math.abs(change) > largest) {
            largest = Math.abs(change);
          }
        }
        System.arraycopy(part.map, 0, plane, 0, plane.length);
        fourier.forward(plane, part.mapSpectrum);
      }
      if (largest == 0 || loss() <= bound) {
        return largest / activationStep;
      }
    }
  }

  private static void extrapolate(float[] now, float[] last) {
    for (int i = 0; i < now.length; i++) {
      float value = now[i];
      now[i] = value + MOMENTUM * (value - last[i]);
      last[i] = value;
    }
  }

  private static void shrink(float[] from, float[] pull, float step, float penalty, float[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = Math.max(0, from[i] + step * (pull[i] - penalty));
    }
  }

  private void stepMotifs() {
    for (Part part : parts) {
      extrapolate(part.motif, part.lastMotif);
      normalize(part.motif);
      System.arraycopy(part.motif, 0, part.origin, 0, part.motif.length);
      transformMotif(part);
    }
    double loss = loss();
    double slope = 0;
    for (Part part : parts) {
      correlateWith(part.mapSpectrum, plane);
      for (int y = 0; y < window; y++) {
        System.arraycopy(plane, y * side, part.descent, y * window, window);
      }
      Vectors.addScaled(part.descent, (float) -Vectors.dot(part.descent, part.motif), part.motif);
      slope += Vectors.dot(part.descent, part.descent);
    }
    if (slope == 0) {
      return;
    }
    for (motifStep *= 1.05f; ; motifStep /= 2) {
      for (Part part : parts) {
        System.arraycopy(part.origin, 0, part.motif, 0, part.motif.length);
        Vectors.addScaled(part.motif, motifStep, part.descent);
        normalize(part.motif);
        transformMotif(part);
      }
      if (loss() <= loss * (1 + 1e-6) - 0.4 * motifStep * slope) {
        return;
      }
    }
  }

  /** Brings the residual's spectrum up to date, and returns half its energy about the best bias. */
  private double loss() {
    Arrays.fill(residual, 0);
    for (Part part : parts) {
      LibraryFourier.addProduct(residual, part.motifSpectrum, part.mapSpectrum, 1);
    }
    Vectors.scale(residual, -1);
    Vectors.addScaled(residual, 1, data);
    residual[0] = 0;
    // A spectrum holds each frequency for its mirror image too, but for its first and last column.
    double energy = 2 * Vectors.dot(residual, residual);
    for (int i = 0; i < 2 * side; i++) {
      energy -= Math.pow(residual[i], 2) + Math.pow(residual[residual.length - 1 - i], 2);
    }
    return energy / (2.0 * side * side);
  }

  private void transformMotif(Part part) {
    Arrays.fill(plane, 0);
    for (int y = 0; y < window; y++) {
      System.arraycopy(part.motif, y * window, plane, y * side, window);
    }
    fourier.forward(plane, part.motifSpectrum);
  }

  private void correlateWith(float[] other, float[] out) {
    Arrays.fill(spectrum, 0);
    LibraryFourier.addProduct(spectrum, residual, other, -1);
    fourier.inverse(spectrum, out);
  }

  private static void normalize(float[] values) {
    Vectors.scale(values, (float) (1 / Math.sqrt(Vectors.dot(values, values))));
  }

  /** Each motif cut to the square of this size that holds the most of it: the shift correction. */
  Motifs motifs(int size) {
    float[] cut = new float[parts.length * size * size];
    float[] square = new float[size * size];
    for (int k = 0; k < parts.length; k++) {
      double most = -1;
      for (int top = 0; top + size <= window; top++) {
        for (int left = 0; left + size <= window; left++) {
          for (int y = 0; y < size; y++) {
            System.arraycopy(parts[k].motif, (top + y) * window + left, square, y * size, size);
          }
          if (Vectors.dot(square, square) > most) {
            most = Vectors.dot(square, square);
            System.arraycopy(square, 0, cut, k * square.length, square.length);
          }
        }
      }
    }
    return Motifs.of(ArrayImgs.floats(cut, size, size, parts.length), 1);
  }
}
