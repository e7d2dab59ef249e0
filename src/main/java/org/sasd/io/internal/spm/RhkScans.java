package org.sasd.io.internal.spm;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import org.sasd.io.internal.base.BinaryFile;
import org.sasd.io.internal.base.Bytes;
import org.sasd.io.internal.base.NumberType;

/**
 * RHK .sm4: a tree of objects, each listed by its type, offset and size, that leads to pages of
 * 32-bit counts. The layout and the orientation are as Gwyddion has them.
 */
final class RhkScans implements ScanFormat {
  private static final String MAGIC =
      new String("STiMage 005.".getBytes(StandardCharsets.UTF_16LE), StandardCharsets.ISO_8859_1);

  private static final int INDEX_HEADER = 1;
  private static final int INDEX_ARRAY = 2;
  private static final int PAGE_HEADER = 3;
  private static final int PAGE_DATA = 4;
  private static final int STRINGS = 10;
  private static final int IMAGE_PAGE = 0;

  private static final int OBJECT_BYTES = 12;
  private static final String[] DIRECTIONS = {" forward", " backward", " up", " down"};

  /** A page's first strings, in their order. */
  private static final String[] TEXTS = {
    "Label", "System", "Session", "User", "Path", "Date", "Time", "X unit", "Y unit", "Z unit"
  };

  @Override
  public String name() {
    return "RHK";
  }

  @Override
  public boolean matches(String start) {
    return start.startsWith(MAGIC, 2);
  }

  @Override
  public void read(BinaryFile file, SpmScan scan) throws IOException {
    ByteBuffer all = file.readAll(ByteOrder.LITTLE_ENDIAN);
    ByteBuffer index = object(all, from(all, 58), all.getInt(42), INDEX_HEADER);
    ByteBuffer pages = object(all, from(index, 16), index.getInt(4), INDEX_ARRAY);
    for (int left = index.getInt(0); left > 0; left--) {
      ByteBuffer entry = Bytes.take(pages, 32);
      int count = entry.getInt(24);
      ByteBuffer objects = Bytes.take(pages, (long) OBJECT_BYTES * count);
      if (entry.getInt(16) == IMAGE_PAGE) {
        readPage(
            all,
            object(all, objects, count, PAGE_HEADER),
            object(all, objects, count, PAGE_DATA),
            scan);
      } else {
        scan.note("The file's spectra were left out; only its images are read.");
      }
    }
  }

  private static void readPage(ByteBuffer all, ByteBuffer page, ByteBuffer data, SpmScan scan)
      throws IOException {
    Header texts = new Header();
    ByteBuffer strings = object(all, from(page, 180), page.getInt(112), STRINGS);
    for (int i = 0; i < Math.min(TEXTS.length, page.getChar(2)); i++) {
      texts.put(TEXTS[i], Bytes.wide(strings, strings.getChar()));
    }
    String name = texts.text("Label", "Channel") + DIRECTIONS[page.getInt(36)];
    Signal signal = new Signal(name, texts.text("Z unit", ""), page.getInt(24), page.getInt(28));
    ByteBuffer counts = Bytes.take(data, Integer.BYTES * signal.pixels());
    double scale = page.getFloat(64);
    double offset = page.getFloat(80);
    scan.add(
        signal
            .from(step -> NumberType.INT32.read(counts, scale, offset))
            .spaced(page.getFloat(56), page.getFloat(60), texts.text("X unit", ""))
            .running(true, page.getFloat(60) > 0));
    if (scan.info.isEmpty()) {
      texts.put("Bias (V)", Float.toString(page.getFloat(88)));
      texts.put("Current (A)", Float.toString(page.getFloat(92)));
      texts.put("Angle", Float.toString(page.getFloat(96)));
      scan.info = texts.toString();
    }
  }

  /** The file from the start of an object on, since its own list of objects lies past its size. */
  private static ByteBuffer object(ByteBuffer all, ByteBuffer list, int count, int type) {
    ByteBuffer entries = Bytes.at(list, 0, (long) OBJECT_BYTES * count);
    for (int at = 0; at < entries.limit(); at += OBJECT_BYTES) {
      if (entries.getInt(at) == type) {
        return from(all, entries.getInt(at + 4));
      }
    }
    throw new IllegalArgumentException("object " + type);
  }

  private static ByteBuffer from(ByteBuffer bytes, int offset) {
    return Bytes.at(bytes, offset, (long) bytes.limit() - offset);
  }
}
