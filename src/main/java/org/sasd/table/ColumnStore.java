package org.sasd.table;

import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A growing table of localisations, kept by columns. Not thread-safe while it is changed.
 *
 * <pre>{@code
 * ColumnStore store = ColumnStore.ofFloats();
 * store.set(Column.X, store.append(), 12.5);
 * }</pre>
 *
 * <p>A column costs memory only once a cell of it is set. Frames, rows and counts are ints. A cell
 * that was never set reads as NaN; a frame as 0, a row as -1, and detections as 1.
 */
public final class ColumnStore {
  private static final Column[] ALL = Column.values();

  private final boolean doubles;
  private final @Nullable ColumnBlocks[] columns = new ColumnBlocks[ALL.length];
  private int size;

  private ColumnStore(boolean doubles, int size) {
    this.doubles = doubles;
    this.size = size;
  }

  /** An empty table of 4 bytes a cell, which is enough for what a fit measures. */
  public static ColumnStore ofFloats() {
    return new ColumnStore(false, 0);
  }

  /** So many unset rows that keep every digit, as another program's numbers need. */
  public static ColumnStore ofDoubles(int rows) {
    return new ColumnStore(true, rows);
  }

  public int size() {
    return size;
  }

  /** Whether any cell of a column has been set. */
  public boolean has(Column column) {
    return columns[index(column)] != null;
  }

  /** Adds a row of unset cells, and returns it. */
  public int append() {
    return size++;
  }

  /** Adds a copy of another table's row, and returns it. */
  public int append(ColumnStore source, int from) {
    int row = append();
    for (Column column : ALL) {
      if (source.has(column)) {
        set(column, row, source.get(column, from));
      }
    }
    return row;
  }

  public double get(Column column, int row) {
    check(row);
    ColumnBlocks cells = columns[index(column)];
    return cells == null ? column.unset : cells.get(row);
  }

  public void set(Column column, int row, double value) {
    check(row);
    ColumnBlocks cells = columns[index(column)];
    if (cells == null) {
      cells = new ColumnBlocks(column, doubles);
      columns[index(column)] = cells;
    }
    cells.set(row, value);
  }

  /** A copy of some rows, in the order given. */
  public ColumnStore select(int[] rows) {
    ColumnStore chosen = new ColumnStore(doubles, rows.length);
    for (Column column : ALL) {
      if (has(column)) {
        chosen.fill(column, i -> get(column, rows[i]));
      }
    }
    return chosen;
  }

  /**
   * A table with new values in one column. It shares the other columns with this one, so neither
   * may be changed afterwards.
   */
  public ColumnStore with(Column column, IntToDoubleFunction values) {
    ColumnStore changed = new ColumnStore(doubles, size);
    System.arraycopy(columns, 0, changed.columns, 0, columns.length);
    changed.fill(column, values);
    return changed;
  }

  private void fill(Column column, IntToDoubleFunction values) {
    ColumnBlocks cells = new ColumnBlocks(column, doubles);
    for (int row = 0; row < size; row++) {
      cells.set(row, values.applyAsDouble(row));
    }
    columns[index(column)] = cells;
  }

  private void check(int row) {
    if (row < 0 || row >= size) {
      throw new IndexOutOfBoundsException("Row " + row + " of " + size);
    }
  }

  // An EnumMap would check the key's class at every cell.
  @SuppressWarnings("EnumOrdinal")
  private static int index(Column column) {
    return column.ordinal();
  }
}
