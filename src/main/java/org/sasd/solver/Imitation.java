package org.sasd.solver;

import java.util.Arrays;

/** One motif, built by matching pursuit from a few shifted copies of the others. */
final class Imitation {
  private static final int PARTS = 3;

  /** For each part, its place in the table of {@link Overlaps}, and its weight. */
  private final int[] bases = new int[PARTS];

  private final double[] weights = new double[PARTS];

  Imitation(Motifs motifs, Overlaps overlaps, int motif) {
    for (int part = 0; part < PARTS; part++) {
      for (int other = 0; other < motifs.count(); other++) {
        for (int i = 0; other != motif && i < motifs.width * motifs.height; i++) {
          int x = i % motifs.width - motifs.width / 2;
          int y = i / motifs.width - motifs.height / 2;
          int key = overlaps.key(x, y, other);
          double match = overlaps.table[overlaps.base(0, 0, motif) + key];
          for (int p = 0; p < part && weights[p] > 0; p++) {
            match -= weights[p] * overlaps.table[bases[p] + key];
          }
          if (match > weights[part]) {
            weights[part] = match;
            bases[part] = overlaps.base(x, y, other);
          }
        }
      }
    }
  }

  /** The share of the motif's energy that the first part takes off. */
  double byOne() {
    return weights[0] * weights[0];
  }

  /** The share that all parts take off. */
  double byAll() {
    return Arrays.stream(weights).map(weight -> weight * weight).sum();
  }
}
