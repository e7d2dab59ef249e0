package org.sasd.fiji;

import ij.IJ;
import ij.ImagePlus;
import java.awt.EventQueue;
import java.awt.Window;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sasd.commands.CommandSpec;
import org.sasd.commands.CommandSpec.Source;
import org.sasd.commands.Failures;
import org.sasd.commands.Figures;
import org.sasd.commands.Input;
import org.sasd.commands.Markers;
import org.sasd.commands.Option;
import org.sasd.commands.RenderLocalizations;
import org.sasd.commands.Report;
import org.sasd.commands.Results;
import org.sasd.commands.SasdCommand;
import org.sasd.progress.Progress;

/**
 * Runs a command on the frame on show while its dialog is open, one run at a time and on a thread
 * of its own. Runs share one {@link Input} for as long as the data stay the same, and so does the
 * run that OK starts; that is how they reuse each other's work.
 */
final class Preview implements AutoCloseable {
  private static final String PIXEL_SIZE = "pixel_size";
  private static final String PROVISIONAL =
      "The rings are provisional, from a first look at the frame.";

  /** What the dialog shows: how the run went, the values behind auto, and what a table holds. */
  volatile Consumer<StatusText> status = text -> text.say("");

  volatile Map<String, String> automatic = Collections.emptyMap();
  volatile Map<String, double[]> distributions = Collections.emptyMap();

  private final CommandSpec spec;
  private final boolean interactive;
  private final PreviewPictures pictures = new PreviewPictures();
  private final ExecutorService worker =
      Executors.newSingleThreadExecutor(task -> new Thread(task, "SaSD preview"));

  /** Apart from the worker, so that scrolling is answered while a PSF is being learned. */
  private final ExecutorService firstLooks =
      Executors.newSingleThreadExecutor(task -> new Thread(task, "SaSD first look"));

  private final @Nullable PixelEdits edits;
  private @Nullable ImagePlus image;

  /** The options and the data that are wanted now. Work on any others stops. */
  private volatile Object wanted = "";

  /** The frame and the scale that are wanted now. Work on any others may finish. */
  private volatile Object wantedView = "";

  private volatile @Nullable String runningPixelSize;
  private volatile boolean finishing;

  private volatile @Nullable Input input;
  private volatile Object inputData = "";
  private Object inspected = "";

  /** It stays with this image, whichever the user clicks on later. */
  Preview(CommandSpec spec, @Nullable ImagePlus image, boolean interactive) {
    this.interactive = interactive;
    this.spec = spec;
    this.image = image;
    edits = image != null && spec.source() != Source.LOCALIZATIONS ? new PixelEdits(image) : null;
  }

  static boolean isOfferedFor(CommandSpec spec) {
    return spec.source() != Source.NOTHING;
  }

  Workspace workspace(Map<String, String> options) {
    if (spec.source() == Source.LOCALIZATIONS) {
      image = LineSelection.activeOr(image);
    }
    return new Workspace(spec, options, image, interactive);
  }

  /** Starts anew if anything has changed. Cheap, so the dialog calls it several times a second. */
  void follow(Map<String, String> options, boolean enabled, Window dialog) {
    Workspace workspace = workspace(options);
    Object request = request(workspace, enabled);
    int frame = workspace.frame();
    Object view = Arrays.asList(frame, scale(options));
    if (request.equals(wanted) && view.equals(wantedView)) {
      return;
    }
    wanted = request;
    wantedView = view;
    if (!enabled) {
      clearPictures();
    }
    Object data = data(workspace);
    CompletableFuture<?> looked =
        CompletableFuture.runAsync(
            () -> {
              if (enabled && request.equals(wanted) && view.equals(wantedView) && !finishing) {
                markProvisionally(workspace, request, data, frame);
              }
            },
            firstLooks);
    worker.execute(
        () -> {
          // The run would take the processors from the first look, and must mark after it.
          looked.exceptionally(failure -> null).join();
          // Neither scrolling nor rescaling stops a run, or a PSF would never be learned.
          if (request.equals(wanted) && view.equals(wantedView) && !finishing) {
            runningPixelSize = options.get(PIXEL_SIZE);
            run(workspace, request, data, enabled ? frame : -1, dialog);
          }
        });
  }

  private Object data(Workspace workspace) {
    return Arrays.asList(
        workspace.state(), workspace.image == null || edits == null ? 0 : edits.count());
  }

  private Object request(Workspace workspace, boolean enabled) {
    Map<String, String> options = new HashMap<>(workspace.options);
    options.remove(SaveFolder.OPTION);
    options.remove("add_points");
    options.keySet().removeAll(scale(options).keySet());
    return Arrays.asList(options, data(workspace), enabled);
  }

