package org.sasd.io.internal.text;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.function.DoubleConsumer;
import org.sasd.io.Decimals;
import org.sasd.io.Table;

/** Writes a table as UTF-8 CSV, with text quoted and numbers bare. */
public final class CsvWriter {
  private static final int BUFFER = 1 << 16;

  private CsvWriter() {}

  /** {@code done} is told now and then which share of the rows is written. */
  public static void write(Table table, OutputStream stream, DoubleConsumer done)
      throws IOException {
    StringBuilder text = new StringBuilder();
    for (int row = -1; row < table.rows(); row++) {
      for (int column = 0; column < table.columns(); column++) {
        if (column > 0) {
          text.append(',');
        }
        if (row < 0 || table.isText(column)) {
          text.append(quoted(row < 0 ? table.name(column) : table.text(column, row)));
        } else {
          Decimals.append(text, table.number(column, row), table.decimals(column));
        }
      }
      text.append('\n');
      if (text.length() > BUFFER || row == table.rows() - 1) {
        stream.write(text.toString().getBytes(StandardCharsets.UTF_8));
        text.setLength(0);
        done.accept((row + 2.0) / (table.rows() + 1.0));
      }
    }
    stream.flush();
  }

  private static String quoted(String text) {
    return '"' + Table.inert(text).replace("\"", "\"\"") + '"';
  }
}
