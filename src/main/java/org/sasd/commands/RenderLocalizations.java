package org.sasd.commands;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sasd.commands.Results.Look;
import org.sasd.io.Columns;
import org.sasd.io.Decimals;
import org.sasd.io.LocalizationColumns;
import org.sasd.io.Table;
import org.sasd.progress.Progress;
import org.sasd.rendering.Canvas;
import org.sasd.rendering.DepthRange;
import org.sasd.rendering.Drift;
import org.sasd.rendering.Points;
import org.sasd.rendering.Section;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** From a table of localisations to a figure. */
@Plugin(
    type = Command.class,
    name = SasdCommand.PREFIX + "render",
    label = "Render Localizations...",
    description =
        "Filters, drift-corrects, merges and renders a table of localisations, in 2D or 3D, and"
            + " measures its resolution.",
    visible = false,
    headless = true)
public final class RenderLocalizations extends SasdCommand {

  @Parameter(
      label = "Table",
      description =
          "The title of an open table, a file, or a folder whose tables are parts of one movie.",
      style = Option.FIJI,
      persist = false)
  private Object table = "";

  @Parameter(
      label = "Correct drift",
      description = "Estimates the drift from the structure itself, and takes it off.",
      persist = false)
  private boolean drift;

  @Parameter(
      label = "Merge repeats",
      description = "Joins a molecule that stays on over consecutive frames into one row.",
      persist = false)
  private boolean merge;

  @Parameter(
      label = "Least photons",
      description = "Leaves out dimmer localisations.",
      min = "0",
      persist = false)
  private double min_photons;

  @Parameter(
      label = "Greatest uncertainty (nm)",
      description = "Leaves out less certain localisations; 0 keeps all.",
      min = "0",
      persist = false)
  private double max_uncertainty;

  @Parameter(
      label = "Range of z (nm)",
      description =
          "All, or the lowest and highest z to keep, such as -300,300. The colours of depth span"
              + " it.",
      persist = false)
  private String z_range = "all";

  @Parameter(
      label = "Draw as",
      description =
          "A Gaussian as wide as each localisation's uncertainty, or a plain count in each pixel.",
      choices = {"gaussian", "histogram"},
      persist = false)
  private String style = "gaussian";

  @Parameter(
      label = "Magnification",
      description = "How many pixels of the image span one of the camera's.",
      min = "1",
      max = "100",
      persist = false)
  private int magnification = 10;

  @Parameter(
      label = "Make a z-stack",
      description = "Draws a table with z as a calibrated stack too.",
      persist = false)
  private boolean z_stack;

  @Parameter(
      label = "Side view along the line selection",
      description =
          "Draws a table with z from the side, along the line drawn on the active picture.",
      style = Option.FIJI,
      persist = false)
  private boolean side_view;

  @Parameter(
      label = "Camera pixel size (nm)",
      description =
          "Needed for a table in pixels. For the magnification, auto takes the one that the table"
              + " was localised with, or else 100 nm.",
      min = "0.01",
      max = "100000",
      style = Option.ADVANCED,
      required = false,
      persist = false)
  private @Nullable Double pixel_size;

  @Parameter(
      label = "Unit of lengths",
      description = "For columns such as x and y whose names give no unit. Auto refuses to guess.",
      choices = {"auto", "nm", "um", "px"},
      style = Option.ADVANCED,
      persist = false)
  private String unit = "auto";

  @Parameter(
      label = "Frames",
      description = "All, or a part such as 1-500.",
      style = Option.ADVANCED,
      persist = false)
  private String frames = "all";

  @Parameter(
      label = "Most photons",
      description = "Leaves out brighter localisations; 0 keeps all.",
      min = "0",
      style = Option.ADVANCED,
      persist = false)
  private double max_photons;

  @Parameter(
      label = "Least width (nm)",
      description = "Leaves out spots with a smaller sigma.",
      min = "0",
      style = Option.ADVANCED,
      persist = false)
  private double min_width;

  @Parameter(
      label = "Greatest width (nm)",
      description =
          "Leaves out spots with a larger sigma, as those out of focus have; 0 keeps all.",
      min = "0",
      style = Option.ADVANCED,
      persist = false)
  private double max_width;

