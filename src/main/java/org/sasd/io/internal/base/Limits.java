package org.sasd.io.internal.base;

import java.io.IOException;
import org.sasd.io.Decimals;

/** The most that a file may claim. Checked before anything of that size is allocated. */
public final class Limits {
  static final long PLANE_PIXELS = 1L << 28;
  public static final int PLANES = 10_000_000;
  public static final int METADATA_BYTES = 1 << 26;
  public static final int HEADER_BYTES = 1 << 20;
  static final int WHOLE_FILE_BYTES = 1 << 30;
  public static final int SCAN_CHANNELS = 4096;
  public static final int SCAN_SETTINGS = 100_000;
  public static final int XML_DEPTH = 100;
  public static final int XML_ELEMENTS = 1_000_000;
  public static final int TABLE_COLUMNS = 100_000;
  public static final int LINE_CHARACTERS = 1 << 22;

  private Limits() {}

  public static void checkPlane(long width, long height) throws IOException {
    if (width < 1 || height < 1 || (double) width * height > PLANE_PIXELS) {
      throw new IOException(
          "its header claims planes of "
              + width
              + " x "
              + height
              + " pixels, and the limit is 16384 x 16384 or as many");
    }
    if (8 * width * height > Runtime.getRuntime().maxMemory()) {
      throw new IOException(
          "a plane of " + width + " x " + height + " pixels needs more memory than Java was given");
    }
  }

  public static void checkPlanes(double count) throws IOException {
    if (count < 1 || count > PLANES) {
      throw new IOException(
          "its header claims "
              + Decimals.significant(count, 9)
              + " planes, and the limit is from 1 to 10 million");
    }
  }

  /** For what is held in memory all at once. */
  public static void checkWhole(double bytes) throws IOException {
    if (bytes > WHOLE_FILE_BYTES) {
      throw new IOException("it holds more than the limit of 1 GB for such a file");
    }
    if (2 * bytes > Runtime.getRuntime().maxMemory()) {
      throw new IOException("it needs more memory than Java was given");
    }
  }

  /** For the settings, or the named parts, that a scan's reader has gathered so far. */
  public static void checkSettings(int count) throws IOException {
    if (count > SCAN_SETTINGS) {
      throw new IOException("it has more settings than the limit of 100,000");
    }
  }

  public static IOException tooMuchMetadata() {
    return new IOException("its metadata is larger than the limit of 64 MB");
  }

  public static IOException truncated() {
    return new IOException("it is truncated (its header claims more than the file holds)");
  }
}
