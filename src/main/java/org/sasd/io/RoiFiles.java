package org.sasd.io;

import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.sasd.Internal;

/**
 * Reads the bounding boxes of ImageJ's saved selections. ImageJ's own decoder would need its
 * windows' classes.
 *
 * @hidden
 */
@Internal
public final class RoiFiles {
  private static final int MAGIC = 0x496F7574;
  private static final int POINTS = 10;
  private static final int COORDINATES = 64;
  private static final int MOST_BYTES = 1 << 20;
  private static final int MOST_SELECTIONS = 10_000;

  /** From this version of the format on, a selection has a group. */
  private static final int GROUPS_SINCE = 228;

  private RoiFiles() {}

  public static boolean matches(Path file) {
    return file.toString().toLowerCase(Locale.ROOT).matches(".*\\.(roi|zip)");
  }

  /** The left, top, width, height and group of each selection, and of each point of one. */
  public static List<int[]> boxes(Path file) throws IOException {
    List<int[]> boxes = new ArrayList<>();
    try {
      if (file.toString().toLowerCase(Locale.ROOT).endsWith(".roi")) {
        try (DataInputStream in = new DataInputStream(Files.newInputStream(file))) {
          add(in, Files.size(file), boxes);
        }
        return boxes;
      }
      try (ZipFile zip = new ZipFile(file.toFile())) {
        if (zip.size() > MOST_SELECTIONS) {
          throw new IOException("it has over " + MOST_SELECTIONS + " selections");
        }
        for (ZipEntry entry : Collections.list(zip.entries())) {
          if (entry.getName().endsWith(".roi") && !entry.getName().startsWith("__MACOSX")) {
            try (DataInputStream in = new DataInputStream(zip.getInputStream(entry))) {
              add(in, entry.getSize(), boxes);
            }
          }
        }
      }
      return boxes;
    } catch (IOException | IndexOutOfBoundsException e) {
      throw new IOException(
          file.getFileName()
              + " cannot be read as at most "
              + MOST_SELECTIONS
              + " ImageJ selections.",
          e);
    }
  }

  private static void add(DataInputStream in, long length, List<int[]> boxes) throws IOException {
    byte[] bytes = new byte[(int) Math.max(0, Math.min(length, MOST_BYTES))];
    in.readFully(bytes);
    ByteBuffer roi = ByteBuffer.wrap(bytes);
    if (roi.getInt(0) != MAGIC) {
      throw new IOException("it is no selection");
    }
    int top = roi.getShort(8);
    int left = roi.getShort(10);
    int secondHeader = roi.getShort(4) >= GROUPS_SINCE ? roi.getInt(60) : 0;
    int group = secondHeader > 0 ? roi.get(secondHeader + 30) & 255 : 0;
    if (roi.get(6) != POINTS) {
      boxes.add(new int[] {left, top, roi.getShort(14) - left, roi.getShort(12) - top, group});
      return;
    }
    int count = roi.getChar(16);
    for (int i = 0; i < count; i++) {
      int x = left + roi.getShort(COORDINATES + 2 * i);
      int y = top + roi.getShort(COORDINATES + 2 * (count + i));
      boxes.add(new int[] {x, y, 1, 1, group});
    }
  }
}
