package org.sasd.io.internal.spm;

import java.io.IOException;
import java.nio.ByteOrder;
import org.sasd.io.internal.base.BinaryFile;
import org.sasd.io.internal.base.Bytes;
import org.sasd.io.internal.base.NumberType;

/**
 * Gwyddion Simple Field (.gsf): lines of "name = value", one to four zeros up to a multiple of four
 * bytes, and then little-endian floats from the top row down.
 */
final class GwyddionFields implements ScanFormat {
  @Override
  public String name() {
    return "Gwyddion";
  }

  @Override
  public boolean matches(String start) {
    return start.startsWith("Gwyddion Simple Field 1.0\n");
  }

  @Override
  public void read(BinaryFile file, SpmScan scan) throws IOException {
    int length = file.textUpTo("\0").length();
    scan.info = Bytes.text(file.read(0, length));
    Header header = Header.parse(scan.info, '=');
    Signal signal =
        new Signal(
            header.text("Title", "Field"),
            header.text("ZUnits", ""),
            header.whole("XRes"),
            header.whole("YRes"));
    long start = length / 4 * 4L + 4;
    long bytes = Float.BYTES * signal.pixels();
    file.require(start, bytes);
    if (start + bytes < file.length) {
      throw new IOException("it holds more data than its Gwyddion header says");
    }
    file.order = ByteOrder.LITTLE_ENDIAN;
    scan.add(
        signal
            .from(step -> NumberType.FLOAT32.read(file.read(start, bytes)))
            .spaced(
                Double.parseDouble(header.text("XReal", "1")) / signal.width,
                Double.parseDouble(header.text("YReal", "1")) / signal.height,
                header.has("XReal") ? header.text("XYUnits", "") : ""));
  }
}
