package org.sasd.io;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** How a text table parts its cells and writes its numbers, as told from its first lines. */
final class Dialect {
  /** What {@link #number} gives for a cell that is neither a number nor empty. */
  static final double TEXT = -Double.MAX_VALUE;

  private static final char NO_DELIMITER = '\n';
  private static final List<String> MISSING =
      Arrays.asList("", "nan", "-nan", "na", "n/a", "#n/a", "null", "none");
  private static final Pattern PLAIN =
      Pattern.compile("[-+]?([0-9]+\\.?[0-9]*|\\.[0-9]+)([eE][-+]?[0-9]+)?");
  private static final Pattern MARKED = Pattern.compile("[-+−]?[0-9.,]*[0-9]([eE][-+]?[0-9]+)?");
  private static final Pattern MAYBE_GROUPED = Pattern.compile("[-+−]?[1-9][0-9]{0,2}[.,][0-9]{3}");
  private static final Pattern COMMA_DECIMAL =
      Pattern.compile("\\s*[-+]?[0-9]+(,[0-9]+([eE][-+]?[0-9]+)?)?\\s*");
  private static final double[] POWERS_OF_TEN = {
    1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
  };

  private final char delimiter;
  private final char decimalMark;
  private final Pattern grouped;

  private Dialect(char delimiter, char decimalMark) {
    this.delimiter = delimiter;
    this.decimalMark = decimalMark;
    String separators = "[" + (decimalMark == '.' ? ',' : '.') + " '\u00A0\u202F]";
    grouped =
        Pattern.compile(
            "[-+]?[1-9][0-9]{0,2}(" + separators + "[0-9]{3})+([" + decimalMark + "][0-9]*)?");
  }

  /** {@code lines} are the first that are not blank. */
  static Dialect of(List<String> lines, Consumer<String> notes) throws IOException {
    // The later half is data, whatever titles come first.
    List<String> data = lines.subList(lines.size() / 2, lines.size());
    char delimiter = NO_DELIMITER;
    for (char candidate : new char[] {' ', ',', '|', ';', '\t'}) {
      Dialect trial = new Dialect(candidate, '.');
      delimiter =
          data.stream().anyMatch(line -> trial.cells(line).size() > 1) ? candidate : delimiter;
    }
    if (delimiter == ','
        && data.stream().map(new Dialect(' ', ',')::cells).allMatch(Dialect::areCommaDecimals)) {
      delimiter = ' ';
    } else if (delimiter == ',' && isOneColumn(lines, data, notes)) {
      delimiter = NO_DELIMITER;
    }
    Dialect parted = new Dialect(delimiter, '.');
    List<String> numbers =
        lines.stream()
            .flatMap(line -> parted.cells(line).stream())
            .filter(cell -> MARKED.matcher(cell).matches())
            .collect(Collectors.toList());
    return new Dialect(delimiter, decimalMark(numbers, delimiter));
  }

  /** Whether these are several numbers with decimal commas, as spaces part them in "0,05 -3,2". */
  private static boolean areCommaDecimals(List<String> cells) {
    return cells.size() > 1 && cells.stream().allMatch(Dialect::isCommaDecimalOrMissing);
  }

  private static boolean isCommaDecimalOrMissing(String cell) {
    return COMMA_DECIMAL.matcher(cell).matches()
        || MISSING.contains(cell.trim().toLowerCase(Locale.ROOT));
  }

  /** Whether lines such as "1,5" hold one number and not two. */
  private static boolean isOneColumn(List<String> lines, List<String> data, Consumer<String> notes)
      throws IOException {
    if (!data.stream().allMatch(Dialect::isCommaDecimalOrMissing)) {
      return false;
    }
    List<String> words =
        lines.stream().filter(line -> !isCommaDecimalOrMissing(line)).collect(Collectors.toList());
    if (!words.isEmpty() && new Dialect(',', '.').cells(words.get(words.size() - 1)).size() > 1) {
      return false;
    }
    if (words.isEmpty() && data.stream().noneMatch(line -> line.matches(".*,0[0-9].*"))) {
      throw new IOException(
          "\""
              + data.get(0)
              + "\" may be one number with a decimal comma or two numbers; add a header line");
    }
    notes.accept("The table was read as one column with decimal commas.");
    return true;
  }

