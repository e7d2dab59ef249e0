package org.sasd.commands;

import java.io.IOException;
import org.sasd.localization.Localizer;
import org.sasd.progress.Progress;

/** A command that can leave a movie's frames to a {@link Cluster}. */
interface Distributable {
  /** A new command, with default options, that fits its frames there. */
  SasdCommand on(Cluster cluster);

  /**
   * The localizer that a run makes for a colour of this input, for another process to take a share.
   */
  Localizer localizer(Input input, int colour, Progress progress) throws IOException;
}
