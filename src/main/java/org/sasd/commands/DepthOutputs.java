package org.sasd.commands;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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
        addPictures(
            Layers.single(points), DepthRange.usual(points), true, field, results, Progress.SILENT);
      }
    }
  }

  /** One for each channel, since hues cannot show both the depth and the channel. */
  static void addPictures(
      Layers layers,
      DepthRange range,
      boolean blur,
      Canvas field,
      Results results,
      Progress progress) {
    int count = layers.count();
    for (int layer = 0; layer < count; layer++) {
      Canvas grid = affordable(field, results.report());
      Progress part = progress.part((double) layer / count, (layer + 1.0) / count);
      int[] colours = DepthColours.paint(layers.points(layer), range, grid, blur, part);
      results.add(
          count == 1 ? COLOURED : COLOURED + "-" + (layer + 1),
          ColourBar.below(colours, grid.width(), range).withCalibration(Pictures.calibration(grid)),
          Look.HOT);
    }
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
        field.pixelHeight() * bin,
        field.left(),
        field.top());
  }

  static void addStack(Layers layers, double step, boolean blur, Canvas field, Results results) {
    DepthStack stack = new DepthStack(layers.all, field, step, blur);
    int count = layers.count();
    ImageData slices =
        new ImageData(
                field.width(),
                field.height(),
                count,
                stack.slices(),
                1,
                i -> count == 1 ? stack.slice(i) : stack.slice(i / count, i % count))
            .withCalibration(
                Pictures.calibration(field)
                    .withSliceNanometres(step)
                    .withOrigin(0, -stack.depth(0) / step)
                    .withCorner(field.left(), field.top()))
            .withLabels(i -> "z = " + Decimals.significant(stack.depth(i / count), 7) + " nm");
    results.add("z-stack", Pictures.composite(slices), Look.HOT);
    results.report().estimate("first_slice_z_nm", stack.depth(0));
  }

  static void addSideView(
      Layers layers, Section section, boolean blur, Canvas field, Results results) {
    List<SideView> views = new ArrayList<>();
    for (int layer = 0; layer < layers.count(); layer++) {
      views.add(new SideView(layers.points(layer), layers.all, section, field.pixelWidth(), blur));
    }
    double top = views.get(0).top();
    int shown = views.stream().mapToInt(SideView::count).sum();
    ImageData picture =
        Pictures.image(views.stream().map(SideView::canvas).collect(Collectors.toList()));
    results.add(
        SIDE_VIEW, picture.withCalibration(picture.calibration().withCorner(0, top)), Look.HOT);
    Report report = results.report();
    report.estimate(
        "side_view_line_nm", Arrays.stream(section.corners()).boxed().collect(Collectors.toList()));
    report.estimate("side_view_width_nm", section.width());
    report.estimate("side_view_top_z_nm", top);
    report.estimate("side_view_localizations", shown);
    if (shown == 0) {
      report.warn("No localisation lies along the line, whose ends are taken in nanometres.");
    }
  }

  /** Adds to an overview whichever of these pictures were made. */
  static Overview addPanels(Overview overview, Results results) {
    for (String name : results.images().keySet()) {
      if (name.startsWith(COLOURED)) {
        String channel = name.substring(COLOURED.length()).replace("-", ", channel ");
        overview.colours("Coloured by depth" + channel, results.image(name));
      }
    }
    if (results.images().containsKey(SIDE_VIEW)) {
      Pictures.addPanel(overview, "Side view", results.image(SIDE_VIEW));
    }
    return overview;
  }
}
