package org.sasd.rendering;

import java.util.Arrays;
import org.sasd.preprocessing.Sampling;
import org.sasd.progress.Progress;

/**
 * Where the sample has moved to in each frame, relative to the first. Immutable.
 *
 * <pre>{@code
 * Points steady = points.corrected(Drift.estimate(points, Progress.SILENT));
 * }</pre>
 */
public final class Drift {
  /** Fewer localisations than this cannot be compared with each other. */
  private static final int LEAST_POINTS = 400;

  /** More than this make the estimate slower and hardly better. */
  private static final int MOST_POINTS = 300_000;

  /** The path is straight between these frames. */
  final double[] knots;

  final double[] xs;
  final double[] ys;
  final double[] zs;
  boolean reliable = true;
  boolean reliableInZ = true;

  Drift(double[] knots) {
    this.knots = knots;
    xs = new double[knots.length];
    ys = new double[knots.length];
    zs = new double[knots.length];
  }

  /**
   * Estimates the drift from the structure itself, with no fiducials; in z too, if the points have
   * depth.
   */
  public static Drift estimate(Points points, Progress progress) {
    if (!suffice(points)) {
      throw new IllegalArgumentException(
          "Drift correction needs at least "
              + LEAST_POINTS
              + " localisations over 4 frames or more.");
    }
    double share = (double) MOST_POINTS / points.size();
    Points sample = points.keeping(i -> Sampling.rank(i) < share);
    boolean deep = points.hasDepth();
    Drift coarse = CoarseDrift.estimate(sample, progress.part(0, 0.3));
    Drift drift = FineDrift.refine(sample, coarse, progress.part(0.3, deep ? 0.8 : 1));
    drift.reliable = coarse.reliable;
    if (deep) {
      Points placed = sample.keeping(sample::hasZ);
      drift.reliableInZ = suffice(placed);
      if (drift.reliableInZ) {
        AxialDrift.addTo(drift, placed, progress.part(0.8, 1));
      }
    }
    double startX = drift.x(points.frame(0));
    double startY = drift.y(points.frame(0));
    double startZ = drift.z(points.frame(0));
    for (int k = 0; k < drift.knots.length; k++) {
      drift.xs[k] -= startX;
      drift.ys[k] -= startY;
      drift.zs[k] -= startZ;
    }
    return drift;
  }

  private static boolean suffice(Points points) {
    return points.size() >= LEAST_POINTS && points.frame(points.size() - 1) - points.frame(0) >= 3;
  }

  public double x(double frame) {
    return at(frame, xs);
  }

  public double y(double frame) {
    return at(frame, ys);
  }

  /** 0 for points without depth. */
  public double z(double frame) {
    return at(frame, zs);
  }

  /** Whether every part of the movie clearly matched the rest. */
  public boolean isReliable() {
    return reliable;
  }

  /** The same along z; true for points without depth. */
  public boolean isReliableInZ() {
    return reliableInZ;
  }

  private double at(double frame, double[] values) {
    int k = interval(frame);
    return values[k] + share(frame, k) * (values[k + 1] - values[k]);
  }

  /** The knot that begins a frame's stretch; the first and last stretches go on outwards. */
  int interval(double frame) {
    int found = Arrays.binarySearch(knots, frame);
    return Math.max(0, Math.min(knots.length - 2, found >= 0 ? found : -found - 2));
  }

  double share(double frame, int interval) {
    return (frame - knots[interval]) / (knots[interval + 1] - knots[interval]);
  }
}
