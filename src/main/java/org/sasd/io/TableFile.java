package org.sasd.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Reads a text table as people and programs save them: with commas, semicolons, tabs or spaces;
 * with decimal points or commas; with or without a title, a header and a column of row numbers.
 */
public final class TableFile {
  /** The dialect and the header are told from this many lines. */
  private static final int FIRST_LINES = 400;

  private final Consumer<String> notes;
  private final Dialect dialect;
  private final TableHead head;
  private final double[][] columns;

  /** The row that is being read. */
  private final double[] cellValues;

  private int rows;
  private int capacity;

  /** The line of the last row, and how many blank lines have come between rows. */
  private int lastLine;

  private int blanks;

  private TableFile(List<String> first, Consumer<String> notes) throws IOException {
    this.notes = notes;
    dialect = Dialect.of(first, notes);
    head =
        new TableHead(
            first.stream().map(dialect::cells).collect(Collectors.toList()), dialect, notes);
    columns = new double[head.numeric.length][0];
    cellValues = new double[columns.length];
  }

  /**
   * The table's columns of numbers. Those without a name are called "column 1" and so on.
   *
   * @param notes is told of each guess that the user should know of, a sentence each
   */
  public static Table read(Path path, Consumer<String> notes) throws IOException {
    try (InputStream in = Files.newInputStream(path)) {
      return read(in, notes);
    } catch (IOException e) {
      throw FileErrors.cannotRead(path, e);
    }
  }

  static Table read(InputStream in, Consumer<String> notes) throws IOException {
    TextLines text = new TextLines(in);
    List<String> first = new ArrayList<>();
    List<Integer> numbers = new ArrayList<>();
    for (String line; first.size() < FIRST_LINES && (line = text.next()) != null; ) {
      if (!isBlank(line) && !line.matches("\"?sep=.\"?")) {
        first.add(line);
        numbers.add(text.number);
      }
    }
    if (first.isEmpty()) {
      throw new IOException("it is empty");
    }
    TableFile file = new TableFile(first, notes);
    int cells = 0;
    for (int i = file.head.firstData; i < first.size(); i++) {
      cells = file.add(first.get(i), numbers.get(i));
    }
    for (String line; (line = text.next()) != null; ) {
      cells = isBlank(line) ? cells : file.add(line, text.number);
    }
    if (!text.ended
        && file.rows > 1
        && cells < file.columns.length
        && file.wasFull(file.rows - 2)) {
      throw new IOException("it is truncated in the middle of line " + file.lastLine);
    }
    if (text.guessedEncoding && !String.join("", file.head.names).matches("\\p{ASCII}*")) {
      notes.accept(
          "The table is not in Unicode; its column names were read as Western European text.");
    }
    return file.table();
  }

  private static boolean isBlank(String line) {
    for (int i = 0; i < line.length(); i++) {
      if (",;\t ".indexOf(line.charAt(i)) < 0) {
        return false;
      }
    }
    return true;
  }

  private boolean wasFull(int row) {
    double[] last = columns[columns.length - 1];
    return last.length > row && !Double.isNaN(last[row]);
  }

  /** Adds a line of data, and returns how many cells it has. */
  private int add(String line, int number) throws IOException {
    blanks += rows > 0 ? number - lastLine - 1 : 0;
    lastLine = number;
    if (line.startsWith("#") && !line.startsWith("#N/A")) {
      return columns.length;
    }
    if (rows == capacity) {
      capacity += capacity / 2 + 64;
      Arrays.setAll(columns, c -> Arrays.copyOf(columns[c], head.numeric[c] ? capacity : 0));
    }
    int cells = dialect.readPlain(line, cellValues) ? cellValues.length : readCells(line, number);
    for (int c = 0; c < columns.length; c++) {
      if (head.numeric[c]) {
        columns[c][rows] = cellValues[c];
      }
    }
    rows++;
    return cells;
  }

  /** Reads any line into {@link #cellValues}, and returns how many cells it has. */
  private int readCells(String line, int number) throws IOException {
    List<String> cells = dialect.cells(line);
    for (int c = 0; c < Math.max(columns.length, cells.size()); c++) {
      String cell = c < cells.size() ? cells.get(c) : "";
      if (c >= columns.length && !cell.isEmpty()) {
        throw new IOException("line " + number + " has more cells than the table has columns");
      }
      if (c < columns.length && head.numeric[c]) {
        cellValues[c] = dialect.number(cell);
        if (cellValues[c] == Dialect.TEXT) {
          String shown = cell.length() > 40 ? cell.substring(0, 40) + "..." : cell;
          throw new IOException(
              String.format(
                  Locale.ROOT,
                  "line %d has \"%s\" in column %d, which is not a number",
                  number,
                  shown,
                  c + 1));
        }
      }
    }
    return cells.size();
  }

  private Table table() {
    if (blanks > 0) {
      notes.accept("Blank rows in the table were skipped; write NaN to mark a gap.");
    }
    boolean named = head.names.stream().anyMatch(name -> !name.isEmpty());
    Table table = new Table(rows);
    for (int c = 0; c < columns.length; c++) {
      double[] values = columns[c];
      String name = head.names.get(c);
      if (!head.numeric[c]) {
        notes.accept("Column " + (c + 1) + " of the table holds text, and was left out.");
      } else if (!(c == 0 && named && isRowNumbers(name, values)) && !isPadding(name, values)) {
        String shown = name.isEmpty() ? "column " + (table.columns() + 1) : name;
        table = table.withNumbers(shown, Table.EXACT, row -> values[row]);
      }
    }
    return table;
  }

  private boolean isRowNumbers(String name, double[] values) {
    return columns.length > 1
        && name.matches("(?i)|unnamed: 0|index|row")
        && IntStream.range(0, rows).allMatch(row -> values[row] == values[0] + row);
  }

  private boolean isPadding(String name, double[] values) {
    return name.isEmpty() && Arrays.stream(values, 0, rows).allMatch(Double::isNaN);
  }
}
