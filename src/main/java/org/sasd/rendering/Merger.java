package org.sasd.rendering;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.sasd.table.Column;
import org.sasd.table.ColumnStore;

/** Follows molecules from frame to frame; see {@link Points#merged}. */
final class Merger {
  private final Points points;
  private final double radius;
  private final int gap;
  private final Points merged;
  private final int[] lastSeen;

  /** The molecules that may still be on, in order of x. */
  private final List<Integer> open = new ArrayList<>();

  private double[] openXs = {};

  Merger(Points points, double radius, int gap) {
    this.points = points;
    this.radius = radius;
    this.gap = gap;
    merged = new Points(ColumnStore.ofDoubles(0));
    lastSeen = new int[points.size()];
  }

  Points merge() {
    for (int i = 0; i < points.size(); i++) {
      int frame = points.frame(i);
      if (i == 0 || frame != points.frame(i - 1)) {
        open.removeIf(molecule -> (long) frame - lastSeen[molecule] > 1L + gap);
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
      lastSeen[molecule] = frame;
    }
    return merged;
  }

  /** The nearest molecule that has no localisation in this frame yet, or -1. */
  private int nearest(int i) {
    int found = Arrays.binarySearch(openXs, Math.nextDown(points.x(i) - radius));
    int best = -1;
    double least = radius * radius;
    for (int at = found < 0 ? -found - 1 : found;
        at < openXs.length && openXs[at] <= points.x(i) + radius;
        at++) {
      int molecule = open.get(at);
      double dx = merged.x(molecule) - points.x(i);
      double dy = merged.y(molecule) - points.y(i);
      if (dx * dx + dy * dy <= least && lastSeen[molecule] != points.frame(i)) {
        least = dx * dx + dy * dy;
        best = molecule;
      }
    }
    return best;
  }

  private void join(int molecule, int i) {
    double known = Math.pow(merged.uncertainty(molecule), -2);
    double added = Math.pow(points.uncertainty(i), -2);
    double share = added / (known + added);
    if (Double.isNaN(share)) {
      share = (double) points.detections(i) / (merged.detections(molecule) + points.detections(i));
    }
    move(Column.X, molecule, i, share);
    move(Column.Y, molecule, i, share);
    merged.store.set(Column.UNCERTAINTY, molecule, 1 / Math.sqrt(known + added));
    add(Column.PHOTONS, molecule, i);
    add(Column.DETECTIONS, molecule, i);
  }

  private void move(Column column, int molecule, int i, double share) {
    double mean = merged.get(column, molecule);
    merged.store.set(column, molecule, mean + share * (points.get(column, i) - mean));
  }

  private void add(Column column, int molecule, int i) {
    merged.store.set(column, molecule, merged.get(column, molecule) + points.get(column, i));
  }
}
