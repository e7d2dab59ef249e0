package org.sasd.fiji;

import ij.WindowManager;
import ij.io.DirectoryChooser;
import ij.io.OpenDialog;
import ij.measure.ResultsTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sasd.commands.CommandSpec;
import org.sasd.io.Table;

/** Where a command's table can come from in Fiji, and tables in ImageJ's own form. */
final class TableSources {
  /** The option that names the source. */
  static final String OPTION = "table";

  private static final String REGIONS = "Regions of the active image";
  private static final String FILE = "A file...";
  private static final String FOLDER = "A folder of parts...";

  private TableSources() {}

  static List<String> choices(CommandSpec spec) {
    boolean traces = spec.source() == CommandSpec.Source.TRACES;
    List<String> choices = new ArrayList<>();
    if (traces
        && WindowManager.getCurrentImage() != null
        && WindowManager.getCurrentImage().getStackSize() > 20) {
      choices.add(REGIONS);
    }
    choices.addAll(OpenTables.titles());
    choices.addAll(traces ? Arrays.asList(FILE) : Arrays.asList(FILE, FOLDER));
    return choices;
  }

  /** Turns the dialog's choice into the option's value, asking for the file if it is one. */
  static Optional<Map<String, String>> chooseFile(Map<String, String> options) {
    String choice = options.getOrDefault(OPTION, "");
    if (!isAtHand(choice)) {
      String path =
          choice.equals(FILE)
              ? new OpenDialog("Table").getPath()
              : new DirectoryChooser("Tables").getDirectory();
      if (path == null) {
        return Optional.empty();
      }
      options.put(OPTION, path);
    }
    return Optional.of(resolved(options));
  }

  /** A copy of the dialog's values as a command takes them: the image's regions are no table. */
  static Map<String, String> resolved(Map<String, String> values) {
    Map<String, String> options = new HashMap<>(values);
    options.remove(OPTION, REGIONS);
    return options;
  }

  /** Whether a choice of the dialog's can be read without asking more. */
  static boolean isAtHand(String choice) {
    return !choice.equals(FILE) && !choice.equals(FOLDER);
  }

  /** A copy of the columns that hold numbers. */
  static Table read(ResultsTable source) {
    Table table = new Table(source.size());
    for (int column = 0; column <= source.getLastColumn(); column++) {
      double[] values =
          source.columnExists(column) ? source.getColumnAsDoubles(column) : new double[0];
      boolean text =
          values.length > 0
              && Double.isNaN(values[0])
              && !source.getStringValue(column, 0).matches("NaN|");
      if (values.length == source.size() && !text) {
        table = table.withNumbers(source.getColumnHeading(column), Table.EXACT, row -> values[row]);
      }
    }
    return table;
  }

  static ResultsTable toImageJ(Table table) {
    ResultsTable out = new ResultsTable(table.rows());
    out.showRowNumbers(false);
    for (int column = 0; column < table.columns(); column++) {
      String name = Table.inert(table.name(column));
      int index = out.getFreeColumn(name);
      for (int row = 0; row < table.rows(); row++) {
        if (table.isText(column)) {
          out.setValue(index, row, Table.inert(table.text(column, row)));
        } else {
          out.setValue(index, row, table.number(column, row));
        }
      }
      int decimals = table.decimals(column);
      // ImageJ takes a negative count for scientific notation, which heights in metres need.
      boolean tiny =
          decimals < 0
              && Arrays.stream(table.numbers(column)).noneMatch(value -> Math.abs(value) > 0.01);
      out.setDecimalPlaces(index, decimals >= 0 ? decimals : tiny ? -4 : 4);
    }
    return out;
  }
}
