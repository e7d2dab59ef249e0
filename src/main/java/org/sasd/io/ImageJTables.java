package org.sasd.io;

import ij.measure.ResultsTable;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Converts between {@link Table} and ImageJ's tables. */
public final class ImageJTables {
  private static final int MOST_DECIMALS = 4;

  private ImageJTables() {}

  /** A copy of the columns that hold numbers. */
  public static Table read(ResultsTable source) {
    Table table = new Table(source.size());
    for (int column = 0; column <= source.getLastColumn(); column++) {
      double[] values =
          source.columnExists(column) ? source.getColumnAsDoubles(column) : new double[0];
      // A column of numbers may begin with a spreadsheet's error.
      boolean text =
          2 * Arrays.stream(values).filter(Double::isFinite).count() < values.length
              && Double.isNaN(values[0])
              && !source.getStringValue(column, 0).matches("NaN|");
      if (values.length == source.size() && !text) {
        table = table.withNumbers(source.getColumnHeading(column), Table.EXACT, row -> values[row]);
      }
    }
    return source instanceof Calibrated
        ? table.withCameraPixel(((Calibrated) source).cameraPixel)
        : table;
  }

  /** A copy, from which {@link #read} also gets the camera's pixel back. */
  public static ResultsTable toResultsTable(Table table) {
    ResultsTable out = new Calibrated(table);
    out.showRowNumbers(false);
    for (int column = 0; column < table.columns(); column++) {
      int index = out.getFreeColumn(Table.inert(table.name(column)));
      for (int row = 0; row < table.rows(); row++) {
        if (table.isText(column)) {
          out.setValue(index, row, Table.inert(table.text(column, row)));
        } else {
          out.setValue(index, row, table.number(column, row));
        }
      }
      int decimals =
          table.decimals(column) >= 0 ? table.decimals(column) : decimalsFor(table.numbers(column));
      // Unlike 0, this format outlasts a change of the table's precision.
      out.setDecimalPlaces(index, decimals == 0 ? ResultsTable.AUTO_FORMAT : decimals);
    }
    return out;
  }

  /** The fewest that show every value in full, so none for whole numbers. */
  private static int decimalsFor(double[] column) {
    double[] values = Arrays.stream(column).filter(Double::isFinite).toArray();
    // ImageJ takes a negative count for scientific notation, which heights in metres need.
    boolean tiny = Arrays.stream(values).allMatch(value -> Math.abs(value) <= 0.01);
    return IntStream.range(0, MOST_DECIMALS)
        .filter(
            places -> {
              double power = Math.pow(10, places);
              return Arrays.stream(values).allMatch(v -> Math.rint(v * power) / power == v);
            })
        .findFirst()
        .orElse(tiny ? -MOST_DECIMALS : MOST_DECIMALS);
  }

  /** ImageJ's tables have no properties, and windows hold clones; a field outlasts both. */
  private static final class Calibrated extends ResultsTable {
    final double cameraPixel;

    Calibrated(Table table) {
      super(table.rows());
      cameraPixel = table.cameraPixel();
    }
  }
}
