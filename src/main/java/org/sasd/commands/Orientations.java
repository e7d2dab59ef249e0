package org.sasd.commands;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sasd.io.Table;
import org.sasd.solver.Occurrence;

/** The columns in which the summary of Find Motifs counts each orientation. */
final class Orientations {
  private static final String ANGLE = "angle [deg]";
  private static final String MIRRORED = "mirrored";

  /** More angles than this are counted in so many sectors. */
  private static final int MOST_SECTORS = 12;

  private static final String PREFIX = "count at ";
  private static final String SUFFIX = " mirrored";

  private final int sectors;
  private final boolean mirror;

  /** {@code rotations} is 0 for any angle. */
  Orientations(int rotations, boolean mirror) {
    sectors = rotations == 0 || rotations > MOST_SECTORS ? MOST_SECTORS : rotations;
    this.mirror = mirror;
  }

  /** A table of occurrences, with their orientations as its last columns. */
  static Table withColumns(Table table, List<Occurrence> rows) {
    return table
        .withNumbers(ANGLE, 1, i -> rows.get(i).angle())
        .withNumbers(MIRRORED, 0, i -> rows.get(i).isMirrored() ? 1 : 0);
  }

  /** Those that a summary has. */
  static Orientations of(Table summary) {
    List<String> names =
        IntStream.range(0, summary.columns())
            .mapToObj(summary::name)
            .filter(name -> name.startsWith(PREFIX))
            .collect(Collectors.toList());
    boolean mirror = names.stream().anyMatch(name -> name.endsWith(SUFFIX));
    return new Orientations(Math.max(1, names.size() / (mirror ? 2 : 1)), mirror);
  }

  /** How many columns there are; 0 if motifs are neither turned nor mirrored. */
  int size() {
    return mirror ? 2 * sectors : sectors > 1 ? sectors : 0;
  }

  String name(int column) {
    return PREFIX
        + Math.round(360.0 * (column % sectors) / sectors)
        + " deg"
        + (column >= sectors ? SUFFIX : "");
  }

  /** How many of these rows of the detections are of a motif, from 0, and fall in a column. */
  int count(Table detections, IntStream rows, int motif, int column) {
    int motifs = detections.indexOf("motif");
    int angles = detections.indexOf(ANGLE);
    int mirrored = detections.indexOf(MIRRORED);
    return (int)
        rows.filter(row -> detections.number(motifs, row) == motif + 1)
            .filter(
                row ->
                    Math.round(detections.number(angles, row) * sectors / 360) % sectors
                        == column % sectors)
            .filter(row -> (detections.number(mirrored, row) > 0) == (column >= sectors))
            .count();
  }
}
