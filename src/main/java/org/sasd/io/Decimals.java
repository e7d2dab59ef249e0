package org.sasd.io;

import java.math.BigDecimal;
import java.math.MathContext;
import org.sasd.Internal;

/** Writes numbers alike in every locale, and without exponents, which ThunderSTORM misreads. */
public final class Decimals {
  private static final int FLOAT_DIGITS = 7;

  private Decimals() {}

  /**
   * NaN if the text is no number, for a value that a file can be read without.
   *
   * @hidden
   */
  @Internal
  public static double parse(String text) {
    try {
      return Double.parseDouble(text);
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  /** Rounded to so many significant digits, without trailing zeros. */
  public static String significant(double value, int digits) {
    return Double.isFinite(value)
        ? new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros().toPlainString()
        : "NaN";
  }

  /**
   * Appends a value with so many decimals, or as {@link Table#SIGNIFICANT} or {@link Table#EXACT}
   * asks.
   *
   * @hidden
   */
  @Internal
  public static StringBuilder append(StringBuilder text, double value, int decimals) {
    if (decimals == Table.SIGNIFICANT || !Double.isFinite(value)) {
      return text.append(significant(value, FLOAT_DIGITS));
    }
    // Tables of millions of rows need the short way, by whole numbers.
    double power = 1;
    for (int places = 0; places <= 12 && Math.abs(value * power) < 1e15; places++, power *= 10) {
      long scaled = Math.round(value * power);
      if (decimals == Table.EXACT ? scaled / power == value : places == decimals) {
        return appendScaled(text, scaled, (long) power);
      }
    }
    return text.append(significant(value, 15));
  }

  private static StringBuilder appendScaled(StringBuilder text, long scaled, long power) {
    long whole = Math.abs(scaled) / power;
    text.append(scaled < 0 ? "-" : "").append(whole);
    if (power > 1) {
      // A leading 1 keeps the fraction's zeros, and then gives way to the point.
      int point = text.length();
      text.append(Math.abs(scaled) - (whole - 1) * power).setCharAt(point, '.');
    }
    return text;
  }
}
