package org.sasd.io.internal.spm;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.sasd.io.internal.base.BinaryFile;
import org.sasd.io.internal.base.Bytes;
import org.sasd.io.internal.base.Limits;
import org.sasd.io.internal.base.NumberType;

/**
 * Gwyddion .gwy, old and new: its images, and its volumes as spectra. Rows run from the top down.
 */
final class GwyddionScans implements ScanFormat {
  private static final Pattern CHANNEL = Pattern.compile("/([0-9]{1,9})/data|/brick/([0-9]{1,9})");

  @Override
  public String name() {
    return "Gwyddion";
  }

  @Override
  public boolean matches(String start) {
    return start.startsWith("GwyContainer\0", 4) && start.matches("(?s)GWY[OP].*");
  }

  @Override
  public void read(BinaryFile file, SpmScan scan) throws IOException {
    ByteBuffer bytes = file.readAll(ByteOrder.LITTLE_ENDIAN);
    boolean old = Bytes.take(bytes, 4).get(3) == 'O';
    GwyddionObject root = new GwyddionObject(bytes, old);
    List<String> keys =
        root.parts.keySet().stream()
            .filter(key -> CHANNEL.matcher(key).matches())
            .sorted(
                Comparator.comparing((String key) -> !isVolume(key))
                    .thenComparing(GwyddionScans::number))
            .collect(Collectors.toList());
    for (String key : keys) {
      String title = root.values.text(key + "/title", "Channel " + (number(key) + 1));
      scan.add(signal(title, root.object(key), isVolume(key)));
      String meta = key.replace("/data", "") + "/meta";
      if (scan.info.isEmpty() && !old && root.parts.containsKey(meta)) {
        scan.info = root.object(meta).values.toString();
      }
    }
  }

  private static boolean isVolume(String key) {
    return key.startsWith("/brick");
  }

  private static int number(String key) {
    return Integer.parseInt(key.replaceAll("[^0-9]", ""));
  }

  private static Signal signal(String title, GwyddionObject field, boolean volume)
      throws IOException {
    Header size = field.values;
    Signal signal =
        new Signal(
            title,
            field.unit(volume ? "si_unit_w" : "si_unit_z"),
            size.whole("xres"),
            size.whole("yres"));
    long steps = volume ? size.whole("zres") : 1;
    Limits.checkPlanes((double) steps);
    long length = Double.BYTES * signal.pixels();
    ByteBuffer data = Bytes.take(field.part("data"), length * steps);
    signal
        .from(step -> NumberType.FLOAT64.read(Bytes.at(data, step * length, length)))
        .spaced(
            size.number("xreal") / signal.width,
            size.number("yreal") / signal.height,
            field.unit(volume ? "si_unit_x" : "si_unit_xy"));
    return volume ? swept(signal, field, (int) steps) : signal;
  }

  /** Uneven steps are listed in a line of their own. */
  private static Signal swept(Signal signal, GwyddionObject volume, int steps) throws IOException {
    double[] sweep = new double[steps];
    if (volume.parts.containsKey("calibration")) {
      GwyddionObject line = volume.object("calibration");
      line.part("data").asDoubleBuffer().get(sweep);
      return signal.swept(sweep, line.unit("si_unit_y"));
    }
    double first = Double.parseDouble(volume.values.text("zoff", "0"));
    double step = volume.values.number("zreal") / steps;
    Arrays.setAll(sweep, i -> first + i * step);
    return signal.swept(sweep, volume.unit("si_unit_z"));
  }
}
