package org.sasd.io.internal.spm;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sasd.io.internal.base.BinaryFile;
import org.sasd.io.internal.base.Bytes;
import org.sasd.io.internal.base.Limits;
import org.sasd.io.internal.base.NumberType;
import org.sasd.io.internal.base.OtherFormats;

/**
 * Omicron Matrix: a file of bare 32-bit counts for each channel, such as "a--4_1.Z_mtrx", in the
 * order of scanning. Its sizes and scale are in the session's {@link MatrixLog}.
 */
final class MatrixScans implements ScanFormat {
  private static final Pattern FILE_NAME = Pattern.compile("(.*)--[0-9]+_[0-9]+\\.(.+)_mtrx");

  @Override
  public String name() {
    return "Matrix";
  }

  @Override
  public boolean matches(String start) {
    return start.startsWith(MatrixLog.MAGIC);
  }

  @Override
  public void read(BinaryFile file, SpmScan scan) throws IOException {
    ByteBuffer bytes = file.readAll(ByteOrder.LITTLE_ENDIAN);
    Bytes.take(bytes, MatrixLog.MAGIC.length());
    if (!MatrixLog.tag(bytes).equals("BKLT")) {
      throw new IOException(
          "it is a Matrix session's log; open one of the scans beside it, such as a .Z_mtrx");
    }
    Matcher name = FILE_NAME.matcher(String.valueOf(file.path.getFileName()));
    if (!name.matches()) {
      throw new IOException(
          "it is a Matrix scan that has been renamed, and so cannot be found in its log");
    }
    if (name.group(2).contains("(")) {
      throw OtherFormats.otherScan("a Matrix file of spectra");
    }
    Bytes.take(bytes, 16);
    ByteBuffer description = block(bytes, "DESC");
    int planned = description.getInt(20);
    ByteBuffer counts =
        Bytes.at(
            block(bytes, "DATA"),
            0,
            (long) Integer.BYTES * Math.min(planned, description.getInt(24)));
    MatrixLog log = MatrixLog.upTo(file.path, name.group(1));
    scan.info = log.settings.toString();
    scan.feedbackOff = log.settings.text("Regulator.Feedback_Loop_Enabled", "").equals("false");
    addPasses(counts, planned, log, name.group(2), scan);
  }

  private static ByteBuffer block(ByteBuffer bytes, String tag) {
    if (!MatrixLog.tag(bytes).equals(tag)) {
      throw new IllegalArgumentException(tag);
    }
    return Bytes.take(bytes, bytes.getInt());
  }

  /** Each line goes forward and perhaps back; all lines go up, and perhaps down again. */
  private static void addPasses(
      ByteBuffer counts, int planned, MatrixLog log, String channel, SpmScan scan)
      throws IOException {
    Header settings = log.settings;
    long width =
        settings.whole(
            settings.has("XYScanner.Points") ? "XYScanner.Points" : "XYScanner.X_Points");
    long height =
        settings.whole(settings.has("XYScanner.Lines") ? "XYScanner.Lines" : "XYScanner.Y_Points");
    Limits.checkPlane(width, height);
    int ways = settings.text("XYScanner.X_Retrace", "").equals("true") ? 2 : 1;
    int passes = settings.text("XYScanner.Y_Retrace", "").equals("true") ? 2 : 1;
    if (width * height * ways * passes != planned) {
      throw new IOException("its number of points is not the one that its Matrix log gives");
    }
    long lineBytes = Integer.BYTES * width * ways;
    long lines = counts.limit() / lineBytes;
    scan.stoppedAfter(lines, height * passes);
    double zoom = Double.parseDouble(settings.text("XYScanner.Zoom", "1"));
    MatrixLog.Transfer transfer = log.transfer(channel);
    for (int pass = 0; pass < passes && pass * height < lines; pass++) {
      for (int way = 0; way < ways; way++) {
        String name =
            channel + (way == 0 ? " forward" : " backward") + (pass == 0 ? " up" : " down");
        Signal signal = new Signal(name, transfer.unit, width, Math.min(height, lines));
        ByteBuffer own =
            ByteBuffer.allocate(
                    (int) (Integer.BYTES * width * Math.min(height, lines - pass * height)))
                .order(counts.order());
        for (long line = pass * height; own.hasRemaining(); line++) {
          own.put(Bytes.at(counts, line * lineBytes + way * lineBytes / ways, lineBytes / ways));
        }
        scan.add(
            signal
                .from(step -> NumberType.INT32.read(own, transfer.scale, transfer.offset))
                .spaced(
                    settings.number("XYScanner.Width") / zoom / width,
                    settings.number("XYScanner.Height") / zoom / height,
                    "m")
                .running(way == 1, pass == 0));
      }
    }
  }
}
