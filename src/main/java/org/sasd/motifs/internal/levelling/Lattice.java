package org.sasd.motifs.internal.levelling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.sasd.convolution.Fourier;
import org.sasd.convolution.Spectrum;
import org.sasd.convolution.Vectors;
import org.sasd.motifs.internal.base.Masks;
import org.sasd.preprocessing.Peaks;
import org.sasd.preprocessing.Robust;
import org.sasd.progress.Progress;

/**
 * Finds an atomic lattice by its Bragg peaks. Each peak is a wave whose amplitude and phase may
 * vary slowly, as drift and creep make them.
 */
public final class Lattice {
  /** A Bragg peak has this many times the power of the spectrum around it. */
  private static final double PROMINENCE = 40;

  private static final int MOST_PEAKS = 24;
  private static final String STAGE = "Looking for a lattice";

  /** A peak is compared with so many frequencies on each side of it. */
  private static final int RING = 6;

  /** Peaks are looked for in the middle of a larger image. */
  private static final int LARGEST_SIDE = 1024;

  private final int width;
  private final int height;

  /** By line: what is left of the plane, 1 where it is known, and the waves taken out. */
  private final float[][] rest;

  private final float[][] known;
  private final float[][] waves;
  private final double scale;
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
  public Lattice(float[] plane, int width, Progress progress) {
    this.width = width;
    height = plane.length / width;
    rest = new float[height][width];
    known = new float[height][width];
    waves = new float[height][width];
    double[] sample = Robust.sample(plane, 20_000);
    double centre = Robust.median(sample);
    // Powers of heights in metres would underflow.
    double range = Robust.quantile(sample, 0.99) - Robust.quantile(sample, 0.01);
    scale = range > 0 ? range : 0;
    if (scale == 0) {
      return;
    }
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        rest[y][x] = (float) ((plane[y * width + x] - centre) / scale);
      }
      known[y] = Masks.extract(rest[y]);
    }
    progress.report(0.3, STAGE);
    List<Peak> candidates = findPeaks();
    for (int i = 0; i < candidates.size(); i++) {
      Peak peak = candidates.get(i);
      progress.checkCancelled();
      progress.report(0.5 + 0.5 * i / candidates.size(), STAGE);
      LatticeWave wave = new LatticeWave(peak.x, peak.y, width, height);
      if (wave.fit(rest, known, peak.noise)) {
        wave.move(rest, known, waves);
        peaks.add(new double[] {peak.x, peak.y});
      }
    }
  }

  /** The lattice alone. */
  public float[] plane() {
    float[] plane = new float[width * height];
    for (int y = 0; y < height; y++) {
      System.arraycopy(waves[y], 0, plane, y * width, width);
    }
    Vectors.scale(plane, (float) scale);
    return plane;
  }

  /** One of each pair of Bragg peaks, in cycles per pixel along x and y; the strongest first. */
  public List<double[]> peaks() {
    return new ArrayList<>(peaks);
  }

  private List<Peak> findPeaks() {
    int w = Math.min(width, LARGEST_SIDE);
    int h = Math.min(height, LARGEST_SIDE);
    float[] power = power(w, h);
    double typical = Robust.median(Robust.sample(power, 20_000));
    List<Peak> found = new ArrayList<>();
    for (int at = h / 2 * w; at < power.length; at++) {
      int u = at % w - w / 2;
      int v = at / w - h / 2;
      if ((v > 0 || u > 0)
          && Math.hypot(u, v) > 4
          && power[at] > PROMINENCE * typical / 4
          && Peaks.isPeak(power, w, at, 3)) {
        double around = surroundings(power, w, at);
        if (power[at] > PROMINENCE * around) {
          found.add(
              new Peak(
                  (u + offset(power, at, 1)) / w,
                  (v + offset(power, at, w)) / h,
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
  private float[] power(int w, int h) {
    Fourier fourier = Fourier.exact(w, h);
    float[] tapered = fourier.newPlane();
    double[] across = NoiseSpectrum.taper(w);
    double[] down = NoiseSpectrum.taper(h);
    double weight = 1e-30;
    for (int y = 0; y < h; y++) {
      int line = y + (height - h) / 2;
      for (int x = 0, column = (width - w) / 2; x < w; x++, column++) {
        double taper = across[x] * down[y];
        tapered[y * w + x] = (float) (taper * rest[line][column]);
        weight += taper * taper * known[line][column];
      }
    }
    Spectrum spectrum = fourier.newSpectrum();
    fourier.forward(tapered, w, spectrum);
    for (int at = 0; at < tapered.length; at++) {
      int u = at % w - w / 2;
      int v = at / w - h / 2;
      tapered[at] = (float) (spectrum.power(u, v) / weight);
    }
    return tapered;
  }

  /** The mean power nearby, from the brightest of four directions: a streak is no Bragg peak. */
  private static double surroundings(float[] power, int columns, int at) {
    double most = 0;
    double[] line = new double[2 * RING];
    for (int step : new int[] {1, columns, columns + 1, columns - 1}) {
      Arrays.setAll(
          line,
          i ->
              power[
                  Math.floorMod(
                      at + (i % 2 * 2 - 1) * (RING / 2 + 1 + i / 2) * step, power.length)]);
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
}
