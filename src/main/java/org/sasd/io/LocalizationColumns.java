package org.sasd.io;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sasd.Internal;
import org.sasd.io.internal.base.Unit;
import org.sasd.io.internal.text.LocalizationDialect;

/** Gives any program's table of localisations the names of {@link Columns}, and nanometres. */
public final class LocalizationColumns {
  /**
   * What stands in place of the channel's name in a row of N-STORM that has no z.
   *
   * @hidden
   */
  @Internal public static final String Z_REJECTED = LocalizationDialect.Z_REJECTED;

  private static final Pattern NAME_AND_UNIT =
      Pattern.compile("(?is)(.*?)[\\s_]*(?:[\\[(]\\s*(.*?)\\s*[\\])]|[\\s_](nm|um|px))?");

  private static final String LENGTH = "(?i)[xyz]|uncertainty([_ ](xy|[xyz]))?|sigma[12]?";

  private final Map<String, IntToDoubleFunction> columns = new LinkedHashMap<>();

  /** The lengths whose unit is unknown, by the names that they would have with one. */
  private final Map<String, String> unitless = new LinkedHashMap<>();

  /** The same for lengths in pixels of unknown size. */
  private final Map<String, String> inPixels = new LinkedHashMap<>();

  private final @Nullable Double pixelSize;

  private LocalizationColumns(@Nullable Double pixelSize) {
    this.pixelSize = pixelSize;
  }

  /**
   * Views of the table's columns, by name. There is always an x and a y.
   *
   * @param pixelSize in nanometres, for a table in pixels
   * @param notes is told of what the user should know, a sentence each
   */
  public static Map<String, IntToDoubleFunction> of(
      Table table, @Nullable Double pixelSize, Consumer<String> notes) {
    List<String> names = quantities(table);
    LocalizationDialect dialect = LocalizationDialect.of(names);
    LocalizationColumns found = new LocalizationColumns(pixelSize);
    IntStream.range(0, table.columns())
        .filter(c -> !table.isText(c))
        .forEach(c -> found.translate(dialect, table.name(c), row -> table.number(c, row)));
    found.checkUnits(notes);
    found.joinAxes();
    IntStream.range(0, table.columns())
        .filter(c -> table.isText(c) && LocalizationDialect.isChannel(names.get(c)))
        .forEach(c -> found.readRejected(table, c, notes));
    return found.columns;
  }

  /**
   * The table, with this unit in the name of each length that has none. A known program's table is
   * left as it is.
   *
   * @hidden
   */
  @Internal
  public static Table withUnit(Table table, String unit) {
    return LocalizationDialect.of(quantities(table)) != LocalizationDialect.THUNDER_STORM
        ? table
        : table.renamed(name -> name.matches(LENGTH) ? name + " [" + unit + "]" : name);
  }

  private static List<String> quantities(Table table) {
    return IntStream.range(0, table.columns())
        .mapToObj(c -> quantity(table.name(c)))
        .collect(Collectors.toList());
  }

  private static String quantity(String heading) {
    return parts(heading).group(1);
  }

  private static String unit(String heading) {
    Matcher parts = parts(heading);
    return Objects.toString(parts.group(2), Objects.toString(parts.group(3), ""));
  }

  private static Matcher parts(String heading) {
    Matcher match = NAME_AND_UNIT.matcher(heading);
    if (!match.matches()) {
      throw new AssertionError("The pattern takes any text.");
    }
    return match;
  }

  private void translate(LocalizationDialect dialect, String heading, IntToDoubleFunction values) {
    Optional<LocalizationDialect.Translation> known = dialect.translate(quantity(heading));
    if (!known.isPresent()) {
      add(heading, heading, values);
      return;
    }
    LocalizationDialect.Translation to = known.get();
    String name =
        unit(heading).isEmpty() ? to.ours : quantity(to.ours) + " [" + unit(heading) + "]";
    add(name, heading, row -> values.applyAsDouble(row) * to.factor + to.shift);
  }

