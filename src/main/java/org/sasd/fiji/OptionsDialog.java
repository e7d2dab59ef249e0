package org.sasd.fiji;

import ij.ImagePlus;
import ij.Prefs;
import ij.gui.GenericDialog;
import ij.gui.NonBlockingGenericDialog;
import java.awt.Button;
import java.awt.Checkbox;
import java.awt.EventQueue;
import java.awt.FlowLayout;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.Insets;
import java.awt.Label;
import java.awt.Panel;
import java.awt.Window;
import java.io.File;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import javax.swing.Timer;
import org.jspecify.annotations.Nullable;
import org.sasd.commands.CommandSpec;
import org.sasd.commands.CommandSpec.Source;
import org.sasd.commands.Failures;
import org.sasd.commands.Option;

/**
 * A command's dialog: the few options that matter, and the rest behind "Advanced". Neither blocks
 * ImageJ. A timer carries the fields to the preview and its findings back, since ImageJ has no
 * listeners for much of what a run depends on.
 */
final class OptionsDialog {
  private static final int REFRESH_MILLISECONDS = 120;

  private final CommandSpec spec;
  private final @Nullable Preview preview;
  private final List<Option> options;
  private final Map<String, String> values = new LinkedHashMap<>();
  private final RememberedOptions remembered;
  private final GenericDialog dialog;
  private final OptionFields fields;
  private final StatusText saving = new StatusText(1);
  private final StatusText changes = new StatusText(1);
  private final StatusText status = new StatusText(4);
  private final LimitHistograms histograms = new LimitHistograms(this::type);
  private final RectangleSelection rectangle = new RectangleSelection();
  private final Checkbox previewing = new Checkbox("Preview");
  private @Nullable GenericDialog advanced;
  private OptionFields advancedFields;
  private Map<String, String> checked = Collections.emptyMap();
  private String error = "";

  /**
   * @param preview null for a run on files, which has no use for the options about Fiji's windows
   * @param image what the command will fit
   */
  OptionsDialog(CommandSpec spec, @Nullable Preview preview, @Nullable ImagePlus image) {
    this.spec = spec;
    this.preview = preview;
    options =
        spec.options().stream()
            .filter(o -> preview != null || !(o.isForFiji() || o.name().equals(SaveFolder.OPTION)))
            .collect(Collectors.toList());
    remembered = new RememberedOptions(spec, image);
    options.forEach(option -> values.put(option.name(), remembered.get(option)));
    dialog =
        new NonBlockingGenericDialog(
            spec.label().replace("...", "") + (image == null ? "" : ": " + image.getTitle())) {
          @Override
          protected void setup() {
            if (subject() != null) {
              WindowPlacement.beside(subject(), this);
            } else if (preview != null && Preview.isOfferedFor(spec)) {
              WindowPlacement.atLeftEdge(this);
            }
          }
        };
    dialog.addMessage(StatusText.wrapped(spec.description()));
    fields = addFields(dialog, false);
    advancedFields = fields;
  }

  /** The window of the image that the command works on. A table's need not stay in sight. */
  private @Nullable Window subject() {
    read();
    ImagePlus image =
        preview == null ? null : preview.workspace(TableSources.resolved(values)).image;
    return image == null ? null : image.getWindow();
  }

  /**
   * Waits for OK, and returns every option's value.
   *
   * @throws CancellationException on Cancel
   */
  Map<String, String> ask() {
    if (values.containsKey(SaveFolder.OPTION)) {
      addRow(saving);
    }
    if (preview != null && spec.source() == Source.LOCALIZATIONS) {
      addRow(histograms);
    }
    addRow(status);
    addRow(changes);
    Panel buttons = new Panel(new FlowLayout(FlowLayout.LEFT, 0, 0));
    Button more = new Button("Advanced...");
    more.addActionListener(event -> showAdvanced());
    buttons.add(more);
    if (preview != null && Preview.isOfferedFor(spec)) {
      previewing.setState(Prefs.get(remembered.key("preview"), true));
      previewing.addKeyListener(dialog);
      buttons.add(new Label(" "));
      buttons.add(previewing);
    }
    addRow(buttons);
    dialog.addHelp(help(false));
    Timer timer = new Timer(REFRESH_MILLISECONDS, event -> refresh());
    timer.start();
    try {
      dialog.showDialog();
    } finally {
      CompletableFuture.runAsync(() -> end(timer), EventQueue::invokeLater).join();
    }
    if (!dialog.wasOKed()) {
      throw new CancellationException();
    }
    spec.create(values);
    options.stream()
        .filter(option -> !RectangleSelection.isPartOfZoom(option.name(), values))
        .forEach(option -> remembered.set(option, values.getOrDefault(option.name(), "")));
    return values;
  }

