package org.sasd.commands;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.sasd.io.Decimals;
import org.sasd.io.Table;

/**
 * Reads SciJava's {@code Table}, which is a list of columns that are lists. It goes by reflection,
 * since its library is not on Maven Central and plain ImageJ lacks it.
 */
final class SciJavaTables {
  private SciJavaTables() {}

  static boolean matches(Object given) {
    return given instanceof List && Reflection.has(given, "getColumnHeader");
  }

  /** A copy of the columns that hold numbers, also as text. An empty cell is NaN. */
  static Table read(List<?> columns) {
    int rows = (Integer) Reflection.call(columns, "getRowCount");
    Table table = new Table(rows);
    for (int c = 0; c < columns.size(); c++) {
      List<?> cells = (List<?>) columns.get(c);
      double[] values = new double[rows];
      int words = 0;
      for (int row = 0; row < rows; row++) {
        Object cell = row < cells.size() ? cells.get(row) : null;
        String text = cell instanceof Number ? "" : Objects.toString(cell, "").trim();
        values[row] = cell instanceof Number ? ((Number) cell).doubleValue() : Decimals.parse(text);
        words += Double.isNaN(values[row]) && !Arrays.asList("", "NaN").contains(text) ? 1 : 0;
      }
      if (2 * words <= rows) {
        Object header = Reflection.callOrNull(columns, "getColumnHeader", c);
        String name = Objects.toString(header, "column " + (c + 1));
        table = table.withNumbers(name, Table.EXACT, row -> values[row]);
      }
    }
    return table;
  }
}
