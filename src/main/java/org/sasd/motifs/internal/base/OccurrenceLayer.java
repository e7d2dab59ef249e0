package org.sasd.motifs.internal.base;

import net.imglib2.Interval;
import net.imglib2.util.Intervals;
import org.sasd.solver.Motifs;

/** The occurrences of one frame, as planes of its size. Those "inside" lie on searched pixels. */
public interface OccurrenceLayer {
  /** One motif's activations inside, on a slice of a volume or on slice 0. */
  float[] map(int motif, int slice);

  /** One channel of what a motif's occurrences inside draw. */
  float[] component(Motifs motifs, int motif, int channel);

  /** One channel of what all occurrences draw, or only those inside. */
  float[] model(Motifs motifs, int channel, boolean insideOnly);

  /** The nats that it takes to state the occurrences in a rectangle, given the pixels' noise. */
  double length(Interval part, double noise);

  /** The nats that say which of a part's pixels hold so many occurrences. */
  static double places(int count, Interval part) {
    return count * (1 + Math.log((double) Intervals.numElements(part) / Math.max(1, count)));
  }

  static boolean holds(Interval part, double x, double y) {
    return x >= part.min(0) && x < part.max(0) + 1 && y >= part.min(1) && y < part.max(1) + 1;
  }
}
