package org.sasd.io;

import java.math.BigDecimal;
import java.math.MathContext;

/** Writes numbers alike in every locale, and without exponents, which ThunderSTORM misreads. */
public final class Decimals {
  private static final int FLOAT_DIGITS = 7;

  private Decimals() {}

  /** Rounded to so many significant digits, without trailing zeros. */
  public static String significant(double value, int digits) {
    return Double.isFinite(value)
        ? new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros().toPlainString()
        : "NaN";
  }

  /** With so many decimals, or as {@link Table#SIGNIFICANT} or {@link Table#EXACT} asks. */
  static String format(double value, int decimals) {
    if (decimals == Table.SIGNIFICANT || !Double.isFinite(value)) {
      return significant(value, FLOAT_DIGITS);
    }
    // Tables of millions of rows need the short way, by whole numbers.
    double power = 1;
    for (int places = 0; places <= 12 && Math.abs(value * power) < 1e15; places++, power *= 10) {
      long scaled = Math.round(value * power);
      if (decimals == Table.EXACT ? scaled / power == value : places == decimals) {
        return withPoint(scaled, places);
      }
    }
    return significant(value, 15);
  }

  private static String withPoint(long scaled, int places) {
    StringBuilder text = new StringBuilder(20).append(Math.abs(scaled));
    while (text.length() <= places) {
      text.insert(0, '0');
    }
    if (places > 0) {
      text.insert(text.length() - places, '.');
    }
    return (scaled < 0 ? text.insert(0, '-') : text).toString();
  }
}
