package org.sasd.rendering;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.sasd.preprocessing.Robust;

/** Localisations in the order of their frames, each with the table row it came from. Immutable. */
public final class Points {
  final int[] rows;
  final int[] frames;
  final double[] xs;
  final double[] ys;
  final double[] photons;
  final double[] uncertainties;

  /** How many localisations each stands for. */
  final int[] detections;

  Points(int size) {
    rows = new int[size];
    frames = new int[size];
    xs = new double[size];
    ys = new double[size];
    photons = new double[size];
    uncertainties = new double[size];
    detections = new int[size];
  }

  /** The rows of a table, given by its columns. Photons and uncertainties may be NaN. */
  public static Points of(
      int[] frames, double[] x, double[] y, double[] photons, double[] uncertainties) {
    long[] order = new long[frames.length];
    Arrays.setAll(order, row -> (long) frames[row] << 32 | row);
    Arrays.sort(order);
    Points points = new Points(frames.length);
    for (int i = 0; i < order.length; i++) {
      int row = (int) order[i];
      points.rows[i] = row;
      points.frames[i] = frames[row];
      points.xs[i] = x[row];
      points.ys[i] = y[row];
      points.photons[i] = photons[row];
      points.uncertainties[i] = uncertainties[row];
      points.detections[i] = 1;
    }
    return points;
  }

  public int size() {
    return rows.length;
  }

  /** The row of the table; for merged localisations, the first. */
  public int row(int i) {
    return rows[i];
  }

  public int frame(int i) {
    return frames[i];
  }

  public double x(int i) {
    return xs[i];
  }

  public double y(int i) {
    return ys[i];
  }

  public double photons(int i) {
    return photons[i];
  }

  public double uncertainty(int i) {
    return uncertainties[i];
  }

  /** How many localisations were merged into this one. */
  public int detections(int i) {
    return detections[i];
  }

  /** The points whose index passes a test. */
  public Points keeping(IntPredicate test) {
    int[] kept = IntStream.range(0, size()).filter(test).toArray();
    if (kept.length == size()) {
      return this;
    }
    Points points = new Points(kept.length);
    for (int i = 0; i < kept.length; i++) {
      points.set(i, this, kept[i]);
    }
    return points;
  }

  /** The points where they would have been without a drift. */
  public Points corrected(Drift drift) {
    Points points = new Points(size());
    for (int i = 0; i < size(); i++) {
      points.set(i, this, i);
      points.xs[i] -= drift.x(frames[i]);
      points.ys[i] -= drift.y(frames[i]);
    }
    return points;
  }

  /**
   * Joins a molecule that stays on, within {@code radius} of its mean, over consecutive frames.
   * Photons add up, and positions are averaged by their precision.
   *
   * @param gap how many frames it may be dark in between
   */
  public Points merged(double radius, int gap) {
    return new Merger(this, radius, gap).merge();
  }

  /** The median uncertainty, or NaN if there are none. */
  public double usualUncertainty() {
    int stride = size() / 10_000 + 1;
    return Robust.median(
        IntStream.range(0, size() / stride).mapToDouble(i -> uncertainties[i * stride]).toArray());
  }

  void set(int i, Points source, int from) {
    rows[i] = source.rows[from];
    frames[i] = source.frames[from];
    xs[i] = source.xs[from];
    ys[i] = source.ys[from];
    photons[i] = source.photons[from];
    uncertainties[i] = source.uncertainties[from];
    detections[i] = source.detections[from];
  }
}
