package org.sasd.commands;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sasd.colours.ColourLayout;
import org.sasd.colours.ColourMap;
import org.sasd.commands.Results.Look;
import org.sasd.io.Calibration;
import org.sasd.io.Columns;
import org.sasd.io.Table;
import org.sasd.progress.Progress;
import org.sasd.rendering.Canvas;
import org.sasd.rendering.DepthRange;
import org.sasd.rendering.Points;
import org.sasd.table.Column;

/** The molecules of all colours as the first colour sees them: one pair of tables, one picture. */
final class ColourLocalizations {
  private final ColourResults colours;
  private final ColourLayout layout;
  private final Calibration pixels;
  private final FrameRange range;
  private final double factorZ;
  private final ColourRows rows;
  private final ColourRows blinks;

  /** For each colour, the row that each of its blinks has among {@link #blinks}. */
  private final int[][] blinkRows;

  /**
   * @param range of the movie's frames
   * @param factorZ what each colour's z was multiplied by
   */
  ColourLocalizations(ColourResults colours, FrameRange range, double factorZ) {
    this.colours = colours;
    this.range = range;
    this.factorZ = factorZ;
    layout = colours.movie.layout;
    pixels = colours.pixels;
    rows = byFrame("localizations");
    blinks = byFrame("blinks");
    blinkRows = colours.each(part -> new int[part.table("blinks").rows()]).toArray(new int[0][]);
    for (int i = 0; i < blinks.size(); i++) {
      blinkRows[blinks.colourAt(i)][blinks.rowAt(i)] = i;
    }
  }

  private ColourRows byFrame(String name) {
    List<Table> tables = colours.each(part -> part.table(name));
    int column = tables.get(0).indexOf(Columns.FRAME);
    return new ColourRows(
        tables,
        (colour, row) -> {
          int frame = layout.movieFrame(colour, (int) tables.get(colour).number(column, row) - 1);
          return range.contains(frame) ? frame : -1;
        });
  }

  /** A magnification of 0 asks for the sum of the activation maps. */
  void addTo(Results results, int magnification) {
    Report report = results.report();
    Table blinkTable = table(blinks, new HashMap<>());
    Map<String, IntToDoubleFunction> renumbered = new HashMap<>();
    IntToDoubleFunction ownBlinks = rows.column(Columns.BLINK);
    renumbered.put(
        Columns.BLINK, i -> blinkRows[rows.colourAt(i)][(int) ownBlinks.applyAsDouble(i) - 1] + 1);
    Canvas field = addPicture(blinkTable, magnification, results);
    colours.addImages("psf", Look.GREY, results);
    colours.addImages("activations", Look.HOT, results);
    results.add("localizations", table(rows, renumbered));
    results.add("blinks", blinkTable);
    results.markExtra("blinks");
    addDepth(blinkTable, field, results);
    Markers markers = markers();
    results.setMarkers(markers);
    results.setOverview(
        () -> {
          Overview overview = colours.addPanels(new Overview(pixels), markers);
          return Pictures.addPanel(overview, "Super-resolution", results.image("super-resolution"));
        });

    int frames = range.size();
    long[] counts = new long[colours.parts.size()];
    IntStream.range(0, rows.size()).forEach(i -> counts[rows.colourAt(i)]++);
    report.estimate("localizations", rows.size());
    report.estimate("blinks", blinks.size());
    report.estimate(
        "localizations_by_channel", Arrays.stream(counts).boxed().collect(Collectors.toList()));
    if (!results.isPartial()) {
      report.estimate("frames", frames);
    }
    results.setSummary(
        "Localised "
            + IntStream.range(0, counts.length)
                .mapToObj(c -> counts[c] + (c == 0 ? " molecules" : "") + " in channel " + (c + 1))
                .collect(Collectors.joining(", "))
                .replaceFirst(", (?=[^,]*$)", " and ")
            + (results.isPartial() ? "" : ", in " + frames + (frames == 1 ? " frame" : " frames"))
            + "."
            + colours.describe(results));
  }

