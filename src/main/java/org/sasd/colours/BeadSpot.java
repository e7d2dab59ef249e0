package org.sasd.colours;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresOptimizer.Optimum;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.util.Pair;
import org.sasd.preprocessing.Filters;
import org.sasd.preprocessing.Peaks;
import org.sasd.preprocessing.Robust;

/**
 * A bright, lone spot, placed by the fit of an elliptical Gaussian. That needs no model of the
 * movie, so a bad image of beads is refused before the work begins.
 */
final class BeadSpot {
  /**
   * The deviations, in pixels, at which spots are looked for; the second only if the first finds
   * none.
   */
  private static final double[] SCALES = {1.3, 4};

  private static final int MOST = 400;

  /** A narrower spot is a hot pixel, which lies at the same place in every colour. */
  private static final double NARROWEST = 0.55;

  /** Its height over the noise of a pixel. */
  private static final double LEAST_CONTRAST = 6;

  /** What a Gaussian may leave of a lone spot, as a share of its height. */
  private static final double MISFIT = 0.06;

  final double x;
  final double y;
  final double height;

  BeadSpot(double x, double y, double height) {
    this.x = x;
    this.y = y;
    this.height = height;
  }

  double distance(double otherX, double otherY) {
    return Math.sqrt((x - otherX) * (x - otherX) + (y - otherY) * (y - otherY));
  }

  /** The spots of a plane whose pixels have this noise, the brightest first. */
  static List<BeadSpot> find(float[] given, int width, double noise) {
    float usual = (float) Robust.median(Robust.sample(given, 10_000));
    float[] plane = given.clone();
    for (int i = 0; i < plane.length; i++) {
      plane[i] = Float.isFinite(plane[i]) ? plane[i] - usual : 0;
    }
    List<BeadSpot> spots = new ArrayList<>();
    for (int s = 0; s < SCALES.length && spots.isEmpty(); s++) {
      int radius = (int) Math.ceil(3.5 * SCALES[s]);
      for (int at : peaks(plane, width, SCALES[s], noise)) {
        if (spots.stream().allMatch(spot -> spot.distance(at % width, row(at, width)) > radius)) {
          fit(plane, width, at, radius, noise).ifPresent(spots::add);
        }
      }
    }
    spots.sort(Comparator.comparingDouble(spot -> -spot.height));
    return spots;
  }

  /** The strongest first. Those far below the third are rings, and not worth a fit. */
  private static int[] peaks(float[] plane, int width, double scale, double noise) {
    float[] response =
        Filters.minus(Filters.blur(plane, width, scale), Filters.blur(plane, width, 2 * scale));
    int[] peaks =
        IntStream.range(0, plane.length)
            .filter(i -> response[i] > noise && Peaks.isPeak(response, width, i, (int) (2 * scale)))
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -response[i]))
            .limit(MOST)
            .mapToInt(i -> i)
            .toArray();
    return Arrays.stream(peaks)
        .filter(i -> response[i] > 0.1 * response[peaks[Math.min(2, peaks.length - 1)]])
        .toArray();
  }

  private static int row(int index, int width) {
    return index / width;
  }

  private static Optional<BeadSpot> fit(
      float[] plane, int width, int at, int radius, double noise) {
    int side = 2 * radius + 1;
    int column = at % width;
    int row = at / width;
    int[] cells =
        IntStream.range(0, side * side)
            .filter(k -> isWithin(column + k % side - radius, 0, width))
            .filter(k -> isWithin(row + k / side - radius, 0, row(plane.length, width)))
            .toArray();
    double[] dxs = Arrays.stream(cells).map(k -> k % side - radius).asDoubleStream().toArray();
    double[] dys = Arrays.stream(cells).map(k -> k / side - radius).asDoubleStream().toArray();
    double[] values = new double[cells.length];
    Arrays.setAll(values, k -> plane[at + (int) (dys[k] * width + dxs[k])]);
    double floor = Robust.median(values);
    double bend = 12.0 / (radius * radius);
    Optimum best;
    try {
      best =
          new LevenbergMarquardtOptimizer()
              .withCostRelativeTolerance(1e-6)
              .optimize(
                  new LeastSquaresBuilder()
                      .start(new double[] {0, 0, plane[at] - floor, floor, bend, bend, 0})
                      .model(point -> gaussian(point.toArray(), dxs, dys))
                      .target(values)
                      .maxIterations(30)
                      .maxEvaluations(60)
                      .build());
    } catch (MathIllegalStateException e) {
      return Optional.empty();
    }
    double[] p = best.getPoint().toArray();
    double unequal = Math.hypot((p[4] - p[5]) / 2, p[6]);
    double narrow = 1 / Math.sqrt((p[4] + p[5]) / 2 + unequal);
    double wide = 1 / Math.sqrt((p[4] + p[5]) / 2 - unequal);
    BeadSpot spot = new BeadSpot(column + 0.5 + p[0], row + 0.5 + p[1], p[2]);
    boolean isBead =
        spot.height > LEAST_CONTRAST * noise
            && narrow > NARROWEST
            && wide < radius / 2.0
            && Math.hypot(p[0], p[1]) < 1 + wide
            && best.getRMS() < Math.hypot(MISFIT * spot.height, 1.2 * noise)
            && isWithin(spot.x, 2 * wide, width)
            && isWithin(spot.y, 2 * wide, row(plane.length, width));
    return isBead ? Optional.of(spot) : Optional.empty();
  }

  private static boolean isWithin(double place, double margin, int length) {
    return place >= margin && place < length - margin;
  }

  /** {@code p} holds x, y, the height, the floor, and the inverse covariance's xx, yy and xy. */
  private static Pair<RealVector, RealMatrix> gaussian(double[] p, double[] dxs, double[] dys) {
    double[] values = new double[dxs.length];
    double[][] slopes = new double[dxs.length][];
    for (int k = 0; k < values.length; k++) {
      double dx = dxs[k] - p[0];
      double dy = dys[k] - p[1];
      double shape = Math.exp(Math.min(9, -(p[4] * dx * dx + p[5] * dy * dy) / 2 - p[6] * dx * dy));
      double spot = p[2] * shape;
      values[k] = p[3] + spot;
      slopes[k] =
          new double[] {
            spot * (p[4] * dx + p[6] * dy),
            spot * (p[5] * dy + p[6] * dx),
            shape,
            1,
            -spot * dx * dx / 2,
            -spot * dy * dy / 2,
            -spot * dx * dy
          };
    }
    return Pair.create(new ArrayRealVector(values, false), new Array2DRowRealMatrix(slopes, false));
  }
}
