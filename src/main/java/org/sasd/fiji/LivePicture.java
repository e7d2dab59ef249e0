package org.sasd.fiji;

import ij.ImagePlus;
import java.awt.Window;
import org.jspecify.annotations.Nullable;
import org.sasd.commands.Results.Look;
import org.sasd.io.Folders;
import org.sasd.io.ImageData;

/** A window in which the super-resolution image builds up. It goes when the run ends. */
final class LivePicture implements AutoCloseable {
  private static final long NANOSECONDS_BETWEEN_UPDATES = 1_000_000_000;

  private final String inputName;
  private final @Nullable Window subject;
  private @Nullable ImagePlus window;
  private long lastShown = System.nanoTime();

  LivePicture(String inputName, @Nullable Window subject) {
    this.subject = subject;
    this.inputName = inputName;
  }

  void show(ImageData picture) {
    if (System.nanoTime() - lastShown < NANOSECONDS_BETWEEN_UPDATES) {
      return;
    }
    if (window == null) {
      window = ResultWindows.image(Folders.stem(inputName) + "-so-far", picture, Look.HOT);
      MacroRecorder.unrecorded(window::show);
      MacroRecorder.ignore(window.getWindow());
      if (window.getWindow() != null) {
        WindowPlacement.beside(subject, window.getWindow());
      }
    } else if (window.getWindow() != null) {
      window.getProcessor().setPixels(picture.plane(0).clone());
      ResultWindows.setContrast(window, Look.HOT);
      window.updateAndDraw();
    }
    lastShown = System.nanoTime();
  }

  @Override
  public void close() {
    if (window != null) {
      MacroRecorder.unrecorded(window::close);
    }
  }
}
