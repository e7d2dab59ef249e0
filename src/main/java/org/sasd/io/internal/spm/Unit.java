package org.sasd.io.internal.spm;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sasd.io.Calibration;
import org.sasd.io.Decimals;

/** A unit parted into its prefix's factor and the rest: nA is 1e-9 of A. Others stay whole. */
final class Unit {
  private static final String PREFIXES = "afpnµm kMG";
  private static final Pattern PREFIXED =
      Pattern.compile("([afpnuµμmkKMG])(m|A|V|Hz|N|s|F|S|W|Pa|Ohm)");

  final double factor;
  final String base;

  Unit(String text) {
    String unit = text.trim();
    Matcher match = PREFIXED.matcher(unit);
    if (match.matches()) {
      String prefix = match.group(1).replaceFirst("[uμ]", "µ").replace('K', 'k');
      factor = Math.pow(1000, PREFIXES.indexOf(prefix) - PREFIXES.indexOf(' '));
      base = match.group(2);
    } else {
      boolean angstrom = Calibration.nanometresPer(unit) == 0.1;
      factor = angstrom ? 1e-10 : 1;
      base = angstrom ? "m" : unit;
    }
  }

  /** A value in this unit, as people quote it: biases in mV and heights in nm. */
  String format(double value) {
    double scale = base.equals("V") ? 1e3 : base.equals("m") ? 1e9 : 1;
    String prefix = base.equals("V") ? "m" : base.equals("m") ? "n" : "";
    // Rounded first, or a sweep through zero would show its last bits there.
    double shown = scale > 1 ? Math.rint(value * factor * scale * 1e4) / 1e4 : value * factor;
    return (Decimals.significant(shown, 5) + " " + prefix + base).trim();
  }
}
