package org.sasd.fiji;

import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.Overlay;
import java.awt.EventQueue;
import java.awt.Label;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.sasd.commands.Chart;
import org.sasd.commands.CommandSpec;
import org.sasd.commands.CommandSpec.Source;
import org.sasd.commands.Failures;
import org.sasd.commands.Input;
import org.sasd.commands.Results;
import org.sasd.progress.Progress;

/**
 * Runs a command on the current frame while its dialog is open, on a thread of its own. It shows
 * the markers, or else the first picture or plot, and leaves nothing behind.
 */
final class Preview {
  /** Typing a number should not start a run for each digit. */
  private static final long PAUSE_MILLISECONDS = 300;

  private final CommandSpec spec;
  private final Label status;
  private boolean enabled;
  private AtomicBoolean cancelled = new AtomicBoolean();
  private Runnable undo = () -> {};

  Preview(CommandSpec spec, Label status) {
    this.spec = spec;
    this.status = status;
  }

  static boolean suits(CommandSpec spec) {
    return spec.source() != Source.NOTHING && spec.source() != Source.FILE;
  }

  synchronized void setEnabled(boolean on) {
    enabled = on;
  }

  /** Drops the run under way and what the last one showed; starts a new one if enabled. */
  synchronized void restart(Map<String, String> values) {
    cancelled.set(true);
    undo.run();
    undo = () -> {};
    status.setText(" ");
    Map<String, String> options = TableSources.resolved(values);
    if (enabled && TableSources.isAtHand(options.getOrDefault(TableSources.OPTION, ""))) {
      AtomicBoolean own = new AtomicBoolean();
      cancelled = own;

      Thread worker = new Thread(() -> run(options, own), "SaSD preview");
      worker.setDaemon(true);
      worker.start();
    }
  }

  synchronized void close() {
    enabled = false;
    restart(new HashMap<>());
  }

  private void run(Map<String, String> options, AtomicBoolean own) {
    Progress progress =
        Progress.of(
            (fraction, stage) -> unlessCancelled(own, () -> status.setText(stage + "...")),
            own::get);
    try {
      Thread.sleep(PAUSE_MILLISECONDS);
      progress.checkCancelled();
      Workspace workspace = new Workspace(spec, options);
      try (Input input = workspace.input()) {
        Results results =
            spec.create(options).execute(input.withPreview(frameOf(workspace.image)), progress);
        unlessCancelled(own, () -> show(results, workspace.image));
      }
    } catch (CancellationException | InterruptedException e) {
      // A newer preview has taken over, or the dialog has closed.
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      unlessCancelled(own, () -> status.setText(Failures.describe(e)));
    }
  }

  private static int frameOf(@Nullable ImagePlus image) {
    return image == null ? 0 : (image.getNFrames() > 1 ? image.getT() : image.getZ()) - 1;
  }

  private void unlessCancelled(AtomicBoolean own, Runnable change) {
    EventQueue.invokeLater(
        () -> {
          synchronized (this) {
            if (!own.get()) {
              change.run();
            }
          }
        });
  }

  private void show(Results results, @Nullable ImagePlus image) {
    status.setText(results.summary());
    if (image != null && results.markers().size() > 0) {
      Overlay before = image.getOverlay();
      MarkerOverlay.show(image, results.markers());
      undo = () -> image.setOverlay(before);
    } else if (!results.images().isEmpty()) {
      String name = results.images().keySet().iterator().next();
      showWindow(ResultWindows.image("Preview", results.image(name), results.look(name)));
    } else if (!results.charts().isEmpty()) {
      Chart chart = results.charts().values().iterator().next();
      showWindow(
          new ImagePlus(
              "Preview",
              ResultWindows.plot("Preview", chart, chart.pages().get(0)).getProcessor()));
    }
  }

  private void showWindow(ImagePlus picture) {
    ImagePlus active = WindowManager.getCurrentImage();
    ResultWindows.showImage(picture);
    undo =
        () -> {
          picture.close();
          if (active != null && active.getWindow() != null) {
            WindowManager.setCurrentWindow(active.getWindow());
          }
        };
  }
}
