package org.sasd.localization;

import java.util.List;
import org.sasd.localization.internal.fit.Frame;

/** A way to find the emitters in a movie's frames, under a model that is held. */
interface MovieFitter {
  /** Frames {@code first} to {@code end - 1}, in order. */
  List<Findings> fit(int first, int end);

  /** What the fit of a frame alone leaves, in a {@link Frame}'s units; NaN where it is left out. */
  float[] residual(int frame);
}
