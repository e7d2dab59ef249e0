package org.sasd.commands;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sasd.commands.Chart.Series;
import org.sasd.io.Columns;
import org.sasd.io.Table;
import org.sasd.preprocessing.Robust;
import org.sasd.progress.Progress;
import org.sasd.rendering.Drift;
import org.sasd.rendering.FiducialDrift;
import org.sasd.rendering.Points;
import org.sasd.table.Column;

/** The drift of a table, by its beads or its structure, with its plot and what there is to say. */
final class DriftOutputs {
  private static final int MOST_FRAMES = 10_000_000;

  /** More beads, or more of a bead's rows, would only blacken the plot. */
  private static final int MOST_PLOTTED_BEADS = 20;

  private static final int MOST_PLOTTED_ROWS = 5000;

  /** In nanometres: an error of the drift that would show in a picture. */
  private static final double VISIBLE = 10;

  private static final Column[] AXES = {Column.X, Column.Y, Column.Z};
  private static final String[] AXIS_NAMES = {"x", "y", "z"};

  final Drift drift;

  private final @Nullable FiducialDrift beads;
  private final int axes;
  private final double[] frames;

  /** Without beads, the structure of the points serves. */
  DriftOutputs(Points points, @Nullable FiducialDrift beads, Progress progress) {
    checkLength(points);
    this.beads = beads;
    drift = beads == null ? Drift.estimate(points, progress) : beads.completedBy(points, progress);
    axes = points.hasDepth() ? 3 : 2;
    frames =
        IntStream.rangeClosed(points.frame(0), points.frame(points.size() - 1))
            .asDoubleStream()
            .toArray();
  }

  static void checkLength(Points points) {
    if ((long) points.frame(points.size() - 1) - points.frame(0) >= MOST_FRAMES) {
      throw new IllegalArgumentException(
          "Drift correction and the search for beads take at most " + MOST_FRAMES + " frames.");
    }
  }

  private DoubleUnaryOperator along(int axis) {
    return axis == 0 ? drift::x : axis == 1 ? drift::y : drift::z;
  }

  /** Returns a sentence for the summary. */
  String addTo(Results results) {
    double[][] paths = new double[axes][];
    Arrays.setAll(paths, axis -> Arrays.stream(frames).map(along(axis)).toArray());
    Table table = new Table(frames.length).withNumbers(Columns.FRAME, 0, i -> frames[i]);
    for (int axis = 0; axis < axes; axis++) {
      double[] path = paths[axis];
      table = table.withNumbers(AXIS_NAMES[axis] + " [nm]", 2, i -> path[i]);
    }
    results.addFile("drift", table);
    results.add("drift", chart(paths));

    Report report = results.report();
    report.estimate(
        "largest_drift_nm",
        IntStream.range(0, frames.length)
            .mapToDouble(i -> Math.hypot(paths[0][i], paths[1][i]))
            .max()
            .orElse(0));
    report.convergence("drift_reliable", drift.isReliable());
    if (axes == 3) {
      describeAxial(paths[2], report);
    }
    return beads == null ? describeStructure(report) : describeBeads(beads, report);
  }

  /** The drift over all beads' tracks, and then a page for each bead. */
  private Chart chart(double[][] paths) {
    List<List<Series>> tracks = new ArrayList<>();
    for (int b = 0; beads != null && b < Math.min(MOST_PLOTTED_BEADS, beads.beads()); b++) {
      tracks.add(track(beads.rowsOf(b), b));
    }
    List<Series> first = new ArrayList<>();
    if (!tracks.isEmpty()) {
      first.add(
          inGrey("beads", tracks.stream().flatMap(List::stream).collect(Collectors.toList())));
    }
    List<Series> lines = new ArrayList<>();
    for (int axis = 0; axis < axes; axis++) {
      lines.add(new Series(AXIS_NAMES[axis], frames, paths[axis], Markers.colour(axis), true));
    }
    first.addAll(lines);
    Chart chart = new Chart("Frame", "Drift (nm)").withPage(first);
    Series behind = inGrey("drift", lines);
    for (List<Series> track : tracks) {
      track.add(0, behind);
      chart.withPage(track);
    }
    return chart;
  }

