package org.sasd.commands;

import java.io.File;
import java.lang.reflect.Field;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sasd.Internal;
import org.scijava.plugin.Parameter;

/** One option of a command, and its strict conversion from and to text. Immutable. */
public final class Option {
  /** The text of a number that the command is to choose itself. */
  public static final String AUTO = "auto";

  /** In a parameter's style: the dialog keeps it behind "Advanced". */
  static final String ADVANCED = "advanced";

  /** In a parameter's style: it is about Fiji's windows, so the command line lacks it. */
  static final String FIJI = "fiji";

  /** In a parameter's style: its text is a number, or one for each channel; see PerChannel. */
  static final String PER_CHANNEL = "per channel";

  /** In a parameter's style: see {@link #onlyRescales}. */
  static final String RESCALES = "rescales";

  /** In a parameter's style, as SciJava has it: the file is a folder. */
  static final String FOLDER = "directory";

  /** What an option holds. */
  public enum Kind {
    SWITCH,
    CHOICE,
    WHOLE_NUMBER,
    NUMBER,
    TEXT,
    FILE,
    FOLDER
  }

  private final Field field;
  private final Parameter parameter;
  private final String defaultText;

  Option(Field field, SasdCommand defaults) {
    this.field = field;
    field.setAccessible(true);
    parameter = field.getAnnotation(Parameter.class);
    defaultText = text(defaults);
  }

  static boolean isOption(Field field) {
    Class<?> type = field.getType();
    // A table is named by text, though a script may pass the table itself.
    boolean table =
        type == Object.class && field.getAnnotation(Parameter.class).style().contains(FIJI);
    return table
        || type.isPrimitive()
        || Number.class.isAssignableFrom(type)
        || type == String.class
        || type == File.class;
  }

  /** The macro key; the flag has dashes for its underscores. */
  public String name() {
    return field.getName();
  }

  public String label() {
    return parameter.label();
  }

  public String description() {
    return parameter.description();
  }

  public String defaultText() {
    return defaultText;
  }

  public List<String> choices() {
    return Arrays.asList(parameter.choices());
  }

  public boolean isAdvanced() {
    return parameter.style().contains(ADVANCED);
  }

  /** Whether it means something only in Fiji. */
  public boolean isForFiji() {
    return parameter.style().contains(FIJI);
  }

  private boolean isPerChannel() {
    return parameter.style().contains(PER_CHANNEL);
  }

  private boolean takesAuto() {
    return isPerChannel() ? !parameter.required() : !field.getType().isPrimitive();
  }

  /**
   * Whether it does little but scale the results, so that a preview need not learn again for it.
   *
   * @hidden
   */
  @Internal
  public boolean onlyRescales() {
    return parameter.style().contains(RESCALES);
  }

  public Kind kind() {
    Class<?> type = field.getType();
    if (type == boolean.class) {
      return Kind.SWITCH;
    } else if (isPerChannel()) {
      return Kind.NUMBER;
    } else if (type == File.class) {
      return parameter.style().contains(FOLDER) ? Kind.FOLDER : Kind.FILE;
    } else if (type == String.class || type == Object.class) {
      return choices().isEmpty() ? Kind.TEXT : Kind.CHOICE;
    }
    return type == double.class || type == Double.class ? Kind.NUMBER : Kind.WHOLE_NUMBER;
  }

  /** The values that it takes, in words: "a whole number from 1 to 16, or auto". */
  public String values() {
    switch (kind()) {
      case SWITCH:
        return "true or false";
      case CHOICE:
        return String.join(", ", choices()).replaceFirst(", (?=[^,]*$)", " or ");
      case FILE:
        return "a file";
      case FOLDER:
        return "a folder";
      case TEXT:
        return "text";
      default:
        return (kind() == Kind.NUMBER ? "a number" : "a whole number")
            + range()
            + (isPerChannel() ? ", or one for each channel" : "")
            + (takesAuto() ? ", or " + AUTO : "");
    }
  }

  private String range() {
    if (parameter.min().isEmpty()) {
      return "";
    }
    return parameter.max().isEmpty()
        ? " of " + parameter.min() + " or more"
        : " from " + parameter.min() + " to " + parameter.max();
  }

  /** The option's value in a command; null for a number left to it, or for no file. */
  @Nullable Object value(SasdCommand command) {
    return isPerChannel() ? PerChannel.setting(text(command)) : held(command);
  }

  private @Nullable Object held(SasdCommand command) {
    try {
      return field.get(command);
    } catch (IllegalAccessException e) {
      throw new LinkageError(name(), e);
    }
  }

  String text(SasdCommand command) {
    Object value = held(command);
    if (value == null) {
      return Number.class.isAssignableFrom(field.getType()) || isPerChannel() ? AUTO : "";
    }
    if (value instanceof List) {
      // A SciJava table would print all its cells.
      return "table";
    }
    return value instanceof Double && Double.isFinite((Double) value)
        ? plain((Double) value)
        : value.toString();
  }

  /** Refuses a bad value, which a script can set without any check. */
  void check(SasdCommand command) {
    if (field.getType() != Object.class) {
      set(command, text(command));
    }
  }

  /** Sets the option from text, or says in a sentence what it takes. */
  void set(SasdCommand command, String text) {
    try {
      field.set(command, parse(text.trim()));
    } catch (IllegalAccessException e) {
      throw new LinkageError(name(), e);
    }
  }

  private @Nullable Object parse(String text) {
    String word = text.toLowerCase(Locale.ROOT);
    switch (kind()) {
      case SWITCH:
        require(word.matches("true|false|1|0"), text);
        return word.equals("true") || word.equals("1");
      case CHOICE:
        require(choices().contains(word), text);
        return word;
      case TEXT:
        return text;
      case FILE:
      case FOLDER:
        return text.isEmpty() ? null : new File(text);
      default:
        if (word.equals(AUTO) && takesAuto()) {
          return isPerChannel() ? AUTO : null;
        }
        return isPerChannel() ? numbers(text) : number(text);
    }
  }

  private String numbers(String text) {
    return Arrays.stream(text.split(",", -1))
        .map(part -> plain((Double) number(part.trim())))
        .collect(Collectors.joining(","));
  }

  private static String plain(double number) {
    return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
  }

  private Object number(String text) {
    require(text.matches("[-+]?([0-9]+\\.?[0-9]*|\\.[0-9]+)([eE][-+]?[0-9]+)?"), text);
    double number = Double.parseDouble(text);
    require(Double.isFinite(number), text);
    require(parameter.min().isEmpty() || number >= Double.parseDouble(parameter.min()), text);
    require(parameter.max().isEmpty() || number <= Double.parseDouble(parameter.max()), text);
    if (kind() == Kind.NUMBER) {
      return number;
    }
    require(number == (int) number, text);
    return (int) number;
  }

  private void require(boolean valid, String text) {
    if (!valid) {
      throw new IllegalArgumentException(
          "The option " + name() + " must be " + values() + ", not \"" + text + "\".");
    }
  }

  /** The constant that a choice stands for. */
  static <E extends Enum<E>> E constant(Class<E> type, String choice) {
    return Enum.valueOf(type, choice.toUpperCase(Locale.ROOT));
  }
}
