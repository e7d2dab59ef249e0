package org.sasd.commands;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import net.imglib2.Interval;
import net.imglib2.util.Intervals;
import org.sasd.io.Decimals;
import org.sasd.io.RoiFiles;
import org.sasd.io.Table;
import org.sasd.io.TableFile;

/** Gathers the examples that a user has given to Find Motifs, by kind and within a region. */
final class MotifExamples {
  private final Map<Integer, List<Interval>> kinds = new TreeMap<>();
  private final Region region;

  MotifExamples(Region region) {
    this.region = region;
  }

  /** Each selection of the ROI Manager shows a kind of its own. */
  void addMarks(List<Region> marks, int most) {
    if (marks.isEmpty() || marks.size() > most) {
      throw new IllegalArgumentException(
          "Add one point or rectangle for each kind of motif to the ROI Manager; it has "
              + marks.size()
              + ".");
    }
    for (int i = 0; i < marks.size(); i++) {
      Region mark = marks.get(i);
      addBox(i + 1, mark.left, mark.top, mark.width, mark.height);
    }
  }

  /** A ROI set, whose groups are the kinds, or a table of x and y, radius and motif. */
  void addFile(File file, Report report) throws IOException {
    int before = count();
    if (RoiFiles.matches(file.toPath())) {
      RoiFiles.boxes(file.toPath()).forEach(b -> addBox(b[4], b[0], b[1], b[2], b[3]));
    } else {
      addTable(TableFile.read(file.toPath(), report::warn), file.getName());
    }
    if (count() == before) {
      throw new IllegalArgumentException(file.getName() + " lists no examples.");
    }
  }

  private void addTable(Table table, String name) {
    double[] xs = column(table, "x( ?\\[px])?");
    double[] ys = column(table, "y( ?\\[px])?");
    double[] radii = column(table, "radius( ?\\[px])?");
    double[] motifs = column(table, "motif");
    for (int row = 0; row < table.rows(); row++) {
      if (!Double.isFinite(xs[row] + ys[row])) {
        throw new IllegalArgumentException(
            name + " needs the columns x and y, in pixels; row " + (row + 1) + " lacks them.");
      }
      addDisc(Double.isNaN(motifs[row]) ? 1 : (int) motifs[row], xs[row], ys[row], radii[row]);
    }
  }

  /** NaN if there is none of that name. */
  private static double[] column(Table table, String pattern) {
    for (int c = 0; c < table.columns(); c++) {
      if (table.name(c).trim().matches("(?i)" + pattern) && !table.isText(c)) {
        return table.numbers(c);
      }
    }
    double[] none = new double[table.rows()];
    Arrays.fill(none, Double.NaN);
    return none;
  }

  /** As "x,y;x,y", where a third number is the motif. */
  void addPoints(String text) {
    for (String point : text.split(";", -1)) {
      double[] numbers =
          Arrays.stream(point.split(",", -1)).mapToDouble(n -> Decimals.parse(n.trim())).toArray();
      if (numbers.length < 2
          || numbers.length > 3
          || !Double.isFinite(Arrays.stream(numbers).sum())) {
        throw new IllegalArgumentException(
            "The option example_points must be like 12,40;85,33, not \"" + text + "\".");
      }
      addDisc(numbers.length == 3 ? (int) numbers[2] : 1, numbers[0], numbers[1], 0);
    }
  }

  private void addDisc(int kind, double x, double y, double radius) {
    int side = radius > 1 ? (int) Math.round(2 * radius) : 1;
    addBox(
        kind,
        (int) Math.floor(x - side / 2.0 + 0.5),
        (int) Math.floor(y - side / 2.0 + 0.5),
        side,
        side);
  }

  private void addBox(int kind, int left, int top, int width, int height) {
    // An object may be cut by the edge, and be centred just beyond it.
    if (!region.contains(
        clamp(left + width / 2, left, width, region.left, region.width),
        clamp(top + height / 2, top, height, region.top, region.height))) {
      throw new IllegalArgumentException("An example lies outside the region that is fitted.");
    }
    kinds
        .computeIfAbsent(kind, k -> new ArrayList<>())
        .add(
            Intervals.createMinSize(
                left - region.left, top - region.top, Math.max(1, width), Math.max(1, height)));
  }

  /** The place nearest to a range that still lies in the box. */
  private static int clamp(int place, int boxStart, int boxLength, int start, int length) {
    int inRange = Math.max(start, Math.min(start + length - 1, place));
    return Math.max(boxStart, Math.min(boxStart + boxLength - 1, inRange));
  }

  private int count() {
    return kinds.values().stream().mapToInt(List::size).sum();
  }

  List<List<Interval>> byKind() {
    return new ArrayList<>(kinds.values());
  }
}