  private Table table(ColourRows some, Map<String, IntToDoubleFunction> changed) {
    IntToDoubleFunction xs = some.column(Columns.X);
    IntToDoubleFunction ys = some.column(Columns.Y);
    IntToDoubleFunction columns =
        i -> xs.applyAsDouble(i) / pixels.pixelWidth() - layout.left(some.colourAt(i));
    IntToDoubleFunction lines =
        i -> ys.applyAsDouble(i) / pixels.pixelHeight() - layout.top(some.colourAt(i));
    ColourMap same = ColourMap.mirror(layout.width, layout.height, false, false);
    IntFunction<ColourMap> map =
        i -> colours.maps.isEmpty() ? same : colours.maps.get(some.colourAt(i));
    changed.put(Columns.ID, i -> i + 1);
    changed.put(Columns.FRAME, i -> some.keyAt(i) + 1);
    changed.put(
        Columns.X,
        i ->
            pixels.pixelWidth() * map.apply(i).x(columns.applyAsDouble(i), lines.applyAsDouble(i)));
    changed.put(
        Columns.Y,
        i ->
            pixels.pixelHeight()
                * map.apply(i).y(columns.applyAsDouble(i), lines.applyAsDouble(i)));
    IntToDoubleFunction zs = some.column(Columns.Z);
    changed.put(
        Columns.Z,
        i ->
            zs.applyAsDouble(i)
                + (Double.isNaN(map.apply(i).shiftZ) ? 0 : factorZ * map.apply(i).shiftZ));
    return some.table(changed)
        .withNumbers(Columns.CHANNEL, 0, i -> some.colourAt(i) + 1)
        .withCameraPixel(pixels.meanSize());
  }

  private static IntToDoubleFunction column(Table table, String name) {
    int column = table.indexOf(name);
    return row -> table.number(column, row);
  }

  private Canvas addPicture(Table table, int magnification, Results results) {
    double cameraPixels = (double) layout.width * layout.height * layout.colours;
    double used =
        magnification == 0 ? 1 : Pictures.affordable(magnification, cameraPixels, results.report());
    results.report().estimate("magnification", used);
    List<Canvas> channels = new ArrayList<>();
    for (int colour = 0; colour < layout.colours; colour++) {
      channels.add(Pictures.canvas(layout.width, layout.height, pixels, used));
    }
    IntToDoubleFunction xs = column(table, Columns.X);
    IntToDoubleFunction ys = column(table, Columns.Y);
    IntToDoubleFunction deviations = column(table, Columns.UNCERTAINTY);
    IntToDoubleFunction weights =
        column(table, magnification == 0 ? Columns.PHOTONS : Columns.DETECTIONS);
    for (int i = 0; i < table.rows(); i++) {
      Canvas canvas = channels.get(blinks.colourAt(i));
      double x = xs.applyAsDouble(i);
      double y = ys.applyAsDouble(i);
      if (magnification == 0) {
        canvas.share(x, y, weights.applyAsDouble(i));
      } else {
        double deviation = deviations.applyAsDouble(i);
        canvas.blur(x, y, deviation, deviation, weights.applyAsDouble(i));
      }
    }
    results.add("super-resolution", Pictures.image(channels), Look.HOT);
    return channels.get(0);
  }

  private void addDepth(Table table, Canvas field, Results results) {
    Report report = results.report();
    if (!blinks.has(Columns.Z)) {
      if (colours.each(part -> part.table("blinks").indexOf(Columns.Z) >= 0).contains(true)) {
        report.warn(
            "Only some colours give a z, so the tables have none; set the option z to on, or"
                + " measure the PSFs on beads.");
      }
      return;
    }
    if (colours.maps.stream().skip(1).anyMatch(map -> Double.isNaN(map.shiftZ))) {
      report.warn(
          "The beads do not tell how far apart the colours' foci lie, so each colour's z counts"
              + " from its own.");
    }
    Map<Column, IntToDoubleFunction> columns = new EnumMap<>(Column.class);
    columns.put(Column.X, column(table, Columns.X));
    columns.put(Column.Y, column(table, Columns.Y));
    columns.put(Column.Z, column(table, Columns.Z));
    columns.put(Column.UNCERTAINTY, column(table, Columns.UNCERTAINTY));
    columns.put(Column.CHANNEL, blinks::colourAt);
    Points points = Points.of(table.rows(), columns);
    if (points.anyHasZ()) {
      Layers layers = new Layers(points, Collections.nCopies(layout.colours, ""));
      DepthOutputs.addPictures(
          layers, DepthRange.usual(points), true, field, results, Progress.SILENT);
    }
  }

  /** Where the camera saw the molecules, before any alignment. */
  private Markers markers() {
    List<Markers> own = colours.each(Results::markers);
    long[] order =
        ColourRows.sorted(
            own.size(),
            colour -> own.get(colour).size(),
            (colour, i) -> {
              int frame = own.get(colour).plane(i);
              return range.contains(layout.movieFrame(colour, frame))
                  ? colours.movie.planeIndex(colour, frame)
                  : -1;
            });
    return new Markers(
        order.length,
        i -> ColourRows.key(order[i]),
        i -> ColourRows.colour(order[i]),
        i -> own.get(ColourRows.colour(order[i])).x(ColourRows.row(order[i])),
        i -> own.get(ColourRows.colour(order[i])).y(ColourRows.row(order[i])));
  }
}
