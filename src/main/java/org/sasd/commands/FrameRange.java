package org.sasd.commands;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The option {@code frames}: the first frame and the one after the last, from 0. */
final class FrameRange {
  final int first;
  final int end;

  FrameRange(int first, int end) {
    this.first = first;
    this.end = end;
  }

  /** Reads "all" or "1-500", for a movie of so many frames. */
  static FrameRange parse(String text, int count) {
    if (text.equalsIgnoreCase("all")) {
      return new FrameRange(0, count);
    }
    Matcher match = Pattern.compile("([0-9]{1,9})(?:\\s*-\\s*([0-9]{1,9}))?").matcher(text);
    int first = match.matches() ? Integer.parseInt(match.group(1)) : 0;
    int last = first > 0 && match.group(2) != null ? Integer.parseInt(match.group(2)) : first;
    if (first < 1 || last < first) {
      throw new IllegalArgumentException(
          "The option frames must be all, or like 1-500, not \"" + text + "\".");
    }
    if (first > count) {
      throw new IllegalArgumentException(
          "The option frames begins at " + first + ", but the last frame is " + count + ".");
    }
    // The last part of an array job may reach past the end.
    return new FrameRange(first - 1, Math.min(last, count));
  }

  int size() {
    return end - first;
  }

  boolean contains(int frame) {
    return frame >= first && frame < end;
  }
}
