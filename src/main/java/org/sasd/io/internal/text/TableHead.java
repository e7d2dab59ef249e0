package org.sasd.io.internal.text;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.sasd.io.internal.base.Limits;
import org.sasd.io.internal.base.Unit;

/** What a text table's first lines say: where its data begins, and its columns' names and kinds. */
public final class TableHead {
  /** The index of the first line of data. */
  public final int firstData;

  /** Empty for a column without a name. */
  public final List<String> names = new ArrayList<>();

  /** Whether each column holds numbers. */
  public final boolean[] numeric;

  /** The one column of text that is kept, or -1. */
  public final int labels;

  private final List<List<String>> lines;
  private final Dialect dialect;

  /** {@code lines} are the cells of the first lines that are not blank. */
  public TableHead(List<List<String>> lines, Dialect dialect, Consumer<String> notes)
      throws IOException {
    this.lines = lines;
    this.dialect = dialect;
    int columns =
        lines.subList(lines.size() / 2, lines.size()).stream().mapToInt(List::size).max().orElse(0);
    if (columns > Limits.TABLE_COLUMNS) {
      throw new IOException(
          "it has more than " + Limits.TABLE_COLUMNS + " columns; each series must be a column");
    }
    numeric = new boolean[columns];
    for (int c = 0; c < columns; c++) {
      int column = c;
      List<List<String>> data = lines.subList(lines.size() / 2, lines.size());
      numeric[c] = 2 * data.stream().filter(cells -> isText(cells, column)).count() <= data.size();
    }
    int channels = lines.stream().mapToInt(LocalizationDialect::channelColumn).max().orElse(-1);
    labels = channels < columns && lines.size() > 1 ? channels : -1;
    if (labels >= 0) {
      numeric[labels] = false;
    }
    boolean onlyHeader = IntStream.range(0, columns).noneMatch(c -> numeric[c]);
    if (onlyHeader && lines.size() > 1) {
      throw new IOException("it holds no columns of numbers");
    }
    int first = onlyHeader ? 1 : 0;
    while (first < lines.size() && !isData(first)) {
      first++;
    }
    if (first < lines.size()
        && countsColumns(first)
        && (first == 0 || filled(first - 1) < filled(first))) {
      notes.accept(
          "The table's first row only numbers the columns, so it was taken as their names.");
      first++;
    }
    firstData = first > 1 && isRowWithText(first - 1) ? first - 1 : first;
    Arrays.fill(numeric, 0, onlyHeader ? columns : 0, true);
    findNames(columns, notes);
  }

  private boolean isText(List<String> cells, int column) {
    return column < cells.size() && dialect.number(cells.get(column)) == Dialect.TEXT;
  }

  /**
   * Whether a line is mostly numbers where numbers belong; a stray word is then reported as such.
   */
  private boolean isData(int line) {
    List<String> cells = lines.get(line);
    long words =
        IntStream.range(0, numeric.length).filter(c -> numeric[c] && isText(cells, c)).count();
    long numbers =
        cells.stream()
            .filter(cell -> dialect.number(cell) != Dialect.TEXT && !cell.isEmpty())
            .count();
    boolean namedFirst = isText(cells, 0) && (numeric[0] || cells.size() < numeric.length);
    return !namedFirst && (words == 0 || numbers > words);
  }

  /**
   * Whether a line is 0, 1, 2, … or 1, 2, 3, … above lines that are not such small whole numbers.
   */
  private boolean countsColumns(int line) {
    List<String> cells = lines.get(line);
    int skipped = cells.get(0).isEmpty() ? 1 : 0;
    int start = cells.size() > 2 && cells.get(skipped).equals("1") ? 1 : 0;
    return cells.size() > skipped
        && IntStream.range(skipped, cells.size())
            .allMatch(c -> cells.get(c).equals(Integer.toString(start + c - skipped)))
        && lines.subList(line + 1, lines.size()).stream()
            .anyMatch(row -> !row.get(row.size() - 1).matches("[0-9]{0,2}"))
        && (cells.size() > 1
            || lines.subList(line + 1, lines.size()).stream().noneMatch(row -> row.equals(cells)));
  }

  /** Whether what looks like the header is a row with a stray word, below the real header. */
  private boolean isRowWithText(int line) {
    return IntStream.range(0, numeric.length).allMatch(c -> isText(lines.get(line - 1), c))
        && lines.get(line).stream().anyMatch(cell -> Math.abs(dialect.number(cell) % 1) > 0);
  }

  private long filled(int line) {
    return lines.get(line).stream().filter(cell -> !cell.isEmpty()).count();
  }

  /**
   * The header is the fullest line above the data: titles have fewer cells, and units follow it.
   */
  private void findNames(int columns, Consumer<String> notes) {
    int header = -1;
    for (int line = firstData - 1; line >= 0; line--) {
      boolean fits =
          filled(line) <= columns
              && (2 * filled(line) > columns || lines.get(line).size() == columns);
      boolean unitsBelow =
          header == line + 1
              && columns > 1
              && (isStatus(header) || (filled(line) >= filled(header) && isUnits(header)));
      header = fits && (header < 0 || unitsBelow) ? line : header;
    }
    if (header >= 0) {
      names.addAll(lines.get(header));
      // R writes no name above its row names.
      List<String> last = lines.get(lines.size() - 1);
      if (names.size() == columns - 1 && !last.get(last.size() - 1).isEmpty()) {
        names.add(0, "");
      }
      names.set(0, names.get(0).replaceFirst("^#\\s*", ""));
    }
    while (names.size() < columns) {
      names.add("");
    }
    if (header >= 0 && header + 1 < firstData && isStatus(header + 1)) {
      readStatus(lines.get(header + 1), notes);
    } else if (header >= 0 && header + 1 < firstData && isUnits(header + 1)) {
      addUnits(lines.get(header + 1));
    }
  }

  /** Inscopix has a line below the names that accepts or rejects each cell, and names the time. */
  private boolean isStatus(int line) {
    return lines.get(line).get(0).endsWith("/Cell Status");
  }

  private void readStatus(List<String> status, Consumer<String> notes) {
    names.set(0, status.get(0).replace("/Cell Status", ""));
    int rejected = Collections.frequency(status, "rejected");
    if (rejected > 0) {
      notes.accept("The table marks " + rejected + " of its cells as rejected; they were kept.");
    }
  }

  /** Only the units that something is converted by; the others would clutter the traces' names. */
  private void addUnits(List<String> units) {
    for (int c = 0; c < Math.min(units.size(), names.size()); c++) {
      String unit = units.get(c).replaceAll("^[(\\[]|[)\\]]$", "");
      boolean time = names.get(c).matches("(?i).*time.*|t");
      if (!unit.matches("-?") && (time || new Unit(unit).isOfPositions())) {
        names.set(c, names.get(c) + " [" + unit + "]");
      }
    }
  }

  private boolean isUnits(int line) {
    return lines.get(line).stream()
        .allMatch(cell -> cell.matches("[(\\[].*[)\\]]|-|") || new Unit(cell).isUsual());
  }
}
