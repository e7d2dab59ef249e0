package org.sasd.io.internal.spm;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import java.util.stream.IntStream;
import org.sasd.io.internal.base.BinaryFile;
import org.sasd.io.internal.base.Limits;
import org.sasd.io.internal.base.NumberType;
import org.sasd.io.internal.base.Unit;

/**
 * WSxM's images (.top, .stp and others): lines of "key: value" up to "[Header end]", and then one
 * channel from the bottom right corner on. Whole numbers are scaled as Gwyddion scales them.
 */
final class WsxmScans implements ScanFormat {
  private static final String END = "[Header end]\r\n";

  @Override
  public String name() {
    return "WSxM";
  }

  @Override
  public boolean matches(String start) {
    return start.startsWith("WSxM file copyright");
  }

  @Override
  public void read(BinaryFile file, SpmScan scan) throws IOException {
    scan.info = file.textUpTo(END);
    if (!scan.info.contains("SxM Image file")) {
      throw new IOException("it is a WSxM curve or movie; save a frame of it as an image in WSxM");
    }
    Header header = Header.parse(scan.info, ':');
    String range = header.text("Z Amplitude");
    String name =
        header.text("Acquisition channel", "Topography")
            + " "
            + header.text("X scanning direction", "").toLowerCase(Locale.ROOT);
    Signal signal =
        new Signal(
            name, unit(range), header.whole("Number of columns"), header.whole("Number of rows"));
    long start = (long) scan.info.length() + END.length();
    NumberType type =
        type(header.text("Image Data Type", "short"), (file.length - start) / signal.pixels());
    file.order = ByteOrder.LITTLE_ENDIAN;
    Limits.checkWhole((double) type.bytes * signal.pixels());
    ByteBuffer data = file.read(start, type.bytes * signal.pixels());
    double scale =
        type == NumberType.INT16 || type == NumberType.INT32
            ? number(range) / spread(type.read(data))
            : 1;
    String width = header.text("X Amplitude", "0");
    String height = header.text("Y Amplitude", width);
    scan.add(
        signal
            .from(step -> type.read(data, scale, 0))
            .spaced(
                inBaseUnit(width) / signal.width,
                inBaseUnit(height) / signal.height,
                new Unit(unit(width)).base)
            .running(true, true));
  }

  private static NumberType type(String name, long bytesPerPixel) {
    switch (name) {
      case "double":
        return NumberType.FLOAT64;
      case "float":
        return NumberType.FLOAT32;
      case "short":
        return NumberType.INT16;
      case "integer":
        // Writers differ on its width.
        return bytesPerPixel >= 4 ? NumberType.INT32 : NumberType.INT16;
      default:
        throw new IllegalArgumentException(name);
    }
  }

  /** The header gives only the distance from the lowest value to the highest. */
  private static double spread(float[] counts) {
    DoubleSummaryStatistics all =
        IntStream.range(0, counts.length).mapToDouble(i -> counts[i]).summaryStatistics();
    return Math.max(1, all.getMax() - all.getMin());
  }

  private static double number(String quantity) {
    return Double.parseDouble(quantity.split(" ", 2)[0]);
  }

  private static String unit(String quantity) {
    return quantity
        .substring(quantity.contains(" ") ? quantity.indexOf(' ') : quantity.length())
        .trim();
  }

  private static double inBaseUnit(String quantity) {
    return number(quantity) * new Unit(unit(quantity)).factor;
  }
}
