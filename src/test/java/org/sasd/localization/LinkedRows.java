package org.sasd.localization;

import org.sasd.table.Column;

/** A small table with known cells, for the tests of other packages. */
public final class LinkedRows {
  private LinkedRows() {}

  /** One molecule in frames 4 and 5, at (2.5, 3.5) pixels and a depth of -120 nm. */
  public static Localizations oneBlink() {
    Localizations found = new Localizations();
    found.expectZ();
    found.set(Column.BLINK, found.append(4), found.blinks().append(4));
    int second = found.append(5);
    found.set(Column.BLINK, second, 0);
    found.blinks().set(Column.DETECTIONS, 0, 2);
    for (Localizations table : new Localizations[] {found, found.blinks()}) {
      table.set(Column.X, 0, 2.5);
      table.set(Column.Y, 0, 3.5);
      table.set(Column.PHOTONS, 0, 1000);
      table.set(Column.BACKGROUND, 0, 20);
      table.set(Column.BACKGROUND_NOISE, 0, 5);
      table.set(Column.UNCERTAINTY, 0, 0.1);
      table.set(Column.WIDTH, 0, 1.5);
      table.set(Column.Z, 0, -120);
      table.set(Column.UNCERTAINTY_Z, 0, 30);
    }
    return found;
  }
}