  private Map<String, String> scale(Map<String, String> options) {
    return spec.options().stream()
        .filter(Option::onlyRescales)
        .collect(Collectors.toMap(Option::name, option -> options.getOrDefault(option.name(), "")));
  }

  private void markProvisionally(Workspace workspace, Object request, Object data, int frame) {
    ImagePlus marked = workspace.marked();
    if (marked == null) {
      return;
    }
    try {
      Progress silent = Progress.of((fraction, stage) -> {}, () -> !request.equals(wanted));
      Markers markers =
          spec.create(workspace.options).provisionalMarkers(input(workspace, data), frame, silent);
      unlessStale(request, () -> pictures.showProvisional(markers, marked));
    } catch (IOException | RuntimeException e) {
      // The run that follows meets the same fault, and tells the user.
    }
  }

  /** Only for the event thread. */
  private void sayAtWork(StatusText text, String stage) {
    text.say(pictures.areProvisional() ? (stage + "\n" + PROVISIONAL).trim() : stage);
  }

  private void run(Workspace workspace, Object request, Object data, int frame, Window dialog) {
    try {
      SasdCommand command = spec.create(workspace.options);
      Input given = input(workspace, data);
      inspectInput(command, given, workspace.options);
      status = text -> sayAtWork(text, "");
      if (frame < 0) {
        return;
      }
      Results results = command.execute(given.withPreview(frame), progress(request));
      Map<String, String> found = Figures.automatic(results.report());
      found.putAll(Figures.automatic(given));
      automatic = found;
      Report report = results.report();
      status = text -> text.say(results.summary(), report.warnings(), report.notes());
      unlessStale(request, () -> pictures.show(results, workspace, dialog));
    } catch (CancellationException e) {
      // A newer run has taken over, or the dialog has closed.
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      status = text -> text.sayError(Failures.describe(e));
      unlessStale(request, pictures::unmark);
    }
  }

  private Progress progress(Object request) {
    return Progress.of(
        (fraction, stage) -> {
          status = text -> sayAtWork(text, stage + "... " + Math.round(100 * fraction) + "%");
          if (finishing) {
            MenuCommand.STATUS_BAR.report(fraction, stage);
          }
        },
        () -> !request.equals(wanted) || (finishing && IJ.escapePressed()));
  }

  private synchronized Input input(Workspace workspace, Object data) throws IOException {
    Object exact = Arrays.asList(data, workspace.tableHash());
    if (input == null || !exact.equals(inputData)) {
      input = workspace.input();
      inputData = exact;
    }
    return input;
  }

  /** Finds what needs no run. */
  private void inspectInput(SasdCommand command, Input given, Map<String, String> options) {
    automatic = Figures.automatic(given);
    Object key = Arrays.asList(inputData, options.get(PIXEL_SIZE), options.get("unit"));
    if (command instanceof RenderLocalizations && !key.equals(inspected)) {
      inspected = "";
      distributions = Collections.emptyMap();
      distributions = ((RenderLocalizations) command).distributions(given);
      inspected = key;
    }
  }

  private void unlessStale(Object request, Runnable change) {
    EventQueue.invokeLater(
        () -> {
          if (request.equals(wanted) && !finishing) {
            MacroRecorder.unrecorded(change);
          }
        });
  }

  /** The input for the full run. A preview that is at work on the same options may finish first. */
  Input finish(Workspace workspace) throws IOException {
    finishing = true;
    // The full run has no use for a PSF that is being learned with other pixels.
    boolean useful = Objects.equals(runningPixelSize, workspace.options.get(PIXEL_SIZE));
    wanted = useful ? request(workspace, true) : "";
    Object exact = Arrays.asList(data(workspace), workspace.tableHash());
    // What has a window is taken now, since the user may close it during the wait.
    Input taken = workspace.window() == null || exact.equals(inputData) ? null : workspace.input();
    CompletableFuture.runAsync(() -> {}, worker).join();
    MenuCommand.STATUS_BAR.checkCancelled();
    Input previewed = exact.equals(inputData) ? input : taken;
    return (previewed != null ? previewed : workspace.input()).withPreview(-1);
  }

  private void clearPictures() {
    MacroRecorder.unrecorded(pictures::clear);
  }

  /** Returns once the screen is as it was, so that the full run's markers stay. */
  @Override
  public void close() {
    wanted = "";
    worker.shutdown();
    firstLooks.shutdown();
    CompletableFuture.runAsync(this::clearPictures, EventQueue::invokeLater).join();
  }
}
