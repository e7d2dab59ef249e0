package org.sasd.io;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** The lines of a text file in any usual encoding, with any line ending. Quotes may span lines. */
final class TextLines implements Closeable {
  private static final int SNIFFED_BYTES = 1 << 16;

  /** Whether the file is not Unicode, so that its code page is a guess. */
  final boolean guessedEncoding;

  /** The number of the line that {@link #next} last began at, from 1. */
  int number;

  /** Whether the last line had an ending. */
  boolean ended = true;

  private final Reader reader;
  private final char[] buffer = new char[1 << 16];
  private final StringBuilder line = new StringBuilder();
  private int position;
  private int limit;
  private int linesRead;
  private char previous;

  TextLines(InputStream stream) throws IOException {
    InputStream in = new BufferedInputStream(stream);
    in.mark(SNIFFED_BYTES);
    byte[] start = new byte[SNIFFED_BYTES];
    int count = 0;
    for (int next; count < start.length && (next = in.read()) >= 0; ) {
      start[count++] = (byte) next;
    }
    in.reset();
    Charset charset = charsetOf(start, count);
    guessedEncoding = !charset.name().startsWith("UTF");
    reader = new InputStreamReader(in, charset);
  }

  private static Charset charsetOf(byte[] start, int count) {
    if (count >= 2 && (start[0] == (byte) 0xFE || start[0] == 0) && start[1] != 0) {
      return StandardCharsets.UTF_16BE;
    }
    if (count >= 2 && ((start[0] == (byte) 0xFF && start[1] == (byte) 0xFE) || start[1] == 0)) {
      return StandardCharsets.UTF_16LE;
    }
    boolean malformed =
        StandardCharsets.UTF_8
            .newDecoder()
            .decode(ByteBuffer.wrap(start, 0, count), CharBuffer.allocate(count), false)
            .isError();
    return malformed ? Charset.forName("windows-1252") : StandardCharsets.UTF_8;
  }

  /** The next line, or null at the end. */
  @Nullable String next() throws IOException {
    line.setLength(0);
    number = linesRead + 1;
    boolean quoted = false;
    while (position < limit || fill()) {
      char c = buffer[position++];
      boolean secondHalf = c == '\n' && previous == '\r';
      previous = c;
      if (c == '\n' || c == '\r') {
        linesRead += secondHalf ? 0 : 1;
        if (!quoted && !secondHalf) {
          return line.toString();
        }
        line.append(quoted && !secondHalf ? " " : "");
      } else if (c == 0) {
        throw new IOException("it is not a text table");
      } else if (c != '\uFEFF' && c != '\u001A') {
        // A quote within a word, such as an inch mark, opens nothing.
        quoted = c == '"' ? !quoted && opensCell() : quoted;
        line.append(c);
        if (line.length() > Limits.LINE_CHARACTERS) {
          throw new IOException(
              "line "
                  + number
                  + " is longer than 4 million characters, or opens a quote that never ends");
        }
      }
    }
    ended = line.length() == 0 && ended;
    return line.length() == 0 ? null : line.toString();
  }

  private boolean opensCell() {
    return line.length() == 0 || ",;\t |\"".indexOf(line.charAt(line.length() - 1)) >= 0;
  }

  private boolean fill() throws IOException {
    position = 0;
    limit = Math.max(0, reader.read(buffer));
    return limit > 0;
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }
}
