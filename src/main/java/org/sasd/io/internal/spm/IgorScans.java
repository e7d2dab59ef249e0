package org.sasd.io.internal.spm;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.sasd.io.internal.base.BinaryFile;
import org.sasd.io.internal.base.Bytes;
import org.sasd.io.internal.base.Limits;
import org.sasd.io.internal.base.NumberType;
import org.sasd.io.internal.base.OtherFormats;
import org.sasd.io.internal.base.PlaneReader;

/**
 * Igor binary waves (.ibw) of version 5: 384 bytes of header, the values from the bottom row up,
 * and then a note, long units and labels. Named layers are channels, as Asylum Research writes
 * them; other layers are the steps of a sweep. The layout is as Gwyddion has it.
 */
final class IgorScans implements ScanFormat {
  private static final int HEADER_BYTES = 384;
  private static final int LABEL_BYTES = 32;

  /** The order of the texts that follow the values, and of their sizes from byte 8 on. */
  private static final int NOTE = 1;

  private static final int VALUE_UNIT = 2;
  private static final int AXIS_UNITS = 3;
  private static final int AXIS_LABELS = 7;
  private static final int TEXTS = 11;

  /** Asylum's units, by how a channel's name begins; any other is in volts. */
  private static final String[][] UNITS = {
    {"Height|ZSensor|Deflection|Amplitude", "m"},
    {"Phase", "deg"},
    {"Current", "A"},
    {"Frequency", "Hz"},
    {"Capacitance", "F"},
    {"Count|QFactor", ""}
  };

  @Override
  public String name() {
    return "Igor";
  }

  /** There is no mark but the version, and that the header's 16-bit words add up to 0. */
  @Override
  public boolean matches(String start) {
    if (start.length() < HEADER_BYTES || !(start.startsWith("\5\0") || start.startsWith("\0\5"))) {
      return false;
    }
    int low = start.charAt(0) == 0 ? 1 : 0;
    return IntStream.range(0, HEADER_BYTES)
                .map(i -> start.charAt(i) << (i % 2 == low ? 0 : 8))
                .sum()
            % 65536
        == 0;
  }

  @Override
  public void read(BinaryFile file, SpmScan scan) throws IOException {
    ByteBuffer bytes =
        file.readAll(file.read(0, 1).get() == 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    ByteBuffer head = Bytes.take(bytes, HEADER_BYTES);
    ByteBuffer data = Bytes.take(bytes, head.getInt(4) - 320L);
    ByteBuffer[] texts = new ByteBuffer[TEXTS];
    Arrays.setAll(texts, i -> Bytes.take(bytes, head.getInt(8 + 4 * i)));
    int layers = Math.max(1, head.getInt(140));
    // A force curve is a table, with a name for each column.
    if (head.getInt(136) == 0 || (head.getInt(140) == 0 && texts[AXIS_LABELS + 1].hasRemaining())) {
      throw new IOException("it is an Igor wave of curves, and not an image");
    }
    if (head.getInt(144) > 1) {
      throw new IOException("it is an Igor wave of four axes; save each of its chunks as a wave");
    }
    Limits.checkPlane(head.getInt(132), head.getInt(136));
    Limits.checkPlanes(layers);
    NumberType type = type(head.getShort(80));
    long length = (long) type.bytes * head.getInt(132) * head.getInt(136);
    ByteBuffer planes = Bytes.take(data, layers * length);
    PlaneReader reader = layer -> type.read(Bytes.at(planes, layer * length, length));
    scan.info = Bytes.text(texts[NOTE]);
    String unit = unit(head, 212, texts[VALUE_UNIT]);
    ByteBuffer labels = texts[AXIS_LABELS + 2];
    if (!labels.hasRemaining()) {
      Signal wave =
          signal(Bytes.terminated(Bytes.at(head, 92, LABEL_BYTES)), unit, head, texts).from(reader);
      double[] sweep =
          IntStream.range(0, layers > 1 ? layers : 0)
              .mapToDouble(i -> head.getDouble(196) + i * head.getDouble(164))
              .toArray();
      scan.add(wave.swept(sweep, unit(head, 224, texts[AXIS_UNITS + 2])));
      return;
    }
    Header note = Header.parse(scan.info, ':');
    for (int i = 0; i < layers; i++) {
      int layer = i;
      // The first label names the axis.
      long at = LABEL_BYTES * (layer + 1L);
      String label = at < labels.limit() ? Bytes.terminated(Bytes.at(labels, at, LABEL_BYTES)) : "";
      String name =
          label.isEmpty()
              ? "Layer " + (layer + 1)
              : label.replaceFirst("Trace", " forward ").replaceFirst("Retrace", " backward ");
      scan.add(
          signal(name, note.has("ScanSize") ? asylumUnit(name, note) : unit, head, texts)
              .from(step -> reader.read(layer)));
    }
  }

  private static Signal signal(String name, String unit, ByteBuffer head, ByteBuffer[] texts)
      throws IOException {
    double x = head.getDouble(148);
    double y = head.getDouble(156);
    return new Signal(name, unit, head.getInt(132), head.getInt(136))
        .spaced(x, y, unit(head, 216, texts[AXIS_UNITS]))
        .running(x < 0, y >= 0);
  }

  /** The header has room for only three letters. */
  private static String unit(ByteBuffer head, int at, ByteBuffer longer) {
    return longer.hasRemaining() ? Bytes.text(longer) : Bytes.terminated(Bytes.at(head, at, 4));
  }

  private static String asylumUnit(String name, Header note) {
    String quantity = name.split(" ", 2)[0];
    String usual =
        Arrays.stream(UNITS)
            .filter(row -> quantity.matches("(Nap|DAC)?(" + row[0] + ").*"))
            .map(row -> row[1])
            .findFirst()
            .orElse("V");
    return note.text(quantity + "Unit", usual);
  }

  private static NumberType type(int code) throws IOException {
    boolean unsigned = (code & 0x40) != 0;
    switch (code & ~0x40) {
      case 2:
        return NumberType.FLOAT32;
      case 4:
        return NumberType.FLOAT64;
      case 8:
        return unsigned ? NumberType.UINT8 : NumberType.INT8;
      case 16:
        return unsigned ? NumberType.UINT16 : NumberType.INT16;
      case 32:
        return unsigned ? NumberType.UINT32 : NumberType.INT32;
      default:
        throw OtherFormats.otherScan("an Igor wave of complex numbers or text");
    }
  }
}
