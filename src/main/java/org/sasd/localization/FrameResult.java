package org.sasd.localization;

import java.util.List;

/** The emitters of one frame, in a {@link Frame}'s units, and the background under each. */
final class FrameResult {
  final List<Emitter> emitters;
  final double[] backgrounds;

  FrameResult(List<Emitter> emitters, float[] background, int width) {
    this.emitters = emitters;
    backgrounds =
        emitters.stream().mapToDouble(e -> background[width * (int) e.y + (int) e.x]).toArray();
  }
}
