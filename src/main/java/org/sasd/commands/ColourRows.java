package org.sasd.commands;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.IntBinaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.sasd.io.Table;

/** The rows of one table for each colour, in one order. It copies no cell. */
final class ColourRows {
  private static final int ROW_BITS = 31;
  private static final int COLOUR_BITS = 2;

  private final List<Table> tables;

  /** Each entry holds a row's key, its colour and its index, from the high bits to the low. */
  private final long[] order;

  /**
   * @param sizes how many rows each colour has
   * @param key of a colour and a row; the rows come in its order, and a negative one leaves it out
   */
  static long[] sorted(int colours, IntUnaryOperator sizes, IntBinaryOperator key) {
    LongStream all = LongStream.empty();
    for (int c = 0; c < colours; c++) {
      int colour = c;
      all =
          LongStream.concat(
              all,
              IntStream.range(0, sizes.applyAsInt(colour))
                  .mapToLong(
                      row ->
                          ((long) key.applyAsInt(colour, row) << COLOUR_BITS | colour) << ROW_BITS
                              | row));
    }
    return all.filter(entry -> entry >= 0).sorted().toArray();
  }

  static int key(long entry) {
    return (int) (entry >> (ROW_BITS + COLOUR_BITS));
  }

  static int colour(long entry) {
    return (int) (entry >> ROW_BITS) & ((1 << COLOUR_BITS) - 1);
  }

  static int row(long entry) {
    return (int) (entry & ((1L << ROW_BITS) - 1));
  }

  ColourRows(List<Table> tables, IntBinaryOperator key) {
    this.tables = tables;
    order = sorted(tables.size(), colour -> tables.get(colour).rows(), key);
  }

  /** All rows of the first table, then those of the second, and so on. */
  static ColourRows inTurn(List<Table> tables) {
    return new ColourRows(tables, (colour, row) -> 0);
  }

  int size() {
    return order.length;
  }

  int keyAt(int i) {
    return key(order[i]);
  }

  int colourAt(int i) {
    return colour(order[i]);
  }

  int rowAt(int i) {
    return row(order[i]);
  }

  boolean has(String name) {
    return tables.stream().allMatch(table -> table.indexOf(name) >= 0);
  }

  IntToDoubleFunction column(String name) {
    int[] columns = new int[tables.size()];
    Arrays.setAll(columns, colour -> tables.get(colour).indexOf(name));
    return i -> tables.get(colourAt(i)).number(columns[colourAt(i)], rowAt(i));
  }

  Table table() {
    return table(Collections.emptyMap());
  }

  /** The columns that all colours have, some of them with other values. */
  Table table(Map<String, IntToDoubleFunction> changed) {
    Table first = tables.get(0);
    Table table = new Table(size());
    for (int c = 0; c < first.columns(); c++) {
      String name = first.name(c);
      if (has(name)) {
        table =
            table.withNumbers(name, first.decimals(c), changed.getOrDefault(name, column(name)));
      }
    }
    return table;
  }
}
