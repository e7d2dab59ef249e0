package org.sasd.table;

import java.util.Arrays;

/**
 * One column's values, in blocks, so that growing never needs twice the memory.
 *
 * <p>A cell is the bits of an int, a float or a double. One class for all three keeps {@link #get}
 * small enough to be inlined.
 */
final class ColumnBlocks {
  private static final int SHIFT = 12;
  private static final int BLOCK = 1 << SHIFT;

  private final Column column;
  private final boolean wide;
  private int[][] narrowBlocks = {};
  private double[][] wideBlocks = {};
  private int blocks;

  ColumnBlocks(Column column, boolean doubles) {
    this.column = column;
    wide = doubles && !column.whole;
  }

  double get(int row) {
    int block = row >> SHIFT;
    if (block >= blocks) {
      return column.unset;
    }
    if (wide) {
      return wideBlocks[block][row & (BLOCK - 1)];
    }
    int bits = narrowBlocks[block][row & (BLOCK - 1)];
    return column.whole ? (double) bits : Float.intBitsToFloat(bits);
  }

  void set(int row, double value) {
    int block = row >> SHIFT;
    while (block >= blocks) {
      grow();
    }
    if (wide) {
      wideBlocks[block][row & (BLOCK - 1)] = value;
    } else {
      narrowBlocks[block][row & (BLOCK - 1)] = bits(value);
    }
  }

  private int bits(double value) {
    return column.whole ? (int) value : Float.floatToRawIntBits((float) value);
  }

  private void grow() {
    if (wide) {
      wideBlocks = withRoom(wideBlocks);
      wideBlocks[blocks] = new double[BLOCK];
      Arrays.fill(wideBlocks[blocks], column.unset);
    } else {
      narrowBlocks = withRoom(narrowBlocks);
      narrowBlocks[blocks] = new int[BLOCK];
      Arrays.fill(narrowBlocks[blocks], bits(column.unset));
    }
    blocks++;
  }

  private <T> T[] withRoom(T[] list) {
    return blocks < list.length ? list : Arrays.copyOf(list, 2 * blocks + 1);
  }
}
