package org.sasd.fiji;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.ImageWindow;
import ij.plugin.frame.Recorder;
import java.awt.EventQueue;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.util.LinkedHashMap;
import java.util.Map;
import javax.swing.Timer;
import org.jspecify.annotations.Nullable;

/**
 * Writes one run to ImageJ's Recorder. ImageJ holds a single command until it ends, and loses it if
 * another starts meanwhile, so the line is written as the work begins.
 */
final class MacroRecorder {
  private static final int SETTLING_MILLISECONDS = 500;

  private final String command;
  private final String textBefore = text();

  /** Comes before the dialog, so that a command that is cancelled leaves no line. */
  MacroRecorder(String command) {
    this.command = command;
    if (IJ.recording() && command.equals(Recorder.getCommand())) {
      Recorder.disableCommandRecording();
    }
  }

  private static String text() {
    return IJ.recording() && Recorder.getInstance() != null ? Recorder.getInstance().getText() : "";
  }

  /** For a command that has no options. */
  static void writeNow() {
    if (IJ.recording() && !IJ.isMacro()) {
      Recorder.saveCommand();
    }
  }

  /** {@code image} is the one that a macro must have selected, if there is one. */
  void write(Map<String, String> options, @Nullable ImagePlus image) {
    if (!IJ.recording() || (IJ.isMacro() && !Recorder.recordInMacros)) {
      return;
    }
    Map<String, String> words = new LinkedHashMap<>(options);
    words.replaceAll(MacroLine::recordable);
    Recorder.disableCommandRecording();
    if (image != null && !text().equals(textBefore)) {
      // The user worked on while the dialog was open.
      select(image);
    }
    Recorder.setCommand(command);
    words.forEach(Recorder::recordOption);
    Recorder.saveCommand();
  }

  static void select(ImagePlus image) {
    if (IJ.recording() && !IJ.isMacro()) {
      Recorder.record("selectImage", image.getTitle());
    }
  }

  /** Opens or closes windows, without the selectImage that ImageJ would record for that. */
  static void unrecorded(Runnable change) {
    suspend();
    try {
      change.run();
    } finally {
      resume();
    }
  }

  /** Opens a run's windows, which are each activated a moment later on the event thread. */
  static void unrecordedUntilSettled(Runnable open) {
    if (!IJ.recording()) {
      open.run();
      return;
    }
    EventQueue.invokeLater(Recorder::suspendRecording);
    try {
      unrecorded(open);
    } finally {
      Timer later = new Timer(SETTLING_MILLISECONDS, event -> Recorder.resumeRecording());
      later.setRepeats(false);
      later.start();
    }
  }

  /** For a window that a macro does not get, and so could not select. */
  static void ignore(@Nullable ImageWindow window) {
    if (window == null) {
      return;
    }
    // The window listens to itself, and is recorded when it is told that it is active.
    window.removeWindowListener(window);
    window.addWindowListener(whenActivated(MacroRecorder::suspend));
    window.addWindowListener(window);
    window.addWindowListener(whenActivated(MacroRecorder::resume));
  }

  private static WindowAdapter whenActivated(Runnable action) {
    return new WindowAdapter() {
      @Override
      public void windowActivated(WindowEvent event) {
        action.run();
      }
    };
  }

  private static void suspend() {
    if (IJ.recording()) {
      Recorder.suspendRecording();
    }
  }

  private static void resume() {
    if (IJ.recording()) {
      Recorder.resumeRecording();
    }
  }
}
