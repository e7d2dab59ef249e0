package org.sasd.io;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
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

  /** Added to every pixel, to tell the files of a set apart. */
  int base;

  /** If not 0, all pixels come first, and then only so many directories. */
  int directories;

  /** What follows the 8 bytes of the header. */
  byte[] preamble = {};

  /** Tags with values elsewhere: the type, the count and the offset of each. */
  final Map<Integer, int[]> pointers = new TreeMap<>();

  /** Each page's tag from Micro-Manager. */
  final List<String> json = new ArrayList<>();

  /** Where the last build put each page's directory and its pixels. */
  final List<Integer> directoryOffsets = new ArrayList<>();

  final List<Integer> pixelOffsets = new ArrayList<>();

  static TiffBuilder of(int pages, int base, String description) {
    TiffBuilder tiff = new TiffBuilder();
    tiff.pages = pages;
    tiff.base = base;
    tiff.description = description;
    return tiff;
  }

  float expected(int page, int pixel) {
    return pixel % 100 - (format == 1 ? 0 : 7) + page + base;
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
    file.put(preamble);
    byte[] text = (description + "        \0").getBytes(StandardCharsets.UTF_8);
    int textAt = file.position();
    file.put(text);
    directoryOffsets.clear();
    pixelOffsets.clear();
    for (int page = 0; page < pages && directories > 0; page++) {
      pixelOffsets.add(file.position());
      file.put(pixels(page));
    }
    for (int page = 0; page < (directories > 0 ? directories : pages); page++) {
      byte[] data = pixels(page);
      if (directories == 0) {
        pixelOffsets.add(file.position());
        file.put(data);
      }
      Map<Integer, int[]> typed = new TreeMap<>(pointers);
      typed.putIfAbsent(270, new int[] {2, text.length, textAt});
      if (!json.isEmpty()) {
        byte[] own = (json.get(page) + "        ").getBytes(StandardCharsets.UTF_8);
        typed.put(51123, new int[] {2, own.length, file.position()});
        file.put(own);
      }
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
        277,
        samples,
        317,
        predictor ? 2 : 1,
        339,
        format,
        tiled ? 324 : 273,
        pixelOffsets.get(page),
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
      tags.forEach((tag, value) -> typed.put(tag, new int[] {big ? 16 : 4, 1, value}));
      int directory = file.position();
      directoryOffsets.add(directory);
      file.position(link);
      word(file, directory);
      file.position(directory);
      writeDirectory(file, typed);
      link = file.position();
      word(file, 0);
    }
    byte[] bytes = new byte[file.position()];
    file.position(0);
    file.get(bytes);
    return bytes;
  }

  private void writeDirectory(ByteBuffer file, Map<Integer, int[]> tags) {
    if (big) {
      file.putLong(tags.size());
    } else {
      file.putShort((short) tags.size());
    }
    tags.forEach(
        (tag, value) -> {
          file.putShort(tag.shortValue()).putShort((short) value[0]);
          word(file, value[1]);
          word(file, value[2]);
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
