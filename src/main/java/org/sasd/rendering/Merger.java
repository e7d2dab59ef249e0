package org.sasd.rendering;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Follows molecules from frame to frame; see {@link Points#merged}. */
final class Merger {
  private final Points points;
  private final double radius;
  private final int gap;
  private final Points merged;
  private final int[] lastSeen;
  private int count;

  /** The molecules that may still be on, in order of x. */
  private final List<Integer> open = new ArrayList<>();

  private double[] openXs = {};

  Merger(Points points, double radius, int gap) {
    this.points = points;
    this.radius = radius;
    this.gap = gap;
    merged = new Points(points.size());
    lastSeen = new int[points.size()];
  }

  Points merge() {
    for (int i = 0; i < points.size(); i++) {
      int frame = points.frames[i];
      if (i == 0 || frame != points.frames[i - 1]) {
        open.removeIf(molecule -> (long) frame - lastSeen[molecule] > 1L + gap);
        open.sort(Comparator.comparingDouble(molecule -> merged.xs[molecule]));
        openXs = open.stream().mapToDouble(molecule -> merged.xs[molecule]).toArray();
      }
      int molecule = nearest(i);
      if (molecule < 0) {
        molecule = count++;
        merged.set(molecule, points, i);
        open.add(molecule);
      } else {
        join(molecule, i);
      }
      lastSeen[molecule] = frame;
    }
    return merged.keeping(molecule -> molecule < count);
  }

  /** The nearest molecule that has no localisation in this frame yet, or -1. */
  private int nearest(int i) {
    int found = Arrays.binarySearch(openXs, Math.nextDown(points.xs[i] - radius));
    int best = -1;
    double least = radius * radius;
    for (int at = found < 0 ? -found - 1 : found;
        at < openXs.length && openXs[at] <= points.xs[i] + radius;
        at++) {
      int molecule = open.get(at);
      double dx = merged.xs[molecule] - points.xs[i];
      double dy = merged.ys[molecule] - points.ys[i];
      if (dx * dx + dy * dy <= least && lastSeen[molecule] != points.frames[i]) {
        least = dx * dx + dy * dy;
        best = molecule;
      }
    }
    return best;
  }

  private void join(int molecule, int i) {
    double known = Math.pow(merged.uncertainties[molecule], -2);
    double added = Math.pow(points.uncertainties[i], -2);
    double share = added / (known + added);
    if (Double.isNaN(share)) {
      share = (double) points.detections[i] / (merged.detections[molecule] + points.detections[i]);
    }
    merged.xs[molecule] += share * (points.xs[i] - merged.xs[molecule]);
    merged.ys[molecule] += share * (points.ys[i] - merged.ys[molecule]);
    merged.uncertainties[molecule] = 1 / Math.sqrt(known + added);
    merged.photons[molecule] += points.photons[i];
    merged.detections[molecule] += points.detections[i];
  }
}
