package org.sasd.commands;

import org.sasd.motifs.MotifSettings;

/** Reads the option {@code rotations}. */
final class Rotations {
  private static final int MOST = 180;

  private Rotations() {}

  /** The number of equal turns, or {@link MotifSettings#ANY_ANGLE}. */
  static int parse(String text) {
    if (text.trim().equalsIgnoreCase("any")) {
      return MotifSettings.ANY_ANGLE;
    }
    int turns = text.trim().matches("[0-9]{1,3}") ? Integer.parseInt(text.trim()) : 0;
    if (turns < 1 || turns > MOST) {
      throw new IllegalArgumentException(
          "The option rotations must be any, or a whole number from 1 to "
              + MOST
              + ", not \""
              + text
              + "\".");
    }
    return turns;
  }
}
