package org.sasd.commands;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.sasd.commands.Results.Look;
import org.sasd.drawing.ColourBar;
import org.sasd.io.Decimals;
import org.sasd.io.ImageData;
import org.sasd.io.ThunderStormTables;
import org.sasd.progress.Progress;
import org.sasd.rendering.Canvas;
import org.sasd.rendering.DepthColours;
import org.sasd.rendering.DepthRange;
import org.sasd.rendering.DepthStack;
import org.sasd.rendering.Points;
import org.sasd.rendering.Section;
import org.sasd.rendering.SideView;

/** The pictures of localisations that have a z. Each takes its pixels from the flat picture's. */
final class DepthOutputs {
  private static final String COLOURED = "depth";
  private static final String SIDE_VIEW = "side-view";

  /** Three sums and the colours; these are then copied for the bar, and for showing or saving. */
  private static final double BYTES_PER_PIXEL = 5 * Float.BYTES;

  private DepthOutputs() {}

  /** The depth-coloured picture of a movie's molecules; nothing if they have no z. */
  static void addPicture(ThunderStormTables tables, Canvas field, Results results) {
    if (tables.hasZ()) {
      Points points = tables.atBlinks();
      if (points.anyHasZ()) {
        addPicture(points, DepthRange.usual(points), true, field, results, Progress.SILENT);
      }
    }
  }

  static void addPicture(
      Points points,
      DepthRange range,
      boolean blur,
      Canvas field,
      Results results,
      Progress progress) {
    Canvas grid = affordable(field, results.report());
    int[] colours = DepthColours.paint(points, range, grid, blur, progress);
    results.add(
        COLOURED,
        ColourBar.below(colours, grid.width(), range).withCalibration(Pictures.calibration(grid)),
        Look.HOT);
    results.report().estimate("colour_range_nm", Arrays.asList(range.low(), range.high()));
  }

  private static Canvas affordable(Canvas field, Report report) {
    double bytes = BYTES_PER_PIXEL * field.width() * field.height();
    int bin = (int) Math.ceil(Math.sqrt(bytes / Memory.available(bytes)));
    if (bin <= 1) {
      return field;
    }
    report.warn(
        "The depth-coloured picture would not fit in memory, so its pixels are "
            + bin
            + " times as large.");
    return new Canvas(
        (field.width() + bin - 1) / bin,
        (field.height() + bin - 1) / bin,
        field.pixelWidth() * bin,
        field.pixelHeight() * bin);
  }

  static void addStack(Points points, double step, boolean blur, Canvas field, Results results) {
    DepthStack stack = new DepthStack(points, field, step, blur);
    results.add(
        "z-stack",
        new ImageData(field.width(), field.height(), 1, stack.slices(), 1, stack::slice)
            .withCalibration(
                Pictures.calibration(field)
                    .withSliceNanometres(step)
                    .withOrigin(0, -stack.depth(0) / step))
            .withLabels(slice -> "z = " + Decimals.significant(stack.depth(slice), 7) + " nm"),
        Look.HOT);
    results.report().estimate("first_slice_z_nm", stack.depth(0));
  }

  static void addSideView(
      Points points, Section section, boolean blur, Canvas field, Results results) {
    SideView view = new SideView(points, section, field.pixelWidth(), blur);
    Canvas canvas = view.canvas();
    results.add(
        SIDE_VIEW,
        Pictures.image(canvas)
            .withCalibration(
                Pictures.calibration(canvas).withOrigin(-view.top() / canvas.pixelHeight(), 0)),
        Look.HOT);
    Report report = results.report();
    report.estimate(
        "side_view_line_nm", Arrays.stream(section.corners()).boxed().collect(Collectors.toList()));
    report.estimate("side_view_width_nm", section.width());
    report.estimate("side_view_top_z_nm", view.top());
    report.estimate("side_view_localizations", view.count());
    if (view.count() == 0) {
      report.warn("No localisation lies along the line, whose ends are taken in nanometres.");
    }
  }

  /** Adds to an overview whichever of these pictures were made. */
  static Overview addPanels(Overview overview, Results results) {
    if (results.images().containsKey(COLOURED)) {
      overview.colours("Coloured by depth", results.image(COLOURED));
    }
    if (results.images().containsKey(SIDE_VIEW)) {
      overview.image("Side view", results.image(SIDE_VIEW), Look.HOT);
    }
    return overview;
  }
}