  /** A bead's positions, less its own place, so that they lie on the drift. */
  private List<Series> track(Points bead, int number) {
    int stride = bead.size() / MOST_PLOTTED_ROWS + 1;
    Points rows = bead.keeping(i -> i % stride == 0);
    double[] times = IntStream.range(0, rows.size()).mapToDouble(rows::frame).toArray();
    Points steady = rows.corrected(drift);
    List<Series> lines = new ArrayList<>();
    for (int axis = 0; axis < axes; axis++) {
      Column column = AXES[axis];
      double place = median(steady, column);
      double[] moves = new double[times.length];
      Arrays.setAll(moves, i -> rows.get(column, i) - place);
      String name =
          axis > 0
              ? AXIS_NAMES[axis]
              : "x of bead "
                  + (number + 1)
                  + " at "
                  + Math.round(place)
                  + ", "
                  + Math.round(median(steady, Column.Y))
                  + " nm";
      lines.add(new Series(name, times, moves, Markers.colour(axis), true));
    }
    return lines;
  }

  private static double median(Points points, Column column) {
    return Robust.median(
        IntStream.range(0, points.size()).mapToDouble(i -> points.get(column, i)).toArray());
  }

  /** Several lines as one with breaks, which takes one line of the legend. */
  private static Series inGrey(String name, List<Series> lines) {
    return new Series(
        name,
        lines.stream().flatMapToDouble(line -> broken(line.xs())).toArray(),
        lines.stream().flatMapToDouble(line -> broken(line.ys())).toArray(),
        Chart.GREY,
        true);
  }

  private static DoubleStream broken(double[] values) {
    return DoubleStream.concat(Arrays.stream(values), DoubleStream.of(Double.NaN));
  }

  private void describeAxial(double[] zs, Report report) {
    report.estimate("largest_drift_z_nm", Arrays.stream(zs).map(Math::abs).max().orElse(0));
    report.estimate("drift_z_from", beads != null && beads.givesZ() ? source(beads) : "structure");
    report.convergence("drift_z_reliable", drift.isReliableInZ());
    if (!drift.isReliableInZ()) {
      report.warn(
          "The sample shows too little structure along z, so the drift in z is unsure; check its"
              + " plot.");
    }
  }

  private String describeStructure(Report report) {
    report.estimate("drift_from", "structure");
    int[] jump = drift.framesAroundJump();
    if (!drift.isReliable()) {
      report.warn(
          "Parts of the movie share too little structure with the rest, so the drift is unsure;"
              + " check its plot.");
    } else if (jump.length > 0) {
      report.warn(
          "The sample seems to jump between frames "
              + jump[0]
              + " and "
              + jump[1]
              + ". Without beads the drift is drawn smoothly there, so those rows may be"
              + " misplaced.");
    }
    return " The drift is from the structure.";
  }

  private String source(FiducialDrift found) {
    boolean enough = found.gaps().isEmpty() && found.restarts().isEmpty();
    return enough || !drift.isReliable() ? "fiducials" : "fiducials and structure";
  }

  private String describeBeads(FiducialDrift found, Report report) {
    List<String> gaps =
        found.gaps().stream().map(gap -> gap[0] + "-" + gap[1]).collect(Collectors.toList());
    report.estimate("drift_from", source(found));
    report.estimate("frames_without_fiducials", gaps);
    report.convergence("fiducials_disagree_nm", found.disagreement());
    if (!gaps.isEmpty()) {
      String start = "No bead is seen in frames " + listed(gaps);
      if (drift.isReliable()) {
        report.note(start + ", so the structure gives the drift there.");
      } else {
        report.warn(
            start + ", and the structure is too weak to stand in; the drift is unsure there.");
      }
    }
    if (!found.restarts().isEmpty() && !drift.isReliable()) {
      report.warn(
          "No bead lasts across frame "
              + listed(found.restarts())
              + ", so a jump of the sample there would be missed.");
    }
    if (found.disagreement() > VISIBLE) {
      report.warn(
          "The beads differ from each other by "
              + Math.round(found.disagreement())
              + " nm, so one may be loose; check their tracks, or turn off the option fiducials.");
    }
    // Twice, since the structure's own estimate has errors.
    if (drift.unexplained() > 2 * VISIBLE) {
      report.warn(
          "The structure still moves by "
              + Math.round(drift.unexplained())
              + " nm against the beads, which may be loose; turn off the option fiducials to follow"
              + " the structure.");
    }
    return " The drift is from "
        + found.beads()
        + (found.beads() == 1 ? " bead" : " beads")
        + (source(found).equals("fiducials") ? "." : " and the structure.");
  }

  private static String listed(List<?> items) {
    return items.stream().limit(5).map(String::valueOf).collect(Collectors.joining(", "))
        + (items.size() > 5 ? " and more" : "");
  }
}
