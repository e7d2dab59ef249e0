package org.sasd.motifs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.sasd.convolution.Fourier;
import org.sasd.convolution.Spectrum;
import org.sasd.convolution.Vectors;
import org.sasd.preprocessing.Peaks;
import org.sasd.preprocessing.Robust;
import org.sasd.preprocessing.SmoothSurface;
import org.sasd.progress.Progress;

/**
 * Finds an atomic lattice by its Bragg peaks. Each peak is a wave whose amplitude and phase may
 * vary slowly, as drift and creep make them.
 */
final class Lattice {
  /** A Bragg peak has this many times the power of the spectrum around it. */
  private static final double PROMINENCE = 40;

  private static final int MOST_PEAKS = 24;

  /** Peaks are looked for in the middle of a larger image. */
  private static final int LARGEST_SIDE = 1024;

  private final int width;
  private final int height;
  private final float[] rest;
  private final float[] known;
  private final float[] waves;
  private final List<double[]> peaks = new ArrayList<>();

  /** A peak of the spectrum, in cycles per pixel. */
  private static final class Peak {
    final double x;
    final double y;
    final double power;

    /** The power per pixel of the spectrum around it. */
    final double noise;

    Peak(double x, double y, double power, double noise) {
      this.x = x;
      this.y = y;
      this.power = power;
      this.noise = noise;
    }
  }

  /** Finds the lattice of a levelled plane. */
  Lattice(float[] plane, int width, Progress progress) {
    this.width = width;
    height = plane.length / width;
    rest = new float[plane.length];
    known = new float[plane.length];
    waves = new float[plane.length];
    double[] sample = Robust.sample(plane, 20_000);
    double centre = Robust.median(sample);
    // Powers of heights in metres would underflow.
    double scale = Robust.quantile(sample, 0.99) - Robust.quantile(sample, 0.01);
    if (!(scale > 0)) {
      return;
    }
    for (int i = 0; i < rest.length; i++) {
      known[i] = Float.isNaN(plane[i]) ? 0 : 1;
      rest[i] = Float.isNaN(plane[i]) ? 0 : (float) ((plane[i] - centre) / scale);
    }
    for (Peak peak : findPeaks()) {
      progress.checkCancelled();
      if (takeOut(peak.x, peak.y, peak.noise)) {
        peaks.add(new double[] {peak.x, peak.y});
      }
    }
    Vectors.scale(waves, (float) scale);
  }

  /** The lattice alone. */
  float[] plane() {
    return waves.clone();
  }

  /** One of each pair of Bragg peaks, in cycles per pixel along x and y; the strongest first. */
  List<double[]> peaks() {
    return new ArrayList<>(peaks);
  }

  private List<Peak> findPeaks() {
    int w = Math.min(width, LARGEST_SIDE);
    int h = Math.min(height, LARGEST_SIDE);
    Fourier fourier = new Fourier(w, h);
    float[] power = power(fourier, w, h);
    int columns = fourier.width();
    double typical = Robust.median(Robust.sample(power, 20_000));
    int ring = Math.max(4, 6 * columns / w);
    List<Peak> found = new ArrayList<>();
    for (int at = power.length / 2 - columns; at < power.length; at++) {
      int u = at % columns - columns / 2;
      int v = at / columns - fourier.height() / 2;
      boolean upperHalf = v > 0 || (v == 0 && u > 0);
      boolean fine = Math.hypot(u * (double) w / columns, v * (double) h / fourier.height()) > 4;
      if (upperHalf
          && fine
          && power[at] > PROMINENCE * typical / 4
          && Peaks.isPeak(power, columns, at, 3)) {
        double around = surroundings(power, columns, at, ring);
        if (power[at] > PROMINENCE * around) {
          found.add(
              new Peak(
                  (u + offset(power, at, 1)) / columns,
                  (v + offset(power, at, columns)) / fourier.height(),
                  power[at],
                  around));
        }
      }
    }
    found.sort(Comparator.comparingDouble(peak -> -peak.power));
    return found.subList(0, Math.min(MOST_PEAKS, found.size()));
  }

