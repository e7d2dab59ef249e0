package org.sasd.fiji;

import ij.IJ;
import ij.Prefs;
import ij.gui.GenericDialog;
import ij.gui.NonBlockingGenericDialog;
import java.io.File;
import java.io.IOException;
import java.nio.file.Paths;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sasd.commands.Batch;
import org.sasd.commands.CommandSpec;
import org.sasd.commands.Results;

/** Run on a Folder: its macro line has the keys command, folder and out, then the command's own. */
final class FolderCommand {
  private static final String PREFERENCES = "sasd.folder.";

  private FolderCommand() {}

  static void run(@Nullable String macroLine) throws IOException {
    Map<String, String> options = macroLine == null ? ask() : MacroLine.parse(macroLine);
    CommandSpec spec = CommandSpec.named(take(options, "command"));
    String folder = take(options, "folder");
    String out = take(options, "out");
    String name = new File(folder).getName();
    Results results =
        Batch.run(spec, options, Paths.get(folder), Paths.get(out), MenuCommand.STATUS_BAR);
    ResultWindows.log(name, results, out, null);
    ResultWindows.show(name, results, macroLine == null, null);
  }

  private static String take(Map<String, String> options, String key) {
    String value = options.remove(key);
    if (value == null || value.isEmpty()) {
      throw new IllegalArgumentException("The option " + key + " is missing.");
    }
    return value;
  }

  private static Map<String, String> ask() {
    MacroRecorder recorder = new MacroRecorder("Run on a Folder...");
    List<CommandSpec> specs =
        CommandSpec.all().stream()
            .filter(spec -> spec.source() != CommandSpec.Source.NOTHING)
            .collect(Collectors.toList());
    GenericDialog dialog = new NonBlockingGenericDialog("Run on a Folder");
    dialog.addChoice(
        "Command",
        specs.stream().map(CommandSpec::label).toArray(String[]::new),
        Prefs.get(PREFERENCES + "command", ""));
    dialog.addDirectoryField("Folder of inputs", Prefs.get(PREFERENCES + "folder", ""));
    dialog.addDirectoryField("Save to folder", Prefs.get(PREFERENCES + "out", ""));
    dialog.addHelp(
        "<html><body style='width:420px'>Runs a command on each file of a folder, and saves its"
            + " results in a folder of that file's name. A file that fails does not stop the rest;"
            + " the table at the end lists them all.");
    dialog.showDialog();
    if (!dialog.wasOKed()) {
      throw new CancellationException();
    }
    CommandSpec spec = specs.get(dialog.getNextChoiceIndex());
    Map<String, String> options = new LinkedHashMap<>();
    options.put("command", spec.name());
    String folder = dialog.getNextString();
    String out = dialog.getNextString();
    options.put("folder", folder);
    options.put("out", out);
    options.forEach(
        (key, value) -> Prefs.set(PREFERENCES + key, key.equals("command") ? spec.label() : value));
    options.put("out", SaveFolder.within(out, new File(folder).getName()));
    options.putAll(MacroLine.worthRecording(spec, new OptionsDialog(spec, null, null).ask()));
    recorder.write(options, null);
    IJ.resetEscape();
    return options;
  }
}
