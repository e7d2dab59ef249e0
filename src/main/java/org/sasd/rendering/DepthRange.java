package org.sasd.rendering;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.sasd.preprocessing.Robust;
import org.sasd.table.Column;

/** A stretch of z, ends included. Immutable. */
public final class DepthRange {
  private final double low;
  private final double high;

  public DepthRange(double low, double high) {
    if (!(low < high && Double.isFinite(high - low))) {
      throw new IllegalArgumentException("A range of z must run from a lower to a higher value.");
    }
    this.low = low;
    this.high = high;
  }

  /** Where all but 1% at either end lie, widened to multiples of 10 nm: a scale for colours. */
  public static DepthRange usual(Points points) {
    double[] sample = sample(points);
    double low = 10 * Math.floor(Robust.quantile(sample, 0.01) / 10);
    return new DepthRange(
        low, Math.max(low + 10, 10 * Math.ceil(Robust.quantile(sample, 0.99) / 10)));
  }

  /** Room to draw every point with its blur, but for strays far from the rest. */
  static DepthRange whole(Points points) {
    DepthRange usual = usual(points);
    double span = usual.high - usual.low;
    DepthRange near = new DepthRange(usual.low - span, usual.high + span);
    DoubleSummaryStatistics all =
        IntStream.range(0, points.size())
            .mapToDouble(points::z)
            .filter(near::contains)
            .summaryStatistics();
    double blur = points.usual(Column.UNCERTAINTY_Z);
    blur = Double.isFinite(blur) ? blur : 2 * points.usualUncertainty();
    double margin = blur > 0 ? Math.min(500, 3 * blur) : 1;
    return new DepthRange(
        Math.min(usual.low, all.getMin()) - margin, Math.max(usual.high, all.getMax()) + margin);
  }

  private static double[] sample(Points points) {
    int[] known = IntStream.range(0, points.size()).filter(points::hasZ).toArray();
    if (known.length == 0) {
      throw new IllegalArgumentException("No localisation has a z.");
    }
    int stride = known.length / 100_000 + 1;
    double[] sample = new double[known.length / stride];
    Arrays.setAll(sample, i -> points.z(known[i * stride]));
    return sample;
  }

  public double low() {
    return low;
  }

  public double high() {
    return high;
  }

  public boolean contains(double z) {
    return z >= low && z <= high;
  }
}
