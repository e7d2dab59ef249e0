package org.sasd.io.internal.text;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** rapidSTORM names its columns in a comment of XML, with one element for each. */
final class RapidStormHeader {
  /** The name of the column that counts a track's localisations. */
  static final String TRACK_LENGTH = "Localizations";

  private static final String START = "# <localizations";
  private static final Pattern FIELD = Pattern.compile("<field\\s[^<>]*>");

  private RapidStormHeader() {}

  static boolean matches(String line) {
    return line.startsWith(START) && FIELD.matcher(line).find();
  }

  /** Whether each row is a track: its own fields, its length, and then all its localisations. */
  static boolean isOfTracks(String line) {
    return matches(line) && ownFieldsEnd(line) < line.length();
  }

  private static int ownFieldsEnd(String line) {
    int inner = line.indexOf("<localizations", START.length());
    return inner < 0 ? line.length() : inner;
  }

  /** Such as "Position-0-0 [nanometer]". Of tracks, only their own fields and their length. */
  static List<String> names(String line) {
    List<String> names = new ArrayList<>();
    for (Matcher field = FIELD.matcher(line).region(0, ownFieldsEnd(line)); field.find(); ) {
      String unit = attribute(field.group(), "unit");
      String name = attribute(field.group(), "identifier");
      names.add(unit.matches("|dimensionless") ? name : name + " [" + unit + "]");
    }
    if (isOfTracks(line)) {
      names.add(TRACK_LENGTH);
    }
    return names;
  }

  private static String attribute(String element, String name) {
    Matcher value = Pattern.compile("\\s" + name + "=\"([^\"]*)\"").matcher(element);
    return value.find() ? value.group(1) : "";
  }
}
