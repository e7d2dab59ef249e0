package org.sasd.commands;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sasd.solver.Size;

/** Reads the options of Find Motifs that are lists. */
final class MotifOptions {
  static final int LARGEST_SIZE = 255;
  static final int MOST_MOTIFS = 16;
  private static final Pattern SIZE = Pattern.compile("([0-9]{1,3})(?:x([0-9]{1,3}))?");

  private MotifOptions() {}

  /** The kinds, from 0, that {@code drop_motifs} names. */
  static BitSet dropped(String text) {
    BitSet dropped = new BitSet();
    for (String part : text.isEmpty() ? new String[0] : text.split(",", -1)) {
      if (!part.trim().matches("[1-9][0-9]?")) {
        throw new IllegalArgumentException(
            "The option drop_motifs must be like 2 or 2,3, not \"" + text + "\".");
      }
      dropped.set(Integer.parseInt(part.trim()) - 1);
    }
    return dropped;
  }

  /** Those that {@code size} gives; none for auto. */
  static List<Size> sizes(String size) {
    List<Size> sizes = new ArrayList<>();
    for (String part : size.equalsIgnoreCase(Option.AUTO) ? new String[0] : size.split(",", -1)) {
      Matcher match = SIZE.matcher(part.trim().replace('X', 'x').replace('×', 'x'));
      int width = match.matches() ? Integer.parseInt(match.group(1)) : 0;
      int height = width > 0 && match.group(2) != null ? Integer.parseInt(match.group(2)) : width;
      if (Math.min(width, height) < 1
          || Math.max(width, height) < 3
          || Math.max(width, height) > LARGEST_SIZE
          || sizes.size() == MOST_MOTIFS) {
        throw new IllegalArgumentException(
            "The option size must be auto, or like 21, 25x15 or 25,9 with a longer side from 3 to "
                + LARGEST_SIZE
                + ", not \""
                + size
                + "\".");
      }
      sizes.add(Size.of(width, height));
    }
    return sizes;
  }
}
