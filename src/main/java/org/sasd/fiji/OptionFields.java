package org.sasd.fiji;

import ij.IJ;
import ij.gui.GenericDialog;
import java.awt.Checkbox;
import java.awt.Choice;
import java.awt.Component;
import java.awt.TextField;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.sasd.commands.Option;

/** The widgets for some options in a dialog. They hold text, for the command to check. */
final class OptionFields {
  private final GenericDialog dialog;
  private final Map<String, Supplier<String>> readers = new LinkedHashMap<>();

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
        dialog.addFileField(option.label(), value, 18);
        break;
      case FOLDER:
        dialog.addDirectoryField(option.label(), value, 18);
        break;
      default:
        dialog.addStringField(option.label(), value, 10);
    }
    TextField field = (TextField) dialog.getStringFields().lastElement();
    watch(option, field, field::getText);
  }

  void addChoice(Option option, List<String> choices, String value) {
    dialog.addChoice(option.label(), choices.toArray(new String[0]), value);
    Choice choice = (Choice) dialog.getChoices().lastElement();
    watch(option, choice, choice::getSelectedItem);
  }

  /** AWT has no tooltips, so the description goes to the status bar. */
  private void watch(Option option, Component widget, Supplier<String> reader) {
    readers.put(option.name(), reader);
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
}
