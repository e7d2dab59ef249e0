package org.sasd.drawing;

import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.sasd.io.Decimals;

/** The numbers that a scale shows: multiples of 1, 2 or 5 times a power of ten. */
final class RoundNumbers {
  private RoundNumbers() {}

  /** The least of them that is no less than a positive number. */
  static double atLeast(double least) {
    double power = Math.pow(10, Math.floor(Math.log10(least)));
    return DoubleStream.of(power, 2 * power, 5 * power)
        .filter(round -> round >= least)
        .findFirst()
        .orElse(10 * power);
  }

  /** Even steps within a range, and at most so many of them. */
  static double[] ticks(double low, double high, int most) {
    double step = atLeast((high - low) / most);
    return LongStream.rangeClosed((long) Math.ceil(low / step), (long) Math.floor(high / step))
        .mapToDouble(k -> k * step)
        .filter(tick -> tick >= low && tick <= high)
        .toArray();
  }

  /** Without the tail that binary fractions leave, and short even for heights in metres. */
  static String text(double number) {
    int exponent = number == 0 ? 0 : (int) Math.floor(Math.log10(Math.abs(number)));
    return exponent < -4 || exponent > 7
        ? Decimals.significant(number / Math.pow(10, exponent), 4) + "e" + exponent
        : Decimals.significant(number, 10);
  }
}
