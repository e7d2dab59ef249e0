package org.sasd.io;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Reads a Nanonis scan (.sxm): a text header of ":KEY:" lines and their values, the bytes 1A 04,
 * and then one plane of floats for each signal and direction, in the order of scanning.
 */
final class NanonisImages {
  static final String MAGIC = ":NANONIS_VERSION:";

  private final Map<String, List<String>> header = new HashMap<>();

  private NanonisImages(String text) {
    List<String> lines = new ArrayList<>();
    for (String line : text.split("\r?\n", -1)) {
      String trimmed = line.trim();
      if (trimmed.length() > 2 && trimmed.startsWith(":") && trimmed.endsWith(":")) {
        lines = new ArrayList<>();
        header.put(trimmed.substring(1, trimmed.length() - 1), lines);
      } else if (!trimmed.isEmpty()) {
        lines.add(trimmed);
      }
    }
  }

  /** Each signal and direction is a channel, such as "Z forward (m)", the right way up. */
  static ImageData read(BinaryFile file) throws IOException {
    String text = file.textUpTo("\u001A\u0004");
    try {
      return new NanonisImages(text).image(file, text.length() + 2L).withInfo(text.trim());
    } catch (NumberFormatException | IndexOutOfBoundsException e) {
      throw new IOException("its Nanonis header is damaged", e);
    }
  }

  private ImageData image(BinaryFile file, long start) throws IOException {
    String[] type = words("SCANIT_TYPE");
    if (!type[0].equals("FLOAT")) {
      throw new IOException("its pixels are of type " + type[0] + ", and only FLOAT is supported");
    }
    file.order = type[1].equals("LSBFIRST") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    String[] pixels = words("SCAN_PIXELS");
    Limits.checkPlane(Long.parseLong(pixels[0]), Long.parseLong(pixels[1]));
    int width = Integer.parseInt(pixels[0]);
    int height = Integer.parseInt(pixels[1]);
    List<String> labels = labels();
    long planeBytes = (long) Float.BYTES * width * height;
    file.require(start, labels.size() * planeBytes);
    boolean upwards = words("SCAN_DIR")[0].equals("up");
    PlaneReader planes =
        index -> {
          ByteBuffer bytes = file.read(start + index * planeBytes, planeBytes);
          boolean backward = labels.get(index).contains(" backward (");
          float[] plane = new float[width * height];
          for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
              int at = (upwards ? height - 1 - y : y) * width + (backward ? width - 1 - x : x);
              plane[at] = bytes.getFloat(Float.BYTES * (y * width + x));
            }
          }
          return plane;
        };
    String[] metres = words("SCAN_RANGE");
    return new ImageData(width, height, labels.size(), 1, 1, planes.unchecked(file.path))
        .withLabels(labels::get)
        .withCalibration(
            Calibration.of(
                1e9 * Double.parseDouble(metres[0]) / width,
                1e9 * Double.parseDouble(metres[1]) / height,
                "nm"));
  }

  private List<String> labels() throws IOException {
    List<String> table = lines("DATA_INFO");
    List<String> columns = Arrays.asList(table.get(0).split("\t", -1));
    List<String> labels = new ArrayList<>();
    for (String row : table.subList(1, table.size())) {
      String[] cells = row.split("\t", -1);
      String recorded = cells[columns.indexOf("Direction")].trim().toLowerCase(Locale.ROOT);
      for (String direction : new String[] {"forward", "backward"}) {
        if (recorded.equals("both") || recorded.startsWith("b") == direction.startsWith("b")) {
          labels.add(
              cells[columns.indexOf("Name")]
                  + " "
                  + direction
                  + " ("
                  + cells[columns.indexOf("Unit")]
                  + ")");
        }
      }
    }
    if (labels.isEmpty()) {
      throw new IOException("its Nanonis header lists no channels");
    }
    return labels;
  }

  private String[] words(String key) throws IOException {
    return lines(key).get(0).split("\\s+", -1);
  }

  private List<String> lines(String key) throws IOException {
    List<String> lines = header.get(key);
    if (lines == null || lines.isEmpty()) {
      throw new IOException("its Nanonis header lacks " + key);
    }
    return lines;
  }
}