  @Parameter(
      label = "Merge radius (nm)",
      description =
          "How far a molecule may seem to move between frames. Auto takes four times the median"
              + " uncertainty, or 50 nm.",
      min = "0",
      style = Option.ADVANCED,
      required = false,
      persist = false)
  private @Nullable Double merge_radius;

  @Parameter(
      label = "Merge radius in z (nm)",
      description =
          "The same along z. Auto takes six times the median uncertainty of z, or 200 nm.",
      min = "0",
      style = Option.ADVANCED,
      required = false,
      persist = false)
  private @Nullable Double merge_radius_z;

  @Parameter(
      label = "Merge gap (frames)",
      description = "For how many frames a merged molecule may be dark.",
      min = "0",
      max = "1000",
      style = Option.ADVANCED,
      persist = false)
  private int merge_gap;

  @Parameter(
      label = "Step of the z-stack (nm)",
      description = "The thickness of each slice.",
      min = "1",
      max = "100000",
      style = Option.ADVANCED,
      persist = false)
  private double z_step = 50;

  @Parameter(
      label = "Side view along (nm)",
      description =
          "Draws a side view along the line x1,y1,x2,y2, with no selection. More pairs bend the"
              + " line.",
      style = Option.ADVANCED,
      persist = false)
  private String line = "";

  @Parameter(
      label = "Side view's thickness (nm)",
      description =
          "The width of the band that the side view shows. A line selection wider than a pixel"
              + " gives its own.",
      min = "1",
      max = "10000000",
      style = Option.ADVANCED,
      persist = false)
  private double line_width = 200;

  @Parameter(
      label = "Measure the resolution",
      description = "By Fourier ring correlation, at the threshold of 1/7.",
      style = Option.ADVANCED,
      persist = false)
  private boolean frc = true;

  public RenderLocalizations() {}

  @Override
  CommandSpec.Source source() {
    return CommandSpec.Source.LOCALIZATIONS;
  }

  @Override
  Input scriptInput() throws IOException {
    return ScriptInputs.table(table, CommandSpec.of(this));
  }

  @Override
  void compute(Input input, Results results, Progress progress) {
    if (input.tables.isEmpty()) {
      throw new IllegalArgumentException("This command needs a table of localisations.");
    }
    // Each step copies the points, and two or three copies are alive at a time.
    Memory.require(
        input.tables.stream().mapToDouble(LocalizationTable::bytesOfPoints).sum()
            * (drift || merge ? 3.5 : 2.25));
    LocalizationTable source = new LocalizationTable(tables(input), pixel_size, results.report());
    Optional<DepthRange> range = Lengths.range(z_range);
    Optional<Section> section = section(input);
    if (range.isPresent() || z_stack || section.isPresent()) {
      source.requireDepth(
          z_stack ? "z_stack" : range.isPresent() ? "z_range" : side_view ? "side_view" : "line");
    }
    Points points = filtered(source);
    if (drift) {
      source.require(Columns.FRAME, "drift");
      points = corrected(points, input, results, progress.part(0, 0.6));
    }
    if (merge) {
      source.require(Columns.FRAME, "merge");
      progress.report(0.6, "Merging");
      points = merged(points, results.report());
    }
    if (range.isPresent()) {
      // Only now, since a slab cut before would hide the drift in z and split molecules.
      Points all = points;
      points = notEmpty(all.keeping(i -> range.get().contains(all.z(i))), source);
    }
    double known = pixel_size != null ? pixel_size : input.tables.get(0).cameraPixel();
    double pixel = Double.isNaN(known) ? PixelSize.USUAL : known;
    results.add("localizations", source.of(points, merge).withCameraPixel(known));
    Canvas canvas = RenderOutputs.canvas(source.points, pixel, magnification, results.report());
    boolean blur = style.equals("gaussian");
    boolean deep = source.points.hasDepth() && points.anyHasZ();
    if (deep && section.isPresent()) {
      // Whoever drew a line is waiting for this picture, so it goes in front.
      DepthOutputs.addSideView(points, section.get(), blur, canvas, results);
    }
    int drawn =
        RenderOutputs.addPicture(
            points, blur, canvas, results, progress.part(0.7, deep ? 0.75 : 0.9));
    if (deep) {
      DepthRange colours = range.isPresent() ? range.get() : DepthRange.usual(points);
      DepthOutputs.addPicture(points, colours, blur, canvas, results, progress.part(0.75, 0.9));
    }
    if (deep && z_stack) {
      DepthOutputs.addStack(points, z_step, blur, canvas, results);
    }
    progress.report(0.9, "Measuring the resolution");
    // A preview must keep up with the mouse.
    boolean rings = frc && input.previewFrame < 0;
    results.setWhole(rings == frc);
    double resolution = rings ? RenderOutputs.addResolution(points, results) : Double.NaN;
    results.report().estimate("localizations_read", source.points.size());
    results.report().estimate("localizations", points.size());
    results.setOverview(
        () -> {
          Overview overview =
              new Overview().image("Super-resolution", Pictures.image(canvas), Look.HOT);
          return DepthOutputs.addPanels(overview, results).charts(results);
        });
    results.setSummary(
        "Rendered "
            + drawn
            + " localisations from "
            + source.points.size()
            + " rows"
            + (Double.isNaN(resolution)
                ? "."
                : "; the resolution is " + Decimals.significant(resolution, 3) + " nm."));
  }

