package org.sasd.io.internal.spm;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.sasd.io.Decimals;
import org.sasd.io.internal.base.BinaryFile;
import org.sasd.io.internal.base.Limits;

/**
 * Nanonis .3ds: lines of "key=value" up to ":HEADER_END:", and then big-endian floats for each
 * point, from the bottom row up: its parameters, and each channel's spectrum.
 */
final class NanonisGrids implements ScanFormat {
  private static final String END = ":HEADER_END:\r\n";
  private static final Pattern NAME_AND_UNIT = Pattern.compile("(.*)\\(([^()]*)\\)(.*)");

  @Override
  public String name() {
    return "Nanonis";
  }

  @Override
  public boolean matches(String start) {
    return start.startsWith("Grid dim=");
  }

  @Override
  public void read(BinaryFile file, SpmScan scan) throws IOException {
    scan.info = file.textUpTo(END);
    Header header = Header.parse(scan.info, '=');
    String[] channels = header.text("Channels").split(";", -1);
    Limits.checkPlanes(header.number("Points"));
    int points = (int) header.whole("Points");
    long parameterCount = header.whole("# Parameters (4 byte)");
    List<String> parameters =
        Arrays.asList(
            (header.text("Fixed parameters") + ";" + header.text("Experiment parameters", ""))
                .split(";", -1));
    if (parameterCount < 2 || parameterCount > Limits.HEADER_BYTES) {
      throw new IllegalArgumentException("parameters");
    }
    MeasuredPoints grid =
        new MeasuredPoints(file, header, scan, parameterCount + (long) points * channels.length);
    double[] sweep = sweep(header, file.read(grid.start, 8), points, scan);
    String sweepUnit = unit(header.text("Sweep Signal", ""));
    for (int c = 0; c < channels.length; c++) {
      scan.add(
          grid.signal(channels[c], parameterCount + (long) c * points, points)
              .swept(sweep, sweepUnit));
    }
    int z = parameters.indexOf("Z (m)");
    if (z >= 0 && z < parameterCount) {
      scan.add(grid.signal("Z (m)", z, 1));
    }
  }

  /** Even steps between the first two parameters, unless the header lists segments. */
  private static double[] sweep(Header header, ByteBuffer ends, int points, SpmScan scan) {
    List<Double> values = new ArrayList<>();
    if (header.text("Filetype", "").equals("MLS")) {
      for (String segment : header.startingWith("Segment Start").split(";", -1)) {
        double[] cells =
            Arrays.stream(segment.split(",", -1)).mapToDouble(Decimals::parse).toArray();
        int steps = cells.length > 4 ? (int) cells[4] : 0;
        // A segment begins on the last point of the one before.
        for (int i = values.isEmpty() ? 0 : 1; i < steps && values.size() <= points; i++) {
          values.add(between(cells[0], cells[1], i, steps));
        }
      }
      if (values.size() == points) {
        return values.stream().mapToDouble(value -> value).toArray();
      }
      scan.note(
          "The sweep's segments do not add up to its points, so the slices' labels assume even"
              + " steps.");
    }
    return IntStream.range(0, points)
        .mapToDouble(i -> between(ends.getFloat(0), ends.getFloat(4), i, points))
        .toArray();
  }

  private static double between(double first, double last, int step, int steps) {
    return first + (last - first) * step / Math.max(1, steps - 1);
  }

  private static String unit(String heading) {
    Matcher parts = NAME_AND_UNIT.matcher(heading);
    return parts.matches() ? parts.group(2) : "";
  }

  /** The points that were measured, which fill as many rows as were begun. */
  private static final class MeasuredPoints {
    final long start;

    private final BinaryFile file;
    private final long recordBytes;
    private final long width;
    private final long height;
    private final long measured;
    private final double pixelWidth;
    private final double pixelHeight;

    MeasuredPoints(BinaryFile file, Header header, SpmScan scan, long floats) throws IOException {
      this.file = file;
      start = (long) scan.info.length() + END.length();
      recordBytes = Float.BYTES * floats;
      String[] size = header.text("Grid dim").split("\\s*x\\s*", -1);
      width = Long.parseLong(size[0]);
      long planned = Long.parseLong(size[1]);
      Limits.checkPlane(width, planned);
      measured = (file.length - start) / recordBytes;
      if (measured < width || start + measured * recordBytes < file.length) {
        throw Limits.truncated();
      }
      if (measured > width * planned) {
        throw new IOException("it holds more data than its Nanonis header says");
      }
      height = (measured + width - 1) / width;
      scan.stoppedAfter(measured / width, planned);
      String[] settings = header.text("Grid settings").split(";", -1);
      pixelWidth = Double.parseDouble(settings[2]) / width;
      pixelHeight = Double.parseDouble(settings[3]) / planned;
    }

    /** Of the floats from {@code first} on in each point's record. */
    Signal signal(String heading, long first, int steps) throws IOException {
      Limits.checkWhole((double) Float.BYTES * measured * steps);
      Matcher parts = NAME_AND_UNIT.matcher(heading);
      String name = parts.matches() ? parts.group(1).trim() + parts.group(3) : heading;
      List<float[]> planes = new ArrayList<>();
      return new Signal(name, unit(heading), width, height)
          .spaced(pixelWidth, pixelHeight, "m")
          .running(false, true)
          .from(
              step -> {
                // Any one plane is spread over the whole file, so all of a channel's are kept.
                synchronized (planes) {
                  if (planes.isEmpty()) {
                    planes.addAll(planes(first, steps));
                  }
                  return planes.get(step);
                }
              });
    }

    private List<float[]> planes(long first, int steps) throws IOException {
      float[][] planes = new float[steps][(int) measured];
      for (int point = 0; point < measured; point++) {
        ByteBuffer spectrum =
            file.read(
                start + point * recordBytes + Float.BYTES * first, (long) Float.BYTES * steps);
        for (float[] plane : planes) {
          plane[point] = spectrum.getFloat();
        }
      }
      return Arrays.asList(planes);
    }
  }
}
