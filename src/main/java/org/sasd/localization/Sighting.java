package org.sasd.localization;

import java.io.Serializable;

/** A fitted emitter, apart from its frame's pixels. Immutable. */
final class Sighting implements Serializable {
  private static final long serialVersionUID = 1;

  /**
   * The uncertainty of the faintest spot in focus, in FWHM. Light that is placed worse is
   * background.
   */
  private static final double WORST_PLACE = 0.13;

  /** Its place under all that is known, and its light in this frame. */
  final Spot spot;

  /** What this frame alone says of its place. */
  final Estimate own;

  /** What this frame says together with the ones before, and with the ones after. */
  final Estimate sinceStart;

  final Estimate untilEnd;

  /** The background under it, in a {@link Frame}'s units. */
  final double background;

  /**
   * Whether it is a molecule with a place, and not just light from beyond the frame or the focus.
   */
  final boolean placed;

  Sighting(Spot spot, Estimate own, double background) {
    this.spot = spot;
    this.own = own;
    this.background = background;
    sinceStart = own;
    untilEnd = own;
    placed = true;
  }

  Sighting(Emitter emitter, Frame frame) {
    spot = emitter.spot;
    own = emitter.own();
    sinceStart = emitter.earlier == null ? own : own.with(emitter.earlier);
    untilEnd = emitter.later == null ? own : own.with(emitter.later);
    background = frame.background[frame.pixelOf(spot.x, spot.y)];
    placed =
        frame.isPlaced(emitter)
            && emitter.best().variance() < Math.pow(WORST_PLACE * frame.optics().model.fwhm, 2);
  }
}
