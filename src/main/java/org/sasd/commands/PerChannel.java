package org.sasd.commands;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads an option that holds one number for all channels, or one for each, such as 680,560. */
final class PerChannel {
  private PerChannel() {}

  /** One value for each channel, from text that {@link Option} has checked; NaN for auto. */
  static double[] values(String option, String text, int channels) {
    double[] given = text.equals(Option.AUTO) ? new double[] {Double.NaN} : numbers(text);
    if (given.length > 1 && given.length != channels) {
      throw new IllegalArgumentException(
          "The option "
              + option
              + " has "
              + given.length
              + " values, but there "
              + (channels == 1 ? "is one channel." : "are " + channels + " channels."));
    }
    double[] values = new double[channels];
    Arrays.setAll(values, channel -> given[channel % given.length]);
    return values;
  }

  /** As a report lists it: a number, a list of them, or null for auto. */
  static @Nullable Object setting(String text) {
    if (text.equals(Option.AUTO)) {
      return null;
    }
    List<Double> given = Arrays.stream(numbers(text)).boxed().collect(Collectors.toList());
    return given.size() == 1 ? given.get(0) : given;
  }

  private static double[] numbers(String text) {
    return Arrays.stream(text.split(",", -1)).mapToDouble(Double::parseDouble).toArray();
  }
}
