package org.sasd.io.internal.tiff;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;
import org.sasd.io.internal.base.BinaryFile;
import org.sasd.io.internal.base.Bytes;
import org.sasd.io.internal.base.Limits;

/**
 * The tags of one TIFF or BigTIFF page, read when asked for.
 *
 * <p>The libraries load every page's tags at once and trust their sizes. This lets a movie of any
 * length open in little memory, and a damaged file be refused before it is decoded.
 */
public final class TiffDirectory {
  static final int WIDTH = 256;
  static final int HEIGHT = 257;
  static final int BITS = 258;
  static final int COMPRESSION = 259;
  static final int PHOTOMETRIC = 262;
  static final int FILL_ORDER = 266;
  static final int DESCRIPTION = 270;
  static final int STRIP_OFFSETS = 273;
  static final int SAMPLES = 277;
  static final int STRIP_BYTES = 279;
  static final int X_RESOLUTION = 282;
  static final int Y_RESOLUTION = 283;
  static final int RESOLUTION_UNIT = 296;
  static final int PREDICTOR = 317;
  static final int TILE_WIDTH = 322;
  static final int TILE_HEIGHT = 323;
  static final int TILE_OFFSETS = 324;
  static final int TILE_BYTES = 325;
  static final int SAMPLE_FORMAT = 339;
  static final int SUBFILE_TYPE = 254;
  static final int IMAGEJ_COUNTS = 50838;
  static final int IMAGEJ_METADATA = 50839;
  static final int MICRO_MANAGER = 51123;

  /** The bytes in one value, by the tag's type. */
  private static final int[] TYPE_SIZES = {0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 0, 0, 8, 8, 8};

  private static final int RATIONAL = 5;

  final long offset;

  private final BinaryFile file;

  /** The bytes in an offset: 4, or 8 in BigTIFF. */
  private final int word;

  private final ByteBuffer entries;

  TiffDirectory(BinaryFile file, long offset) throws IOException {
    this.file = file;
    this.offset = offset;
    word = wordSize(file);
    int countSize = word == 4 ? 2 : 8;
    long count = unsigned(file.read(offset, countSize), 0, countSize);
    if (count < 1 || count > 4096) {
      throw damaged();
    }
    entries = file.read(offset + countSize, count * (4 + 2 * word) + word);
  }

  public static boolean isTiff(ByteBuffer start) {
    int magic = start.limit() < 4 ? 0 : start.getInt(0);
    return magic == 0x49492A00 || magic == 0x49492B00 || magic == 0x4D4D002A || magic == 0x4D4D002B;
  }

  /** Also sets the file's byte order. */
  static TiffDirectory first(BinaryFile file) throws IOException {
    file.order = byteOrder(file);
    int word = wordSize(file);
    long offset = unsigned(file.read(word, word), 0, word);
    if (offset == 0 || !isTiff(file.read(0, 4).order(ByteOrder.BIG_ENDIAN))) {
      throw damaged();
    }
    return new TiffDirectory(file, offset);
  }

  static ByteOrder byteOrder(BinaryFile file) throws IOException {
    return file.read(0, 1).get() == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
  }

  /** Where the next directory is; 0 after the last. */
  long next() {
    return unsigned(entries, entries.limit() - word, word);
  }

  private static int wordSize(BinaryFile file) throws IOException {
    return file.read(2, 2).getShort() == 43 ? 8 : 4;
  }

  static IOException damaged() {
    return new IOException("its TIFF structure is damaged");
  }

  boolean has(int tag) {
    return entry(tag) >= 0;
  }

  long[] numbers(int tag) throws IOException {
    ByteBuffer bytes = bytes(tag);
    if (bytes == null) {
      return new long[0];
    }
    int size = typeSize(entry(tag));
    long[] numbers = new long[bytes.limit() / size];
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = unsigned(bytes, i * size, size);
    }
    return numbers;
  }

  long number(int tag, long fallback) throws IOException {
    long[] numbers = numbers(tag);
    return numbers.length == 0 ? fallback : numbers[0];
  }

  /** A fraction, or NaN. */
  double fraction(int tag) throws IOException {
    ByteBuffer bytes = bytes(tag);
    return bytes == null || bytes.limit() < 8 || entries.getShort(entry(tag) + 2) != RATIONAL
        ? Double.NaN
        : (double) unsigned(bytes, 0, 4) / unsigned(bytes, 4, 4);
  }

  /** How many values a tag has; 0 if it is absent. */
  long count(int tag) {
    return has(tag) ? unsigned(entries, entry(tag) + 4, word) : 0;
  }

  /** Where a tag's values are, if they do not fit in the directory. */
  long valueOffset(int tag) {
    return unsigned(entries, entry(tag) + 4 + word, word);
  }

  String text(int tag) throws IOException {
    ByteBuffer bytes = bytes(tag);
    return bytes == null ? "" : Bytes.text(bytes).trim();
  }

  /** The same, up to so many bytes. */
  String text(int tag, int most) throws IOException {
    return count(tag) > most ? Bytes.text(file.read(valueOffset(tag), most)) : text(tag);
  }

  @Nullable ByteBuffer bytes(int tag) throws IOException {
    int at = entry(tag);
    if (at < 0) {
      return null;
    }
    long count = count(tag);
    if (count < 0 || count > file.length / typeSize(at)) {
      throw damaged();
    }
    if (count > Limits.METADATA_BYTES / typeSize(at)) {
      throw Limits.tooMuchMetadata();
    }
    int length = (int) count * typeSize(at);
    if (length > word) {
      return file.read(valueOffset(tag), length);
    }
    byte[] inline = new byte[length];
    for (int i = 0; i < length; i++) {
      inline[i] = entries.get(at + 4 + word + i);
    }
    return ByteBuffer.wrap(inline).order(file.order);
  }

  private int typeSize(int entry) throws IOException {
    int type = entries.getShort(entry + 2);
    if (type < 0 || type >= TYPE_SIZES.length || TYPE_SIZES[type] == 0) {
      throw damaged();
    }
    return TYPE_SIZES[type];
  }

  private int entry(int tag) {
    for (int at = 0; at < entries.limit() - word; at += 4 + 2 * word) {
      if (unsigned(entries, at, 2) == tag) {
        return at;
      }
    }
    return -1;
  }

  private static long unsigned(ByteBuffer bytes, int at, int size) {
    switch (size) {
      case 1:
        return bytes.get(at) & 0xFFL;
      case 2:
        return bytes.getShort(at) & 0xFFFFL;
      case 4:
        return bytes.getInt(at) & 0xFFFFFFFFL;
      default:
        return bytes.getLong(at);
    }
  }
}
