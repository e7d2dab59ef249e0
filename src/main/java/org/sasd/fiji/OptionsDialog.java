package org.sasd.fiji;

import ij.IJ;
import ij.Prefs;
import ij.gui.GenericDialog;
import ij.io.OpenDialog;
import java.awt.Checkbox;
import java.awt.Label;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.sasd.commands.CommandSpec;
import org.sasd.commands.CommandSpec.Source;
import org.sasd.commands.Failures;
import org.sasd.commands.Option;

/** A command's dialog: the few options that matter, and the rest behind "Advanced". */
final class OptionsDialog {
  private static final int LINE_LENGTH = 64;

  private final CommandSpec spec;
  private final List<Option> options;
  private final boolean inFiji;
  private final Map<String, String> values = new LinkedHashMap<>();

  private OptionsDialog(CommandSpec spec, boolean inFiji) {
    this.spec = spec;
    this.inFiji = inFiji;
    options =
        spec.options().stream()
            .filter(option -> inFiji || !(option.isForFiji() || option.name().equals("out")))
            .collect(Collectors.toList());
    options.forEach(
        option -> values.put(option.name(), Prefs.get(preference(option), option.defaultText())));
  }

  /** The options for a run on what is open, without the advanced ones that have their defaults. */
  static Optional<Map<String, String>> forCommand(CommandSpec spec) {
    if (spec.source() == Source.IMAGE) {
      Workspace.activeImage();
    }
    if (spec.source() == Source.FILE) {
      // Only the file is worth asking for.
      return Optional.ofNullable(new OpenDialog(spec.label()).getPath())
          .map(path -> Collections.singletonMap("file", path));
    }
    return new OptionsDialog(spec, true).ask().flatMap(TableSources::chooseFile);
  }

  /** The options for a run on files. */
  static Optional<Map<String, String>> forFolder(CommandSpec spec) {
    return new OptionsDialog(spec, false).ask();
  }

  private String preference(Option option) {
    return "sasd." + spec.name() + "." + option.name();
  }

  private Optional<Map<String, String>> ask() {
    while (showMain()) {
      try {
        spec.create(values);
        options.forEach(option -> Prefs.set(preference(option), values.get(option.name())));
        options.stream()
            .filter(option -> option.isAdvanced() && !isChanged(option))
            .forEach(option -> values.remove(option.name()));
        return Optional.of(values);
      } catch (IllegalArgumentException e) {
        IJ.showMessage("SaSD", wrapped(Failures.describe(e)));
      }
    }
    return Optional.empty();
  }

  private boolean isChanged(Option option) {
    return !option.defaultText().equals(values.get(option.name()));
  }

  private boolean showMain() {
    GenericDialog dialog = new GenericDialog(spec.label().replace("...", ""));
    dialog.addMessage(wrapped(spec.description()));
    OptionFields fields = addFields(dialog, false);
    Preview preview = new Preview(spec, message(dialog, " "));
    Label changes = message(dialog, describeAdvanced());
    Runnable refresh =
        () -> {
          fields.readInto(values);
          preview.restart(values);
        };
    dialog.addButton(
        "Advanced...",
        event -> {
          showAdvanced(dialog);
          changes.setText(describeAdvanced());
          refresh.run();
        });
    if (inFiji && Preview.suits(spec)) {
      dialog.addToSameRow();
      dialog.addCheckbox("Preview", false);
      Checkbox box = (Checkbox) dialog.getCheckboxes().lastElement();
      dialog.addDialogListener(
          (source, event) -> {
            // ImageJ calls once more, with no event, when the dialog closes.
            preview.setEnabled(box.getState() && event != null);
            refresh.run();
            return true;
          });
    }
    dialog.addHelp(help(false));
    dialog.showDialog();
    preview.close();
    fields.readInto(values);
    return dialog.wasOKed();
  }

  /** A line whose text may change; it starts wide, since a dialog does not grow. */
  private static Label message(GenericDialog dialog, String text) {
    dialog.setInsets(2, 20, 0);
    dialog.addMessage(String.format("%-135s", text));
    return (Label) dialog.getMessage();
  }

  /** Remembered values that are out of sight must not go unnoticed. */
  private String describeAdvanced() {
    String changed =
        options.stream()
            .filter(option -> option.isAdvanced() && isChanged(option))
            .map(Option::name)
            .collect(Collectors.joining(", "));
    return changed.isEmpty() ? " " : "Changed under Advanced: " + changed;
  }

  private void showAdvanced(GenericDialog parent) {
    GenericDialog dialog = new GenericDialog(parent.getTitle() + ": Advanced");
    OptionFields fields = addFields(dialog, true);
    dialog.enableYesNoCancel("OK", "Defaults");
    dialog.addHelp(help(true));
    dialog.showDialog();
    if (dialog.wasOKed()) {
      fields.readInto(values);
    } else if (!dialog.wasCanceled()) {
      options.stream()
          .filter(Option::isAdvanced)
          .forEach(option -> values.put(option.name(), option.defaultText()));
    }
  }

  private OptionFields addFields(GenericDialog dialog, boolean advanced) {
    OptionFields fields = new OptionFields(dialog);
    for (Option option : options) {
      String value = values.getOrDefault(option.name(), "");
      if (option.isAdvanced() == advanced && option.name().equals(TableSources.OPTION)) {
        fields.addChoice(option, TableSources.choices(spec), value);
      } else if (option.isAdvanced() == advanced) {
        fields.add(option, value);
      }
    }
    return fields;
  }

  private String help(boolean advanced) {
    StringBuilder html =
        new StringBuilder(
            "<html><body style='width:420px'><h3>"
                + spec.label()
                + "</h3><p>"
                + spec.description());
    for (Option option : options) {
      if (option.isAdvanced() == advanced) {
        html.append("<p><b>")
            .append(option.label())
            .append("</b> (macro key <tt>")
            .append(option.name())
            .append("</tt>). ")
            .append(option.description());
      }
    }
    return html.toString();
  }

  /** AWT's labels do not wrap by themselves. */
  static String wrapped(String text) {
    return text.replaceAll("(.{1," + LINE_LENGTH + "})(?: +|$)", "$1\n").trim();
  }
}
