package org.sasd.fiji;

import ij.IJ;
import ij.ImagePlus;
import ij.Macro;
import ij.WindowManager;
import ij.io.OpenDialog;
import ij.macro.Interpreter;
import ij.plugin.PlugIn;
import java.awt.EventQueue;
import java.io.IOException;
import java.util.Collections;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.sasd.commands.CommandSpec;
import org.sasd.commands.CommandSpec.Source;
import org.sasd.commands.Failures;
import org.sasd.commands.Input;
import org.sasd.commands.RenderLocalizations;
import org.sasd.commands.Results;
import org.sasd.commands.SasdCommand;
import org.sasd.io.ImageClosedException;
import org.sasd.progress.Progress;

/** Where every entry of Plugins > SaSD leads; plugins.config says which with the argument. */
public final class MenuCommand implements PlugIn {
  private static final String SAMPLE = "sample ";
  private static final String OPEN = "open ";

  /** Shows in the status bar, and stops on Esc. */
  static final Progress STATUS_BAR =
      Progress.of(
          (fraction, stage) -> {
            IJ.showStatus(stage + "... (Esc stops)");
            IJ.showProgress(Math.min(0.999, fraction));
          },
          IJ::escapePressed);

  interface Task {
    void run() throws IOException;
  }

  public MenuCommand() {}

  @Override
  public void run(String argument) {
    // ImageJ hands on an empty line of options as none, which must not open a dialog for nobody.
    boolean unattended = IJ.getInstance() == null || Interpreter.isBatchMode();
    String macroLine = Macro.getOptions() == null && unattended ? "" : Macro.getOptions();
    boolean scripted = macroLine != null || IJ.isMacro();
    guarded(
        () -> {
          if (argument.startsWith(SAMPLE)) {
            MacroRecorder.writeNow();
            Samples.open(argument.substring(SAMPLE.length()));
          } else if (argument.equals("help")) {
            HelpPages.showHelp(scripted);
          } else if (argument.equals("about")) {
            HelpPages.showAbout(scripted);
          } else if (argument.equals("folder")) {
            FolderCommand.run(macroLine);
          } else if (argument.startsWith(OPEN)) {
            MovieOpener.valueOf(argument.substring(OPEN.length())).run(macroLine);
          } else if (macroLine != null) {
            execute(CommandSpec.named(argument), MacroLine.parse(macroLine), false);
          } else {
            ask(CommandSpec.named(argument), !scripted);
          }
        },
        scripted);
  }

  /** Tells the user whatever stops a task, in a sentence. */
  static void guarded(Task task, boolean scripted) {
    IJ.resetEscape();
    try {
      task.run();
    } catch (CancellationException | ThreadDeath e) {
      // ImageJ kills a macro's thread if it has not ended two seconds after Esc.
      IJ.showStatus("SaSD was stopped.");
      if (e instanceof ImageClosedException) {
        IJ.log("SaSD: " + e.getMessage());
      }
      abort(scripted);
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      // A message box would hang a macro that nobody is watching.
      if (scripted) {
        IJ.log("SaSD: " + Failures.describe(e));
      } else {
        IJ.error("SaSD", StatusText.wrapped(Failures.describe(e)));
      }
      abort(scripted);
    } finally {
      IJ.showProgress(1.0);
    }
  }

  private static void ask(CommandSpec spec, boolean interactive) throws IOException {
    MacroRecorder recorder = new MacroRecorder(spec.label());
    if (spec.source() == Source.FILE) {
      // Only the file is worth asking for.
      String path = new OpenDialog(spec.label()).getPath();
      if (path == null) {
        throw new CancellationException();
      }
      recorder.write(Collections.singletonMap("file", path), null);
      execute(spec, Collections.singletonMap("file", path), interactive);
      return;
    }
    ImagePlus image = WindowManager.getCurrentImage();
    MovieFiles.keepingOpen(image, () -> askAndRun(spec, image, interactive, recorder));
  }

  private static void askAndRun(
      CommandSpec spec, @Nullable ImagePlus image, boolean interactive, MacroRecorder recorder)
      throws IOException {
    boolean onImage = spec.source() == Source.IMAGE;
    Workspace workspace;
    Input input;
    try (Preview preview = new Preview(spec, image, interactive)) {
      OptionsDialog dialog =
          new OptionsDialog(spec, preview, onImage ? Workspace.require(image) : null);
      Map<String, String> options = TableSources.withFileChosen(dialog.ask());
      IJ.resetEscape();
      workspace = preview.workspace(options);
      options.put(
          SaveFolder.OPTION,
          SaveFolder.within(options.getOrDefault(SaveFolder.OPTION, ""), workspace.name()));
      recorder.write(MacroLine.worthRecording(spec, options), workspace.selected());
      input = preview.finish(workspace);
    }
    execute(spec.create(workspace.options), workspace, input);
  }

  private static void execute(CommandSpec spec, Map<String, String> given, boolean interactive)
      throws IOException {
    execute(spec, given, WindowManager.getCurrentImage(), interactive);
  }

  static void execute(
      CommandSpec spec, Map<String, String> given, @Nullable ImagePlus active, boolean interactive)
      throws IOException {
    Map<String, String> options = RectangleSelection.resolved(given, active);
    SasdCommand command = spec.create(options);
    Workspace workspace = new Workspace(spec, options, active, interactive);
    MovieFiles.keepingOpen(workspace.image, () -> execute(command, workspace, workspace.input()));
  }

  private static void execute(SasdCommand command, Workspace workspace, Input given)
      throws IOException {
    try (Input input = given;
        LivePicture live = new LivePicture(input.name(), workspace.window())) {
      Results results =
          command.execute(
              workspace.interactive ? input.withWatcher(live::show) : input, STATUS_BAR);
      ResultWindows.log(
          input.name(),
          results,
          workspace.options.getOrDefault(SaveFolder.OPTION, ""),
          workspace.window());
      ImagePlus image = workspace.image;
      workspace.mark(results.markers());
      if (image != null && workspace.isReviewed()) {
        MotifRun run = new MotifRun(image, workspace.options);
        EventQueue.invokeLater(() -> MotifWindow.open(run, input.name(), results));
      } else {
        ResultWindows.show(input.name(), results, workspace.interactive, workspace.window());
      }
      if (command instanceof RenderLocalizations) {
        RenderedTables.noteNewest(
            workspace.options.getOrDefault(TableSources.OPTION, input.name()));
      }
      boolean warned = !results.report().warnings().isEmpty();
      IJ.showStatus((warned ? "See the warnings in the Log. " : "") + results.summary());
    }
  }

  /** Ends the macro or script that called. */
  private static void abort(boolean scripted) {
    if (!scripted) {
      return;
    }
    // Interpreter.abort() would wait for this very thread to end, and then kill it.
    Interpreter macro = Interpreter.getInstance();
    if (macro != null) {
      macro.setIgnoreErrors(true);
      macro.abort(Macro.MACRO_CANCELED);
    }
    Macro.abort();
    throw new RuntimeException(Macro.MACRO_CANCELED);
  }
}
