package org.sasd.commands;

import java.io.IOException;
import java.nio.file.Paths;
import java.util.Collections;
import org.jspecify.annotations.Nullable;
import org.sasd.commands.Results.Look;
import org.sasd.io.Decimals;
import org.sasd.io.Table;
import org.sasd.progress.Progress;
import org.sasd.rendering.Canvas;
import org.sasd.rendering.Points;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** From a table of localisations to a figure. */
@Plugin(
    type = Command.class,
    name = SasdCommand.PREFIX + "render",
    label = "Render Localizations...",
    description =
        "Filters, drift-corrects, merges and renders a table of localisations, and measures its"
            + " resolution.",
    headless = true)
public final class RenderLocalizations extends SasdCommand {

  @Parameter(
      label = "Table",
      description =
          "The title of an open table, a file, or a folder whose tables are parts of one movie.",
      style = Option.FIJI,
      persist = false)
  private String table = "";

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
      label = "Camera pixel size (nm)",
      description = "Needed for a table in pixels. Auto takes 100 nm for the magnification.",
      min = "0.01",
      max = "100000",
      style = Option.ADVANCED,
      required = false,
      persist = false)
  private @Nullable Double pixel_size;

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
      label = "Merge gap (frames)",
      description = "For how many frames a merged molecule may be dark.",
      min = "0",
      max = "1000",
      style = Option.ADVANCED,
      persist = false)
  private int merge_gap;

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
    return Input.open(
        CommandSpec.of(this),
        table.isEmpty() ? Collections.emptyList() : Collections.singletonList(Paths.get(table)));
  }

  @Override
  void compute(Input input, Results results, Progress progress) {
    if (input.tables.isEmpty()) {
      throw new IllegalArgumentException("This command needs a table of localisations.");
    }
    // Each step copies the points, and two or three copies are alive at a time.
    Memory.require(
        input.tables.stream().mapToDouble(Table::rows).sum() * (drift || merge ? 140 : 90));
    LocalizationTable source = new LocalizationTable(input.tables, pixel_size, results.report());
    Points points = filtered(source);
    if (drift) {
      source.require(Columns.FRAME, "drift");
      points = points.corrected(RenderOutputs.addDrift(points, results, progress.part(0, 0.6)));
    }
    if (merge) {
      source.require(Columns.FRAME, "merge");
      progress.report(0.6, "Merging");
      double usual = points.usualUncertainty();
      double radius = merge_radius != null ? merge_radius : usual > 0 ? 4 * usual : 50;
      results.report().estimate("merge_radius_nm", radius);
      points = points.merged(radius, merge_gap);
    }
    results.add("localizations", source.of(points, merge));
    Canvas canvas =
        RenderOutputs.canvas(
            source.points,
            pixel_size != null ? pixel_size : PixelSize.USUAL,
            magnification,
            results.report());
    int drawn =
        RenderOutputs.addPicture(
            points, style.equals("gaussian"), canvas, results, progress.part(0.7, 0.9));
    progress.report(0.9, "Measuring the resolution");
    double resolution = frc ? RenderOutputs.addResolution(points, results) : Double.NaN;
    results.report().estimate("localizations_read", source.points.size());
    results.report().estimate("localizations", points.size());
    results.setOverview(
        () -> {
          Overview overview = new Overview().image(canvas.pixels(), canvas.width(), Look.HOT);
          results.charts().values().forEach(chart -> overview.chart(chart.pages().get(0)));
          return overview;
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
    FrameRange range = FrameRange.parse(frames, all.frame(all.size() - 1));
    Points kept =
        all.keeping(
            i ->
                (!byFrames || range.contains(all.frame(i) - 1))
                    && (!byPhotons
                        || (all.photons(i) >= min_photons
                            && (max_photons == 0 || all.photons(i) <= max_photons)))
                    && (max_uncertainty == 0 || all.uncertainty(i) <= max_uncertainty));
    if (kept.size() == 0) {
      throw new IllegalArgumentException(
          "The filters leave none of the " + all.size() + " localisations.");
    }
    return kept;
  }
}
