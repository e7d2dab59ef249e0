package org.sasd.fiji;

import ij.macro.Interpreter;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.sasd.commands.CommandSpec;

/** A macro's line of options: {@code key=value key=[a value] switch}. */
final class MacroLine {
  private MacroLine() {}

  /** Unlike ImageJ's own parser, this one sees every word, so that none is silently ignored. */
  static Map<String, String> parse(String line) {
    Map<String, String> options = new LinkedHashMap<>();
    for (int at = skipSpaces(line, 0); at < line.length(); at = skipSpaces(line, at)) {
      int end = wordEnd(line, at);
      int equals = line.substring(0, end).indexOf('=', at);
      String key = line.substring(at, equals < 0 ? end : equals);
      String value = "true";
      if (equals >= 0 && (line.startsWith("[", equals + 1) || line.startsWith("'", equals + 1))) {
        end = closing(line, equals + 1, key) + 1;
        value = line.substring(equals + 2, end - 1);
      } else if (equals >= 0) {
        value = variable(line.substring(equals + 1, end));
      }
      if (options.put(key, value) != null) {
        throw new IllegalArgumentException("The option " + key + " is given twice.");
      }
      at = end;
    }
    return options;
  }

  private static int skipSpaces(String line, int from) {
    int at = from;
    while (at < line.length() && Character.isWhitespace(line.charAt(at))) {
      at++;
    }
    return at;
  }

  private static int wordEnd(String line, int from) {
    int at = from;
    while (at < line.length() && !Character.isWhitespace(line.charAt(at))) {
      at++;
    }
    return at;
  }

  /** The bracket or quote that ends a word and matches the one at {@code open}. */
  private static int closing(String line, int open, String key) {
    boolean bracket = line.charAt(open) == '[';
    int depth = 1;
    for (int at = open + 1; at < line.length(); at++) {
      char c = line.charAt(at);
      depth += bracket && c == '[' ? 1 : 0;
      if (c == (bracket ? ']' : '\'') && --depth <= 0 && wordEnd(line, at) == at + 1) {
        return at;
      }
    }
    throw new IllegalArgumentException("The value of the option " + key + " is never closed.");
  }

  /** In ImageJ's macros, {@code &name} stands for a variable's value. */
  private static String variable(String value) {
    Interpreter macro = Interpreter.getInstance();
    String known =
        value.startsWith("&") && macro != null
            ? macro.getVariableAsString(value.substring(1))
            : null;
    return known == null ? value : known;
  }

  /** One word of the line, which {@link #parse} reads back as it was. */
  static String word(String key, String value) {
    String[] forms = {key + "=" + value, key + "=[" + value + "]", key + "='" + value + "'"};
    for (int form = value.isEmpty() || value.startsWith("&") ? 1 : 0; form < forms.length; form++) {
      if (readsBack(forms[form], key, value)) {
        return forms[form];
      }
    }
    throw unrecordable(value);
  }

  private static boolean readsBack(String word, String key, String value) {
    try {
      return parse(word + " ").equals(Collections.singletonMap(key, value));
    } catch (IllegalArgumentException e) {
      return false;
    }
  }

  /** Without the options that are empty, and the advanced ones that have their defaults. */
  static Map<String, String> worthRecording(CommandSpec spec, Map<String, String> options) {
    Map<String, String> kept = new LinkedHashMap<>(options);
    spec.options().stream()
        .filter(option -> option.isAdvanced() || option.defaultText().isEmpty())
        .forEach(option -> kept.remove(option.name(), option.defaultText()));
    return kept;
  }

  /** The Recorder puts brackets around a value with a space, but escapes nothing. */
  static String recordable(String key, String value) {
    String form = word(key, value).substring(key.length() + 1);
    if (value.contains(" ") && !form.startsWith("[")) {
      throw unrecordable(value);
    }
    return (value.contains(" ") ? value : form)
        .replace("\\", "\\\\")
        .replace("\"", "\\\"")
        .replace("\n", "\\n");
  }

  private static IllegalArgumentException unrecordable(String value) {
    return new IllegalArgumentException(
        "A macro cannot hold the name \"" + value + "\"; rename it.");
  }
}
