package org.sasd.io.internal.text;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** How a text table separates its cells and writes its numbers, as told from its first lines. */
public final class Dialect {
  /** What {@link #number} gives for a cell that is neither a number nor empty. */
  public static final double TEXT = -Double.MAX_VALUE;

  private static final List<String> MISSING =
      Arrays.asList("", "nan", "-nan", "na", "n/a", "#n/a", "null", "none");

  /** A spreadsheet's error in any language, such as #DIV/0! or #NV, or one of Microsoft's C. */
  private static final Pattern ERROR =
      Pattern.compile(
          "#[¡¿]?\\p{Lu}[\\p{Lu}0-9/_.]*[!?]|#(\\p{Lu}/\\p{Lu}|NV|YOK|GETTING_DATA)|Err:[0-9]{3}"
              + "|-?1[.,]#(IND|INF|QNAN)0*");

  /** A whole line of quoted names that a spreadsheet took for one cell, and quoted again. */
  private static final Pattern REQUOTED =
      Pattern.compile("\"[^\"]*(\"\"[^\"]*\"\")?[,;\t]\"\".*\"[,;\t]*");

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
  private final boolean requoted;

  /** The cells of a row beyond so many are no columns. */
  private final int mostCells;

  private final CellSplitter cells;
  private final Pattern grouped;

  private Dialect(char delimiter, char decimalMark, boolean requoted, int mostCells) {
    this.mostCells = mostCells;
    this.requoted = requoted;
    cells = new CellSplitter(delimiter);
    this.delimiter = delimiter;
    this.decimalMark = decimalMark;
    String separators = "[" + (decimalMark == '.' ? ',' : '.') + " '\u00A0\u202F]";
    grouped =
        Pattern.compile(
            "[-+]?[1-9][0-9]{0,2}(" + separators + "[0-9]{3})+([" + decimalMark + "][0-9]*)?");
  }

  /** {@code first} are the first lines that are not blank. */
  public static Dialect of(List<String> first, Consumer<String> notes) throws IOException {
    boolean requoted = first.stream().anyMatch(Dialect::isRequoted);
    List<String> lines =
        requoted ? first.stream().map(Dialect::unwrapped).collect(Collectors.toList()) : first;
    // The later half is data, whatever titles come first.
    List<String> data = lines.subList(lines.size() / 2, lines.size());
    char delimiter = CellSplitter.NO_DELIMITER;
    for (char candidate : new char[] {' ', ',', '|', ';', '\t'}) {
      CellSplitter trial = new CellSplitter(candidate);
      delimiter = data.stream().anyMatch(line -> trial.of(line).size() > 1) ? candidate : delimiter;
    }
    if (delimiter == ','
        && data.stream().map(new CellSplitter(' ')::of).allMatch(Dialect::areCommaDecimals)) {
      delimiter = ' ';
    } else if (delimiter == ',' && isOneColumn(lines, data, notes)) {
      delimiter = CellSplitter.NO_DELIMITER;
    }
    CellSplitter parted = new CellSplitter(delimiter);
    List<String> numbers =
        lines.stream()
            .flatMap(line -> parted.of(line).stream())
            .filter(cell -> MARKED.matcher(cell).matches())
            .collect(Collectors.toList());
    return new Dialect(
        delimiter, decimalMark(numbers, delimiter), requoted, mostCells(lines.get(0)));
  }

  private static int mostCells(String header) {
    return RapidStormHeader.isOfTracks(header)
        ? RapidStormHeader.names(header).size()
        : Integer.MAX_VALUE;
  }

  private static boolean isRequoted(String line) {
    return REQUOTED.matcher(line).matches() && !unwrapped(line).equals(line);
  }

  /** What a line holds if it is one quoted cell, with perhaps empty ones after it. */
  private static String unwrapped(String line) {
    boolean wrapped = line.replace("\"\"", "").matches("\"[^\"]*\"[,;\t]*");
    return wrapped
        ? new CellSplitter(CellSplitter.NO_DELIMITER)
            .of(line.substring(0, line.lastIndexOf('"') + 1))
            .get(0)
        : line;
  }

  /**
   * Whether these are several numbers with decimal commas, as spaces separate them in "0,05 -3,2".
   */
  private static boolean areCommaDecimals(List<String> cells) {
    return cells.size() > 1 && cells.stream().allMatch(Dialect::isCommaDecimalOrMissing);
  }

  private static boolean isCommaDecimalOrMissing(String cell) {
    return COMMA_DECIMAL.matcher(cell).matches() || isMissing(cell.trim());
  }

  private static boolean isMissing(String cell) {
    return MISSING.contains(cell.toLowerCase(Locale.ROOT)) || ERROR.matcher(cell).matches();
  }

  /** Whether a line is a remark, and not a row that begins with a spreadsheet's error. */
  public boolean isComment(String line) {
    return line.startsWith("#") && !isMissing(cells.of(line).get(0));
  }

  /** Whether lines such as "1,5" hold one number and not two. */
  private static boolean isOneColumn(List<String> lines, List<String> data, Consumer<String> notes)
      throws IOException {
    if (!data.stream().allMatch(Dialect::isCommaDecimalOrMissing)) {
      return false;
    }
    List<String> words =
        lines.stream().filter(line -> !isCommaDecimalOrMissing(line)).collect(Collectors.toList());
    if (!words.isEmpty() && new CellSplitter(',').of(words.get(words.size() - 1)).size() > 1) {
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

  /** The cells of the line that {@code text} last gave, and of any more that a quote spans. */
  public List<String> cells(String line, TextLines text) throws IOException {
    if (RapidStormHeader.matches(line)) {
      return RapidStormHeader.names(line);
    }
    List<String> all = cells.of(requoted ? unwrapped(line) : line, text);
    return all.size() > mostCells ? all.subList(0, mostCells) : all;
  }

  /** A cell's value: NaN if it is empty, and {@link #TEXT} if it is no number. */
  public double number(String cell) {
    double value = shortDecimal(cell, 0, cell.length());
    return Double.isNaN(value) ? unusualNumber(cell) : value;
  }

  /**
   * Reads a line that is nothing but a short decimal for each value, as nearly all are; returns
   * whether it was.
   */
  public boolean readPlain(String line, double[] values) {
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
    if (decimalMark == '.' && PLAIN.matcher(text).matches()) {
      return Double.parseDouble(text);
    }
    if (isMissing(text) || text.matches("(?i)[-+]?inf(inity)?")) {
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
