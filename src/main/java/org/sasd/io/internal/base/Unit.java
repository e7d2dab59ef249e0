package org.sasd.io.internal.base;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A unit as files and people write it: of length, of time, or of a scan's signal. Immutable. */
public final class Unit {
  private static final String PREFIXES = "afpnµm kMG";
  private static final Pattern PREFIXED =
      Pattern.compile("([afpnuµmkKMG])(m|A|V|Hz|N|s|F|S|W|Pa|Ohm)");

  private static final Pattern ESCAPE = Pattern.compile("\\\\+u(\\p{XDigit}{4})");

  /** As it is to be shown. */
  public final String name;

  /** The unit is this factor times {@link #base}: nA is 1e-9 of A. */
  public final double factor;

  /** The unit without its SI prefix; an unknown one stays whole. */
  public final String base;

  private final String text;

  public Unit(String written) {
    name = unescaped(written.trim());
    // Keyboards give two different letters for micro.
    text = name.replace('μ', 'µ');
    Matcher match = PREFIXED.matcher(text);
    if (match.matches()) {
      String prefix = match.group(1).replace('u', 'µ').replace('K', 'k');
      factor = Math.pow(1000, PREFIXES.indexOf(prefix) - PREFIXES.indexOf(' '));
      base = match.group(2);
    } else {
      boolean angstrom = nanometres() == 0.1;
      factor = angstrom ? 1e-10 : 1;
      base = angstrom ? "m" : name;
    }
  }

  /** ImageJ's TIFFs hold µ and Å as Java's escapes, which other readers pass on as text. */
  private static String unescaped(String written) {
    StringBuffer plain = new StringBuffer();
    Matcher escape = ESCAPE.matcher(written);
    while (escape.find()) {
      String letter = String.valueOf((char) Integer.parseInt(escape.group(1), 16));
      escape.appendReplacement(plain, Matcher.quoteReplacement(letter));
    }
    return escape.appendTail(plain).toString();
  }

  public boolean isPixels() {
    return lowerCase().matches("px|pix|pixel.*");
  }

  /** Whether it is one of the units that measurements have, and so hardly a column's name. */
  public boolean isUsual() {
    return text.matches("[pnuµmk]?[VAm]|px|%|a\\.?u\\.?") || !Double.isNaN(seconds());
  }

  /** Whether positions of molecules are given in it. */
  public boolean isOfPositions() {
    return isPixels() || nanometres() == 1 || nanometres() == 1e3;
  }

  /** NaN unless it is a metric length. */
  public double nanometres() {
    switch (lowerCase().replaceAll("(re|er|n)s$", "$1")) {
      case "pm":
        return 1e-3;
      case "å":
      case "angstrom":
        return 0.1;
      case "nm":
      case "nanometer":
      case "nanometre":
        return 1;
      case "µm":
      case "um":
      case "micron":
      case "micrometer":
      case "micrometre":
        return 1e3;
      case "mm":
        return 1e6;
      case "cm":
        return 1e7;
      case "m":
      case "meter":
      case "metre":
        return 1e9;
      default:
        return Double.NaN;
    }
  }

  /** NaN unless it is a unit of time. */
  public double seconds() {
    switch (lowerCase().replaceFirst("(?<=..)s?\\.?$", "").replaceFirst("[- ]?sec(ond)?$", "s")) {
      case "ns":
      case "nanos":
        return 1e-9;
      case "µs":
      case "us":
      case "micros":
        return 1e-6;
      case "ms":
      case "millis":
      case "milli":
        return 1e-3;
      case "s":
        return 1;
      case "min":
      case "minute":
        return 60;
      case "h":
      case "hr":
      case "hour":
        return 3600;
      case "day":
        return 86400;
      default:
        return Double.NaN;
    }
  }

  private String lowerCase() {
    return text.toLowerCase(Locale.ROOT).replace('μ', 'µ');
  }
}
