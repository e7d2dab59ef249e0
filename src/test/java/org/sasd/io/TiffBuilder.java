package org.sasd.io;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.DeflaterOutputStream;

/** Writes 16 by 16 TIFFs byte by byte from the specification. Pixel i of page p holds i - 7 + p. */
final class TiffBuilder {
  static final int SIDE = 16;

  int bits = 16;

  /** 1 unsigned, 2 signed, 3 float. Unsigned pixels are 7 higher. */
  int format = 1;

  int pages = 1;
  int samples = 1;
  boolean big;
  boolean tiled;
  boolean deflate;
  boolean predictor;
  ByteOrder order = ByteOrder.LITTLE_ENDIAN;
  String description = "";
  final Map<Integer, Integer> overrides = new TreeMap<>();

  float expected(int page, int pixel) {
    return pixel % 100 - (format == 1 ? 0 : 7) + page;
  }

  byte[] build() throws IOException {
    ByteBuffer file = ByteBuffer.allocate(1 << 16).order(order);
    file.putShort((short) (order == ByteOrder.LITTLE_ENDIAN ? 0x4949 : 0x4D4D))
        .putShort((short) (big ? 43 : 42));
    if (big) {
      file.putShort((short) 8).putShort((short) 0);
    }
    int link = file.position();
    word(file, 0);
    byte[] text = (description + "        \0").getBytes(StandardCharsets.UTF_8);
    int textAt = file.position();
    file.put(text);
    for (int page = 0; page < pages; page++) {
      byte[] data = pixels(page);
      Map<Integer, Integer> tags = new TreeMap<>();
      int[] pairs = {
        256,
        SIDE,
        257,
        SIDE,
        258,
        bits,
        259,
        deflate ? 8 : 1,
        262,
        samples == 3 ? 2 : 1,
        270,
        textAt,
        277,
        samples,
        317,
        predictor ? 2 : 1,
        339,
        format,
        tiled ? 324 : 273,
        file.position(),
        tiled ? 325 : 279,
        data.length,
        tiled ? 322 : 278,
        SIDE,
        tiled ? 323 : 278,
        SIDE
      };
      for (int i = 0; i < pairs.length; i += 2) {
        tags.put(pairs[i], pairs[i + 1]);
      }
      tags.putAll(overrides);
      file.put(data);
      int directory = file.position();
      file.position(link);
      word(file, directory);
      file.position(directory);
      writeDirectory(file, tags, text.length);
      link = file.position();
      word(file, 0);
    }
    byte[] bytes = new byte[file.position()];
    file.position(0);
    file.get(bytes);
    return bytes;
  }

  private void writeDirectory(ByteBuffer file, Map<Integer, Integer> tags, int textLength) {
    if (big) {
      file.putLong(tags.size());
    } else {
      file.putShort((short) tags.size());
    }
    tags.forEach(
        (tag, value) -> {
          file.putShort(tag.shortValue()).putShort((short) (tag == 270 ? 2 : big ? 16 : 4));
          word(file, tag == 270 ? textLength : 1);
          word(file, value);
        });
  }

  private void word(ByteBuffer file, int value) {
    if (big) {
      file.putLong(value);
    } else {
      file.putInt(value);
    }
  }

  private byte[] pixels(int page) throws IOException {
    byte[] raw = new byte[SIDE * SIDE * samples * bits / 8];
    ByteBuffer data = ByteBuffer.wrap(raw).order(order);
    for (int n = 0; n < SIDE * SIDE * samples; n++) {
      int i = n / samples;
      int value =
          (int) (expected(page, i) - (predictor && i % SIDE > 0 ? expected(page, i - 1) : 0));
      if (bits == 12) {
        for (int bit = 0; bit < 12; bit++) {
          raw[(12 * n + bit) / 8] |= (byte) ((value >> (11 - bit) & 1) << (7 - (12 * n + bit) % 8));
        }
      } else if (format == 3) {
        data = bits == 32 ? data.putFloat(value) : data.putDouble(value);
      } else {
        data =
            bits == 8
                ? data.put((byte) value)
                : bits == 16 ? data.putShort((short) value) : data.putInt(value);
      }
    }
    if (!deflate) {
      return raw;
    }
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (DeflaterOutputStream out = new DeflaterOutputStream(packed)) {
      out.write(raw);
    }
    return packed.toByteArray();
  }
}
