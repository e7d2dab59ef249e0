package org.sasd.io;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Named columns of equal length, each a view of its source. An empty cell is NaN. Immutable. */
public final class Table {
  /** For {@link #withNumbers}: keep the digits of a float, whatever the magnitude. */
  public static final int SIGNIFICANT = -1;

  /** For {@link #withNumbers}: keep every digit that a text table could have given. */
  public static final int EXACT = -2;

  private final int rows;
  private final List<NamedColumn> columns;
  private final double cameraPixel;

  /** A table without columns. */
  public Table(int rows) {
    this(rows, new ArrayList<>(), Double.NaN);
  }

  private Table(int rows, List<NamedColumn> columns, double cameraPixel) {
    this.rows = rows;
    this.columns = columns;
    this.cameraPixel = cameraPixel;
  }

  /**
   * With one more column, to be written with so many decimals, or {@link #SIGNIFICANT} or {@link
   * #EXACT}.
   */
  public Table withNumbers(String name, int decimals, IntToDoubleFunction values) {
    return with(new NamedColumn(name, decimals, values, null));
  }

  /** With one more column, of text. */
  public Table withText(String name, IntFunction<String> values) {
    return with(new NamedColumn(name, 0, row -> Double.NaN, values));
  }

  private Table with(NamedColumn column) {
    List<NamedColumn> more = new ArrayList<>(columns);
    more.add(column);
    return new Table(rows, more, cameraPixel);
  }

  Table renamed(UnaryOperator<String> newName) {
    List<NamedColumn> renamed = new ArrayList<>();
    for (NamedColumn old : columns) {
      renamed.add(new NamedColumn(newName.apply(old.name), old.decimals, old.numbers, old.text));
    }
    return new Table(rows, renamed, cameraPixel);
  }

  /** As localised on a camera whose pixel spans so many nanometres of the sample. */
  public Table withCameraPixel(double nanometres) {
    return new Table(rows, columns, nanometres);
  }

  /** In nanometres; NaN if it is unknown. */
  public double cameraPixel() {
    return cameraPixel;
  }

  public int rows() {
    return rows;
  }

  public int columns() {
    return columns.size();
  }

  public String name(int column) {
    return columns.get(column).name;
  }

  /** The first column of this name, in any letter case; -1 if there is none. */
  public int indexOf(String name) {
    return IntStream.range(0, columns())
        .filter(column -> name(column).equalsIgnoreCase(name))
        .findFirst()
        .orElse(-1);
  }

  public boolean isText(int column) {
    return columns.get(column).text != null;
  }

  /** How many decimals a column is written with; negative if that varies. */
  public int decimals(int column) {
    return columns.get(column).decimals;
  }

  /** A cell's value; NaN if it is empty or text. */
  public double number(int column, int row) {
    return columns.get(column).numbers.applyAsDouble(row);
  }

  /** A copy of a column's values. */
  public double[] numbers(int column) {
    return IntStream.range(0, rows).mapToDouble(columns.get(column).numbers).toArray();
  }

  /** A copy of the named column's values. */
  public double[] numbers(String name) {
    if (indexOf(name) < 0) {
      throw new IllegalArgumentException("The table has no column \"" + name + "\".");
    }
    return numbers(indexOf(name));
  }

  /** A cell as it is written. */
  public String text(int column, int row) {
    IntFunction<String> text = columns.get(column).text;
    return text == null
        ? Decimals.append(new StringBuilder(), number(column, row), decimals(column)).toString()
        : text.apply(row);
  }

  /** The text, with an apostrophe in front if a spreadsheet would take it for a formula. */
  public static String inert(String text) {
    return text.matches("(?s)\\s*[-=+@].*|[\t\r].*") ? "'" + text : text;
  }

  private static final class NamedColumn {
    final String name;
    final int decimals;
    final IntToDoubleFunction numbers;
    final @Nullable IntFunction<String> text;

    NamedColumn(
        String name,
        int decimals,
        IntToDoubleFunction numbers,
        @Nullable IntFunction<String> text) {
      this.name = name;
      this.decimals = decimals;
      this.numbers = numbers;
      this.text = text;
    }
  }
}
