package org.sasd.rendering;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.sasd.progress.Progress;
import org.sasd.table.Column;
import org.sasd.table.ColumnStore;

/** Follows molecules from frame to frame; see {@link Points#merged}. */
final class Merger {
  private final Points points;
  private final double radius;
  private final double radiusZ;
  private final int gap;
  private final int cycle;
  private final Points merged;

  /** The last point that joined each molecule. */
  private final int[] latest;

  /** The molecules that may still be on, in order of x. */
  private final List<Integer> open = new ArrayList<>();

  private double[] openXs = {};

  Merger(Points points, double radius, double radiusZ, int gap) {
    this.points = points;
    this.radius = radius;
    this.radiusZ = radiusZ;
    this.gap = gap;
    cycle = points.cycle();
    merged = new Points(ColumnStore.ofDoubles(0));
    latest = new int[points.size()];
  }

  Points merge(Progress progress) {
    for (int i = 0; i < points.size(); i++) {
      if (i % 100_000 == 0) {
        progress.checkCancelled();
        progress.report((double) i / points.size(), "Merging");
      }
      int frame = points.frame(i);
      if (i == 0 || frame != points.frame(i - 1)) {
        open.removeIf(molecule -> darkFrames(molecule, frame) > gap);
        open.sort(Comparator.comparingDouble(molecule -> merged.x(molecule)));
        openXs = open.stream().mapToDouble(molecule -> merged.x(molecule)).toArray();
      }
      int molecule = nearest(i);
      if (molecule < 0) {
        molecule = merged.store.append(points.store, i);
        open.add(molecule);
      } else {
        join(molecule, i);
      }
      latest[molecule] = i;
    }
    return merged;
  }

  /**
   * Of its own colour. A row that was merged before gives its first frame, and lasted at least its
   * detections.
   */
  private long darkFrames(int molecule, int frame) {
    return ((long) frame - points.frame(latest[molecule])) / cycle
        - points.detections(latest[molecule]);
  }

  /** The nearest molecule that has no localisation in this frame yet, or -1. */
  private int nearest(int i) {
    int found = Arrays.binarySearch(openXs, Math.nextDown(points.x(i) - radius));
    int best = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int at = found < 0 ? -found - 1 : found;
        at < openXs.length && openXs[at] <= points.x(i) + radius;
        at++) {
      int molecule = open.get(at);
      double dx = merged.x(molecule) - points.x(i);
      double dy = merged.y(molecule) - points.y(i);
      double squared = dx * dx + dy * dy;
      if (squared > radius * radius
          || merged.channel(molecule) != points.channel(i)
          || points.frame(latest[molecule]) == points.frame(i)) {
        continue;
      }
      double dz =
          merged.hasZ(molecule) && points.hasZ(i) ? Math.abs(merged.z(molecule) - points.z(i)) : 0;
      squared += dz > 0 ? Math.pow(dz * radius / radiusZ, 2) : 0;
      if (dz <= radiusZ && squared <= least) {
        least = squared;
        best = molecule;
      }
    }
    return best;
  }

  private void join(int molecule, int i) {
    double share = weigh(Column.UNCERTAINTY, molecule, i);
    move(Column.X, molecule, i, share);
    move(Column.Y, molecule, i, share);
    if (points.hasZ(i) && merged.hasZ(molecule)) {
      // Without an uncertainty of its own, z is taken to be as much better as x and y are.
      boolean own = points.has(Column.UNCERTAINTY_Z);
      move(Column.Z, molecule, i, own ? weigh(Column.UNCERTAINTY_Z, molecule, i) : share);
    } else if (points.hasZ(i)) {
      set(Column.Z, molecule, points.z(i));
      set(Column.UNCERTAINTY_Z, molecule, points.get(Column.UNCERTAINTY_Z, i));
    }
    set(Column.PHOTONS, molecule, merged.photons(molecule) + points.photons(i));
    merged.store.set(
        Column.DETECTIONS, molecule, (double) merged.detections(molecule) + points.detections(i));
  }

  /** Shrinks a molecule's uncertainty by a point's, and returns that point's share of the mean. */
  private double weigh(Column uncertainty, int molecule, int i) {
    double known = Math.pow(merged.get(uncertainty, molecule), -2);
    double added = Math.pow(points.get(uncertainty, i), -2);
    set(uncertainty, molecule, 1 / Math.sqrt(known + added));
    double share = added / (known + added);
    return Double.isNaN(share)
        ? points.detections(i) / ((double) merged.detections(molecule) + points.detections(i))
        : share;
  }

  private void move(Column column, int molecule, int i, double share) {
    double mean = merged.get(column, molecule);
    set(column, molecule, mean + share * (points.get(column, i) - mean));
  }

  /** A column that the points lack stays absent. */
  private void set(Column column, int molecule, double value) {
    if (points.has(column)) {
      merged.store.set(column, molecule, value);
    }
  }
}
