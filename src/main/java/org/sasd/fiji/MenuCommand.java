package org.sasd.fiji;

import ij.IJ;
import ij.Macro;
import ij.macro.Interpreter;
import ij.plugin.PlugIn;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.sasd.commands.CommandSpec;
import org.sasd.commands.Failures;
import org.sasd.commands.Input;
import org.sasd.commands.Results;
import org.sasd.commands.SasdCommand;
import org.sasd.progress.Progress;

/** Where every entry of Plugins > SaSD leads; plugins.config says which with the argument. */
public final class MenuCommand implements PlugIn {
  private static final String SAMPLE = "sample ";

  /** Shows in the status bar, and stops on Esc. */
  static final Progress STATUS_BAR =
      Progress.of(
          (fraction, stage) -> {
            IJ.showStatus(stage + "... (Esc stops)");
            IJ.showProgress(Math.min(0.999, fraction));
          },
          IJ::escapePressed);

  public MenuCommand() {}

  @Override
  public void run(String argument) {
    // ImageJ hands on an empty line of options as none, which must not open a dialog for nobody.
    boolean unattended = IJ.getInstance() == null || Interpreter.isBatchMode();
    String macroLine = Macro.getOptions() == null && unattended ? "" : Macro.getOptions();
    boolean scripted = macroLine != null || IJ.isMacro();
    IJ.resetEscape();
    try {
      if (argument.startsWith(SAMPLE)) {
        Samples.open(argument.substring(SAMPLE.length()));
      } else if (argument.equals("folder")) {
        FolderCommand.run(macroLine);
      } else if (macroLine != null) {
        execute(CommandSpec.named(argument), MacroLine.parse(macroLine), false);
      } else {
        ask(CommandSpec.named(argument), !scripted);
      }
    } catch (CancellationException e) {
      IJ.showStatus("SaSD was stopped.");
      abort(scripted);
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      // A message box would hang a macro that nobody is watching.
      if (scripted) {
        IJ.log("SaSD: " + Failures.describe(e));
      } else {
        IJ.error("SaSD", OptionsDialog.wrapped(Failures.describe(e)));
      }
      abort(scripted);
    } finally {
      IJ.showProgress(1.0);
    }
  }

  private static void ask(CommandSpec spec, boolean watched) throws IOException {
    Optional<Map<String, String>> options = OptionsDialog.forCommand(spec);
    if (!options.isPresent()) {
      throw new CancellationException();
    }
    MacroLine.record(options.get());
    execute(spec, options.get(), watched);
  }

  private static void execute(CommandSpec spec, Map<String, String> options, boolean watched)
      throws IOException {
    SasdCommand command = spec.create(options);
    Workspace workspace = new Workspace(spec, options);
    try (Input input = workspace.input();
        LivePicture live = new LivePicture(input.name())) {
      Results results =
          command.execute(watched ? input.withWatcher(live::show) : input, STATUS_BAR);
      ResultWindows.show(input.name(), results);
      workspace.mark(results.markers());
    }
  }

  /** Ends the macro or script that called, as ImageJ's own commands do. */
  private static void abort(boolean scripted) {
    if (scripted) {
      Interpreter.abort();
      Macro.abort();
      throw new RuntimeException(Macro.MACRO_CANCELED);
    }
  }
}