  /**
   * A sample of each quantity that the filters go by, before any filter: photons, uncertainty,
   * width and z. One that the table lacks has no values.
   */
  public Map<String, double[]> distributions(Input input) {
    return RenderOutputs.distributions(
        new LocalizationTable(tables(input), pixel_size, new Report("", "")));
  }

  private List<Table> tables(Input input) {
    return input.tables.stream()
        .map(table -> unit.equals(Option.AUTO) ? table : LocalizationColumns.withUnit(table, unit))
        .collect(Collectors.toList());
  }

  private Optional<Section> section(Input input) {
    if (side_view && input.line.length > 0) {
      return Optional.of(
          new Section(input.line, input.lineWidth > 0 ? input.lineWidth : line_width));
    }
    if (side_view && line.isEmpty()) {
      throw new IllegalArgumentException(
          "A side view needs a line: draw one on the rendered picture, or set the option line.");
    }
    return line.isEmpty()
        ? Optional.empty()
        : Optional.of(new Section(Lengths.corners(line), line_width));
  }

  private Points corrected(Points points, Input input, Results results, Progress progress) {
    String later = "merge.*|z_.*|style|magnification|side_view|line.*|frc";
    Drift path =
        reusing(input, Drift.class, later, () -> RenderOutputs.estimateDrift(points, progress));
    RenderOutputs.addDrift(path, points, results);
    return points.corrected(path);
  }

  private Points merged(Points points, Report report) {
    double usual = points.usualUncertainty();
    double radius = merge_radius != null ? merge_radius : usual > 0 ? 4 * usual : 50;
    double radiusZ = merge_radius_z != null ? merge_radius_z : points.usualRadiusZ();
    report.estimate("merge_radius_nm", radius);
    if (points.hasDepth()) {
      report.estimate("merge_radius_z_nm", radiusZ);
    }
    return points.merged(radius, radiusZ, merge_gap);
  }

  private Points filtered(LocalizationTable source) {
    Points all = source.points;
    boolean byPhotons = min_photons > 0 || max_photons > 0;
    boolean byFrames = !frames.equalsIgnoreCase("all");
    if (byPhotons) {
      source.require(Columns.PHOTONS, min_photons > 0 ? "min_photons" : "max_photons");
    }
    if (max_uncertainty > 0) {
      source.require(Columns.UNCERTAINTY, "max_uncertainty");
    }
    boolean byWidth = min_width > 0 || max_width > 0;
    IntToDoubleFunction widths =
        byWidth ? source.widths(min_width > 0 ? "min_width" : "max_width") : row -> 0;
    FrameRange range = FrameRange.parse(frames, all.frame(all.size() - 1));
    Points kept =
        all.keeping(
            i ->
                (!byFrames || range.contains(all.frame(i) - 1))
                    && (!byPhotons || within(all.photons(i), min_photons, max_photons))
                    && within(widths.applyAsDouble(all.row(i)), min_width, max_width)
                    && (max_uncertainty == 0 || all.uncertainty(i) <= max_uncertainty));
    return notEmpty(kept, source);
  }

  private static boolean within(double value, double least, double most) {
    return value >= least && (most == 0 || value <= most);
  }

  private static Points notEmpty(Points kept, LocalizationTable source) {
    if (kept.size() == 0) {
      throw new IllegalArgumentException(
          "The filters leave none of the " + source.points.size() + " localisations.");
    }
    return kept;
  }
}
