package org.sasd.io.internal.spm;

import java.io.IOException;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.sasd.io.internal.base.Limits;

/** A scan's settings by name, in any letter case. */
final class Header {
  private static final Pattern LINE = Pattern.compile("[^\r\n]+");

  private final Map<String, String> values = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  /** Of lines that are a key, the separator and a value, which may be in quotes. */
  static Header parse(String text, char separator) throws IOException {
    Header header = new Header();
    for (Matcher lines = LINE.matcher(text); lines.find(); ) {
      String line = lines.group();
      int at = line.indexOf(separator);
      if (at > 0) {
        header.put(
            line.substring(0, at).trim(), line.substring(at + 1).trim().replaceAll("^\"|\"$", ""));
      }
    }
    return header;
  }

  void put(String key, String value) throws IOException {
    values.put(key, value);
    Limits.checkSettings(values.size());
  }

  boolean has(String key) {
    return values.containsKey(key);
  }

  /** The value of the first key that begins so; empty if there is none. */
  String startingWith(String start) {
    return values.entrySet().stream()
        .filter(entry -> entry.getKey().startsWith(start))
        .map(Map.Entry::getValue)
        .findFirst()
        .orElse("");
  }

  String text(String key, String fallback) {
    return values.getOrDefault(key, fallback);
  }

  String text(String key) throws IOException {
    if (text(key, "").isEmpty()) {
      throw new IOException("its header lacks " + key);
    }
    return text(key, "");
  }

  double number(String key) throws IOException {
    return Double.parseDouble(text(key));
  }

  long whole(String key) throws IOException {
    return Long.parseLong(text(key));
  }

  /** A line for each. */
  @Override
  public String toString() {
    return values.entrySet().stream()
        .map(entry -> entry.getKey() + " = " + entry.getValue())
        .collect(Collectors.joining("\n"));
  }
}
