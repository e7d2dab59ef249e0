package org.sasd.localization.internal.fit;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sasd.localization.internal.base.EmitterParameters;
import org.sasd.localization.internal.base.PositionEstimate;

/** A molecule in one frame, while it is fitted. */
public final class Emitter {
  public EmitterParameters spot;

  /** Its light within its window. */
  public PsfJacobian jacobian;

  /** The spot whose light the frame has outside that window. It follows only the larger changes. */
  EmitterParameters tail;

  /** Where the frames before put this molecule, if it was on in them. */
  public @Nullable PositionEstimate earlier;

  /** The same for the frames after. */
  public @Nullable PositionEstimate later;

  /** Both together: the prior on its place. */
  @Nullable PositionEstimate linkPrior;

  /** What this frame alone says of its place, once the fit is done. */
  public @Nullable PositionEstimate own;

  /** Whether its surroundings have changed since it was last examined. */
  boolean unsettled = true;

  /** Kept by the {@link Neighbourhood}: its spot's width, and the next emitter near it. */
  double width;

  @Nullable Emitter nextInCell;

  /** The depth at which the other side of the focus was last tried. */
  public double mirrorTriedAt = Double.NaN;

  /** How promising the last split was that failed, against what it needed. */
  double failedSplit;

  /** The neighbour that it last failed to merge with. */
  @Nullable Emitter failedMerge;

  /** Whether it only blends its neighbours' light, and so gets no row. */
  public boolean blend;

  public boolean removed;

  public Emitter(EmitterParameters spot, PsfJacobian jacobian) {
    this.spot = spot;
    this.jacobian = jacobian;
    tail = spot;
  }

  /** Links it to what the frames before, or those after, say. */
  public void link(PositionEstimate linkCandidate, boolean isEarlier) {
    earlier = isEarlier ? linkCandidate : earlier;
    later = isEarlier ? later : linkCandidate;
    linkPrior = earlier != null && later != null ? earlier.with(later) : linkCandidate;
  }

  public PositionEstimate own() {
    return Objects.requireNonNull(own, "The fit is not finished.");
  }

  /** Its place as far as it is known: from the last finished fit, or else from its link prior. */
  public PositionEstimate known() {
    return own == null && linkPrior != null ? linkPrior : own();
  }

  /** What all frames say of its place. */
  public PositionEstimate best() {
    return linkPrior == null ? own() : own().with(linkPrior);
  }

  /** Its χ², were it alone. */
  public double significance() {
    return spot.counts * spot.counts * jacobian.information();
  }
}
