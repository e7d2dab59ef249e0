package org.sasd.rendering;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;

/** An upright slab through the sample, along a line that may have bends. Immutable. */
public final class Section {
  private final double[] corners;
  private final double width;

  /** How far along the line each corner lies. */
  private final double[] distances;

  private final DoubleSummaryStatistics xs;
  private final DoubleSummaryStatistics ys;

  /**
   * @param corners x and y of the start, of any bends, and of the end
   * @param width the slab's whole thickness
   */
  public Section(double[] corners, double width) {
    this.corners = corners.clone();
    this.width = width;
    int count = corners.length / 2;
    distances = new double[count];
    for (int k = 1; k < count; k++) {
      distances[k] = distances[k - 1] + Math.hypot(x(k) - x(k - 1), y(k) - y(k - 1));
    }
    if (count < 2 || corners.length % 2 != 0 || !(length() > 0 && Double.isFinite(length()))) {
      throw new IllegalArgumentException("A line needs two different ends, each with x and y.");
    }
    xs = IntStream.range(0, count).mapToDouble(this::x).summaryStatistics();
    ys = IntStream.range(0, count).mapToDouble(this::y).summaryStatistics();
  }

  private double x(int corner) {
    return corners[2 * corner];
  }

  private double y(int corner) {
    return corners[2 * corner + 1];
  }

  public double[] corners() {
    return Arrays.copyOf(corners, corners.length);
  }

  public double width() {
    return width;
  }

  public double length() {
    return distances[distances.length - 1];
  }

  /** How far along the line a place lies; NaN if it is outside the slab, whose ends are square. */
  double along(double x, double y) {
    double half = width / 2;
    if (x < xs.getMin() - half
        || x > xs.getMax() + half
        || y < ys.getMin() - half
        || y > ys.getMax() + half) {
      return Double.NaN;
    }
    double least = half * half;
    double best = Double.NaN;
    for (int k = 0; k + 1 < distances.length; k++) {
      double length = distances[k + 1] - distances[k];
      double unitX = (x(k + 1) - x(k)) / length;
      double unitY = (y(k + 1) - y(k)) / length;
      double ahead = (x - x(k)) * unitX + (y - y(k)) * unitY;
      double aside = (x - x(k)) * unitY - (y - y(k)) * unitX;
      double on = Math.max(0, Math.min(length, ahead));
      double squared = aside * aside + (ahead - on) * (ahead - on);
      if (squared <= least) {
        least = squared;
        boolean beyond =
            (ahead < 0 && distances[k] == 0) || (ahead > length && distances[k + 1] == length());
        best = beyond ? Double.NaN : distances[k] + on;
      }
    }
    return best;
  }
}
