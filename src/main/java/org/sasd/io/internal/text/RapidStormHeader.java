package org.sasd.io.internal.text;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** rapidSTORM names its columns in a comment of XML, with one element for each. */
final class RapidStormHeader {
  private static final Pattern FIELD = Pattern.compile("<field\\s[^<>]*>");

  private RapidStormHeader() {}

  static boolean matches(String line) {
    return line.startsWith("# <localizations") && FIELD.matcher(line).find();
  }

  /** Such as "Position-0-0 [nanometer]". */
  static List<String> names(String line) {
    List<String> names = new ArrayList<>();
    for (Matcher field = FIELD.matcher(line); field.find(); ) {
      String unit = attribute(field.group(), "unit");
      String name = attribute(field.group(), "identifier");
      names.add(unit.matches("|dimensionless") ? name : name + " [" + unit + "]");
    }
    return names;
  }

  private static String attribute(String element, String name) {
    Matcher value = Pattern.compile("\\s" + name + "=\"([^\"]*)\"").matcher(element);
    return value.find() ? value.group(1) : "";
  }
}
