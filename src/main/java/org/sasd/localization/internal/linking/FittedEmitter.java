package org.sasd.localization.internal.linking;

import java.io.Serializable;
import org.sasd.localization.internal.base.EmitterParameters;
import org.sasd.localization.internal.base.PositionEstimate;
import org.sasd.localization.internal.fit.Emitter;
import org.sasd.localization.internal.fit.Frame;

/** A fitted emitter, apart from its frame's pixels. Immutable. */
public final class FittedEmitter implements Serializable {
  private static final long serialVersionUID = 1;

  /**
   * The uncertainty of the faintest spot in focus, in FWHM. Light that is placed worse is
   * background.
   */
  private static final double WORST_PLACE = 0.13;

  /** Its place under all that is known, and its light in this frame. */
  public final EmitterParameters spot;

  /** What this frame alone says of its place. */
  public final PositionEstimate own;

  /** What this frame says together with the ones before, and with the ones after. */
  final PositionEstimate sinceStart;

  public final PositionEstimate untilEnd;

  /** The background under it, in a {@link Frame}'s units. */
  public final double background;

  /**
   * Whether it is a molecule with a place, and not just light from beyond the frame or the focus.
   */
  final boolean placed;

  public FittedEmitter(EmitterParameters spot, PositionEstimate own, double background) {
    this.spot = spot;
    this.own = own;
    this.background = background;
    sinceStart = own;
    untilEnd = own;
    placed = true;
  }

  FittedEmitter(Emitter emitter, Frame frame) {
    spot = emitter.spot;
    own = emitter.own();
    sinceStart = emitter.earlier == null ? own : own.with(emitter.earlier);
    untilEnd = emitter.later == null ? own : own.with(emitter.later);
    background = frame.background[frame.pixelOf(spot.x, spot.y)];
    placed =
        frame.isPlaced(emitter)
            && emitter.best().variance() < Math.pow(WORST_PLACE * frame.context().model.fwhm, 2);
  }
}
