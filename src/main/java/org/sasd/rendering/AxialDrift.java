package org.sasd.rendering;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.sasd.progress.Progress;
import org.sasd.table.Column;

/**
 * Finds the drift in z once that in x and y is known. Localisations at one place in the plane, but
 * from different times, mostly belong to one structure, so they differ in z by the drift.
 */
final class AxialDrift {
  /** More neighbours than this tell a point's depth hardly better. */
  private static final int MOST_PARTNERS = 16;

  private static final int POINTS_PER_STRETCH = 2500;
  private static final int MOST_STRETCHES = 20;
  private static final int PASSES = 12;

  /** The histogram of differences has so many bins to a bandwidth. */
  private static final int STEPS = 4;

  private static final int BINS = 1024;

  private final Drift drift;
  private final int[] frames;
  private final double[] zs;
  private final double bandwidth;
  private final int[][] partners;

  private AxialDrift(Points points, Drift drift, Progress progress) {
    this.drift = drift;
    frames = points.frames();
    zs = IntStream.range(0, frames.length).mapToDouble(points::z).toArray();
    double precision = points.usual(Column.UNCERTAINTY_Z);
    bandwidth = 1.4 * (precision > 0 ? Math.max(15, Math.min(100, precision)) : 40);
    Neighbours neighbours = new Neighbours(points, 2 * FineDrift.bandwidth(points));
    neighbours.index(drift);
    partners = new int[frames.length][];
    int[] found = new int[Neighbours.MOST];
    for (int i : neighbours.sorted) {
      progress.checkCancelled();
      int[] count = {0};
      neighbours.around(i, (j, dx, dy, weight) -> found[count[0]++] = j);
      int kept = Math.min(MOST_PARTNERS, count[0]);
      partners[i] = new int[kept];
      Arrays.setAll(partners[i], n -> found[(n * count[0] + i % count[0]) / kept]);
    }
  }

  /** Fills in a drift's z, from points that all have one. */
  static void addTo(Drift drift, Points points, Progress progress) {
    progress.report(0, "Estimating the drift in z");
    AxialDrift axial = new AxialDrift(points, drift, progress);
    axial.align();
    for (int pass = 0; pass < PASSES; pass++) {
      progress.checkCancelled();
      progress.report((pass + 1.0) / (PASSES + 1), "Estimating the drift in z");
      axial.step();
    }
  }

  /** Finds drift of any size: each stretch against those before it, then against all the others. */
  private void align() {
    int size = frames.length;
    int[] starts =
        CoarseDrift.stretches(
            frames, Math.max(4, Math.min(MOST_STRETCHES, size / POINTS_PER_STRETCH)));
    Drift coarse = new Drift(CoarseDrift.middles(frames, starts));
    double[] steady = zs.clone();
    for (int pass = 0; pass < 2; pass++) {
      for (int s = 1 - pass; s + 1 < starts.length; s++) {
        double before = coarse.zs[pass == 0 ? s - 1 : s];
        double[] counts = new double[BINS];
        for (int i = starts[s]; i < starts[s + 1]; i++) {
          for (int j : partners[i]) {
            double bin = (zs[i] - before - steady[j]) * STEPS / bandwidth + BINS / 2.0 + 0.5;
            if ((j < starts[s] || (pass > 0 && j >= starts[s + 1])) && bin >= 0 && bin < BINS) {
              counts[(int) bin]++;
            }
          }
        }
        double shift = peak(counts);
        drift.reliableInZ &= pass == 0 || !Double.isNaN(shift);
        coarse.zs[s] = before + (Double.isNaN(shift) ? 0 : shift);
        for (int i = starts[s]; i < starts[s + 1]; i++) {
          steady[i] = zs[i] - coarse.zs[s];
        }
      }
    }
    Arrays.setAll(drift.zs, k -> coarse.z(drift.knots[k]));
  }

  /** The commonest difference, or NaN if it does not stand out. */
  private double peak(double[] counts) {
    int flank = 3 * STEPS;
    double[] smooth = new double[BINS];
    int peak = BINS / 2;
    for (int at = flank; at < BINS - flank; at++) {
      for (int by = -flank; by <= flank; by++) {
        smooth[at] += counts[at + by] * Math.exp(-0.5 * by * by / (STEPS * STEPS));
      }
      peak = smooth[at] > smooth[peak] ? at : peak;
    }
    // A thick sample with no structure has a broad peak too: the depth of field, which stays put.
    double height = smooth[peak] - (smooth[peak - flank] + smooth[peak + flank]) / 2;
    boolean clear = height > Math.max(0.2 * smooth[peak], 3.5 * Math.sqrt(smooth[peak]));
    return clear ? (peak - BINS / 2.0) * bandwidth / STEPS : Double.NaN;
  }

  /** One Newton step for each knot, towards the density of each point's partners. */
  private void step() {
    double[] steady = new double[zs.length];
    Arrays.setAll(steady, i -> zs[i] - drift.z(frames[i]));
    double[] pulls = new double[drift.knots.length];
    double[] stiffness = new double[pulls.length];
    for (int i = 0; i < steady.length; i++) {
      // In bandwidths. The floor under the density keeps a stray point from pulling.
      double density = 0.3;
      double slope = 0;
      double bend = 0;
      for (int j : partners[i]) {
        double dz = (steady[j] - steady[i]) / bandwidth;
        if (Math.abs(dz) < 4) {
          double weight = Math.exp(-dz * dz / 2);
          density += weight;
          slope += weight * dz;
          bend += weight * (1 - dz * dz);
        }
      }
      slope /= density;
      bend = bend / density + slope * slope;
      int k = drift.interval(frames[i]);
      double share = drift.share(frames[i], k);
      pulls[k] += (1 - share) * slope;
      pulls[k + 1] += share * slope;
      stiffness[k] += (1 - share) * bend;
      stiffness[k + 1] += share * bend;
    }
    for (int k = 0; k < pulls.length; k++) {
      // The ridge holds a knot whose points say nothing.
      double step = pulls[k] / (Math.max(0, stiffness[k]) + 4);
      drift.zs[k] -= bandwidth * Math.max(-0.5, Math.min(0.5, step));
    }
  }
}
