package org.sasd.rendering;

import java.util.EnumMap;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.sasd.progress.Progress;
import org.sasd.table.Column;

/**
 * The drift in z of 5000 frames of 40 localisations, at 30 nm axial and 12 nm lateral precision,
 * estimated and scored. The molecules lie on sloping filaments, and are seen only within 400 nm of
 * a focus that stays put.
 */
public final class AxialDriftTrial {
  private static final int FRAMES = 5000;
  private static final int PER_FRAME = 40;
  private static final double FIELD = 12_800;

  public final Drift drift;

  /** The root mean square, in nanometres, with no offset taken off. */
  public final double error;

  /** Under 200 nm of drift in z, and 250 nm in the plane. */
  public AxialDriftTrial() {
    this(200, 1);
  }

  AxialDriftTrial(double distance, long seed) {
    Random random = new Random(seed);
    double[][] filaments = new double[24][];
    for (int f = 0; f < filaments.length; f++) {
      filaments[f] = random.doubles(6).toArray();
    }
    double[][] rows = new double[FRAMES * PER_FRAME][];
    for (int row = 0; row < rows.length; ) {
      double[] ends = filaments[random.nextInt(filaments.length)];
      double along = random.nextDouble();
      int frame = row / PER_FRAME;
      double[] place = new double[3];
      for (int axis = 0; axis < 3; axis++) {
        double share = ends[axis] + along * (ends[axis + 3] - ends[axis]);
        place[axis] = (axis < 2 ? FIELD * share : 1200 * share - 600) + 10 * random.nextGaussian();
      }
      double z = place[2] + distance * path(frame, 7);
      if (Math.abs(z) < 400) {
        rows[row++] =
            new double[] {
              place[0] + 200 * path(frame, 9) + 12 * random.nextGaussian(),
              place[1] - 150 * path(frame, 4) + 12 * random.nextGaussian(),
              z + 30 * random.nextGaussian()
            };
      }
    }
    Map<Column, IntToDoubleFunction> columns = new EnumMap<>(Column.class);
    columns.put(Column.FRAME, row -> Math.floorDiv(row, PER_FRAME));
    columns.put(Column.X, row -> rows[row][0]);
    columns.put(Column.Y, row -> rows[row][1]);
    columns.put(Column.Z, row -> rows[row][2]);
    columns.put(Column.UNCERTAINTY, row -> 12);
    columns.put(Column.UNCERTAINTY_Z, row -> 30);
    drift = Drift.estimate(Points.of(rows.length, columns), Progress.SILENT);
    error =
        Math.sqrt(
            IntStream.range(0, FRAMES)
                    .mapToDouble(f -> Math.pow(drift.z(f) - distance * path(f, 7), 2))
                    .sum()
                / FRAMES);
  }

  /** From 0 to about 1: a creep that slows down, with a sway. */
  private static double path(int frame, double sway) {
    double time = (double) frame / FRAMES;
    return -Math.expm1(-2 * time) + 0.2 * Math.sin(sway * time);
  }
}