  /** {@code name} is in ThunderSTORM's words, and {@code heading} as the table has it. */
  private void add(String name, String heading, IntToDoubleFunction values) {
    String quantity = quantity(name).toLowerCase(Locale.ROOT).replace(' ', '_');
    String unit = unit(name).toLowerCase(Locale.ROOT);
    if (quantity.matches(LENGTH)) {
      String length = quantity.replaceFirst("^uncertainty$", "uncertainty_xy") + " [nm]";
      // A z in pixels may count slices.
      boolean pixels = new Unit(unit).isPixels() && !quantity.endsWith("z");
      double pixel = pixelSize != null ? pixelSize : Double.NaN;
      double scale = pixels ? pixel : new Unit(unit).nanometres();
      if (Double.isNaN(scale)) {
        (pixels ? inPixels : unitless).putIfAbsent(length, heading);
        columns.putIfAbsent(name, values);
      } else {
        // Rounded, or a length in micrometres would come out with a tail of nines.
        columns.putIfAbsent(
            length,
            scale == 1 ? values : row -> Math.rint(values.applyAsDouble(row) * scale * 1e6) / 1e6);
      }
    } else if (quantity.matches("intensity|photons") && unit.matches("|photons?")) {
      columns.putIfAbsent(Columns.PHOTONS, values);
    } else {
      columns.putIfAbsent(quantity.matches("id|frame|detections|blink") ? quantity : name, values);
    }
  }

  private void checkUnits(Consumer<String> notes) {
    inPixels.keySet().removeAll(columns.keySet());
    if (!inPixels.isEmpty()) {
      throw new IllegalArgumentException(
          "The column \""
              + inPixels.values().iterator().next()
              + "\" is in pixels; set the option pixel_size.");
    }
    unitless.keySet().removeAll(columns.keySet());
    for (String needed : new String[] {Columns.X, Columns.Y, Columns.UNCERTAINTY}) {
      if (unitless.containsKey(needed)) {
        throw new IllegalArgumentException(
            "The column \""
                + unitless.get(needed)
                + "\" needs a unit; end its name in [nm], [um] or [px], or set the option unit.");
      }
    }
    if (!columns.containsKey(Columns.X) || !columns.containsKey(Columns.Y)) {
      throw new IllegalArgumentException(
          "The table needs columns such as \"x [nm]\" and \"y [nm]\".");
    }
    if (unitless.containsKey(Columns.Z)) {
      notes.accept(
          "The column \""
              + unitless.get(Columns.Z)
              + "\" has no unit such as [nm] or [um] in its name, so it was not taken as the"
              + " depth.");
    }
  }

  /** One uncertainty of two; and a fit with only a first width is of a round spot. */
  private void joinAxes() {
    IntToDoubleFunction x = columns.get("uncertainty_x [nm]");
    IntToDoubleFunction y = columns.get("uncertainty_y [nm]");
    if (x != null && y != null) {
      columns.putIfAbsent(
          Columns.UNCERTAINTY,
          row -> Math.hypot(x.applyAsDouble(row), y.applyAsDouble(row)) / Math.sqrt(2));
    }
    if (columns.containsKey("sigma1 [nm]") && !columns.containsKey("sigma2 [nm]")) {
      columns.putIfAbsent(Columns.WIDTH, columns.remove("sigma1 [nm]"));
    }
  }

  private void readRejected(Table table, int column, Consumer<String> notes) {
    IntPredicate isRejected = row -> table.text(column, row).equals(Z_REJECTED);
    long rejected = IntStream.range(0, table.rows()).filter(isRejected).count();
    IntToDoubleFunction z = columns.get(Columns.Z);
    if (rejected > 0 && z != null) {
      notes.accept(rejected + " rows are marked \"Z Rejected\", so they were given no z.");
      columns.put(Columns.Z, row -> isRejected.test(row) ? Double.NaN : z.applyAsDouble(row));
    }
  }

  /**
   * The number or name of each row's channel; empty if the table has none.
   *
   * @hidden
   */
  @Internal
  public static IntFunction<String> channelNames(Table table) {
    for (int c = 0; c < table.columns(); c++) {
      int column = c;
      if (LocalizationDialect.isChannel(quantity(table.name(column)))) {
        return row -> {
          // Whole numbers are the usual case, and look alike whatever decimals the column has.
          double number = table.number(column, row);
          return number == (int) number ? Integer.toString((int) number) : table.text(column, row);
        };
      }
    }
    return row -> "";
  }
}
