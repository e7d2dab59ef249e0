package org.sasd.motifs.internal.scalespace;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Blobs in square cells. Unlike a {@link org.sasd.numerics.ClosePairs}, it can grow while it is
 * searched, and stays fast among all the peaks of noise.
 */
final class BlobIndex {
  private final double reach;
  private final Map<Long, List<Blob>> cells = new HashMap<>();

  BlobIndex(double reach, List<Blob> blobs) {
    this.reach = reach;
    blobs.forEach(this::add);
  }

  void add(Blob blob) {
    cells.computeIfAbsent(key(blob, 0, 0), unused -> new ArrayList<>()).add(blob);
  }

  /** Tests all that lie within the reach, and some more. */
  boolean anyNear(Blob blob, Predicate<Blob> test) {
    for (int around = 0; around < 9; around++) {
      long key = key(blob, around % 3 - 1, around / 3 - 1);
      for (Blob other : cells.getOrDefault(key, Collections.emptyList())) {
        if (test.test(other)) {
          return true;
        }
      }
    }
    return false;
  }

  /** In pixels, where one pixel counts as {@code elongation} slices. */
  static double distance(Blob a, Blob b, double elongation) {
    double dz = (a.z - b.z) / elongation;
    return Math.sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y) + dz * dz);
  }

  private long key(Blob blob, int dx, int dy) {
    return ((long) (blob.y / reach) + dy) * 1_000_003 + (long) (blob.x / reach) + dx;
  }
}
