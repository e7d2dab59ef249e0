package org.sasd.io.internal.spm;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.sasd.io.ImageData;
import org.sasd.io.internal.base.BinaryFile;
import org.sasd.io.internal.base.Limits;
import org.sasd.io.internal.base.OtherFormats;

/** Finds the reader for a scanning probe's file. */
public final class Scans {
  private static final List<ScanFormat> FORMATS =
      Arrays.asList(
          new NanonisScans(),
          new NanonisGrids(),
          new CreatecScans(),
          new RhkScans(),
          new MatrixScans(),
          new GwyddionScans(),
          new GwyddionFields(),
          new WsxmScans(),
          new IgorScans());

  private Scans() {}

  /** One image for each size of channel, the first channel's first. */
  public static List<ImageData> read(BinaryFile file) throws IOException {
    ScanFormat format = formatOf(file).orElseThrow(() -> OtherFormats.notAnImage(file.path));
    SpmScan scan = new SpmScan();
    try {
      format.read(file, scan);
    } catch (BufferUnderflowException e) {
      throw Limits.truncated();
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      throw new IOException("its " + format.name() + " header is damaged", e);
    }
    return scan.images(file.path);
  }

  /** A file that cannot be opened counts, so that whoever reads it is told why. */
  public static boolean isScan(Path path) {
    try (BinaryFile file = new BinaryFile(path)) {
      return formatOf(file).isPresent();
    } catch (IOException e) {
      return true;
    }
  }

  private static Optional<ScanFormat> formatOf(BinaryFile file) throws IOException {
    String start = StandardCharsets.ISO_8859_1.decode(file.start()).toString();
    return FORMATS.stream().filter(format -> format.matches(start)).findFirst();
  }
}