  private static char decimalMark(List<String> numbers, char delimiter) throws IOException {
    String doubtful = "";
    for (String number : numbers) {
      int last = Math.max(number.lastIndexOf('.'), number.lastIndexOf(','));
      if (last >= 0 && MAYBE_GROUPED.matcher(number).matches()) {
        doubtful = doubtful.contains(",") ? doubtful : number;
      } else if (last >= 0 && number.indexOf(number.charAt(last)) == last) {
        return number.charAt(last);
      }
    }
    if (doubtful.contains(",") && delimiter != ';') {
      throw new IOException(
          "the comma in \""
              + doubtful
              + "\" may mark decimals or thousands; save it with decimal points");
    }
    return doubtful.contains(",") ? ',' : '.';
  }

  /** A line's cells, trimmed and without their quotes. */
  List<String> cells(String text) {
    String line = delimiter == ' ' ? text.trim() : text;
    List<String> cells = new ArrayList<>();
    for (int start = 0, end; start <= line.length(); start = end + 1) {
      while (start < line.length() && line.charAt(start) == ' ') {
        start++;
      }
      boolean quoted = start < line.length() && line.charAt(start) == '"';
      int close = quoted ? closingQuote(line, start) : start;
      end = line.indexOf(delimiter, close);
      end = end < 0 ? line.length() : end;
      String cell =
          quoted
              ? line.substring(start + 1, close).replace("\"\"", "\"")
              : line.substring(start, end);
      cells.add(cell.replace('\u00A0', ' ').trim());
    }
    return cells;
  }

  private static int closingQuote(String line, int open) {
    int at = line.indexOf('"', open + 1);
    while (at >= 0 && line.startsWith("\"\"", at)) {
      at = line.indexOf('"', at + 2);
    }
    return at < 0 ? line.length() : at;
  }

  /** A cell's value: NaN if it is empty, and {@link #TEXT} if it is no number. */
  double number(String cell) {
    double value = shortDecimal(cell, 0, cell.length());
    return Double.isNaN(value) ? unusualNumber(cell) : value;
  }

  /**
   * Reads a line that is nothing but a short decimal for each value, as nearly all are; returns
   * whether it was.
   */
  boolean readPlain(String line, double[] values) {
    int start = 0;
    for (int c = 0; c < values.length; c++) {
      int end = c + 1 < values.length ? line.indexOf(delimiter, start) : line.length();
      values[c] = shortDecimal(line, start, end);
      if (Double.isNaN(values[c])) {
        return false;
      }
      start = end + 1;
    }
    return true;
  }

  /** A number that one exact division reads, or else NaN. */
  private double shortDecimal(String text, int from, int to) {
    long digits = 0;
    int decimals = -1;
    int first = text.startsWith("-", from) ? from + 1 : from;
    boolean simple = to > first && to - from <= 15;
    for (int i = first; simple && i < to; i++) {
      char c = text.charAt(i);
      if (c >= '0' && c <= '9') {
        digits = 10 * digits + c - '0';
        decimals += decimals >= 0 ? 1 : 0;
      } else {
        simple = c == decimalMark && c != delimiter && decimals < 0 && i > first;
        decimals = 0;
      }
    }
    return simple
        ? (first > from ? -1 : 1) * (digits / POWERS_OF_TEN[Math.max(0, decimals)])
        : Double.NaN;
  }

  private double unusualNumber(String cell) {
    String text = cell.replace('−', '-');
    String word = text.toLowerCase(Locale.ROOT);
    if (MISSING.contains(word) || word.matches("[-+]?inf(inity)?")) {
      return Double.NaN;
    }
    if (grouped.matcher(text).matches()) {
      text = text.replaceAll("[^-+0-9" + decimalMark + "]", "");
    } else if (decimalMark == ',' && text.contains(".")) {
      return TEXT;
    }
    text = text.replace(decimalMark, '.');
    return PLAIN.matcher(text).matches() ? Double.parseDouble(text) : TEXT;
  }
}
