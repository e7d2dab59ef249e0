package org.sasd.table;

import org.sasd.Internal;

/** What a table can say of a localisation. */
public enum Column {
  FRAME(0),
  X,
  Y,
  Z,
  /** The standard deviation of the spot itself. */
  WIDTH,
  PHOTONS,
  BACKGROUND,
  BACKGROUND_NOISE,
  /** The standard deviation of x, and of y. */
  UNCERTAINTY,
  UNCERTAINTY_Z,
  /** A row of the table of blinks. */
  BLINK(-1),
  /** How many localisations the row stands for. */
  DETECTIONS(1),
  /** The row of the table that this one was taken from. */
  SOURCE_ROW(-1),
  /**
   * The colour, counted from 0.
   *
   * @hidden
   */
  @Internal
  CHANNEL(0);

  final boolean whole;

  /** What a cell holds until it is set. */
  final double unset;

  Column() {
    whole = false;
    unset = Double.NaN;
  }

  Column(int unset) {
    whole = true;
    this.unset = unset;
  }
}
