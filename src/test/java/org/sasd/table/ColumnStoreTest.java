package org.sasd.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class ColumnStoreTest {
  private static double[] values(ColumnStore store, Column column) {
    return IntStream.range(0, store.size()).mapToDouble(row -> store.get(column, row)).toArray();
  }

  @Property(tries = 20, seed = "1")
  void cellsSetInAnyOrderReadAsAnArrayDoes(
      @ForAll @IntRange(min = 1, max = 20_000) int rows, @ForAll boolean doubles) {
    Random random = new Random(rows);
    ColumnStore store = doubles ? ColumnStore.ofDoubles(0) : ColumnStore.ofFloats();
    double[] expected = new double[rows];
    Arrays.fill(expected, Double.NaN);
    for (int row = 0; row < rows; row++) {
      assertThat(store.append()).isEqualTo(row);
      int earlier = random.nextInt(row + 1);
      double value = random.nextGaussian();
      store.set(Column.Z, earlier, value);
      expected[earlier] = doubles ? value : (float) value;
    }
    assertThat(Arrays.equals(values(store, Column.Z), expected)).isTrue();
    int[] chosen = random.ints(50, 0, rows).toArray();
    assertThat(values(store.select(chosen), Column.Z))
        .isEqualTo(Arrays.stream(chosen).mapToDouble(row -> expected[row]).toArray());
  }

  @Example
  void idsAndFramesBeyondAFloatStayExact() {
    ColumnStore store = ColumnStore.ofFloats();
    store.set(Column.BLINK, store.append(), (1 << 24) + 1);
    store.set(Column.FRAME, 0, Integer.MAX_VALUE - 1);
    assertThat(store.get(Column.BLINK, 0)).isEqualTo(16_777_217.0);
    assertThat(store.get(Column.FRAME, 0)).isEqualTo(2_147_483_646.0);
  }

  @Example
  void absentColumnsCostNothingAndReadAsUnset() {
    ColumnStore store = ColumnStore.ofDoubles(Integer.MAX_VALUE);
    assertThat(store.has(Column.Z)).isFalse();
    assertThat(store.get(Column.Z, 2_000_000_000)).isNaN();
    assertThat(store.get(Column.DETECTIONS, 7)).isEqualTo(1);
    assertThatThrownBy(() -> ColumnStore.ofFloats().get(Column.X, 0))
        .isInstanceOf(IndexOutOfBoundsException.class);
  }

  @Example
  void aChangedColumnLeavesTheOriginalAlone() {
    ColumnStore first = ColumnStore.ofDoubles(2).with(Column.X, i -> i).with(Column.Y, i -> 5);
    ColumnStore second = first.with(Column.X, i -> i + 10);
    assertThat(values(first, Column.X)).containsExactly(0, 1);
    assertThat(values(second, Column.X)).containsExactly(10, 11);
    assertThat(values(second, Column.Y)).containsExactly(5, 5);
  }
}
