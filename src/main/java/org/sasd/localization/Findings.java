package org.sasd.localization;

import java.io.Serializable;
import java.util.List;
import org.sasd.localization.internal.linking.Exposure;
import org.sasd.localization.internal.linking.FittedEmitter;
import org.sasd.numerics.ClosePairs;

/**
 * What a fitted frame adds to a run's results, without its pixels. Immutable.
 *
 * <p>It is serializable to travel between processes of one version of SaSD, and not to be saved.
 */
public final class Findings implements Serializable {
  private static final long serialVersionUID = 1;

  final int frame;

  /** The emitters that get a row. */
  final FittedEmitter[] fittedEmitters;

  final int saturated;

  /** Whether the frame is far more crowded than most, and its emitters overlap. */
  final boolean crowded;

  Findings(int frame, Exposure exposure, List<FittedEmitter> emitters, double fwhm) {
    this.frame = frame;
    fittedEmitters = exposure.seen(emitters).toArray(new FittedEmitter[0]);
    saturated = exposure.saturated;
    crowded = exposure.crowded && 2 * closePairs(emitters, 2 * fwhm) > emitters.size();
  }

  private static int closePairs(List<FittedEmitter> emitters, double reach) {
    int[] count = {0};
    new ClosePairs(emitters, one -> one.spot.x, one -> one.spot.y)
        .forEachPair(reach, (i, j) -> count[0]++);
    return count[0];
  }
}
