package org.sasd.localization;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/** What it takes to go on with the fit of a frame, or of a part of one. Immutable. */
final class FrameResult {
  /** From the top down. */
  final List<Sighting> sightings;

  final float[] background;
  final double backgroundScale;

  FrameResult(Frame frame) {
    sightings =
        frame.emitters.stream()
            .map(emitter -> new Sighting(emitter, frame))
            .sorted(Comparator.comparingDouble(sighting -> sighting.spot.y))
            .collect(Collectors.toList());
    background = frame.background;
    backgroundScale = frame.backgroundScale;
  }

  /** The frame again, with one emitter for each sighting, in their order. */
  Frame restore(Tile tile, Optics optics) {
    Frame frame = new Frame(tile, optics, background.clone());
    frame.backgroundScale = backgroundScale;
    for (Sighting sighting : sightings) {
      Emitter emitter = frame.add(sighting.spot);
      emitter.own = sighting.own;
      emitter.twinTriedAt = sighting.spot.z;
    }
    frame.reweight();
    return frame;
  }
}
