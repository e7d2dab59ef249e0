package org.sasd.localization.internal.linking;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.sasd.localization.internal.camera.Tile;
import org.sasd.localization.internal.fit.Emitter;
import org.sasd.localization.internal.fit.FitContext;
import org.sasd.localization.internal.fit.Frame;

/** What it takes to go on with the fit of a frame, or of a part of one. Immutable. */
public final class FrameResult {
  /** From the top down. */
  public final List<FittedEmitter> fittedEmitters;

  final float[] background;
  final double backgroundScale;
  final float leastBackground;

  public FrameResult(Frame frame) {
    fittedEmitters =
        frame.emitters.stream()
            .map(emitter -> new FittedEmitter(emitter, frame))
            .sorted(Comparator.comparingDouble(one -> one.spot.y))
            .collect(Collectors.toList());
    background = frame.background;
    backgroundScale = frame.backgroundScale;
    leastBackground = frame.leastBackground;
  }

  /** The frame again, with one emitter for each fitted one, in their order. */
  public Frame restore(Tile tile, FitContext context) {
    Frame frame = new Frame(tile, context, background.clone());
    frame.backgroundScale = backgroundScale;
    frame.leastBackground = leastBackground;
    for (FittedEmitter fitted : fittedEmitters) {
      Emitter emitter = frame.add(fitted.spot);
      emitter.own = fitted.own;
      emitter.mirrorTriedAt = fitted.spot.z;
    }
    frame.reweight();
    return frame;
  }
}
