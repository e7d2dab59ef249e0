package org.sasd.commands;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.sasd.commands.Results.Look;
import org.sasd.progress.Progress;
import org.sasd.rendering.Canvas;
import org.sasd.rendering.DepthRange;
import org.sasd.rendering.Points;
import org.sasd.rendering.Section;
import org.scijava.plugin.Parameter;

/** The second half of {@link RenderLocalizations}: draws and measures the rows that are left. */
abstract class DrawingCommand extends SasdCommand {
  /** A pattern for the names of this class's options. */
  static final String DRAWING_OPTIONS =
      "style|magnification|region|crop|z_stack|z_step|side_view|line.*|frc";

  @Parameter(
      label = "Draw as",
      description =
          "Draws each localisation as a Gaussian as wide as its uncertainty, or counts the"
              + " localisations in each pixel.",
      choices = {"gaussian", "histogram"},
      style = Option.ADVANCED,
      persist = false)
  private String style = "gaussian";

  @Parameter(
      label = "Magnification",
      description =
          "How many pixels of the rendered image span one camera pixel: 10 turns 100 nm"
              + " pixels into 10 nm pixels.",
      min = "0.01",
      max = "10000",
      persist = false)
  private double magnification = 10;

  @Parameter(
      label = "Region (nm)",
      description =
          "The area to render: all, from 0 in x and y; fit, for the bounding box of the"
              + " localisations; or x,y,width,height. In Fiji, draw a rectangle on the rendered"
              + " image to set it; in a macro, the value selection takes that rectangle.",
      persist = false)
  private String region = "all";

  @Parameter(
      label = "Cut the table to the region",
      description =
          "Removes the localisations outside the region from the table, and from the"
              + " measurement of the resolution.",
      persist = false)
  private boolean crop;

  @Parameter(
      label = "Make a z-stack",
      description = "Also renders 3D localisations as a calibrated z-stack.",
      persist = false)
  private boolean z_stack;

  @Parameter(
      label = "Side view along the line selection",
      description =
          "Renders a cross-section of 3D localisations along the line drawn on the active"
              + " image.",
      style = Option.FIJI,
      persist = false)
  private boolean side_view;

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
          "Renders a cross-section along the line x1,y1,x2,y2, in place of a line"
              + " selection. More x,y pairs make a segmented line.",
      style = Option.ADVANCED,
      persist = false)
  private String line = "";

  @Parameter(
      label = "Side view's thickness (nm)",
      description =
          "The thickness of the slab that the side view shows. A line selection wider than"
              + " one pixel uses its own width instead.",
      min = "1",
      max = "10000000",
      style = Option.ADVANCED,
      persist = false)
  private double line_width = 200;

  @Parameter(
      label = "Measure the resolution",
      description =
          "Measures the resolution by Fourier ring correlation (FRC), with the threshold" + " 1/7.",
      style = Option.ADVANCED,
      persist = false)
  private boolean frc = true;

  /** Refuses a bad option before any work is done. */
  void checkOptions(Input input, LocalizationTable source) {
    field();
    if (section(input).isPresent() || z_stack) {
      source.requireDepth(z_stack ? "z_stack" : side_view ? "side_view" : "line");
    }
  }

  private RenderedField field() {
    return new RenderedField(region);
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

  /**
   * Adds the pictures and begins the summary. Returns a sentence on the rows outside, or "".
   *
   * @param cameraPixel in nanometres, or NaN
   * @param depths what the colours of depth span, if the user chose it
   */
  final String draw(
      Input input,
      LocalizationTable source,
      Layers layers,
      double cameraPixel,
      Optional<DepthRange> depths,
      Results results,
      Progress progress) {
    Report report = results.report();
    Points points = layers.all;
    double pixel = Double.isNaN(cameraPixel) ? PixelSize.USUAL : cameraPixel;
    Canvas canvas = field().canvas(source.points, layers, pixel, magnification, report);
    boolean blur = style.equals("gaussian");
    if (blur && Double.isNaN(points.usualUncertainty())) {
      report.warn("The table has no uncertainties, so it was drawn as a histogram.");
    }
    boolean deep = source.points.hasDepth() && points.anyHasZ();
    Optional<Section> section = section(input);
    if (deep && section.isPresent()) {
      // Whoever drew a line is waiting for this picture, so it goes in front.
      DepthOutputs.addSideView(layers, section.get(), blur, canvas, results);
    }
    int[] drawn = addPicture(layers, blur, canvas, results, progress.part(0, deep ? 0.25 : 1));
    if (deep) {
      DepthRange colours = depths.orElseGet(() -> DepthRange.usual(points));
      DepthOutputs.addPictures(layers, colours, blur, canvas, results, progress.part(0.25, 1));
    }
    if (deep && z_stack) {
      DepthOutputs.addStack(layers, z_step, blur, canvas, results);
    }
    results.setOverview(
        () -> {
          Overview overview =
              Pictures.addPanel(
                  new Overview(), "Super-resolution", results.image("super-resolution"));
          return DepthOutputs.addPanels(overview, results).charts(results);
        });
    if (layers.count() > 1) {
      report.estimate("channels", source.channels.names);
      report.estimate(
          "drawn_by_channel", Arrays.stream(drawn).boxed().collect(Collectors.toList()));
    }
    results.setSummary(
        "Rendered "
            + Arrays.stream(drawn).sum()
            + " localisations"
            + (layers.count() > 1 ? " in " + layers.count() + " channels" : "")
            + " from "
            + source.points.size()
            + " rows");
    return field().describeOutside(points, canvas, report);
  }

  /** Draws on the canvas and on copies of it, and returns how many points each shows. */
  private int[] addPicture(
      Layers layers, boolean blur, Canvas canvas, Results results, Progress progress) {
    List<Canvas> channels = new ArrayList<>();
    for (int layer = 0; layer < layers.count(); layer++) {
      channels.add(layer == 0 ? canvas : canvas.blank());
    }
    RenderedField field = field();
    Points points = layers.all;
    int[] drawn = new int[layers.count()];
    for (int i = 0; i < points.size(); i++) {
      if (i % 10_000 == 0) {
        progress.checkCancelled();
        progress.report((double) i / points.size(), "Rendering");
      }
      drawn[layers.of(i)] += field.shows(canvas, points.x(i), points.y(i)) ? 1 : 0;
      channels.get(layers.of(i)).blur(points.x(i), points.y(i), blur ? points.uncertainty(i) : 0);
    }
    results.add("super-resolution", Pictures.image(channels), Look.HOT);
    return drawn;
  }

  /** The points that stay in the table. */
  final Points cropped(Points points) {
    RenderedField field = field();
    return crop ? points.keeping(i -> field.contains(points.x(i), points.y(i))) : points;
  }

  /** A preview does not, since it must keep up with the mouse. */
  final boolean measures(Input input) {
    return frc && input.previewFrame < 0;
  }

  /** Adds the ring correlation, and returns a clause for the summary, or "". */
  final String measure(Input input, Layers layers, Results results, Progress progress) {
    boolean rings = measures(input);
    results.setWhole(rings == frc);
    return rings ? ResolutionOutputs.addTo(results, layers, progress) : "";
  }
}
