package org.sasd.localization;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A molecule in one frame, while it is fitted. */
final class Emitter {
  Spot spot;

  /** Its light within its window. */
  Shape shape;

  /** The spot whose light the frame has outside that window. It follows only the larger changes. */
  Spot tail;

  /** Where the frames before put this molecule, if it was on in them. */
  @Nullable Estimate earlier;

  /** The same for the frames after. */
  @Nullable Estimate later;

  /** Both together: the prior on its place. */
  @Nullable Estimate tether;

  /** What this frame alone says of its place, once the fit is done. */
  @Nullable Estimate own;

  /** Whether its surroundings have changed since it was last examined. */
  boolean unsettled = true;

  /** Kept by the {@link Neighbourhood}: its spot's width, and the next emitter near it. */
  double width;

  @Nullable Emitter nextInCell;

  /** The depth at which the other side of the focus was last tried. */
  double twinTriedAt = Double.NaN;

  /** How promising the last split was that failed, against what it needed. */
  double failedSplit;

  /** The neighbour that it last failed to merge with. */
  @Nullable Emitter failedMerge;

  /** Whether it is to get no row. */
  boolean doubted;

  boolean removed;

  Emitter(Spot spot, Shape shape) {
    this.spot = spot;
    this.shape = shape;
    tail = spot;
  }

  /** Ties it to what the frames before, or those after, say. */
  void tie(Estimate hint, boolean isEarlier) {
    earlier = isEarlier ? hint : earlier;
    later = isEarlier ? later : hint;
    tether = earlier != null && later != null ? earlier.with(later) : hint;
  }

  Estimate own() {
    return Objects.requireNonNull(own, "The fit is not finished.");
  }

  /** Its place as far as it is known: from the last finished fit, or else from its tether. */
  Estimate known() {
    return own == null && tether != null ? tether : own();
  }

  void forgetTrials() {
    twinTriedAt = Double.NaN;
    failedSplit = 0;
    failedMerge = null;
  }

  /** What all frames say of its place. */
  Estimate best() {
    return tether == null ? own() : own().with(tether);
  }

  /** Its χ², were it alone. */
  double significance() {
    return spot.counts * spot.counts * shape.information();
  }
}
