package org.sasd.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Collections;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.DeflaterOutputStream;

/**
 * Writes a scan in each format. The right way up, its first channel is 3 by 2 pixels of 1 by 2 nm,
 * and holds 0 to 5 in reading order, times a scale.
 */
public final class ScanFiles {
  static final String MATRIX_SCAN = "a--1_1.Z_mtrx";
  static final String MATRIX_LOG = "a_0001.mtrx";

  private ScanFiles() {}

  /** Each signal is "name\tunit", with a forward plane and a backward one. */
  public static byte[] sxm(int width, int height, boolean feedback, Map<String, double[]> signals) {
    StringBuilder header =
        new StringBuilder(
                ":NANONIS_VERSION:\n2\n:SCANIT_TYPE:\n  FLOAT  MSBFIRST\n:ACQ_TIME:\n 9.5\n")
            .append(":SCAN_PIXELS:\n " + width + " " + height + "\n:SCAN_RANGE:\n 3E-9 4E-9\n")
            .append(":SCAN_DIR:\ndown\n:Z-CONTROLLER:\n\tName\ton\tSetpoint\n")
            .append("\tlog Current\t" + (feedback ? 1 : 0) + "\t2E-12 A\n")
            .append(":DATA_INFO:\n\tChannel\tName\tUnit\tDirection\tCalibration\tOffset\n");
    signals.keySet().forEach(name -> header.append("\t0\t" + name + "\tboth\t1\t0\n"));
    Blob file =
        new Blob().order(ByteOrder.BIG_ENDIAN).text(header + "\n:SCANIT_END:\n\n\n\u001A\u0004");
    signals.values().forEach(plane -> file.floats(plane).floats(plane));
    return file.done();
  }

  static byte[] sxm() {
    return sxm(3, 2, true, Collections.singletonMap("Z\tm", new double[] {0, 1, 2, 3, 4, 5}));
  }

  /** Three biases. The current is 10 higher at each, and the lock-in is 100 above the current. */
  public static byte[] grid(String moreKeys) {
    Blob file =
        new Blob()
            .order(ByteOrder.BIG_ENDIAN)
            .text(
                "Grid dim=\"3 x 2\"\r\n"
                    + "Grid settings=0;0;3E-9;4E-9;0\r\n"
                    + "Sweep Signal=\"Bias (V)\"\r\n")
            .text(
                "Fixed parameters=\"Sweep Start;Sweep End\"\r\nExperiment parameters=\"Z (m)\"\r\n")
            .text(
                "# Parameters (4 byte)=3\r\n"
                    + "Points=3\r\n"
                    + "Channels=\"Current (A);LI Demod 1 X (A)\"\r\n")
            .text(moreKeys + ":HEADER_END:\r\n");
    for (int at : new int[] {3, 4, 5, 0, 1, 2}) {
      file.floats(-0.1, 0.1, -at, at, at + 10, at + 20, at + 100, at + 110, at + 120);
    }
    return file.done();
  }

  /** A count is 1 nm of z. */
  static byte[] createc(String kind) throws IOException {
    return createc(kind, IntStream.range(-1, 24).toArray());
  }

  /** An unused value, and then four channels of two lines. */
  static byte[] createc(String kind, int[] values) throws IOException {
    Blob counts = new Blob();
    if (kind.equals("Parameter")) {
      counts.shorts(values);
    } else {
      counts.floats(IntStream.of(values).asDoubleStream().toArray());
    }
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (DeflaterOutputStream out = new DeflaterOutputStream(packed)) {
      out.write(counts.done());
    }
    // 20 V over 2^20 counts, so that these constants give round numbers.
    return new Blob()
        .text("[" + kind + "]\r\nDAC-Type=20bit\r\nNum.X / Num.X=3\r\nNum.Y / Num.Y=2\r\n")
        .text("Delta X / Delta X [Dac]=1024\r\nDelta Y / Delta Y [Dac]=2048\r\n=\r\n")
        .text(
            "GainX / GainX=10\r\n"
                + "GainY / GainY=10\r\n"
                + "GainZ / GainZ=10\r\n"
                + "Gainpreamp / GainPre 10^=9\r\n")
        .text("Xpiezoconst= 51.2\r\nYPiezoconst= 51.2\r\nZPiezoconst=52428.8\r\n")
        .text(
            "Channels / Channels=4\r\nChannelselectval / Channelselectval=3\r\nImageYPosMax=3\r\n")
        .upTo(16384)
        .bytes(kind.equals("Paramco32") ? packed.toByteArray() : counts.done())
        .done();
  }

