package org.sasd.motifs;

import net.imglib2.Interval;
import org.sasd.solver.Motifs;

/** The occurrences of one frame, as planes of its size. Those "inside" lie on searched pixels. */
interface Layer {
  /** One motif's activations inside. */
  float[] map(int motif);

  /** One channel of what a motif's occurrences inside draw. */
  float[] component(Motifs motifs, int motif, int channel);

  /** One channel of what all occurrences draw, or only those inside. */
  float[] model(Motifs motifs, int channel, boolean insideOnly);

  /** The nats that it takes to state the occurrences in a rectangle, given the pixels' noise. */
  double length(Interval part, double noise);
}
