package org.sasd.commands;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import net.imglib2.parallel.Parallelization;
import net.imglib2.parallel.TaskExecutor;
import net.imglib2.parallel.TaskExecutors;
import org.jspecify.annotations.Nullable;
import org.sasd.Internal;
import org.sasd.io.OutputFolder;
import org.sasd.progress.Progress;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.log.LogService;
import org.scijava.plugin.Parameter;

/**
 * What all commands share: checking the options, the report, the threads and the output folder.
 *
 * <pre>{@code
 * CommandModule run = commands.run(FindMotifs.class, false, "image", image, "count", 2).get();
 * Results results = (Results) run.getOutput("results");
 * }</pre>
 */
public abstract class SasdCommand implements Command {
  /** Sets these commands' names apart among all of SciJava's. */
  static final String PREFIX = "sasd.";

  /** Where and on how many threads a command runs has no effect on the result. */
  private static final String WITHOUT_EFFECT = "out|threads";

  @Parameter(
      label = "Save to folder",
      description = "Writes the results and report.json into this folder.",
      style = Option.FOLDER,
      required = false,
      persist = false)
  private @Nullable File out;

  @Parameter(
      label = "Threads",
      description = "How many threads to use; auto takes all cores. Results do not depend on it.",
      min = "1",
      max = "1024",
      style = Option.ADVANCED,
      required = false,
      persist = false)
  private @Nullable Integer threads;

  @Parameter(type = ItemIO.OUTPUT)
  private @Nullable Results results;

  @Parameter(required = false, persist = false)
  private @Nullable LogService log;

  SasdCommand() {}

  abstract CommandSpec.Source source();

  /** The input as a script gave it, through this command's parameters. */
  abstract Input scriptInput() throws IOException;

  abstract void compute(Input input, Results results, Progress progress) throws IOException;

  /** About which share of a run's time goes to writing its files. */
  double writingShare(Input input) {
    return 0.03;
  }

  final boolean savesFiles() {
    return out != null;
  }

  /**
   * Runs for SciJava's {@code CommandService}: sets the output {@code results}, and logs warnings
   * and notes.
   */
  @Override
  public final void run() {
    try (Input input = scriptInput()) {
      results = execute(input, Progress.SILENT);
      if (log != null) {
        for (String warning : results.report().warnings()) {
          log.warn(input.name + ": " + warning);
        }
        for (String note : results.report().notes()) {
          log.info(input.name + ": " + note);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }

  /** What the last {@link #run} made. */
  public final Results results() {
    if (results == null) {
      throw new IllegalStateException("The command has not run.");
    }
    return results;
  }

  /**
   * Runs on an input, and writes the results if the option {@code out} is set.
   *
   * @throws IllegalArgumentException with a sentence for the user, if an option or the input is bad
   */
  public final Results execute(Input input, Progress progress) throws IOException {
    CommandSpec spec = CommandSpec.of(this);
    List<Path> inputs = new ArrayList<>(input.files);
    for (Option option : spec.options()) {
      option.check(this);
      Object value = option.value(this);
      if (option.kind() == Option.Kind.FILE && value != null) {
        inputs.add(((File) value).toPath());
      }
    }
    if (out == null || input.previewFrame >= 0) {
      return resultsOf(input, progress);
    }
    try (OutputFolder folder = new OutputFolder(out.toPath(), inputs)) {
      for (Option option : spec.options()) {
        // A saved PSF or motifs would be replaced by the new ones; say so before the work starts.
        if (option.kind() == Option.Kind.FILE) {
          folder.checkFree(option.name() + ".tif");
        }
      }
      double computing = 1 - writingShare(input);
      Results made = resultsOf(input, progress.part(0, computing));
      if (!made.isPartial()) {
        made.writeTo(folder, progress.part(computing, 1));
      }
      return made;
    }
  }

  /**
   * Rough places in one frame, from 0, to show while its preview is at work; none if the preview
   * has little left to do. It changes nothing of the input, so it may run beside a preview.
   *
   * @hidden
   */
  @Internal
  public final Markers provisionalMarkers(Input input, int frame, Progress progress) {
    boolean done = input.cache.find(Results.class, optionsBut("add_points")) != null;
    return done ? Markers.NONE : roughMarkers(input, frame, progress);
  }

  Markers roughMarkers(Input input, int frame, Progress progress) {
    return Markers.NONE;
  }

  private Results resultsOf(Input input, Progress progress) throws IOException {
    Map<String, String> key = optionsBut("add_points");
    Results made = input.cache.find(Results.class, key);
    if (made == null) {
      made = new Results(report(input));
      computeOnThreads(input, made, progress);
      if (input.previewFrame >= 0 && made.isWhole()) {
        input.cache.keep(made, key);
      }
    }
    return made;
  }

  private Report report(Input input) {
    CommandSpec spec = CommandSpec.of(this);
    Report report = new Report(spec.name(), input.name);
    for (Option option : spec.options()) {
      Object value = option.value(this);
      if (!option.isForFiji() && !option.name().matches(WITHOUT_EFFECT)) {
        report.setting(
            option.name(), value == null || value instanceof File ? option.text(this) : value);
      }
    }
    input.warnings.forEach(report::warn);
    return report;
  }

  /**
   * Does a step of the work, unless a preview of this input has done it. Another preview also takes
   * a step that was done at another scale; a full run does not, so it equals a macro's.
   *
   * @param unused a pattern for the names of the options that have no effect on the step
   */
  final <T> T reusing(Input input, Class<T> type, String unused, Supplier<T> step) {
    Map<String, String> key = optionsBut(unused);
    boolean preview = input.previewFrame >= 0;
    T value = input.cache.find(type, preview ? optionsButScale(unused) : key);
    if (value == null) {
      value = step.get();
      if (preview) {
        input.cache.keep(value, key);
      }
    }
    return value;
  }

  /** Whether a preview would take what {@link #reusing} holds. */
  final boolean holdsForPreview(Input input, Class<?> type, String unused) {
    return input.cache.find(type, optionsButScale(unused)) != null;
  }

  /** Whether a full run would take what {@link #reusing} holds. */
  final boolean holdsExactly(Input input, Class<?> type, String unused) {
    return input.cache.find(type, optionsBut(unused)) != null;
  }

  private Map<String, String> optionsButScale(String unused) {
    Map<String, String> options = optionsBut(unused);
    CommandSpec.of(this).options().stream()
        .filter(Option::onlyRescales)
        .forEach(option -> options.remove(option.name()));
    return options;
  }

  private Map<String, String> optionsBut(String unused) {
    return CommandSpec.of(this).options().stream()
        .filter(option -> !option.name().matches(WITHOUT_EFFECT + "|" + unused))
        .collect(Collectors.toMap(Option::name, option -> option.text(this)));
  }

  private void computeOnThreads(Input input, Results made, Progress progress) throws IOException {
    if (threads == null) {
      compute(input, made, progress);
      return;
    }
    try (TaskExecutor executor = TaskExecutors.numThreads(threads)) {
      Parallelization.runWithExecutor(
          executor,
          () -> {
            try {
              compute(input, made, progress);
            } catch (IOException e) {
              throw new UncheckedIOException(e.getMessage(), e);
            }
          });
    }
  }
}
