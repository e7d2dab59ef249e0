package org.sasd.io.internal.base;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

/** Reads the next bytes of a buffer. What lies past its end throws before anything is allocated. */
public final class Bytes {
  private Bytes() {}

  /** A view of the next bytes, which the buffer then skips. */
  public static ByteBuffer take(ByteBuffer bytes, long count) {
    ByteBuffer part = at(bytes, bytes.position(), count);
    bytes.position(bytes.position() + (int) count);
    return part;
  }

  /** A view of some bytes, in the same byte order. */
  public static ByteBuffer at(ByteBuffer bytes, long offset, long count) {
    if (offset < 0 || count < 0 || count > bytes.limit() - offset) {
      throw new BufferUnderflowException();
    }
    ByteBuffer part = bytes.duplicate();
    part.limit((int) (offset + count)).position((int) offset);
    return part.slice().order(bytes.order());
  }

  /** The text up to the next zero or the end, after which the buffer goes on. */
  public static String terminated(ByteBuffer bytes) {
    int end = bytes.position();
    while (end < bytes.limit() && bytes.get(end) != 0) {
      end++;
    }
    String text = text(take(bytes, end - bytes.position()));
    take(bytes, Math.min(1, bytes.remaining()));
    return text;
  }

  /** In UTF-8, or else in the Latin-1 of older writers, which matters for the µ of a unit. */
  public static String text(ByteBuffer bytes) {
    String text = StandardCharsets.UTF_8.decode(bytes.duplicate()).toString();
    return text.indexOf('\uFFFD') < 0
        ? text
        : StandardCharsets.ISO_8859_1.decode(bytes.duplicate()).toString();
  }

  /** The next so many characters of little-endian UTF-16. */
  public static String wide(ByteBuffer bytes, long characters) {
    return StandardCharsets.UTF_16LE.decode(take(bytes, 2 * characters)).toString();
  }
}
