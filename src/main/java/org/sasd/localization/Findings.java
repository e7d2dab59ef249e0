package org.sasd.localization;

import java.io.Serializable;
import java.util.List;
import org.sasd.localization.internal.linking.Exposure;
import org.sasd.localization.internal.linking.FittedEmitter;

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

  Findings(int frame, Exposure exposure, List<FittedEmitter> emitters) {
    this.frame = frame;
    fittedEmitters = exposure.seen(emitters).toArray(new FittedEmitter[0]);
    saturated = exposure.saturated;
  }
}
