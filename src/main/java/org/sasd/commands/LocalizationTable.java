package org.sasd.commands;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sasd.io.Columns;
import org.sasd.io.Table;
import org.sasd.rendering.Points;
import org.sasd.table.Column;

/**
 * One or more tables of localisations as one, with SaSD's column names and lengths in nanometres.
 */
final class LocalizationTable {
  /** The columns that a step may change. The others stay in the tables, and are not copied. */
  private static final Map<String, Column> CARRIED = new LinkedHashMap<>();

  static {
    CARRIED.put(Columns.X, Column.X);
    CARRIED.put(Columns.Y, Column.Y);
    CARRIED.put(Columns.Z, Column.Z);
    CARRIED.put(Columns.PHOTONS, Column.PHOTONS);
    CARRIED.put(Columns.UNCERTAINTY, Column.UNCERTAINTY);
    CARRIED.put(Columns.UNCERTAINTY_Z, Column.UNCERTAINTY_Z);
  }

  final Points points;
  final TableChannels channels;

  private final Map<String, IntToDoubleFunction> columns;

  LocalizationTable(List<Table> tables, @Nullable Double pixelSize, Report report) {
    JoinedParts parts = new JoinedParts(tables, pixelSize, report);
    columns = parts.columns;
    int rows = parts.rows();
    if (rows == 0) {
      throw new IllegalArgumentException("The table has no localisations.");
    }
    IntToDoubleFunction times = parts.frames();
    Map<Column, IntToDoubleFunction> carried = new EnumMap<>(Column.class);
    carried.put(Column.FRAME, times);
    CARRIED.forEach((name, column) -> carried.compute(column, (key, none) -> columns.get(name)));
    IntToDoubleFunction counts = columns.get(Columns.DETECTIONS);
    if (counts != null) {
      carried.put(
          Column.DETECTIONS, row -> counts.applyAsDouble(row) >= 1 ? counts.applyAsDouble(row) : 1);
    }
    channels = new TableChannels(rows, parts::channelName, report);
    if (channels.count() > 1) {
      carried.put(Column.CHANNEL, channels::of);
    }
    Points all = Points.of(rows, carried);
    points =
        all.keeping(
            i ->
                Math.abs(all.x(i)) + Math.abs(all.y(i)) + Math.abs(times.applyAsDouble(all.row(i)))
                    < 1e9);
    if (points.size() == 0) {
      throw new IllegalArgumentException("No row of the table has both a frame and a position.");
    }
    if (points.size() < rows) {
      report.warn(
          rows
              - points.size()
              + " of the table's rows lack a frame or a position, and were left out.");
    }
  }

  /** What one copy of a table's points takes. */
  static double bytesOfPoints(Table table) {
    return table.rows() * (namesDepth(table) ? 64.0 : 44.0);
  }

  /** Whether a heading looks like that of z, before the table is read. */
  static boolean namesDepth(Table table) {
    return IntStream.range(0, table.columns())
        .anyMatch(c -> table.name(c).matches("(?i)(z|zc|znm|position z|position-2-0)([\\W_].*)?"));
  }

  /** Refuses a step that needs a column which the table lacks. */
  void require(String column, String option) {
    if (!columns.containsKey(column)) {
      throw new IllegalArgumentException(
          "The option " + option + " needs a column \"" + column + "\".");
    }
  }

  /** Refuses a step that needs depth, if the table has none. */
  void requireDepth(String option) {
    require(Columns.Z, option);
    if (!points.hasDepth()) {
      throw new IllegalArgumentException(
          "The option " + option + " needs localisations that differ in z.");
    }
  }

  boolean hasWidths() {
    return columns.containsKey(Columns.WIDTH)
        || (columns.containsKey("sigma1 [nm]") && columns.containsKey("sigma2 [nm]"));
  }

  /** Each row's width, or NaN; for an elliptical fit, that of a round spot with the same area. */
  IntToDoubleFunction widths() {
    IntToDoubleFunction first = columns.get("sigma1 [nm]");
    IntToDoubleFunction second = columns.get("sigma2 [nm]");
    if (!columns.containsKey(Columns.WIDTH) && first != null && second != null) {
      return row -> Math.sqrt(first.applyAsDouble(row) * second.applyAsDouble(row));
    }
    return columns.getOrDefault(Columns.WIDTH, row -> Double.NaN);
  }

  /** Refuses to go on with none of its points. */
  Points notEmpty(Points kept) {
    if (kept.size() == 0) {
      throw new IllegalArgumentException(
          "The filters leave none of the " + points.size() + " localisations.");
    }
    return kept;
  }

  /** The table of some of its points, which may have been moved or merged. */
  Table of(Points kept, boolean merged) {
    Table table = new Table(kept.size()).withNumbers(Columns.ID, 0, i -> i + 1);
    for (Map.Entry<String, IntToDoubleFunction> column : columns.entrySet()) {
      String name = column.getKey();
      Column now = CARRIED.get(name);
      // A merged row may join several blinks or be part of one, so it has none of its own.
      boolean stale = merged && (name.equals(Columns.DETECTIONS) || name.equals(Columns.BLINK));
      if (now != null) {
        table = table.withNumbers(name, 2, i -> kept.get(now, i));
      } else if (!name.equals(Columns.ID) && !stale) {
        table =
            table.withNumbers(name, Table.EXACT, i -> column.getValue().applyAsDouble(kept.row(i)));
      }
    }
    if (merged) {
      table = table.withNumbers(Columns.DETECTIONS, 0, kept::detections);
    }
    // Channels with names in words are not among the numbers that were passed through.
    return channels.count() > 1 && table.indexOf(Columns.CHANNEL) < 0
        ? table.withNumbers(Columns.CHANNEL, 0, i -> kept.channel(i) + 1)
        : table;
  }
}
