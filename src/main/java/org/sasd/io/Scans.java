package org.sasd.io;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Finds the reader for a scanning probe's file. */
final class Scans {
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
  static List<ImageData> read(BinaryFile file) throws IOException {
    ScanFormat format = formatOf(file).orElseThrow(() -> OtherFormats.notAnImage(file.path));
    Scan scan = new Scan();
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
  static boolean isScan(Path path) {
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
