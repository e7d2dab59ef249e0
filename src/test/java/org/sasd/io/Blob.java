package org.sasd.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Bytes that a test writes one value after another, little-endian unless it says otherwise. */
final class Blob {
  private final ByteBuffer buffer;

  Blob() {
    this(1 << 15);
  }

  Blob(int capacity) {
    buffer = ByteBuffer.allocate(capacity).order(ByteOrder.LITTLE_ENDIAN);
  }

  Blob order(ByteOrder order) {
    buffer.order(order);
    return this;
  }

  Blob bytes(byte[] bytes) {
    buffer.put(bytes);
    return this;
  }

  Blob text(String text) {
    return bytes(text.getBytes(ISO_8859_1));
  }

  Blob wide(String text) {
    return bytes(text.getBytes(UTF_16LE));
  }

  Blob shorts(int... values) {
    IntStream.of(values).forEach(value -> buffer.putShort((short) value));
    return this;
  }

  Blob ints(int... values) {
    IntStream.of(values).forEach(buffer::putInt);
    return this;
  }

  Blob floats(double... values) {
    Arrays.stream(values).forEach(value -> buffer.putFloat((float) value));
    return this;
  }

  Blob doubles(double... values) {
    Arrays.stream(values).forEach(buffer::putDouble);
    return this;
  }

  /** Another blob, after its length. */
  Blob sized(Blob inner) {
    return ints(inner.size()).bytes(inner.done());
  }

  /** Fills with zeros up to an offset. */
  Blob upTo(int offset) {
    return bytes(new byte[offset - size()]);
  }

  int size() {
    return buffer.position();
  }

  byte[] done() {
    return Arrays.copyOf(buffer.array(), size());
  }
}
