package org.sasd.fiji;

import ij.IJ;
import ij.measure.ResultsTable;
import ij.plugin.filter.Analyzer;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** ImageJ's own Results table, which is the only one that a macro's nResults and getResult read. */
final class SystemTable {
  static final String TITLE = "Results";
  static final String KEPT = "Results before SaSD";

  private static @Nullable ResultsTable own;
  private static int ownRows;
  private static List<String> ownHeadings = Collections.emptyList();

  private SystemTable() {}

  /** Puts a table there. The rows that were the user's go to the end of {@link #KEPT}. */
  static synchronized void replace(ResultsTable table) {
    ResultsTable old = Analyzer.getResultsTable();
    // Clearing keeps the object, but drops its headings.
    boolean ours = old.equals(own) && Arrays.asList(old.getHeadings()).containsAll(ownHeadings);
    int first = ours ? ownRows : 0;
    if (old.size() > first) {
      IJ.log("SaSD moved the rows that were in " + TITLE + " to the table \"" + KEPT + "\".");
      keep(old, first);
    }
    own = table;
    ownRows = table.size();
    ownHeadings = Arrays.asList(table.getHeadings());
    Analyzer.setResultsTable(table);
  }

  private static void keep(ResultsTable rows, int first) {
    ResultsTable kept = OpenTables.named(KEPT);
    kept = kept != null ? kept : new ResultsTable();
    kept.setPrecision(Analyzer.getPrecision());
    for (int row = first; row < rows.size(); row++) {
      kept.addRow();
      if (rows.getLabel(row) != null) {
        kept.addLabel(rows.getLabel(row));
      }
      for (int column = 0; column <= rows.getLastColumn(); column++) {
        if (rows.columnExists(column)) {
          copy(rows, column, row, kept);
        }
      }
    }
    OpenTables.show(KEPT, kept);
  }

  private static void copy(ResultsTable rows, int column, int row, ResultsTable kept) {
    double number = rows.getValueAsDouble(column, row);
    if (Double.isNaN(number)) {
      kept.addValue(rows.getColumnHeading(column), rows.getStringValue(column, row));
    } else {
      kept.addValue(rows.getColumnHeading(column), number);
    }
  }
}
