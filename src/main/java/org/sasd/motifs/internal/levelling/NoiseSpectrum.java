package org.sasd.motifs.internal.levelling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sasd.convolution.RealFourier;
import org.sasd.convolution.Spectrum;
import org.sasd.convolution.Vectors;
import org.sasd.preprocessing.Robust;

/**
 * The power of a plane's noise at each frequency; white noise has its variance everywhere. It is
 * the mean over overlapping patches, in which one with dirt counts no more than a usual one.
 */
public final class NoiseSpectrum {
  private static final int PATCH = 64;
  private static final int MOST_PATCHES = 12;

  /** Keeps the logarithm of a noiseless plane finite. */
  public static final double TINY = 1e-12;

  private final int side;
  private final List<double[]> patches;
  private final double[] power;

  /** {@code plane} is 0 where {@code known} is, which is 1 elsewhere. */
  public NoiseSpectrum(float[] plane, float[] known, int width) {
    int height = plane.length / width;
    int shorter = Math.min(width, height);
    side = Math.min(PATCH, Integer.highestOneBit(Math.max(4, shorter * 2 / 5)));
    patches = periodograms(plane, known, width);
    double[] sums = new double[side * side];
    double[] levels = patches.stream().mapToDouble(p -> Arrays.stream(p).sum()).toArray();
    double most = 1.5 * Robust.median(levels);
    for (int i = 0; i < levels.length; i++) {
      // The square, since dirt's power is in a few frequencies, where it would still dominate.
      double weight = levels[i] > most ? Math.pow(most / levels[i], 2) : 1;
      Vectors.addScaled(sums, weight / levels.length, patches.get(i));
    }
    power = new double[sums.length];
    // Streaks are narrow along u, so only v is smoothed.
    Arrays.setAll(
        power,
        i ->
            (2 * sums[i]
                    + sums[(i + side) % sums.length]
                    + sums[(i + sums.length - side) % sums.length])
                / 4);
  }

  private List<double[]> periodograms(float[] plane, float[] known, int width) {
    RealFourier fourier = new RealFourier(side, side);
    Spectrum spectrum = fourier.newSpectrum();
    float[] patch = new float[side * side];
    double[] taper = taper(side);
    List<double[]> patches = new ArrayList<>();
    for (int top : starts(plane.length / width)) {
      for (int left : starts(width)) {
        double weight = 0;
        for (int y = 0; y < side; y++) {
          for (int x = 0, at = (top + y) * width + left; x < side; x++, at++) {
            double t = taper[x] * taper[y];
            patch[y * side + x] = (float) (t * plane[at]);
            weight += t * t * known[at];
          }
        }
        // A whole patch weighs 0.14 a pixel.
        if (weight > 0.03 * patch.length) {
          fourier.forward(patch, side, spectrum);
          double[] periodogram = new double[patch.length];
          for (int i = 0; i < periodogram.length; i++) {
            periodogram[i] = spectrum.power(i % side, i / side) / weight;
          }
          patches.add(periodogram);
        }
      }
    }
    return patches;
  }

  /** Hann's window. */
  static double[] taper(int length) {
    return IntStream.range(0, length)
        .mapToDouble(i -> Math.pow(Math.sin(Math.PI * (i + 0.5) / length), 2))
        .toArray();
  }

  private int[] starts(int length) {
    int count = Math.min(MOST_PATCHES, 2 * length / side - 1);
    return IntStream.range(0, count)
        .map(i -> i * (length - side) / Math.max(1, count - 1))
        .toArray();
  }

  /** At a frequency in cycles per pixel. */
  public double at(double u, double v) {
    int i = (int) Math.floor(u * side);
    int j = (int) Math.floor(v * side);
    double s = u * side - i;
    double t = v * side - j;
    return (1 - t) * ((1 - s) * bin(i, j) + s * bin(i + 1, j))
        + t * ((1 - s) * bin(i, j + 1) + s * bin(i + 1, j + 1));
  }

  private double bin(int i, int j) {
    return power[(j & (side - 1)) * side + (i & (side - 1))];
  }

  /** The median over the frequencies below one. */
  public double medianBelow(double frequency) {
    return Robust.median(
        IntStream.range(0, power.length)
            .filter(i -> Math.hypot(folded(i % side), folded(i / side)) <= frequency * side)
            .mapToDouble(i -> power[i])
            .toArray());
  }

  private int folded(int i) {
    return Math.min(i, side - i);
  }

  /**
   * What a pixel of the plane costs to describe, in nats and but for a constant. Each patch has a
   * level of its own, so objects that were missed cost more; dirt costs no more than they do.
   */
  public double entropy() {
    double spectrum = Arrays.stream(power).map(p -> Math.log(p + TINY)).average().orElse(0);
    double[] levels = patches.stream().mapToDouble(this::level).toArray();
    double most = 2 * Robust.median(levels);
    return (spectrum
            + Arrays.stream(levels)
                .map(level -> Math.log(Math.min(level, most)))
                .average()
                .orElse(0))
        / 2;
  }

  private double level(double[] patch) {
    return IntStream.range(0, patch.length)
        .mapToDouble(i -> (patch[i] + TINY) / (power[i] + TINY))
        .average()
        .orElse(1);
  }
}
