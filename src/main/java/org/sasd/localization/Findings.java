package org.sasd.localization;

import java.io.Serializable;
import java.util.List;

/**
 * What a fitted frame adds to a run's results, without its pixels. Immutable.
 *
 * <p>It is serializable to travel between processes of one version of SaSD, and not to be saved.
 */
public final class Findings implements Serializable {
  private static final long serialVersionUID = 1;

  final int frame;

  /** The emitters that get a row. */
  final Sighting[] sightings;

  final int saturated;

  Findings(int frame, Exposure exposure, List<Sighting> emitters) {
    this.frame = frame;
    sightings = exposure.seen(emitters).toArray(new Sighting[0]);
    saturated = exposure.saturated;
  }
}
