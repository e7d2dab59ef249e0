package org.sasd.io;

import java.util.concurrent.CancellationException;
import org.sasd.Internal;

/**
 * Stops a run as Esc does, when the planes of its image have gone with the image's window.
 *
 * @hidden
 */
@Internal
public final class ImageClosedException extends CancellationException {
  private static final long serialVersionUID = 1;

  ImageClosedException(String title) {
    super("The image " + title + " was closed, so the run has stopped.");
  }
}
