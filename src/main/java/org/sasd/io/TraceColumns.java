package org.sasd.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Tells a table's traces from its axis, which is a column of times or of frame numbers. */
public final class TraceColumns {
  /** As ImageJ's Multi Measure names a region's mean: Mean1, or Mean(name). */
  private static final String MEAN = "Mean([0-9]*|\\(.*\\))";

  private static final String TIME = "time(stamp)?s?";
  private static final String COUNTER = "(frame|sample|slice|(time)?point)s?|index";
  private static final String FILLER = "t|in|stamps?|elapsed|rel(ative)?|no|nr|num(ber)?|id";
  private static final Pattern BRACKETED = Pattern.compile(".*[\\[(]([^\\[(]+)[\\])]\\s*");

  private final Table table;
  private final List<Integer> traces = new ArrayList<>();
  private int timeColumn = -1;
  private int counterColumn = -1;

  public TraceColumns(Table table) {
    this.table = table;
    IntStream.range(0, table.columns()).filter(c -> !table.isText(c)).forEach(this::sort);
    List<Integer> means =
        traces.stream().filter(c -> table.name(c).matches(MEAN)).collect(Collectors.toList());
    // A column that is just called Mean may be the average of the traces beside it.
    boolean measured =
        means.stream().anyMatch(c -> !table.name(c).equals("Mean"))
            || Arrays.asList("Area", "Min", "StdDev", "IntDen", "Slice").stream()
                .anyMatch(name -> !means.isEmpty() && table.indexOf(name) >= 0);
    if (measured) {
      traces.retainAll(means);
    }
  }

  /** A name that leaves doubt, such as "Time course" or "t", is an axis only if its values rise. */
  private void sort(int column) {
    List<String> words = words(table.name(column));
    String unit = unit(table.name(column));
    boolean timed = words.stream().anyMatch(word -> word.matches(TIME));
    boolean counts = unit.matches(COUNTER);
    boolean known = counts || unit.isEmpty() || !Double.isNaN(Calibration.secondsPer(unit));
    boolean onlyAxisWords =
        !words.isEmpty()
            && words.stream().allMatch(word -> word.equals(unit) || word.matches(FILLER))
            && known
            && (!unit.isEmpty() || words.contains("t"));
    boolean axis =
        (timed && known && words.get(0).matches(TIME))
            || ((timed || onlyAxisWords) && rises(table.numbers(column)));
    if (!axis) {
      traces.add(column);
    } else if (counts && counterColumn < 0) {
      counterColumn = column;
    } else if (!counts && timeColumn < 0) {
      timeColumn = column;
    }
  }

  /** In lower case; "TimeMs" and "timems" are two words, and "Timeless" is one. */
  private static List<String> words(String name) {
    String spaced = name.replaceAll("(?<=\\p{Ll}{2})(?=\\p{Lu})", " ").toLowerCase(Locale.ROOT);
    List<String> words = new ArrayList<>();
    for (String word : spaced.split("\\P{L}+", -1)) {
      if (word.startsWith("time") && !Double.isNaN(Calibration.secondsPer(word.substring(4)))) {
        Collections.addAll(words, "time", word.substring(4));
      } else if (!word.isEmpty()) {
        words.add(word);
      }
    }
    return words;
  }

  /** What is in brackets at the end, or else the last word that could be a unit, or nothing. */
  private static String unit(String name) {
    Matcher bracketed = BRACKETED.matcher(name);
    if (bracketed.matches() && !bracketed.group(1).matches("[0-9]+")) {
      return bracketed.group(1).trim().toLowerCase(Locale.ROOT);
    }
    return words(name).stream()
        .filter(word -> !word.matches(TIME) && !word.matches(FILLER))
        .reduce("", (earlier, later) -> later);
  }

  /** Whether most steps go up, and hardly any down: a clock may be reset between trials. */
  private static boolean rises(double[] column) {
    double[] values = Arrays.stream(column).filter(Double::isFinite).toArray();
    long up = IntStream.range(1, values.length).filter(i -> values[i] > values[i - 1]).count();
    long down = IntStream.range(1, values.length).filter(i -> values[i] < values[i - 1]).count();
    return 2 * up >= values.length && 20 * down < up;
  }

  /** The indices of the columns that are traces. */
  public List<Integer> traces() {
    return Collections.unmodifiableList(traces);
  }

  /** Each row's frame or sample number; empty if no column counts them. */
  public double[] counts() {
    return counterColumn < 0 ? new double[0] : table.numbers(counterColumn);
  }

  /**
   * Each row's time; empty if no column gives it.
   *
   * @throws IllegalArgumentException if its unit is unknown
   */
  public double[] seconds() {
    if (timeColumn < 0) {
      return new double[0];
    }
    String unit = unit(table.name(timeColumn));
    double scale = unit.isEmpty() ? 1 : Calibration.secondsPer(unit);
    if (Double.isNaN(scale)) {
      throw new IllegalArgumentException(
          "The unit \""
              + unit
              + "\" of the column \""
              + table.name(timeColumn)
              + "\" is not known; end its name in [s], [ms] or [min], or set the option rate.");
    }
    return Arrays.stream(table.numbers(timeColumn)).map(time -> time * scale).toArray();
  }
}