  /** One image, stored upwards or downwards, and one spectrum. */
  static byte[] rhk(boolean upwards) {
    Blob file = new Blob().shorts(56).wide("STiMage 005.006 1").upTo(38).ints(2, 1, 12, 0, 0);
    file.ints(1, 70, 16).ints(2, 1, 0, 0).ints(2, 98, 32);
    file.upTo(98 + 16).ints(0, 0, 2, 6).ints(3, 200, 180, 4, 600, 24);
    file.upTo(154 + 16).ints(1, 0, 0, 6);
    file.upTo(200).shorts(180, 10).ints(1, 0, 0, 0, 0, 3, 2, 0, 1, 0, 24, 0, 0);
    file.floats(-1e-9, upwards ? 2e-9 : -2e-9, 0.5, 0, 0, 0, -1).upTo(200 + 112).ints(1);
    file.upTo(200 + 180).ints(10, 400, 200).upTo(400);
    for (String text : new String[] {"Topography", "", "", "", "", "", "", "m", "m", "m"}) {
      file.shorts(text.length()).wide(text);
    }
    return file.upTo(600)
        .ints(upwards ? new int[] {12, 10, 8, 6, 4, 2} : new int[] {6, 4, 2, 12, 10, 8})
        .done();
  }

  /** Up and down, forward and back; each later pass is 10 higher. So many points were taken. */
  static byte[] matrixScan(int points) {
    int[] values = {
      3, 4, 5, 15, 14, 13, 0, 1, 2, 12, 11, 10, 20, 21, 22, 32, 31, 30, 23, 24, 25, 35, 34, 33
    };
    return new Blob()
        .text("ONTMATRX0101TLKB")
        .ints(0, 0, 0, 0)
        .text("CSED")
        .sized(new Blob().upTo(20).ints(24, points))
        .text("ATAD")
        .sized(new Blob().ints(IntStream.of(values).map(value -> 4 * value + 8).toArray()))
        .done();
  }

  /** The width is changed before the scan, and again after it. */
  static byte[] matrixLog() {
    Blob settings = string(new Blob().ints(1), "XYScanner").ints(6);
    setting(settings, "Points").text("GNOL").ints(3);
    setting(settings, "Lines").text("GNOL").ints(2);
    setting(settings, "Width").text("BUOD").doubles(1e-6);
    setting(settings, "Height").text("BUOD").doubles(4e-9);
    setting(settings, "X_Retrace").text("LOOB").ints(1);
    setting(settings, "Y_Retrace").text("LOOB").ints(1);
    Blob function = string(new Blob().ints(0, 7), "TFF_Linear1D", "m").ints(2);
    string(function, "Factor").text("BUOD").doubles(4);
    string(function, "Offset").text("BUOD").doubles(8);
    Blob log = new Blob().text("ONTMATRX0101");
    block(log, "ATEM", new Blob());
    block(log, "APEE", settings);
    block(log, "DOMP", width(3e-9));
    block(
        log,
        "YSCC",
        new Blob()
            .text("TCID")
            .sized(string(new Blob().ints(0, 0, 0, 1, 0, 7, 0, 0), "Z", "m"))
            .text("REFX")
            .sized(function));
    block(log, "FERB", string(new Blob(), MATRIX_SCAN));
    block(log, "DOMP", width(9e-9));
    return log.done();
  }

  private static Blob width(double metres) {
    return setting(string(new Blob(), "XYScanner"), "Width").text("BUOD").doubles(metres);
  }

  private static Blob setting(Blob blob, String name) {
    return string(blob, name, "--").ints(0);
  }

  private static Blob string(Blob blob, String... texts) {
    Stream.of(texts).forEach(text -> blob.ints(text.length()).wide(text));
    return blob;
  }

  private static void block(Blob log, String tag, Blob content) {
    log.text(tag).ints(content.size() + 4, 0, 0, 0).bytes(content.done());
  }

  /** Channel 10 is stored first, and is of another size. */
  static byte[] gwy(boolean old) {
    Blob root = new Blob();
    entry(root, old, "/10/data", 'o').text("GwyDataField\0").sized(field(1, 1).doubles(7));
    entry(root, old, "/2/data", 'o')
        .text("GwyDataField\0")
        .sized(field(3, 2).doubles(0, 1, 2, 3, 4, 5));
    entry(root, old, "/2/data/title", 's').text("Height\0");
    entry(root, old, "/2/data/visible", 'b').text("\1");
    return new Blob().text((old ? "GWYO" : "GWYP") + "GwyContainer\0").sized(root).done();
  }

