package org.sasd.commands;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.sasd.io.LocalizationColumns;

/** The colours of a table of localisations, in the order of their numbers or names. */
final class TableChannels {
  /** As many as ImageJ can lay over each other. */
  static final int MOST = 7;

  /** One empty name if the table has no channels. */
  final List<String> names;

  private final IntFunction<String> ofRow;

  TableChannels(int rows, IntFunction<String> ofRow, Report report) {
    this.ofRow = ofRow;
    Set<String> found = new HashSet<>();
    for (int row = 0; row < rows && found.size() <= MOST; row++) {
      found.add(ofRow.apply(row));
    }
    if (found.size() == 2) {
      // Such a row has lost its channel's name, but with one channel there is no doubt.
      found.remove(LocalizationColumns.Z_REJECTED);
    }
    if (found.size() > MOST) {
      report.warn("The table has more than " + MOST + " channels, which were taken as one.");
      found = Collections.singleton("");
    }
    names =
        found.stream()
            .sorted(Comparator.comparingDouble(TableChannels::number).thenComparing(name -> name))
            .collect(Collectors.toList());
  }

  private static double number(String name) {
    return name.matches("-?[0-9]+(\\.[0-9]+)?") ? Double.parseDouble(name) : Double.NaN;
  }

  int count() {
    return names.size();
  }

  /** From 0. */
  int of(int row) {
    return count() == 1 ? 0 : names.indexOf(ofRow.apply(row));
  }

  /** For a sentence or a legend: "channel 2". */
  String label(int channel) {
    String name = names.get(channel);
    return "channel " + (name.isEmpty() ? "without a name" : name);
  }

  /** The channel that the table calls so, or else the one at this place from 1. */
  int named(String wanted) {
    for (int channel = 0; channel < count(); channel++) {
      if (names.get(channel).equalsIgnoreCase(wanted)) {
        return channel;
      }
    }
    if (wanted.matches("[1-9]") && Integer.parseInt(wanted) <= count()) {
      return Integer.parseInt(wanted) - 1;
    }
    throw new IllegalArgumentException(
        "There is no channel \""
            + wanted
            + "\"; the table has "
            + (count() == 1 ? "only one" : String.join(", ", names))
            + ".");
  }
}
