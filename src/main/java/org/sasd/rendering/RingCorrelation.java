package org.sasd.rendering;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.sasd.convolution.Spectrum;

/**
 * Resolution by Fourier ring correlation: how finely two halves of the data agree. Immutable.
 *
 * <p>The halves are alternate blocks of frames, since a molecule that stays on would otherwise
 * agree with itself.
 */
public final class RingCorrelation {
  /** The usual level at which two halves cease to agree. */
  public static final double THRESHOLD = 1.0 / 7;

  private static final int SIDE = 2048;
  private static final int RINGS = 256;
  private static final int BLOCKS = 40;

  /** A shorter block would put most blinks into both halves. */
  private static final int SHORTEST_BLOCK = 10;

  /** With fewer, the curve shows the distances of a few pairs, and no property of the picture. */
  private static final int FEWEST_SHARED_PLACES = 50;

  private final double pixel;
  private final double resolution;
  private final double[] correlations = new double[RINGS];

  public RingCorrelation(Points points) {
    double precision = points.usualUncertainty();
    pixel = precision > 0 ? Math.max(1, Math.min(10, precision / 2)) : 5;
    WrappedHistogram torus = new WrappedHistogram(SIDE, pixel);
    Spectrum p = spectrum(points, 0, torus);
    Spectrum q = spectrum(points, 1, torus);
    double[] shared = new double[RINGS];
    double[] first = new double[RINGS];
    double[] second = new double[RINGS];
    for (int u = 0; u <= SIDE / 2; u++) {
      for (int v = -SIDE / 2; v < SIDE / 2; v++) {
        int ring = (int) Math.round(Math.sqrt(u * u + v * v) * 2 * RINGS / SIDE);
        if (ring < RINGS) {
          shared[ring] +=
              (double) p.real(u, v) * q.real(u, v) + (double) p.imaginary(u, v) * q.imaginary(u, v);
          first[ring] += p.power(u, v);
          second[ring] += q.power(u, v);
        }
      }
    }
    Arrays.setAll(correlations, r -> shared[r] / Math.sqrt(first[r] * second[r] + 1e-30));
    double crossing = crossing();
    resolution = crossing > 0 && isSupported(points, crossing) ? crossing : Double.NaN;
  }

  /** Whether enough squares as wide as the resolution hold points of both halves. */
  private static boolean isSupported(Points points, double side) {
    Map<Long, Integer> firstHalves = new HashMap<>();
    Set<Long> shared = new HashSet<>();
    for (int i = 0; i < points.size() && shared.size() < FEWEST_SHARED_PLACES; i++) {
      long square =
          ((long) Math.floor(points.x(i) / side) << 32) + (long) Math.floor(points.y(i) / side);
      Integer earlier = firstHalves.putIfAbsent(square, half(points, i));
      if (earlier != null && earlier != half(points, i)) {
        shared.add(square);
      }
    }
    return shared.size() >= FEWEST_SHARED_PLACES;
  }

  private static int half(Points points, int i) {
    long span = (long) points.frame(points.size() - 1) - points.frame(0) + 1;
    long blocks = Math.max(2, Math.min(BLOCKS, span / SHORTEST_BLOCK));
    return (int) ((span == 1 ? i : (points.frame(i) - points.frame(0)) * blocks / span) % 2);
  }

  private static Spectrum spectrum(Points points, int half, WrappedHistogram torus) {
    for (int i = 0; i < points.size(); i++) {
      if (half(points, i) == half) {
        torus.add(points.x(i), points.y(i));
      }
    }
    return torus.takeSpectrum();
  }

  /** Each ring's frequency, in cycles per nanometre. */
  public double[] frequencies() {
    return IntStream.range(0, RINGS).mapToDouble(this::frequency).toArray();
  }

  private double frequency(double ring) {
    return ring / (2 * RINGS * pixel);
  }

  public double[] correlations() {
    return correlations.clone();
  }

  /**
   * One over the frequency at which the smoothed curve falls below 1/7. It is NaN if that never
   * happens, or if the halves have too few places in common to support it.
   */
  public double resolution() {
    return resolution;
  }

  private double crossing() {
    for (int ring = 2; ring < RINGS; ring++) {
      if (smoothed(ring) < THRESHOLD) {
        double fall = smoothed(ring - 1) - smoothed(ring);
        return smoothed(ring - 1) < THRESHOLD
            ? Double.NaN
            : 1 / frequency(ring - (THRESHOLD - smoothed(ring)) / fall);
      }
    }
    return Double.NaN;
  }

  private double smoothed(int ring) {
    int reach = Math.min(ring / 8, 4);
    return Arrays.stream(correlations, ring - reach, Math.min(RINGS, ring + reach + 1))
        .average()
        .orElse(0);
  }
}
