package org.sasd.commands;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sasd.localization.Findings;
import org.sasd.localization.ImagingModel;
import org.sasd.localization.Localizer;
import org.sasd.progress.Progress;

/**
 * All that another process needs to fit frames of a run of Localize Molecules; of one colour, if it
 * has several. Thread-safe.
 *
 * <p>The first {@link #fit} opens the movie and measures its sample, so a process should keep the
 * job for all its ranges, and then close it.
 */
public final class MovieJob implements Serializable, Closeable {
  private static final long serialVersionUID = 1;

  private final HashMap<String, String> options = new HashMap<>();
  private final String commandName;
  private final File movie;
  private final int colour;
  private final String modelText;
  private transient @Nullable Opened opened;

  MovieJob(SasdCommand command, Input input, int colour, ImagingModel model) {
    this.colour = colour;
    if (input.files.isEmpty() || input.region != null) {
      throw new IllegalArgumentException("A cluster needs the whole movie, as a file.");
    }
    // The other processes work in other folders.
    movie = input.files.get(0).toFile().getAbsoluteFile();
    CommandSpec spec = CommandSpec.of(command);
    commandName = spec.name();
    for (Option option : spec.options()) {
      Object value = option.value(command);
      options.put(
          option.name(),
          value instanceof File ? ((File) value).getAbsolutePath() : option.text(command));
    }
    modelText = model.toText();
  }

  /** Frames {@code first} to {@code end - 1}, counted from 0. */
  public List<Findings> fit(int first, int end, Progress progress) throws IOException {
    Opened ready = open(progress);
    List<Findings> found = new ArrayList<>();
    ready.localizer.fit(ready.model, first, end, progress, found::addAll);
    return found;
  }

  private synchronized Opened open(Progress progress) throws IOException {
    if (opened == null) {
      CommandSpec spec = CommandSpec.named(commandName);
      Distributable command = (Distributable) spec.create(options);
      ImagingModel model = ImagingModel.parse(modelText);
      Input input = Input.open(spec, Collections.singletonList(movie.toPath()));
      try {
        opened = new Opened(input, command.localizer(input, colour, progress), model);
      } finally {
        if (opened == null) {
          input.close();
        }
      }
    }
    return opened;
  }

  @Override
  public synchronized void close() throws IOException {
    if (opened != null) {
      opened.input.close();
      opened = null;
    }
  }

  private static final class Opened {
    final Input input;
    final Localizer localizer;
    final ImagingModel model;

    Opened(Input input, Localizer localizer, ImagingModel model) {
      this.input = input;
      this.localizer = localizer;
      this.model = model;
    }
  }
}
