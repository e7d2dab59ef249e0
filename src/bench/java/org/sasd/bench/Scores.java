package org.sasd.bench;

import java.util.Locale;

/** Prints figures in columns. */
final class Scores {
  private Scores() {}

  static void print(String label, double value, String unit) {
    System.out.println(String.format(Locale.ROOT, "%-68s %9.3f %s", label, value, unit));
  }

  static void printHeading(String movie) {
    System.out.println(
        String.format(
            Locale.ROOT,
            "%-28s %10s %8s %8s %8s",
            movie,
            "efficiency",
            "Jaccard",
            "RMSE nm",
            "false %"));
  }

  static void print(String label, Challenge.Score score, String note) {
    System.out.println(
        String.format(
            Locale.ROOT,
            "  %-26s %10.1f %8.1f %8.1f %8.1f  %s",
            label,
            score.efficiency(),
            score.jaccard(),
            score.rmseNm(),
            score.falseShare(),
            note));
  }
}
