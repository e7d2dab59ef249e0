package org.sasd.io.internal.spm;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sasd.io.internal.base.BinaryFile;
import org.sasd.io.internal.base.NumberType;

/**
 * Nanonis .sxm: a text header of ":KEY:" lines and their values, the bytes 1A 04, and then a plane
 * of floats for each signal and direction, in the order of scanning. Its quirks are as Gwyddion
 * knows them.
 */
final class NanonisScans implements ScanFormat {
  @Override
  public String name() {
    return "Nanonis";
  }

  @Override
  public boolean matches(String start) {
    return start.startsWith(":NANONIS_VERSION:");
  }

  @Override
  public void read(BinaryFile file, SpmScan scan) throws IOException {
    scan.info = file.textUpTo("\u001A\u0004");
    Header header = parse(scan.info);
    if (!header.text("SCANIT_TYPE").startsWith("FLOAT")) {
      throw new IOException("its pixels are not of type FLOAT, which is the only one supported");
    }
    // Even where the header says LSBFIRST.
    file.order = ByteOrder.BIG_ENDIAN;
    String[] pixels = header.text("SCAN_PIXELS").split("\\s+", -1);
    boolean rowsFirst = header.number("NANONIS_VERSION") < 2;
    long width = Long.parseLong(pixels[rowsFirst ? 1 : 0]);
    long height = Long.parseLong(pixels[rowsFirst ? 0 : 1]);
    String[] metres = header.text("SCAN_RANGE").split("\\s+", -1);
    // A slice that was cut from a grid says "both", and holds one direction.
    boolean generated =
        header.text("ACQ_TIME", "").equals("N/A") || header.text("SCAN_TIME", "").startsWith("NaN");
    long next = scan.info.length() + 2L;
    for (Header row : table(header.text("DATA_INFO"))) {
      for (String direction : directions(row.text("Direction"), generated)) {
        Signal signal =
            new Signal(row.text("Name") + " " + direction, row.text("Unit", ""), width, height);
        long start = next;
        long length = Float.BYTES * signal.pixels();
        file.require(start, length);
        scan.add(
            signal
                .from(step -> NumberType.FLOAT32.read(file.read(start, length)))
                .spaced(
                    Double.parseDouble(metres[0]) / width,
                    Double.parseDouble(metres[1]) / height,
                    "m")
                .running(direction.equals("backward"), header.text("SCAN_DIR").equals("up")));
        next += length;
      }
    }
    if (file.length - next >= Float.BYTES * width * height) {
      throw new IOException("it holds more data than its Nanonis header says");
    }
    scan.feedbackOff =
        table(header.text("Z-CONTROLLER", "")).stream()
            .anyMatch(row -> row.text("on", "").equals("0"));
  }

  private static Header parse(String text) throws IOException {
    Header header = new Header();
    Matcher key = Pattern.compile("(?m)^:(.+):\\s*$").matcher(text);
    for (boolean more = key.find(); more; ) {
      String name = key.group(1);
      int start = key.end();
      more = key.find();
      header.put(name, text.substring(start, more ? key.start() : text.length()).trim());
    }
    return header;
  }

  /** Rows of cells between tabs, below a row of their names. */
  private static List<Header> table(String text) throws IOException {
    String[] lines = text.split("\\s*\n\\s*", -1);
    String[] names = lines[0].split("\\s+", -1);
    List<Header> rows = new ArrayList<>();
    for (int line = 1; line < lines.length; line++) {
      String[] cells = lines[line].split("\t", -1);
      Header row = new Header();
      for (int i = 0; i < Math.min(names.length, cells.length); i++) {
        row.put(names[i], cells[i].trim());
      }
      rows.add(row);
    }
    return rows;
  }

  private static List<String> directions(String recorded, boolean generated) {
    String word = recorded.toLowerCase(Locale.ROOT);
    return word.equals("both") && !generated
        ? Arrays.asList("forward", "backward")
        : Collections.singletonList(word.matches("backward|bwd") ? "backward" : "forward");
  }
}
