package org.sasd.commands;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.sasd.io.Calibration;
import org.sasd.io.Table;
import org.sasd.solver.Motifs;
import org.sasd.solver.Occurrence;

/** Occurrences as a table and as markers, in the whole image's coordinates. Immutable. */
final class DetectionRows {
  private final List<Occurrence> rows;
  private final Selection selection;
  private final int firstFrame;
  private final Orientations orientations;

  DetectionRows(
      List<Occurrence> rows, Selection selection, int firstFrame, Orientations orientations) {
    this.rows = rows;
    this.selection = selection;
    this.firstFrame = firstFrame;
    this.orientations = orientations;
  }

  private double x(int row) {
    return selection.region.left + rows.get(row).x();
  }

  private double y(int row) {
    return selection.region.top + rows.get(row).y();
  }

  Table table(Motifs motifs) {
    Calibration pixels = selection.image.calibration();
    String unit = " [" + pixels.unit() + "]";
    Table table =
        new Table(rows.size())
            .withNumbers("frame", 0, i -> firstFrame + rows.get(i).frame() + 1)
            .withNumbers("motif", 0, i -> rows.get(i).motif() + 1)
            .withNumbers("x [px]", 3, this::x)
            .withNumbers("y [px]", 3, this::y);
    if (selection.isVolume()) {
      table = table.withNumbers("z [px]", 3, i -> rows.get(i).z());
    }
    if (pixels.isScaled()) {
      table =
          table
              .withNumbers("x" + unit, Table.SIGNIFICANT, i -> x(i) * pixels.pixelWidth())
              .withNumbers("y" + unit, Table.SIGNIFICANT, i -> y(i) * pixels.pixelHeight());
      double step = pixels.sliceNanometres() / pixels.nanometresPerUnit();
      if (selection.isVolume() && step > 0) {
        table = table.withNumbers("z" + unit, Table.SIGNIFICANT, i -> rows.get(i).z() * step);
      }
    }
    table =
        table
            .withNumbers("amplitude", Table.SIGNIFICANT, i -> rows.get(i).amplitude())
            .withNumbers("snr", 2, i -> rows.get(i).signalToNoise());
    table = orientations.size() == 0 ? table : Orientations.withColumns(table, rows);
    double[] diameters =
        IntStream.range(0, motifs.count()).mapToDouble(k -> diameter(motifs, k)).toArray();
    IntToDoubleFunction diameter = i -> diameters[rows.get(i).motif()] * rows.get(i).size();
    table = table.withNumbers("diameter [px]", 2, diameter);
    if (pixels.isScaled()) {
      table =
          table.withNumbers(
              "diameter" + unit,
              Table.SIGNIFICANT,
              i -> diameter.applyAsDouble(i) * pixels.meanSize());
    }
    table =
        table
            .withNumbers("stretch", 3, i -> rows.get(i).stretch())
            .withNumbers("stretch angle [deg]", 1, i -> rows.get(i).stretchAngle());
    for (int c = 0; c < selection.channels && selection.hasSeparateChannels(); c++) {
      int channel = c;
      table =
          table.withNumbers(
              "amplitude " + (c + 1), Table.SIGNIFICANT, i -> rows.get(i).amplitude(channel));
    }
    return table;
  }

  /** That of a disc whose energy lies as far from its centre, in the plane, as the motif's does. */
  private static double diameter(Motifs motifs, int motif) {
    float[] values = motifs.get(motif);
    double moment = 0;
    for (int at = 0; at < values.length; at++) {
      int x = at % motifs.width() - motifs.width() / 2;
      int y = at / motifs.width() % motifs.height() - motifs.height() / 2;
      moment += values[at] * values[at] * (x * x + y * y);
    }
    return Math.sqrt(8 * moment);
  }

  /** {@code everywhere} shows them on every plane, as those of a single spectrum are. */
  Markers markers(boolean everywhere) {
    return new Markers(
            rows.size(),
            i -> everywhere ? -1 : plane(i, 0),
            i -> rows.get(i).motif(),
            this::x,
            this::y)
        .pointing(
            i -> orientations.size() > 0 ? rows.get(i).angle() : Double.NaN,
            i -> rows.get(i).isMirrored())
        .between(i -> plane(i, -1), i -> plane(i, 1))
        .inEveryChannel(selection.hasSeparateChannels());
  }

  /** That of a slice near a row's own; −1 if there is none. */
  private int plane(int row, int away) {
    int slice = (int) rows.get(row).z() + away;
    return slice < 0 || slice >= selection.depth
        ? -1
        : selection.planeIndex(firstFrame + rows.get(row).frame(), slice);
  }
}
