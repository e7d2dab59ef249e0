package org.sasd.fiji;

import ij.ImagePlus;
import ij.WindowManager;
import ij.io.DirectoryChooser;
import ij.io.OpenDialog;
import ij.measure.ResultsTable;
import java.awt.Choice;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sasd.commands.CommandSpec;

/** Where a command's table can come from in Fiji. */
final class TableSources {
  /** The option that names the source. */
  static final String OPTION = "table";

  private static final String REGIONS = "Regions of the active image";
  private static final String FILE = "A file...";
  private static final String FOLDER = "A folder of parts...";

  private TableSources() {}

  /** The likeliest first. */
  static List<String> choices(CommandSpec spec) {
    List<String> choices = OpenTables.titles();
    if (spec.source() == CommandSpec.Source.TRACES) {
      ImagePlus active = WindowManager.getCurrentImage();
      if (active != null && active.getStackSize() > 20) {
        choices.add(0, REGIONS);
      }
      choices.add(FILE);
    } else {
      choices.sort(Comparator.comparing(title -> !hasPositions(title)));
      RenderedTables.putSourceFirst(choices);
      Collections.addAll(choices, FILE, FOLDER);
    }
    return choices;
  }

  private static boolean hasPositions(String title) {
    ResultsTable table = OpenTables.named(title);
    return table != null
        && Stream.of(table.getHeadings()).anyMatch(name -> name.matches("(?i)x([\\W_].*)?"));
  }

  /**
   * Asks for the file or folder that is chosen, and offers it, so that it can be previewed.
   *
   * @param anyway whether to ask for a file even if a table is chosen
   */
  static void browse(Choice choice, boolean anyway) {
    String chosen = choice.getSelectedItem();
    String path = pathFor(anyway && !chosen.equals(FOLDER) ? FILE : chosen);
    if (path != null && !path.equals(chosen)) {
      choice.insert(path, 0);
      choice.select(0);
    }
  }

  /** Null if the user is asked, and cancels. */
  private static @Nullable String pathFor(String choice) {
    return choice.equals(FILE)
        ? new OpenDialog("Table").getPath()
        : choice.equals(FOLDER) ? new DirectoryChooser("Tables").getDirectory() : choice;
  }

  /** As {@link #resolved}, asking for the file if that is still to be chosen. */
  static Map<String, String> withFileChosen(Map<String, String> values) {
    Map<String, String> options = resolved(values);
    if (!isChosen(options) && options.compute(OPTION, (key, choice) -> pathFor(choice)) == null) {
      throw new CancellationException();
    }
    return options;
  }

  /** A copy of the dialog's values as a command takes them: the image's regions are no table. */
  static Map<String, String> resolved(Map<String, String> values) {
    Map<String, String> options = new LinkedHashMap<>(values);
    options.remove(OPTION, REGIONS);
    return options;
  }

  /** Whether the dialog's choice can be read without asking more. */
  static boolean isChosen(Map<String, String> values) {
    return !FILE.equals(values.get(OPTION)) && !FOLDER.equals(values.get(OPTION));
  }
}