  /** Two steps, from -0.5 V. */
  static byte[] gwyVolume() {
    Blob brick = new Blob().text("xres\0i").ints(3).text("yres\0i").ints(2).text("zres\0i").ints(2);
    brick.text("xreal\0d").doubles(3e-9).text("yreal\0d").doubles(4e-9);
    brick.text("zreal\0d").doubles(1.5).text("zoff\0d").doubles(-0.5);
    unit(unit(unit(brick, "x", "m"), "z", "V"), "w", "A");
    brick.text("data\0D").ints(12).doubles(0, 1, 2, 3, 4, 5, 10, 11, 12, 13, 14, 15);
    return new Blob()
        .text("GWYPGwyContainer\0")
        .sized(new Blob().text("/brick/0\0oGwyBrick\0").sized(brick))
        .done();
  }

  private static Blob entry(Blob root, boolean old, String key, char type) {
    return old
        ? root.ints(type == 'o' ? 80 : type == 's' ? 64 : 20).text(key + "\0")
        : root.text(key + "\0" + type);
  }

  /** All but the values. The prefixes are only for show. */
  private static Blob field(int width, int height) {
    Blob field = new Blob().text("xres\0i").ints(width).text("yres\0i").ints(height);
    field.text("xreal\0d").doubles(3e-9).text("yreal\0d").doubles(4e-9);
    return unit(unit(field, "xy", "µm"), "z", "nm").text("data\0D").ints(width * height);
  }

  private static Blob unit(Blob field, String axis, String unit) {
    return field
        .text("si_unit_" + axis + "\0oGwySIUnit\0")
        .sized(new Blob().text("unitstr\0s" + unit + "\0"));
  }

  static byte[] gsf() {
    String header =
        "Gwyddion Simple Field 1.0\nXRes = 3\nYRes=2\nXReal = 3e-9\nYReal = 4e-9\nXYUnits = m\n";
    return new Blob()
        .text(header)
        .upTo(header.length() / 4 * 4 + 4)
        .floats(0, 1, 2, 3, 4, 5)
        .done();
  }

  /** In nanometres. */
  static byte[] wsxm(String type) {
    Blob file =
        new Blob()
            .text(
                "WSxM file copyright UAM\r\n"
                    + "SxM Image file\r\n"
                    + "Image header size: 0\r\n\r\n"
                    + "[Control]\r\n")
            .text("    X Amplitude: 30 Å\r\n    Y Amplitude: 0.004 µm\r\n[General Info]\r\n")
            .text("    Acquisition channel: Topography\r\n    Image Data Type: " + type + "\r\n")
            .text(
                "    Number of columns: 3\r\n"
                    + "    Number of rows: 2\r\n"
                    + "    Z Amplitude: 5 nm\r\n"
                    + "[Header end]\r\n");
    return (type.equals("short")
            ? file.shorts(50, 40, 30, 20, 10, 0)
            : file.doubles(5, 4, 3, 2, 1, 0))
        .done();
  }

  /** Two layers, named as Asylum's or else at 0.5 and 0.75 V. */
  static byte[] igor(ByteOrder order, boolean named, int width) {
    String note = named ? "ScanSize: 3e-9\r" : "";
    Blob file =
        new Blob()
            .order(order)
            .shorts(5, 0)
            .ints(320 + 48, 0, note.length())
            .upTo(44)
            .ints(named ? 96 : 0);
    file.upTo(76).ints(12).shorts(2).upTo(92).text("map").upTo(132).ints(width, 2, 2, 0);
    file.doubles(1e-9, 2e-9, 0.25, 1, 0, 0, 0.5, 0).text("S\0\0\0m\0\0\0m\0\0\0V").upTo(384);
    file.floats(3, 4, 5, 0, 1, 2, 13, 14, 15, 10, 11, 12).text(note);
    if (named) {
      int labels = file.size();
      file.upTo(labels + 32)
          .text("HeightTrace")
          .upTo(labels + 64)
          .text("PhaseRetrace")
          .upTo(labels + 96);
    }
    ByteBuffer bytes = ByteBuffer.wrap(file.done()).order(order);
    return bytes
        .putShort(2, (short) -IntStream.range(0, 192).map(i -> bytes.getShort(2 * i)).sum())
        .array();
  }

  /** The same file with a piece of its text replaced. */
  static byte[] edited(byte[] file, String from, String to) {
    return new String(file, ISO_8859_1).replace(from, to).getBytes(ISO_8859_1);
  }
}
