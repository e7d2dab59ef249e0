package org.sasd.io.internal.text;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.QuoteMode;

/** Splits a table's lines into cells, trimmed and without their quotes. */
final class CellSplitter {
  /** The delimiter of a table of one column; no text holds it. */
  static final char NO_DELIMITER = '\0';

  private final char delimiter;
  private final CSVFormat format;

  CellSplitter(char delimiter) {
    this.delimiter = delimiter;
    format =
        CSVFormat.RFC4180
            .builder()
            .setDelimiter(delimiter)
            .setIgnoreSurroundingSpaces(true)
            .setTrailingData(true)
            .setLenientEof(true)
            // Gives null for nothing at all, and "" for an empty pair of quotes.
            .setQuoteMode(QuoteMode.ALL_NON_NULL)
            .get();
  }

  /** The cells of a line on its own; a quote that is left open ends with it. */
  List<String> of(String line) {
    return trimmed(line.contains("\"") ? unquote(new StringReader(line)) : split(line));
  }

  /** The cells of the line that {@code text} last gave; an open quote takes in the next lines. */
  List<String> of(String line, TextLines text) throws IOException {
    try {
      return trimmed(line.contains("\"") ? unquote(text.goingOnFrom(line)) : split(line));
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  private List<String> split(String line) {
    return Arrays.asList(
        delimiter == ' ' ? line.trim().split(" +") : line.split("\\" + delimiter, -1));
  }

  private List<String> unquote(Reader text) {
    try {
      return format.parse(text).iterator().next().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private List<String> trimmed(List<String> raw) {
    List<String> cells = new ArrayList<>(raw.size());
    for (String cell : raw) {
      if (cell != null) {
        cells.add(cell.replace('\u00A0', ' ').replace('\n', ' ').trim());
      } else if (delimiter != ' ') {
        cells.add("");
      }
    }
    return cells;
  }
}
