package org.sasd.motifs;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.sasd.convolution.Fourier;
import org.sasd.convolution.Spectrum;
import org.sasd.motifs.internal.base.Masks;
import org.sasd.preprocessing.Robust;
import org.sasd.preprocessing.SmoothSurface;
import org.sasd.solver.Background;
import org.sasd.solver.Motifs;
import org.sasd.solver.Size;

/** How large motifs are: a guess from the image, and a measure of those that were learned. */
final class MotifSize {
  private static final int SMALLEST = 7;
  private static final int LARGEST_GUESS = 61;

  /** A motif ends where it has fallen to this share of its peak. */
  private static final double FADED = 0.025;

  private MotifSize() {}

  /**
   * Where occurrences are independent, the image's autocorrelation is the motif's. This is twice
   * the distance at which that fades.
   */
  static int guess(float[] plane, int planeWidth) {
    // A single column is a trace as much as a single row is.
    int width = planeWidth == 1 ? plane.length : planeWidth;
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
    Spectrum spectrum = fourier.newSpectrum();
    Spectrum power = fourier.newSpectrum();
    fourier.forward(rough, width, spectrum);
    power.addCorrelation(spectrum, spectrum);
    fourier.inverse(power, lags);
    double[][] near = new double[height == 1 ? 1 : reach + 1][2 * reach + 1];
    for (int dy = 0; dy < near.length; dy++) {
      int row = dy * fourier.width();
      Arrays.setAll(near[dy], i -> lags[row + Math.floorMod(i - reach, fourier.width())]);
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
  static Size measure(Motifs motifs, int motif, double variance) {
    return Size.of(extent(motifs, motif, 0, variance), extent(motifs, motif, 1, variance));
  }

  private static int extent(Motifs motifs, int motif, int axis, double variance) {
    double[] levels = levels(motifs, motif, axis, variance);
    int radius = SMALLEST / 2;
    while (radius + 1 < levels.length && Math.max(levels[radius], levels[radius + 1]) > FADED) {
      radius++;
    }
    return Math.min(2 * radius + 1, axis == 0 ? motifs.width() : motifs.height());
  }

  /** Whether a motif has not faded by the edge of its window, so that a larger one might help. */
  static boolean fillsWindow(Motifs motifs, int motif, double variance) {
    return edgeLevel(motifs, motif, variance) > 2 * FADED;
  }

  /** Whether a motif is still strong at the edge of its window. */
  static boolean isCutOff(Motifs motifs, int motif, double variance) {
    return edgeLevel(motifs, motif, variance) > 6 * FADED;
  }

  private static double edgeLevel(Motifs motifs, int motif, double variance) {
    int[] size = {motifs.size(motif).width(), motifs.size(motif).height()};
    return IntStream.range(0, 2)
        .filter(axis -> size[axis] > 1)
        .mapToDouble(axis -> levels(motifs, motif, axis, variance)[size[axis] / 2])
        .max()
        .orElse(0);
  }

  /**
   * The root mean square beyond the noise's, as a share of the peak, on two opposite sides of the
   * square at each distance from the origin.
   */
  private static double[] levels(Motifs motifs, int motif, int axis, double variance) {
    double[] sums = new double[(axis == 0 ? motifs.width() : motifs.height()) / 2 + 1];
    int[] counts = new int[sums.length];
    float[] values = motifs.get(motif);
    double peak =
        IntStream.range(0, values.length).mapToDouble(i -> Math.abs(values[i])).max().orElse(1);
    for (int i = 0; i < values.length; i++) {
      int[] distance = {
        Math.abs(i % motifs.width() - motifs.width() / 2),
        Math.abs(i / motifs.width() % motifs.height() - motifs.height() / 2)
      };
      if (distance[1 - axis] <= distance[axis]) {
        sums[distance[axis]] += values[i] * values[i] - 1.5 * variance;
        counts[distance[axis]]++;
      }
    }
    Arrays.setAll(sums, r -> Math.sqrt(Math.max(0, sums[r] / counts[r])) / peak);
    return sums;
  }
}
