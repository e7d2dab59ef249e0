package org.sasd.motifs.internal.search;

import java.util.BitSet;
import org.sasd.motifs.internal.base.MaskedImage;
import org.sasd.motifs.internal.shapelets.MotifShape;
import org.sasd.motifs.internal.shapelets.RotationSet;
import org.sasd.motifs.internal.shapelets.ShapeletBasis;
import org.sasd.preprocessing.Filters;
import org.sasd.preprocessing.Robust;

/** Finds where a pursuit has left something strong: dirt, a step, a rare object. */
final class OutlierMask {
  /** Noise stays below this many deviations, heavy tails and all. */
  private static final double SURE = 7;

  /** And the unfiltered background below this many. */
  private static final double HIGH = 5;

  private OutlierMask() {}

  /**
   * The pixels where what is left stands out both as it is and against the noise model. Neither
   * alone would do: the one sees hills of the background, the other the filter's side lobes.
   */
  static BitSet in(MatchingPursuit pursuit) {
    Residual residual = pursuit.residual;
    MaskedImage left = residual.left().minus(c -> residual.noise.background[c]);
    BitSet pixels = new BitSet();
    int finest = ShapeletBasis.sizeOf(residual.noise.scale / 2);
    for (int size = finest;
        size <= finest + ShapeletBasis.PER_OCTAVE;
        size += ShapeletBasis.PER_OCTAVE) {
      for (int c = 0; c < residual.channels(); c += 1 + residual.channels() / 8) {
        MotifKind blob =
            new MotifKind(
                MotifShape.blob(size, 1, c, residual.channels()), residual.noise, RotationSet.NONE);
        float[] match = residual.match(blob, 0);
        float[] strong =
            new EmpiricalNull(match, residual.width, blob.radius, pursuit.instances())
                .ratios(match, 1);
        float[] smooth = Filters.blur(left.planes[c], left.width, blob.radius / 2);
        double high = HIGH * Robust.deviation(Robust.sample(smooth, 4000));
        for (int i = 0; i < strong.length; i++) {
          strong[i] = Math.abs(strong[i]) > SURE && Math.abs(smooth[i]) > high ? 1 : 0;
        }
        // What an occurrence differs from its motif by belongs to it.
        EmpiricalNull.clear(strong, residual.width, pursuit.instances(), 0);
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
