package org.sasd.motifs;

import java.util.Arrays;
import org.sasd.convolution.Fourier;
import org.sasd.preprocessing.Robust;
import org.sasd.preprocessing.SmoothSurface;
import org.sasd.solver.Background;
import org.sasd.solver.Motifs;

/** How large motifs are: a guess from the image, and a measure of those that were learned. */
final class MotifSize {
  private static final int SMALLEST = 7;
  private static final int LARGEST_GUESS = 61;

  /** The share of a motif's energy that its window may lose along each axis. */
  private static final double TAIL = 0.003;

  private MotifSize() {}

  /**
   * Where occurrences are independent, the image's autocorrelation is the motif's. This is twice
   * the distance at which that fades.
   */
  static int guess(float[] plane, int width) {
    int height = plane.length / width;
    int extent = height == 1 ? width : Math.min(width, height);
    int most = Math.max(1, Math.min(LARGEST_GUESS, extent / 3) / 2);
    double[] profile = profile(autocorrelation(plane, width, most + 2), most + 2, height == 1);
    double floor =
        Math.max(
            0.12 * profile[1],
            1.5 * Robust.quantile(Arrays.copyOfRange(profile, 1, profile.length), 0.2));
    int radius = 1;
    while (radius < most
        && Math.max(profile[radius], Math.max(profile[radius + 1], profile[radius + 2])) > floor) {
      radius++;
    }
    return Math.min(Math.max(SMALLEST, 2 * radius + 1), extent);
  }

  /** Lags from -reach to reach along x, and from 0 to reach along y. */
  private static double[][] autocorrelation(float[] plane, int width, int reach) {
    int height = plane.length / width;
    float[] rough = plane.clone();
    float[] mask = Masks.extract(rough);
    float[] level = new float[rough.length];
    Background.CONSTANT.absorb(rough, mask, level);
    new SmoothSurface(width, height, 2.0 * reach).absorb(rough, mask, level);
    Masks.normalize(rough);
    Fourier fourier = new Fourier(width + reach, height == 1 ? 1 : height + reach);
    float[] lags = fourier.newPlane();
    float[] spectrum = fourier.newSpectrum();
    float[] power = fourier.newSpectrum();
    fourier.forwardPadded(rough, width, height, lags, spectrum);
    Fourier.addCorrelation(power, spectrum, spectrum);
    fourier.inverse(power, lags);
    double[][] near = new double[height == 1 ? 1 : reach + 1][2 * reach + 1];
    for (int dy = 0; dy < near.length; dy++) {
      int row = dy * fourier.width;
      Arrays.setAll(near[dy], i -> lags[row + Math.floorMod(i - reach, fourier.width)]);
    }
    return near;
  }

  /**
   * The root mean square by distance. Lags along the line are left out, for the line's own noise.
   */
  private static double[] profile(double[][] lags, int reach, boolean trace) {
    double[] sums = new double[reach + 1];
    int[] counts = new int[reach + 1];
    for (int dy = trace ? 0 : 1; dy < lags.length; dy++) {
      for (int dx = -reach; dx <= reach; dx++) {
        int r = (int) Math.round(Math.hypot(dx, dy));
        if (r <= reach) {
          sums[r] += Math.pow(lags[dy][reach + dx], 2);
          counts[r]++;
        }
      }
    }
    Arrays.setAll(sums, r -> Math.sqrt(sums[r] / Math.max(1, counts[r])));
    return sums;
  }

  /**
   * The odd width and height that hold a learned motif.
   *
   * @param variance the noise in each of its values
   */
  static int[] measure(Motifs motifs, int motif, double variance) {
    return new int[] {extent(motifs, motif, 0, variance), extent(motifs, motif, 1, variance)};
  }

  private static int extent(Motifs motifs, int motif, int axis, double variance) {
    double[] bands = bands(motifs, motif, axis, variance);
    int radius = bands.length - 1;
    // Clutter leaves more in the empty rim than white noise would.
    double floor =
        Math.max(0, Robust.median(Arrays.copyOfRange(bands, 2 * radius / 3, bands.length)));
    for (double lost = 0; radius >= SMALLEST / 2 && lost + bands[radius] - floor < TAIL; radius--) {
      lost += bands[radius] - Math.min(1.5 * floor, 0.01);
    }
    return Math.min(2 * radius + 3, axis == 0 ? motifs.width() : motifs.height());
  }

  /** Whether a motif is still strong at the edge of its window. */
  static boolean isCutOff(Motifs motifs, int motif, double variance) {
    boolean cut = false;
    for (int axis = 0; axis < 2; axis++) {
      int radius = motifs.size(motif)[axis] / 2;
      cut |= radius > 0 && bands(motifs, motif, axis, variance)[radius] > 0.12 / radius;
    }
    return cut;
  }

  /** The energy beyond the noise's, by distance from the origin along one axis. */
  private static double[] bands(Motifs motifs, int motif, int axis, double variance) {
    int length = axis == 0 ? motifs.width() : motifs.height();
    double[] bands = new double[length / 2 + 1];
    float[] values = motifs.get(motif);
    for (int i = 0; i < values.length; i++) {
      int place = axis == 0 ? i % motifs.width() : i / motifs.width() % motifs.height();
      bands[Math.abs(place - length / 2)] +=
          values[i] == 0 ? 0 : values[i] * values[i] - 1.3 * variance;
    }
    return bands;
  }
}
