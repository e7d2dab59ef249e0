package org.sasd.localization;

import org.sasd.table.Column;
import org.sasd.table.ColumnStore;

/** Emitters in the order of their frames. Callers cannot change it. */
public final class Localizations {
  /** No emitters. */
  public static final Localizations NONE = new Localizations();

  private final ColumnStore store = ColumnStore.ofFloats();

  /** A table of blinks is its own. */
  private final Localizations blinks;

  private boolean hasZ;

  /** Its {@link #blinks} are filled apart; each row needs its {@link Column#BLINK}. */
  Localizations() {
    this(false);
  }

  private Localizations(boolean ofBlinks) {
    blinks = ofBlinks ? this : new Localizations(true);
  }

  /** Makes {@link #hasZ} true, also while there are no rows. */
  void expectZ() {
    hasZ = true;
    blinks.hasZ = true;
  }

  /** Adds a row with only its frame set, and returns it. */
  int append(int frame) {
    int row = store.append();
    store.set(Column.FRAME, row, frame);
    return row;
  }

  /** Sets or changes a cell, in the unit in which it is read. */
  void set(Column column, int row, double value) {
    store.set(column, row, value);
  }

  public int size() {
    return store.size();
  }

  /** Counted from 0. */
  public int frame(int row) {
    return (int) store.get(Column.FRAME, row);
  }

  public double x(int row) {
    return store.get(Column.X, row);
  }

  public double y(int row) {
    return store.get(Column.Y, row);
  }

  /** Whether the emitters have a depth. */
  public boolean hasZ() {
    return hasZ;
  }

  /** In nanometres; NaN unless {@link #hasZ}. */
  public double z(int row) {
    return store.get(Column.Z, row);
  }

  /** The standard deviation of the spot itself, in pixels. */
  public double width(int row) {
    return store.get(Column.WIDTH, row);
  }

  public double photons(int row) {
    return store.get(Column.PHOTONS, row);
  }

  /** The background under the emitter, in photons a pixel. */
  public double background(int row) {
    return store.get(Column.BACKGROUND, row);
  }

  /** The standard deviation of that background, in photons. */
  public double backgroundNoise(int row) {
    return store.get(Column.BACKGROUND_NOISE, row);
  }

  /** The standard deviation of x, and of y, allowing for the emitter's neighbours; in pixels. */
  public double uncertainty(int row) {
    return store.get(Column.UNCERTAINTY, row);
  }

  /** The standard deviation of z, in nanometres; NaN unless {@link #hasZ}. */
  public double uncertaintyZ(int row) {
    return store.get(Column.UNCERTAINTY_Z, row);
  }

  /** The row of {@link #blinks} that this row is part of. */
  public int blink(int row) {
    return blinks == this ? row : (int) store.get(Column.BLINK, row);
  }

  /** In how many frames a blink was found; 1 for a row of a single frame. */
  public int detections(int row) {
    return (int) store.get(Column.DETECTIONS, row);
  }

  /** One row for each blink, at its first frame. */
  public Localizations blinks() {
    return blinks;
  }
}
