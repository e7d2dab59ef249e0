package org.sasd.commands;

import java.util.Arrays;
import java.util.Optional;
import org.sasd.rendering.DepthRange;

/** Reads the options that hold several lengths, parted by commas or spaces. */
final class Lengths {
  /** Far beyond any sample, and small enough for sums and squares. */
  private static final String NUMBER = "[-+]?([0-9]{1,9}(\\.[0-9]*)?|\\.[0-9]+)";

  private Lengths() {}

  /** Empty for "all". */
  static Optional<DepthRange> range(String text) {
    if (text.equalsIgnoreCase("all")) {
      return Optional.empty();
    }
    double[] ends = numbers(text);
    if (ends.length != 2 || !(ends[0] < ends[1])) {
      throw new IllegalArgumentException(
          "The option z_range must be all, or a lower and a higher z such as -300,300, not \""
              + text
              + "\".");
    }
    return Optional.of(new DepthRange(ends[0], ends[1]));
  }

  /** The x and y of each corner of a line. */
  static double[] corners(String text) {
    double[] corners = numbers(text);
    if (corners.length < 4 || corners.length % 2 != 0) {
      throw new IllegalArgumentException(
          "The option line must give x and y of each end in nm, such as 500,800,2500,900, not \""
              + text
              + "\".");
    }
    return corners;
  }

  /** The x and y of the upper left corner, the width and the height. */
  static double[] rectangle(String text) {
    double[] box = numbers(text);
    if (box.length != 4 || !(box[2] > 0 && box[3] > 0)) {
      throw new IllegalArgumentException(
          "The option region must be all, fit, or x,y,width,height in nm such as"
              + " 2000,1500,800,800, not \""
              + text
              + "\".");
    }
    return box;
  }

  /** None if any word is not a number. */
  private static double[] numbers(String text) {
    String[] words = text.split("\\s*,\\s*|\\s+", -1);
    return Arrays.stream(words).allMatch(word -> word.matches(NUMBER))
        ? Arrays.stream(words).mapToDouble(Double::parseDouble).toArray()
        : new double[0];
  }
}
