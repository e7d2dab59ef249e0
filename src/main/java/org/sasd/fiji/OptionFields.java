package org.sasd.fiji;

import ij.IJ;
import ij.gui.GenericDialog;
import java.awt.BorderLayout;
import java.awt.Button;
import java.awt.Checkbox;
import java.awt.Choice;
import java.awt.Color;
import java.awt.Component;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.Label;
import java.awt.Panel;
import java.awt.TextField;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.sasd.commands.Option;

/** The widgets for some options in a dialog. They hold text, for the command to check. */
final class OptionFields {
  private static final Color HINT = new Color(0x1F5FA8);

  private final GenericDialog dialog;
  private final Map<String, Supplier<String>> readers = new LinkedHashMap<>();
  private final Map<String, TextField> texts = new HashMap<>();
  private final Map<String, Label> hints = new HashMap<>();

  OptionFields(GenericDialog dialog) {
    this.dialog = dialog;
  }

  void add(Option option, String value) {
    switch (option.kind()) {
      case SWITCH:
        dialog.addCheckbox(option.label(), Boolean.parseBoolean(value));
        Checkbox box = (Checkbox) dialog.getCheckboxes().lastElement();
        watch(option, box, () -> Boolean.toString(box.getState()));
        return;
      case CHOICE:
        addChoice(option, option.choices(), value);
        return;
      case FILE:
        dialog.addFileField(option.label(), value, 22);
        break;
      case FOLDER:
        dialog.addDirectoryField(option.label(), value, 22);
        break;
      default:
        dialog.addStringField(
            option.label(), value, option.name().equals(RectangleSelection.OPTION) ? 22 : 10);
    }
    TextField field = (TextField) dialog.getStringFields().lastElement();
    texts.put(option.name(), field);
    watch(option, field, field::getText);
  }

  /** Offers the open tables, or a file. */
  void addTable(Option option, List<String> sources) {
    Choice choice = addChoice(option, sources, sources.get(0));
    choice.addItemListener(event -> TableSources.browse(choice, false));
    Button browse = new Button("Browse");
    browse.addActionListener(event -> TableSources.browse(choice, true));
    share(choice, BorderLayout.CENTER, browse, BorderLayout.EAST);
  }

  private Choice addChoice(Option option, List<String> choices, String value) {
    dialog.addChoice(option.label(), choices.toArray(new String[0]), value);
    Choice choice = (Choice) dialog.getChoices().lastElement();
    watch(option, choice, choice::getSelectedItem);
    return choice;
  }

  private void addHint(Option option, Component field) {
    // It starts wide, since a dialog does not grow.
    Label hint = new Label(String.format("%40s", ""));
    hint.setForeground(HINT);
    hints.put(option.name(), hint);
    share(field, BorderLayout.WEST, hint, BorderLayout.CENTER);
  }

  /** Puts a neighbour into a field's cell of the dialog's grid. */
  private void share(Component field, String place, Component neighbour, String neighboursPlace) {
    GridBagConstraints cell = ((GridBagLayout) dialog.getLayout()).getConstraints(field);
    cell.fill = GridBagConstraints.HORIZONTAL;
    Panel both = new Panel(new BorderLayout(6, 0));
    both.add(field, place);
    both.add(neighbour, neighboursPlace);
    dialog.add(both, cell);
  }

  /** AWT has no tooltips, so the description goes to the status bar. */
  private void watch(Option option, Component widget, Supplier<String> reader) {
    readers.put(option.name(), reader);
    if (option.defaultText().equals(Option.AUTO)) {
      addHint(option, widget);
    }
    widget.addMouseListener(
        new MouseAdapter() {
          @Override
          public void mouseEntered(MouseEvent event) {
            IJ.showStatus(option.description());
          }
        });
  }

  void readInto(Map<String, String> values) {
    readers.forEach((name, reader) -> values.put(name, reader.get().trim()));
  }

  /** Nothing happens if the option has no text field here. */
  void type(String name, String value) {
    if (texts.containsKey(name)) {
      texts.get(name).setText(value);
    }
  }

  /** Shows, beside each field that is left on auto, what that stands for. */
  void hint(Map<String, String> values, Map<String, String> automatic) {
    hints.forEach(
        (name, label) ->
            label.setText(
                Option.AUTO.equalsIgnoreCase(values.get(name))
                    ? automatic.getOrDefault(name, "")
                    : ""));
  }
}
