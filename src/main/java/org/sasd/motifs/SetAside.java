package org.sasd.motifs;

import java.util.BitSet;
import org.sasd.preprocessing.Filters;
import org.sasd.preprocessing.Robust;

/** Finds where a census has left something strong: dirt, a step, a rare object. */
final class SetAside {
  /** Noise stays below this many deviations, heavy tails and all. */
  private static final double SURE = 7;

  /** And the unfiltered background below this many. */
  private static final double HIGH = 5;

  private SetAside() {}

  /**
   * The pixels where what is left stands out both as it is and against the noise model. Neither
   * alone would do: the one sees hills of the background, the other the filter's side lobes.
   */
  static BitSet in(Census census) {
    Residual residual = census.residual;
    Field left = residual.left().minus(c -> residual.noise.background[c]);
    BitSet pixels = new BitSet();
    int finest = Basis.sizeOf(residual.noise.scale / 2);
    for (int size = finest; size <= finest + Basis.PER_OCTAVE; size += Basis.PER_OCTAVE) {
      for (int c = 0; c < residual.channels(); c += 1 + residual.channels() / 8) {
        Kind blob =
            new Kind(Shape.blob(size, 1, c, residual.channels()), residual.noise, Turns.NONE);
        float[] match = residual.match(blob, 0);
        float[] strong =
            new Clutter(match, residual.width, blob.radius, census.copies()).ratios(match, 1);
        float[] smooth = Filters.blur(left.planes[c], left.width, blob.radius / 2);
        double high = HIGH * Robust.deviation(Robust.sample(smooth, 4000));
        for (int i = 0; i < strong.length; i++) {
          strong[i] = Math.abs(strong[i]) > SURE && Math.abs(smooth[i]) > high ? 1 : 0;
        }
        // What an occurrence differs from its motif by belongs to it.
        Clutter.clear(strong, residual.width, census.copies(), 0);
        float[] near = Filters.blur(strong, residual.width, blob.radius);
        for (int i = 0; i < near.length; i++) {
          if (near[i] > 0.05) {
            pixels.set(i);
          }
        }
      }
    }
    return pixels;
  }
}
