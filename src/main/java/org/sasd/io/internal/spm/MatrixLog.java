package org.sasd.io.internal.spm;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.sasd.io.internal.base.BinaryFile;
import org.sasd.io.internal.base.Bytes;
import org.sasd.io.internal.base.Limits;

/**
 * The log of an Omicron Matrix session, "a_0001.mtrx" and on: tagged blocks that give all settings,
 * each later change, and the name of each scan as it was saved. The layout is as Gwyddion has it.
 */
final class MatrixLog {
  static final String MAGIC = "ONTMATRX0101";

  /** By names such as "XYScanner.Width". */
  final Header settings = new Header();

  private final Map<String, Integer> channels = new HashMap<>();
  private final Map<Integer, String> units = new HashMap<>();

  /** Each channel's function from counts to values, under the key "", and its parameters. */
  private final Map<Integer, Header> functions = new HashMap<>();

  private MatrixLog() {}

  /** The state in which a scan was saved. */
  static MatrixLog upTo(Path scan, String session) throws IOException {
    MatrixLog log = new MatrixLog();
    for (int part = 1; ; part++) {
      Path path = scan.resolveSibling(String.format(Locale.ROOT, "%s_%04d.mtrx", session, part));
      if (!Files.isRegularFile(path)) {
        throw new IOException(
            part == 1
                ? "its sizes are in " + path.getFileName() + ", which is not beside it"
                : "its session's log does not list it; it may have been renamed");
      }
      try (BinaryFile file = new BinaryFile(path)) {
        if (log.readUpTo(
            String.valueOf(scan.getFileName()), file.readAll(ByteOrder.LITTLE_ENDIAN))) {
          return log;
        }
      } catch (BufferUnderflowException e) {
        throw new IOException("its log " + path.getFileName() + " is truncated or damaged", e);
      }
    }
  }

  private boolean readUpTo(String scan, ByteBuffer bytes) throws IOException {
    Bytes.take(bytes, MAGIC.length());
    while (bytes.hasRemaining()) {
      String tag = tag(bytes);
      // The length leaves out a time stamp; four more bytes follow that.
      ByteBuffer block = Bytes.take(bytes, bytes.getInt() + 8L);
      Bytes.take(block, Math.min(12, block.limit()));
      if (tag.equals("EEPA")) {
        for (int groups = block.getInt(); groups > 0; groups--) {
          String group = string(block);
          for (int left = block.getInt(); left > 0; left--) {
            readSetting(group, block);
          }
        }
      } else if (tag.equals("PMOD")) {
        readSetting(string(block), block);
      } else if (tag.equals("CCSY")) {
        readChannels(block);
      } else if (tag.equals("BREF") && string(block).equals(scan)) {
        return true;
      }
    }
    return false;
  }

  private void readSetting(String group, ByteBuffer bytes) throws IOException {
    String name = string(bytes);
    string(bytes); // its unit
    Bytes.take(bytes, 4);
    settings.put(group + "." + name, value(bytes));
  }

  private void readChannels(ByteBuffer bytes) throws IOException {
    while (bytes.hasRemaining()) {
      String tag = tag(bytes);
      ByteBuffer block = Bytes.take(bytes, bytes.getInt());
      if (tag.equals("DICT")) {
        readNames(block);
      } else if (tag.equals("XFER")) {
        readFunctions(block);
      }
    }
  }

  private void readNames(ByteBuffer bytes) throws IOException {
    Bytes.take(bytes, 8);
    for (int axes = bytes.getInt(); axes > 0; axes--) {
      Bytes.take(bytes, 16);
      string(bytes);
      string(bytes);
    }
    for (int left = bytes.getInt(); left > 0; left--) {
      int number = Bytes.take(bytes, 16).getInt(4);
      channels.put(string(bytes), number);
      units.put(number, string(bytes));
      Limits.checkSettings(Math.max(channels.size(), units.size()));
    }
  }

  private void readFunctions(ByteBuffer bytes) throws IOException {
    while (bytes.hasRemaining()) {
      Header function = new Header();
      functions.put(Bytes.take(bytes, 8).getInt(4), function);
      Limits.checkSettings(functions.size());
      function.put("", string(bytes));
      string(bytes); // its unit
      for (int left = bytes.getInt(); left > 0; left--) {
        function.put(string(bytes), value(bytes));
      }
    }
  }

  Transfer transfer(String channel) throws IOException {
    int number = channels.getOrDefault(channel, -1);
    Header function = functions.getOrDefault(number, new Header());
    double scale;
    switch (function.text("", "")) {
      case "TFF_Linear1D":
        scale = 1 / function.number("Factor");
        break;
      case "TFF_MultiLinear1D":
        scale =
            (function.number("Raw_1") - function.number("PreOffset"))
                / (function.number("NeutralFactor") * function.number("PreFactor"));
        break;
      default:
        throw new IOException("its Matrix log gives no known scale for the channel " + channel);
    }
    return new Transfer(scale, -scale * function.number("Offset"), units.getOrDefault(number, ""));
  }

  /** Four letters, stored backwards. */
  static String tag(ByteBuffer bytes) {
    return new StringBuilder(StandardCharsets.ISO_8859_1.decode(Bytes.take(bytes, 4)))
        .reverse()
        .toString();
  }

  private static String string(ByteBuffer bytes) {
    return Bytes.wide(bytes, bytes.getInt());
  }

  private static String value(ByteBuffer bytes) {
    switch (tag(bytes)) {
      case "LONG":
        return Integer.toString(bytes.getInt());
      case "BOOL":
        return Boolean.toString(bytes.getInt() != 0);
      case "DOUB":
        return Double.toString(bytes.getDouble());
      case "STRG":
        return string(bytes);
      default:
        throw new IllegalArgumentException("a setting's type");
    }
  }

  /** A value is its count times the scale, plus the offset. */
  static final class Transfer {
    final double scale;
    final double offset;
    final String unit;

    Transfer(double scale, double offset, String unit) {
      this.scale = scale;
      this.offset = offset;
      this.unit = unit;
    }
  }
}
