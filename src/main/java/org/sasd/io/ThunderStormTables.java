package org.sasd.io;

import java.util.EnumMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.sasd.localization.Localizations;
import org.sasd.rendering.Points;
import org.sasd.table.Column;

/** Localisations in ThunderSTORM's columns: in nanometres, with frames and ids counted from 1. */
public final class ThunderStormTables {
  private final Localizations found;
  private final int left;
  private final int top;
  private final Calibration pixels;

  /**
   * @param left where the fitted region begins in the whole image, as does {@code top}
   * @param pixels in nanometres
   */
  public ThunderStormTables(Localizations found, int left, int top, Calibration pixels) {
    this.found = found;
    this.left = left;
    this.top = top;
    this.pixels = pixels;
  }

  /** One row for each molecule and frame, ending in its blink's id. */
  public Table localizations() {
    return shared(found).withNumbers(Columns.BLINK, 0, row -> found.blink(row) + 1);
  }

  /** One row for each blink, ending in its detections. */
  public Table blinks() {
    return shared(found.blinks()).withNumbers(Columns.DETECTIONS, 0, found.blinks()::detections);
  }

  public boolean hasZ() {
    return found.hasZ();
  }

  /** Each row at its blink's position, as a picture draws it. */
  public Points atBlinks() {
    Localizations blinks = found.blinks();
    double pixel = pixels.meanSize();
    Map<Column, IntToDoubleFunction> columns = new EnumMap<>(Column.class);
    columns.put(Column.X, row -> nanometresX(blinks, found.blink(row)));
    columns.put(Column.Y, row -> nanometresY(blinks, found.blink(row)));
    columns.put(Column.Z, row -> blinks.z(found.blink(row)));
    columns.put(Column.UNCERTAINTY, row -> blinks.uncertainty(found.blink(row)) * pixel);
    return Points.of(found.size(), columns);
  }

  private double nanometresX(Localizations rows, int row) {
    return (left + rows.x(row)) * pixels.pixelWidth();
  }

  private double nanometresY(Localizations rows, int row) {
    return (top + rows.y(row)) * pixels.pixelHeight();
  }

  private Table shared(Localizations rows) {
    double pixel = pixels.meanSize();
    Table table =
        new Table(rows.size())
            .withNumbers(Columns.ID, 0, row -> row + 1)
            .withNumbers(Columns.FRAME, 0, row -> rows.frame(row) + 1)
            .withNumbers(Columns.X, 2, row -> nanometresX(rows, row))
            .withNumbers(Columns.Y, 2, row -> nanometresY(rows, row))
            .withNumbers(Columns.WIDTH, 2, row -> rows.width(row) * pixel)
            .withNumbers(Columns.PHOTONS, 2, rows::photons)
            .withNumbers(Columns.BACKGROUND, 2, rows::background)
            .withNumbers(Columns.BACKGROUND_NOISE, 2, rows::backgroundNoise)
            .withNumbers(Columns.UNCERTAINTY, 2, row -> rows.uncertainty(row) * pixel);
    return rows.hasZ()
        ? table
            .withNumbers(Columns.Z, 2, rows::z)
            .withNumbers(Columns.UNCERTAINTY_Z, 2, rows::uncertaintyZ)
        : table;
  }
}
