package org.sasd.io;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;

/**
 * Reads a Gwyddion Simple Field (.gsf): lines of "name = value", one to four zeros up to a multiple
 * of four bytes, and then little-endian floats from the top row down.
 */
final class GwyddionImages {
  static final String MAGIC = "Gwyddion Simple Field 1.0\n";

  private GwyddionImages() {}

  static ImageData read(BinaryFile file) throws IOException {
    String bytes = file.textUpTo("\0");
    String text = new String(bytes.getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8);
    Map<String, String> header = new HashMap<>();
    for (String line : text.split("\n", -1)) {
      int equals = line.indexOf('=');
      if (equals > 0) {
        header.put(line.substring(0, equals).trim(), line.substring(equals + 1).trim());
      }
    }
    try {
      return image(file, header, bytes.length() / 4 * 4 + 4).withInfo(text.trim());
    } catch (NumberFormatException e) {
      throw new IOException("a size in its Gwyddion header is missing or is not a number", e);
    }
  }

  private static ImageData image(BinaryFile file, Map<String, String> header, int start)
      throws IOException {
    long columns = Long.parseLong(header.getOrDefault("XRes", ""));
    long rows = Long.parseLong(header.getOrDefault("YRes", ""));
    Limits.checkPlane(columns, rows);
    long length = Float.BYTES * columns * rows;
    file.require(start, length);
    if (start + length < file.length) {
      throw new IOException("it holds more data than its Gwyddion header says");
    }
    file.order = ByteOrder.LITTLE_ENDIAN;
    float[] plane = new float[(int) (columns * rows)];
    file.read(start, length).asFloatBuffer().get(plane);
    String unit = header.containsKey("XReal") ? header.getOrDefault("XYUnits", "") : "";
    double nanometres = Calibration.nanometresPer(unit);
    double scale = Double.isNaN(nanometres) ? 1 : nanometres;
    Calibration calibration =
        Calibration.of(
            scale * Double.parseDouble(header.getOrDefault("XReal", "1")) / columns,
            scale * Double.parseDouble(header.getOrDefault("YReal", "1")) / rows,
            Double.isNaN(nanometres) ? unit : "nm");
    String title = header.getOrDefault("Title", "Field");
    String label = header.containsKey("ZUnits") ? title + " (" + header.get("ZUnits") + ")" : title;
    return ImageData.of((int) columns, (int) rows, plane)
        .withCalibration(calibration)
        .withLabels(i -> label);
  }
}
