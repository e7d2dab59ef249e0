package org.sasd.localization;

import java.util.List;

/** What a fitted frame adds to a run's results, without its pixels. Immutable. */
final class Findings {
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