  private void addRow(Panel row) {
    dialog.addPanel(row, GridBagConstraints.WEST, new Insets(4, 20, 0, 0));
    GridBagLayout layout = (GridBagLayout) dialog.getLayout();
    GridBagConstraints cell = layout.getConstraints(row);
    cell.fill = GridBagConstraints.HORIZONTAL;
    layout.setConstraints(row, cell);
  }

  private void end(Timer timer) {
    timer.stop();
    read();
    // It is still open if ImageJ has killed the macro that was waiting for it.
    dialog.dispose();
    if (advanced != null) {
      advanced.dispose();
    }
    if (previewing.getParent() != null) {
      Prefs.set(remembered.key("preview"), previewing.getState());
    }
  }

  private void read() {
    fields.readInto(values);
    advancedFields.readInto(values);
  }

  private void refresh() {
    if (!dialog.isVisible()) {
      return;
    }
    read();
    if (preview != null && spec.source() == Source.LOCALIZATIONS) {
      rectangle.newlyDrawn().ifPresent(region -> type(RectangleSelection.OPTION, region));
    }
    if (!values.equals(checked)) {
      checked = new LinkedHashMap<>(values);
      check();
    }
    if (preview == null || !error.isEmpty() || !TableSources.isChosen(values)) {
      status.sayError(error);
      return;
    }
    preview.follow(TableSources.resolved(values), previewing.getState(), dialog);
    preview.status.accept(status);
    fields.hint(values, preview.automatic);
    advancedFields.hint(values, preview.automatic);
    histograms.show(preview.distributions, values);
  }

  private void check() {
    try {
      spec.create(values);
      error = "";
    } catch (IllegalArgumentException e) {
      error = Failures.describe(e);
    }
    dialog.getButtons()[0].setEnabled(error.isEmpty());
    // Remembered values that are out of sight must not go unnoticed.
    String changed =
        options.stream()
            .filter(
                option ->
                    option.isAdvanced() && !option.defaultText().equals(values.get(option.name())))
            .map(this::labelAndValue)
            .collect(Collectors.joining("; "));
    changes.say(changed.isEmpty() ? "" : "Changed under Advanced: " + changed);
    String chosen = values.getOrDefault(SaveFolder.OPTION, "");
    if (preview != null) {
      String folder =
          SaveFolder.within(chosen, preview.workspace(TableSources.resolved(values)).name());
      saving.say(
          chosen.isEmpty()
              ? "With no folder, nothing is saved."
              : folder.equals(chosen)
                  ? "The results go into that folder."
                  : "It holds files, so the results go into \""
                      + new File(folder).getName()
                      + "\" within it.");
    }
  }

  private String labelAndValue(Option option) {
    String value = values.getOrDefault(option.name(), "");
    return option.label()
        + " = "
        + (option.kind() == Option.Kind.FILE ? new File(value).getName() : value);
  }

  private void type(String name, String value) {
    values.put(name, value);
    fields.type(name, value);
    advancedFields.type(name, value);
  }

  /** Its fields act at once; Cancel takes that back. */
  private void showAdvanced() {
    if (advanced != null) {
      advanced.toFront();
      return;
    }
    Map<String, String> before = new LinkedHashMap<>(values);
    GenericDialog more =
        new GenericDialog(spec.label().replace("...", ": Advanced")) {
          @Override
          protected void setup() {
            WindowPlacement.beside(subject(), this);
          }

          @Override
          public void dispose() {
            closeAdvanced(this, before);
            super.dispose();
          }
        };
    more.setModal(false);
    advanced = more;
    advancedFields = addFields(more, true);
    more.enableYesNoCancel("OK", "Defaults");
    more.addHelp(help(true));
    more.showDialog();
  }

  private void closeAdvanced(GenericDialog more, Map<String, String> before) {
    read();
    advanced = null;
    advancedFields = fields;
    if (dialog.isVisible() && !more.wasOKed()) {
      options.stream()
          .filter(Option::isAdvanced)
          .forEach(
              o ->
                  values.put(
                      o.name(), more.wasCanceled() ? before.get(o.name()) : o.defaultText()));
    }
  }

  private OptionFields addFields(GenericDialog target, boolean isAdvanced) {
    OptionFields added = new OptionFields(target);
    for (Option option : options) {
      if (option.isAdvanced() == isAdvanced && option.name().equals(TableSources.OPTION)) {
        added.addTable(option, TableSources.choices(spec));
      } else if (option.isAdvanced() == isAdvanced) {
        added.add(option, values.getOrDefault(option.name(), ""));
      }
    }
    return added;
  }

  private String help(boolean isAdvanced) {
    StringBuilder html =
        new StringBuilder(
            "<html><body style='width:420px'><h3>"
                + spec.label()
                + "</h3><p>"
                + spec.description());
    for (Option option : options) {
      if (option.isAdvanced() == isAdvanced) {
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
}
