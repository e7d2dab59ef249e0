package org.sasd.commands;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sasd.io.Columns;
import org.sasd.io.LocalizationColumns;
import org.sasd.io.Table;

/** Tables of localisations below each other, in the columns that all of them have. */
final class JoinedParts {
  /** Views, by SaSD's names. Frame, x and y come first, as in ThunderSTORM. */
  final Map<String, IntToDoubleFunction> columns = new LinkedHashMap<>();

  /** Each part's first row, and then the number of rows. */
  private final int[] starts;

  private final List<IntFunction<String>> channels = new ArrayList<>();

  JoinedParts(List<Table> tables, @Nullable Double pixelSize, Report report) {
    starts = new int[tables.size() + 1];
    List<Map<String, IntToDoubleFunction>> parts = new ArrayList<>();
    Set<String> names = new LinkedHashSet<>(Arrays.asList(Columns.FRAME, Columns.X, Columns.Y));
    double blinks = 0;
    for (Table table : tables) {
      starts[parts.size() + 1] = starts[parts.size()] + table.rows();
      Map<String, IntToDoubleFunction> own = LocalizationColumns.of(table, pixelSize, report::warn);
      blinks = numberBlinksAfter(blinks, own, table.rows());
      names.addAll(own.keySet());
      parts.add(own);
      channels.add(LocalizationColumns.channelNames(table));
    }
    for (String name : names) {
      if (parts.stream().allMatch(part -> part.containsKey(name))) {
        columns.put(
            name,
            joined(parts.stream().map(part -> part.get(name)).toArray(IntToDoubleFunction[]::new)));
      } else if (name.equals(Columns.Z)) {
        report.warn("Only some of the tables have a z, so it was left out.");
      }
    }
    if (parts.size() > 1 && overlap()) {
      report.warn(
          "The tables have frame numbers in common, and were taken as parts of the same frames.");
    }
  }

  int rows() {
    return starts[starts.length - 1];
  }

  /** Empty if the row's table has no channels. */
  String channelName(int row) {
    int part = partOf(row);
    return channels.get(part).apply(row - starts[part]);
  }

  /** Tables with no frames count as one. */
  IntToDoubleFunction frames() {
    return columns.getOrDefault(Columns.FRAME, row -> 1);
  }

  /**
   * Each part counts its blinks from 1, so they go on from the last before; returns the new last.
   */
  private static double numberBlinksAfter(
      double last, Map<String, IntToDoubleFunction> own, int rows) {
    IntToDoubleFunction blinks = own.get(Columns.BLINK);
    if (blinks == null) {
      return last;
    }
    own.put(Columns.BLINK, row -> last + blinks.applyAsDouble(row));
    return last
        + IntStream.range(0, rows).mapToDouble(blinks).filter(Double::isFinite).max().orElse(0);
  }

  private IntToDoubleFunction joined(IntToDoubleFunction[] parts) {
    return row -> {
      int part = partOf(row);
      return parts[part].applyAsDouble(row - starts[part]);
    };
  }

  /** The last that begins at or before a row, since an empty part begins where the next does. */
  private int partOf(int row) {
    int low = 0;
    for (int high = starts.length - 1; high - low > 1; ) {
      int middle = (low + high) >>> 1;
      if (starts[middle] <= row) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private boolean overlap() {
    return IntStream.range(1, starts.length).mapToLong(t -> span(starts[t - 1], starts[t])).sum()
        > span(0, rows());
  }

  /** How many frames some rows reach over. */
  private long span(int from, int to) {
    IntSummaryStatistics frames =
        IntStream.range(from, to)
            .mapToDouble(frames())
            .mapToInt(frame -> (int) frame)
            .summaryStatistics();
    return from == to ? 0 : frames.getMax() - (long) frames.getMin() + 1;
  }
}
