package org.sasd.rendering;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.sasd.Internal;
import org.sasd.preprocessing.Robust;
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

  /** A step is a jump if it is so many nanometres long, and so many times as fast as is usual. */
  private static final double LEAST_JUMP = 50;

  private static final double JUMP_OVER_USUAL = 4;

  /** The path is straight between these frames. */
  final double[] knots;

  final double[] xs;
  final double[] ys;
  final double[] zs;
  boolean reliable = true;
  boolean reliableInZ = true;
  double unexplained;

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
    drift.startAt(points.frame(0));
    return drift;
  }

  /** Makes it 0 in a frame. */
  void startAt(int frame) {
    for (double[] values : new double[][] {xs, ys, zs}) {
      double start = at(frame, values);
      Arrays.setAll(values, k -> values[k] - start);
    }
  }

  /** The values at the knots along x, y or z, for 0, 1 or 2. */
  double[] along(int axis) {
    return axis == 0 ? xs : axis == 1 ? ys : zs;
  }

  static boolean suffice(Points points) {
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

  /**
   * For a drift by beads: how far the structure still moves, as a deviation in nanometres. It is 0
   * if the structure cannot tell.
   *
   * @hidden
   */
  @Internal
  public double unexplained() {
    return unexplained;
  }

  /**
   * For a drift by the structure: the frames between which it takes a step far beyond its usual
   * ones, or none. The path is straight there, and the stage probably was not.
   *
   * @hidden
   */
  @Internal
  public int[] framesAroundJump() {
    double[] steps = new double[knots.length - 1];
    Arrays.setAll(steps, k -> Math.hypot(xs[k + 1] - xs[k], ys[k + 1] - ys[k]));
    // By speed, since the knots lie further apart where the rows thin out.
    double[] speeds = new double[steps.length];
    Arrays.setAll(speeds, k -> steps[k] / (knots[k + 1] - knots[k]));
    double fast = JUMP_OVER_USUAL * Robust.median(speeds);
    int[] jumps =
        IntStream.range(0, steps.length)
            .filter(k -> steps[k] > LEAST_JUMP && speeds[k] > fast)
            .toArray();
    return jumps.length == 0
        ? jumps
        : new int[] {(int) knots[jumps[0]], (int) knots[jumps[jumps.length - 1] + 1]};
  }

  double at(double frame, double[] values) {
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