  /**
   * The tapered power spectrum with zero frequency in the middle; white noise gives its variance.
   */
  private float[] power(Fourier fourier, int w, int h) {
    float[] tapered = fourier.newPlane();
    double weight = 1e-30;
    for (int y = 0; y < h; y++) {
      for (int x = 0; x < w; x++) {
        int at = (y + (height - h) / 2) * width + x + (width - w) / 2;
        double taper =
            Math.pow(Math.sin(Math.PI * (x + 0.5) / w) * Math.sin(Math.PI * (y + 0.5) / h), 2);
        tapered[y * fourier.width() + x] = (float) (taper * rest[at]);
        weight += taper * taper * known[at];
      }
    }
    Spectrum spectrum = fourier.newSpectrum();
    fourier.forward(tapered, fourier.width(), spectrum);
    for (int at = 0; at < tapered.length; at++) {
      int u = at % fourier.width() - fourier.width() / 2;
      int v = at / fourier.width() - fourier.height() / 2;
      tapered[at] = (float) (spectrum.power(u, v) / weight);
    }
    return tapered;
  }

  /** The mean power nearby, from the brightest of four directions: a streak is no Bragg peak. */
  private static double surroundings(float[] power, int columns, int at, int ring) {
    double most = 0;
    double[] line = new double[2 * ring];
    for (int step : new int[] {1, columns, columns + 1, columns - 1}) {
      Arrays.setAll(
          line,
          i ->
              power[
                  Math.floorMod(
                      at + (i % 2 * 2 - 1) * (ring / 2 + 1 + i / 2) * step, power.length)]);
      most = Math.max(most, Robust.median(line));
    }
    return most;
  }

  /** Where between samples a peak lies, by a parabola through the logarithms. */
  private static double offset(float[] power, int at, int step) {
    double before = Math.log(power[Math.floorMod(at - step, power.length)] + 1e-30);
    double after = Math.log(power[(at + step) % power.length] + 1e-30);
    double bend = 2 * Math.log(power[at]) - before - after;
    return bend > 0 ? Math.max(-0.5, Math.min(0.5, (after - before) / (2 * bend))) : 0;
  }

  /** Fits a wave with ever finer modulation, for as long as that gains more than noise would. */
  private boolean takeOut(double fx, double fy, double noisePower) {
    float[] cosine = new float[rest.length];
    float[] sine = new float[rest.length];
    for (int y = 0, at = 0; y < height; y++) {
      for (int x = 0; x < width; x++, at++) {
        cosine[at] = (float) Math.cos(2 * Math.PI * (fx * x + fy * y));
        sine[at] = (float) Math.sin(2 * Math.PI * (fx * x + fy * y));
      }
    }
    double period = 1 / Math.hypot(fx, fy);
    int unknowns = 0;
    for (double spacing = Math.max(width, height);
        unknowns == 0 || spacing > 3 * period;
        spacing /= 2) {
      SmoothSurface surface = new SmoothSurface(width, height, spacing);
      float[] left = rest.clone();
      float[] wave = new float[rest.length];
      for (int pass = 0; pass < 3; pass++) {
        demodulate(surface, cosine, left, wave);
        demodulate(surface, sine, left, wave);
      }
      double gain = Vectors.dot(rest, rest) - Vectors.dot(left, left);
      if (!(gain > 3 * noisePower * 2 * (surface.unknowns() - unknowns))) {
        break;
      }
      unknowns = surface.unknowns();
      System.arraycopy(left, 0, rest, 0, rest.length);
      Vectors.addScaled(waves, 1, wave);
    }
    return unknowns > 0;
  }

  /** Moves the carrier times a smooth amplitude from {@code left} to {@code wave}. */
  private void demodulate(SmoothSurface surface, float[] carrier, float[] left, float[] wave) {
    float[] part = left.clone();
    Vectors.multiply(part, carrier);
    surface.project(part);
    Vectors.multiply(part, carrier);
    // The carrier's mean square is 1/2, unless it alternates from pixel to pixel.
    Vectors.scale(
        part, (float) (1 / Math.max(0.5, Vectors.dot(carrier, carrier) / carrier.length)));
    Vectors.addScaled(wave, 1, part);
    Vectors.multiply(part, known);
    Vectors.addScaled(left, -1, part);
  }
}
