package org.sasd.io;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The images of a folder as one movie, in the order of the numbers in their names. */
final class ImageFolder implements Closeable {
  final ImageData image;

  private final List<Path> files;

  /** The index of each file's first plane, and then the number of planes. */
  private final int[] starts;

  private @Nullable ImageFile open;
  private int openIndex = -1;

  ImageFolder(Path folder) throws IOException {
    files = Folders.list(folder, "tif", "tiff", "png");
    if (files.isEmpty()) {
      throw new IOException("the folder holds no TIFF or PNG files");
    }
    starts = new int[files.size() + 1];
    ImageData first = describe(0);
    for (int i = 0; i < files.size(); i++) {
      ImageData next = describe(i);
      if (next.width() != first.width()
          || next.height() != first.height()
          || next.channels() != first.channels()) {
        throw new IOException(
            files.get(i).getFileName() + " differs in size from " + files.get(0).getFileName());
      }
      starts[i + 1] = starts[i] + next.planeCount();
    }
    PlaneReader reader = this::plane;
    int frames = starts[files.size()] / first.channels();
    ImageData movie =
        new ImageData(
                first.width(),
                first.height(),
                first.channels(),
                1,
                frames,
                reader.unchecked(folder))
            .withCalibration(first.calibration());
    for (String note : first.notes()) {
      movie = note.endsWith(OmeLayout.OTHER_FILES_NOTE) ? movie : movie.withNote(note);
    }
    image = movie;
  }

  private ImageData describe(int index) throws IOException {
    try (ImageFile file = ImageFile.open(files.get(index))) {
      return file.image();
    }
  }

  private synchronized float[] plane(int index) throws IOException {
    int found = Arrays.binarySearch(starts, index);
    int file = found >= 0 ? found : -found - 2;
    if (open == null || file != openIndex) {
      close();
      open = ImageFile.open(files.get(file));
      openIndex = file;
    }
    return open.image().plane(index - starts[file]);
  }

  @Override
  public synchronized void close() throws IOException {
    if (open != null) {
      open.close();
      open = null;
    }
  }
}
