package org.sasd.io.internal.base;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/** Reads parts of a file, and refuses those that lie past its end before allocating them. */
public final class BinaryFile implements Closeable {
  public final Path path;
  public final long length;
  public ByteOrder order = ByteOrder.BIG_ENDIAN;

  // Not a channel, which an interrupted thread would close for all the others.
  private final RandomAccessFile file;

  public BinaryFile(Path path) throws IOException {
    this.path = path;
    file = new RandomAccessFile(path.toFile(), "r");
    length = file.length();
  }

  public void require(long offset, long count) throws IOException {
    if (offset < 0 || count < 0 || count > length - offset) {
      throw Limits.truncated();
    }
  }

  public synchronized ByteBuffer read(long offset, long count) throws IOException {
    require(offset, count);
    byte[] bytes = new byte[Math.toIntExact(count)];
    file.seek(offset);
    file.readFully(bytes);
    return ByteBuffer.wrap(bytes).order(order);
  }

  /** Enough to tell the file's kind by. */
  public ByteBuffer start() throws IOException {
    return read(0, Math.min(length, 4096));
  }

  public ByteBuffer readAll(ByteOrder byteOrder) throws IOException {
    Limits.checkWhole((double) length);
    return read(0, length).order(byteOrder);
  }

  /** The bytes before the first {@code end}, a character each. */
  public String textUpTo(String end) throws IOException {
    ByteBuffer start = read(0, Math.min(length, Limits.HEADER_BYTES));
    String text = StandardCharsets.ISO_8859_1.decode(start).toString();
    if (!text.contains(end)) {
      throw new IOException("it is truncated or damaged (its header has no end)");
    }
    return text.substring(0, text.indexOf(end));
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
