package org.sasd.io.internal.spm;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.zip.InflaterInputStream;
import org.sasd.io.Decimals;
import org.sasd.io.internal.base.BinaryFile;
import org.sasd.io.internal.base.Bytes;
import org.sasd.io.internal.base.Limits;
import org.sasd.io.internal.base.NumberType;
import org.sasd.io.internal.base.OtherFormats;

/**
 * Createc .dat: 16 KiB of "key=value" lines, then one unused value and each channel's counts of the
 * converter, all forward and then all backward, perhaps deflated. The layout is as Gwyddion has it.
 */
final class CreatecScans implements ScanFormat {
  private static final int HEADER_BYTES = 16384;

  /** Deflate cannot shrink anything further. */
  private static final int BEST_RATIO = 1032;

  @Override
  public String name() {
    return "Createc";
  }

  @Override
  public boolean matches(String start) {
    return start.matches("(?s)\\[Param(eter|et32|co32)].*");
  }

  @Override
  public void read(BinaryFile file, SpmScan scan) throws IOException {
    ByteBuffer bytes = file.readAll(ByteOrder.LITTLE_ENDIAN);
    scan.info = Bytes.terminated(Bytes.take(bytes, HEADER_BYTES));
    // Newer files give each key a second name, after a slash.
    Header header = Header.parse(scan.info.replaceAll("(?m)^([^=/\r\n]*) / [^=\r\n]*", "$1"), '=');
    long width = header.whole("Num.X");
    long height = header.whole("Num.Y");
    long count = header.whole("Channels");
    Limits.checkPlane(width, height);
    Limits.checkPlanes((double) count);
    NumberType type = scan.info.startsWith("[Parameter]") ? NumberType.INT16 : NumberType.FLOAT32;
    long planeBytes = type.bytes * width * height;
    ByteBuffer data =
        scan.info.startsWith("[Paramco32]")
            ? inflate(bytes, type.bytes + count * planeBytes)
            : bytes;
    Bytes.take(data, type.bytes);
    double volts =
        20 / Math.pow(2, Integer.parseInt(header.text("DAC-Type").replace("bit", "").trim()));
    // The piezos' constants are in ångströms per volt.
    double pixelWidth =
        header.number("Delta X") * volts * header.number("GainX") * header.number("XPiezoconst");
    double pixelHeight =
        header.number("Delta Y") * volts * header.number("GainY") * header.number("YPiezoconst");
    ByteBuffer planes = Bytes.take(data, count * planeBytes);
    long lineBytes = planeBytes / height;
    // A scan may run upwards, and then its first lines are the ones that were never scanned.
    int first = blankLines(planes, planeBytes, lineBytes, false);
    long end = height - blankLines(planes, planeBytes, lineBytes, true);
    long lines = (first > 0 ? end : Math.min(end, linesDone(header, height))) - first;
    scan.stoppedAfter(lines, height);
    int[] inputs = inputs(header, count);
    for (int c = 0; c < count; c++) {
      int input = inputs[c % inputs.length];
      ByteBuffer plane = Bytes.at(planes, c * planeBytes + first * lineBytes, lines * lineBytes);
      double scale = volts * perVolt(input, header);
      String name =
          (input == 0 ? "Topography" : input == 1 ? "Current" : "Input " + (input - 1))
              + (c < inputs.length ? " forward" : " backward");
      scan.add(
          new Signal(name, input == 0 ? "m" : input == 1 ? "A" : "V", width, height)
              .from(step -> after(first * (int) width, type.read(plane, scale, 0)))
              .spaced(pixelWidth / 10, pixelHeight / 10, "nm"));
    }
    boolean constantHeight = header.text("CHMode", "").equals("1");
    scan.feedbackOff = constantHeight || header.text("FBOff", "").equals("1");
    String gain = header.text("Gainpreamp", "");
    if (constantHeight && !header.text("CHModeGainpreamp", gain).equals(gain)) {
      scan.note(
          "The scan has a second gain for constant height; its current is scaled by the usual"
              + " one.");
    }
  }

  /** How many lines at one end are zero in all channels; none if all lines are. */
  private static int blankLines(ByteBuffer planes, long planeBytes, long lineBytes, boolean atEnd) {
    for (long i = 0; i < planeBytes; i++) {
      for (long at = atEnd ? planeBytes - 1 - i : i; at < planes.limit(); at += planeBytes) {
        if (planes.get((int) at) != 0) {
          return (int) (i / lineBytes);
        }
      }
    }
    return 0;
  }

  private static float[] after(int missing, float[] values) {
    float[] plane = new float[missing + values.length];
    Arrays.fill(plane, 0, missing, Float.NaN);
    System.arraycopy(values, 0, plane, missing, values.length);
    return plane;
  }

  /** Newer software writes the number of the next line, from 1. */
  private static long linesDone(Header header, long height) {
    double next = Decimals.parse(header.text("ImageYPosMax", ""));
    return next > 1 && next <= height ? (long) next - 1 : height;
  }

  /** What each channel of one direction is: 0 for z, 1 for the current, and then other inputs. */
  private static int[] inputs(Header header, long count) throws IOException {
    long perDirection =
        header.has("Chan(1,2,4)") ? header.whole("Chan(1,2,4)") : Math.min(2, count);
    long chosen = Long.parseLong(header.text("Channelselectval", "0"));
    int[] inputs =
        IntStream.range(0, Integer.SIZE)
            .filter(bit -> chosen == 0 ? bit < perDirection : (chosen >> bit & 1) != 0)
            .toArray();
    if (count != inputs.length && count != 2L * inputs.length) {
      throw OtherFormats.otherScan("a Createc scan whose channels do not match its list of them");
    }
    return inputs;
  }

  private static double perVolt(int input, Header header) throws IOException {
    if (input == 0) {
      return 1e-10 * header.number("GainZ") * header.number("ZPiezoconst");
    }
    return input == 1 ? Math.pow(10, -header.number("Gainpreamp")) : 1;
  }

  private static ByteBuffer inflate(ByteBuffer packed, long length) throws IOException {
    if (length / BEST_RATIO > packed.remaining()) {
      throw Limits.truncated();
    }
    Limits.checkWhole((double) length);
    byte[] data = new byte[(int) length];
    byte[] stream = new byte[packed.remaining()];
    packed.get(stream);
    try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(stream))) {
      new DataInputStream(in).readFully(data);
      // On to the checksum, past the spare values that follow the last channel.
      in.skip(HEADER_BYTES * 16L);
    } catch (IOException e) {
      throw new IOException("its compressed pixels are truncated or damaged", e);
    }
    return ByteBuffer.wrap(data).order(packed.order());
  }
}
