package org.sasd.commands;

import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.sasd.localization.Findings;

/** Other machines that fit the frames for Localize Molecules; see {@link CommandSpec#on}. */
public interface Cluster {
  /**
   * Has frames {@code first} to {@code end - 1} fitted by {@link MovieJob#fit}, in any ranges.
   *
   * @param sink gets the ranges in order, on the calling thread
   */
  void fit(MovieJob job, int first, int end, Consumer<List<Findings>> sink) throws IOException;
}
