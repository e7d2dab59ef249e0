package org.sasd.io;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;

/** Writes a table as UTF-8 CSV, with text quoted and numbers bare. */
final class CsvWriter {
  private CsvWriter() {}

  static void write(Table table, OutputStream stream) throws IOException {
    Writer out = new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8));
    for (int row = -1; row < table.rows(); row++) {
      for (int column = 0; column < table.columns(); column++) {
        if (column > 0) {
          out.write(',');
        }
        String cell = row < 0 ? table.name(column) : table.text(column, row);
        out.write(row < 0 || table.isText(column) ? quoted(cell) : cell);
      }
      out.write('\n');
    }
    out.flush();
  }

  private static String quoted(String text) {
    return '"' + Table.inert(text).replace("\"", "\"\"") + '"';
  }
}
