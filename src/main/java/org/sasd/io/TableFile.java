package org.sasd.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.sasd.io.internal.base.FileErrors;
import org.sasd.io.internal.text.Dialect;
import org.sasd.io.internal.text.TableHead;
import org.sasd.io.internal.text.TextLines;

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

  /** Each row's cell in the one column of text that is kept. */
  private final List<String> labels = new ArrayList<>();

  private int rows;
  private int capacity;

  /** The line of the last row, and how many blank lines have come between rows. */
  private int lastLine;

  private int blanks;

  /** How many cells the last row had. */
  private int lastCells;

  private boolean skippedComments;

  private TableFile(Dialect dialect, TableHead head, Consumer<String> notes) {
    this.notes = notes;
    this.dialect = dialect;
    this.head = head;
    columns = new double[head.numeric.length][0];
    cellValues = new double[columns.length];
  }

  /**
   * The table's columns of numbers, and N-STORM's of channels. Those without a name are called
   * "column 1" and so on.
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
    List<String> first = text.first(FIRST_LINES, line -> !isBlank(line) && !isHint(line));
    if (first.isEmpty()) {
      throw new IOException("it is empty");
    }
    Dialect dialect = Dialect.of(first, notes);
    List<List<String>> cells = new ArrayList<>();
    List<Integer> numbers = new ArrayList<>();
    BitSet comments = new BitSet();
    for (String line; cells.size() < FIRST_LINES && (line = text.next()) != null; ) {
      if (!isBlank(line) && !isHint(line)) {
        comments.set(cells.size(), dialect.isComment(line));
        numbers.add(text.number);
        cells.add(dialect.cells(line, text));
      }
    }
    TableFile file = new TableFile(dialect, new TableHead(cells, dialect, notes), notes);
    for (int i = file.head.firstData; i < cells.size(); i++) {
      if (file.isRow(numbers.get(i), comments.get(i))) {
        file.add(cells.get(i));
      }
    }
    for (String line; (line = text.next()) != null; ) {
      if (!isBlank(line) && file.isRow(text.number, dialect.isComment(line))) {
        file.add(line, text);
      }
    }
    if (!text.ended
        && file.rows > 1
        && file.lastCells < file.columns.length
        && file.wasFull(file.rows - 2)) {
      throw new IOException("it is truncated in the middle of line " + file.lastLine);
    }
    if (text.guessedEncoding && !String.join("", file.head.names).matches("\\p{ASCII}*")) {
      notes.accept(
          "The table is not in Unicode; its column names were read as Western European text.");
    }
    return file.table();
  }

  /** Excel's line that names the delimiter, which the cells show anyway. */
  private static boolean isHint(String line) {
    return line.matches("\"?sep=.\"?");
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

  /** Records a line that is not blank. */
  private boolean isRow(int number, boolean comment) {
    blanks += rows > 0 ? number - lastLine - 1 : 0;
    lastLine = number;
    skippedComments |= comment;
    return !comment;
  }

  private void add(String line, TextLines text) throws IOException {
    if (head.labels < 0 && dialect.readPlain(line, cellValues)) {
      keep(cellValues.length);
    } else {
      add(dialect.cells(line, text));
    }
  }

  /** Makes a row of {@link #cellValues}. */
  private void keep(int cells) {
    if (rows == capacity) {
      capacity += capacity / 2 + 64;
      Arrays.setAll(columns, c -> Arrays.copyOf(columns[c], head.numeric[c] ? capacity : 0));
    }
    for (int c = 0; c < columns.length; c++) {
      if (head.numeric[c]) {
        columns[c][rows] = cellValues[c];
      }
    }
    rows++;
    lastCells = cells;
  }

  private void add(List<String> cells) throws IOException {
    for (int c = 0; c < Math.max(columns.length, cells.size()); c++) {
      String cell = c < cells.size() ? cells.get(c) : "";
      if (c >= columns.length && !cell.isEmpty()) {
        throw new IOException("line " + lastLine + " has more cells than the table has columns");
      }
      if (c == head.labels) {
        labels.add(cell.intern());
      } else if (c < columns.length && head.numeric[c]) {
        cellValues[c] = dialect.number(cell);
        if (cellValues[c] == Dialect.TEXT) {
          String shown = cell.length() > 40 ? cell.substring(0, 40) + "..." : cell;
          throw new IOException(
              String.format(
                  Locale.ROOT,
                  "line %d has \"%s\" in column %d, which is not a number",
                  lastLine,
                  shown,
                  c + 1));
        }
      }
    }
    keep(cells.size());
  }

  private Table table() {
    if (blanks > 0) {
      notes.accept("Blank rows in the table were skipped; write NaN to mark a gap.");
    }
    if (skippedComments) {
      notes.accept("Lines of the table that begin with # were skipped.");
    }
    boolean named = head.names.stream().anyMatch(name -> !name.isEmpty());
    Table table = new Table(rows);
    for (int c = 0; c < columns.length; c++) {
      double[] values = columns[c];
      String name = head.names.get(c);
      if (c == head.labels) {
        table = table.withText(name, labels::get);
      } else if (!head.numeric[c]) {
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
