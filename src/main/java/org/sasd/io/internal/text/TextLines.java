package org.sasd.io.internal.text;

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
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.sasd.io.internal.base.Limits;
import org.sasd.io.internal.base.OtherFormats;

/** The lines of a text file in any usual encoding, with any line ending. */
public final class TextLines implements Closeable {
  private static final int SNIFFED_BYTES = 1 << 16;

  /** Whether the file is not Unicode, so that its code page is a guess. */
  public final boolean guessedEncoding;

  /** The number of the line that {@link #next} last gave, from 1. */
  public int number;

  /** Whether the last line had an ending. */
  public boolean ended = true;

  private final Reader reader;
  private final char[] buffer = new char[1 << 16];
  private final StringBuilder line = new StringBuilder();
  private final Deque<String> ahead = new ArrayDeque<>();
  private int position;
  private int limit;
  private char previous;
  private boolean finished;

  public TextLines(InputStream stream) throws IOException {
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
  public @Nullable String next() throws IOException {
    String next = ahead.isEmpty() ? read() : ahead.remove();
    number++;
    return next;
  }

  /** Up to {@code count} of the first lines that pass a test. They are still to come. */
  public List<String> first(int count, Predicate<String> test) throws IOException {
    List<String> first = new ArrayList<>();
    for (String next; first.size() < count && (next = read()) != null; ) {
      ahead.add(next);
      if (test.test(next)) {
        first.add(next);
      }
    }
    return first;
  }

  /** The line that was last given, and after it each next one that a parser of quotes asks for. */
  Reader goingOnFrom(String last) {
    int start = number;
    return new Reader() {
      private String text = last + "\n";
      private int at;
      private long total;

      @Override
      public int read(char[] into, int offset, int most) throws IOException {
        if (at == text.length()) {
          total += at;
          String more = total > Limits.LINE_CHARACTERS ? null : next();
          if (more == null) {
            throw new IOException("line " + start + " opens a quote that never ends");
          }
          text = more + "\n";
          at = 0;
        }
        int count = Math.min(most, text.length() - at);
        text.getChars(at, at + count, into, offset);
        at += count;
        return count;
      }

      @Override
      public void close() {}
    };
  }

  private @Nullable String read() throws IOException {
    line.setLength(0);
    while (!finished && (position < limit || fill())) {
      char c = buffer[position++];
      char before = previous;
      previous = c;
      if (c == '\r' || (c == '\n' && before != '\r')) {
        // Zeiss's Elyra ends a table with a line of one zero, and puts its settings below.
        finished = before == 0 && line.length() > 0;
        return finished ? null : line.toString();
      } else if (line.length() > 0 && (c == 0 || before == 0)) {
        throw OtherFormats.notText();
      } else if (c != '\n' && c != '\uFEFF' && c != '\u001A') {
        line.append(c);
        if (line.length() > Limits.LINE_CHARACTERS) {
          throw new IOException(
              "line " + (number + ahead.size() + 1) + " is longer than 4 million characters");
        }
      }
    }
    ended = line.length() == 0 && ended;
    return line.length() == 0 ? null : line.toString();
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
