package org.sasd.io.internal.tiff;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.sasd.io.internal.base.BinaryFile;
import org.sasd.io.internal.base.FileErrors;

/** The TIFF files of one acquisition. There may be thousands, so only a few stay open. */
public final class TiffSet implements Closeable {
  private static final int MOST_OPEN = 32;

  /** The files that the image's pixels come from. */
  public final Set<Path> parts = new LinkedHashSet<>();

  /** All files of the acquisition, with those of its other positions. */
  public final Set<Path> members = new LinkedHashSet<>();

  /** The one that was used longest ago is first. */
  private final Map<Path, TiffFile> open = new LinkedHashMap<>(MOST_OPEN, 1, true);

  private boolean closed;

  /** Valid until the next call. */
  synchronized TiffFile file(Path path) throws IOException {
    if (closed) {
      throw new IOException("it has been closed");
    }
    TiffFile tiff = open.get(path);
    if (tiff == null) {
      if (open.size() == MOST_OPEN) {
        Iterator<TiffFile> oldest = open.values().iterator();
        oldest.next().close();
        oldest.remove();
      }
      tiff = read(path);
      open.put(path, tiff);
    }
    return tiff;
  }

  private static TiffFile read(Path path) throws IOException {
    BinaryFile file = new BinaryFile(path);
    try {
      return new TiffFile(file);
    } catch (IOException e) {
      file.close();
      throw FileErrors.cannotRead(path, e);
    }
  }

  synchronized float[] plane(Path path, int page, int sample) throws IOException {
    return file(path).plane(page, sample);
  }

  @Override
  public synchronized void close() throws IOException {
    closed = true;
    for (TiffFile tiff : open.values()) {
      tiff.close();
    }
    open.clear();
  }
}
