package org.sasd.fiji;

import ij.IJ;
import ij.ImageListener;
import ij.ImagePlus;
import java.io.Closeable;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sasd.commands.Failures;

/** The files behind virtual stacks. Each stays open while its window or a run needs it. */
final class MovieFiles {
  private static final Map<ImagePlus, MovieFiles> OPEN = new HashMap<>();

  private final Closeable file;
  private int users = 1;

  private MovieFiles(Closeable file) {
    this.file = file;
  }

  static synchronized void closeWith(ImagePlus image, Closeable file) {
    OPEN.put(image, new MovieFiles(file));
    ImagePlus.addImageListener(
        new ImageListener() {
          @Override
          public void imageOpened(ImagePlus other) {}

          @Override
          public void imageUpdated(ImagePlus other) {}

          @Override
          public void imageClosed(ImagePlus other) {
            if (other.equals(image)) {
              ImagePlus.removeImageListener(this);
              release(image);
            }
          }
        });
  }

  /** Runs a task that reads an image, which the user may close meanwhile. */
  static void keepingOpen(@Nullable ImagePlus image, MenuCommand.Task task) throws IOException {
    boolean held = image != null && hold(image);
    try {
      task.run();
    } finally {
      if (held) {
        release(image);
      }
    }
  }

  private static synchronized boolean hold(ImagePlus image) {
    MovieFiles open = OPEN.get(image);
    if (open != null) {
      open.users++;
    }
    return open != null;
  }

  private static synchronized void release(@Nullable ImagePlus image) {
    MovieFiles open = OPEN.get(image);
    if (open != null && --open.users == 0) {
      OPEN.remove(image);
      try {
        open.file.close();
      } catch (IOException e) {
        IJ.log("SaSD: " + Failures.describe(e));
      }
    }
  }
}
