package org.sasd.commands;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sasd.io.Columns;
import org.sasd.io.LocalizationColumns;
import org.sasd.io.Table;
import org.sasd.progress.Progress;
import org.sasd.rendering.DensityFilter;
import org.sasd.rendering.DepthRange;
import org.sasd.rendering.FiducialDrift;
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
        "Filters, drift-corrects, merges and renders a table of localisations, in 2D or 3D, and"
            + " measures its resolution.",
    visible = false,
    headless = true)
public final class RenderLocalizations extends DrawingCommand {

  @Parameter(
      label = "Table",
      description =
          "The title of an open table, a file, or a folder whose tables are parts of one movie.",
      style = Option.FIJI,
      persist = false)
  private Object table = "";

  @Parameter(
      label = "Correct drift",
      description =
          "Corrects the drift of the sample: from fiducial beads if the table has any, and"
              + " otherwise by cross-correlating the structure over time.",
      persist = false)
  private boolean drift;

  @Parameter(
      label = "Leave out beads",
      description =
          "Removes the localisations of fiducial beads. The beads are detected" + " automatically.",
      persist = false)
  private boolean drop_fiducials;

  @Parameter(
      label = "Merge repeats",
      description =
          "Merges the localisations of a molecule that stays on over consecutive frames"
              + " into one.",
      persist = false)
  private boolean merge;

  @Parameter(
      label = "Least photons",
      description = "Removes localisations with fewer photons than this.",
      min = "0",
      style = Option.PER_CHANNEL,
      persist = false)
  private String min_photons = "0";

  @Parameter(
      label = "Greatest uncertainty (nm)",
      description =
          "Removes localisations whose lateral uncertainty is larger than this; 0 keeps" + " all.",
      min = "0",
      style = Option.PER_CHANNEL,
      persist = false)
  private String max_uncertainty = "0";

  @Parameter(
      label = "Least neighbours",
      description =
          "A density filter: removes localisations that have fewer than this many others of"
              + " their channel within the neighbours' radius; 0 keeps all.",
      min = "0",
      style = Option.PER_CHANNEL,
      persist = false)
  private String min_neighbours = "0";

  @Parameter(
      label = "Range of z (nm)",
      description =
          "All, or the lowest and highest z to keep, such as -300,300. The colour scale of"
              + " the depth image covers this range.",
      persist = false)
  private String z_range = "all";

  @Parameter(
      label = "Camera pixel size (nm)",
      description =
          "The size of a camera pixel in the sample. It is needed if the table's"
              + " coordinates are in pixels, and the magnification refers to it. Auto takes the"
              + " size that the table was localised with, or else 100 nm.",
      min = "0.01",
      max = "100000",
      style = Option.ADVANCED,
      required = false,
      persist = false)
  private @Nullable Double pixel_size;

  @Parameter(
      label = "Unit of lengths",
      description =
          "The unit of x, y and other lengths whose column headings give none. With auto,"
              + " such a table is refused.",
      choices = {"auto", "nm", "um", "px"},
      style = Option.ADVANCED,
      persist = false)
  private String unit = "auto";

  @Parameter(
      label = "Frames",
      description = "All, or a range of frames such as 1-500.",
      style = Option.ADVANCED,
      persist = false)
  private String frames = "all";

  @Parameter(
      label = "Channel",
      description = "All, or the number or name of the one channel to keep.",
      style = Option.ADVANCED,
      persist = false)
  private String channel = "all";

  @Parameter(
      label = "Most photons",
      description = "Removes localisations with more photons than this; 0 keeps all.",
      min = "0",
      style = Option.ADVANCED + "," + Option.PER_CHANNEL,
      persist = false)
  private String max_photons = "0";

  @Parameter(
      label = "Least width (nm)",
      description = "Removes localisations whose fitted spot width (sigma) is smaller than this.",
      min = "0",
      style = Option.ADVANCED + "," + Option.PER_CHANNEL,
      persist = false)
  private String min_width = "0";

  @Parameter(
      label = "Greatest width (nm)",
      description =
          "Removes localisations whose fitted spot width (sigma) is larger than this, such"
              + " as those out of focus; 0 keeps all.",
      min = "0",
      style = Option.ADVANCED + "," + Option.PER_CHANNEL,
      persist = false)
  private String max_width = "0";

  @Parameter(
      label = "Neighbours' radius (nm)",
      description = "The radius within which the density filter counts neighbours.",
      min = "0.01",
      max = "100000",
      style = Option.ADVANCED,
      persist = false)
  private double neighbour_radius = 50;

  @Parameter(
      label = "Count neighbours in 3D",
      description =
          "Makes the density filter count neighbours within a sphere instead of a circle.",
      style = Option.ADVANCED,
      persist = false)
  private boolean neighbours_3d;

  @Parameter(
      label = "Take the drift from beads",
      description =
          "Turn this off to estimate the drift from the structure even if the table has"
              + " fiducial beads.",
      style = Option.ADVANCED,
      persist = false)
  private boolean fiducials = true;

  @Parameter(
      label = "Merge radius (nm)",
      description =
          "How far apart in x and y two localisations may lie and still be merged. Auto"
              + " takes four times the median uncertainty, or 50 nm if the table has none.",
      min = "0",
      style = Option.ADVANCED,
      required = false,
      persist = false)
  private @Nullable Double merge_radius;

  @Parameter(
      label = "Merge radius in z (nm)",
      description =
          "How far apart in z two localisations may lie and still be merged. Auto takes six"
              + " times the median uncertainty of z, or 200 nm if the table has none.",
      min = "0",
      style = Option.ADVANCED,
      required = false,
      persist = false)
  private @Nullable Double merge_radius_z;

  @Parameter(
      label = "Merge gap (frames)",
      description = "For how many frames a molecule may be dark and still be merged.",
      min = "0",
      max = "1000",
      style = Option.ADVANCED,
      persist = false)
  private int merge_gap;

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
    Report report = results.report();
    RenderCosts costs = costs(input);
    Stages stages = new Stages(progress, costs.withoutWriting());
    stages.next(costs.reading).report(0, "Filtering");
    LocalizationTable source = read(input, report);
    Optional<DepthRange> range = Lengths.range(z_range);
    checkOptions(input, source);
    Points inFrames = inFrames(source);
    // Before the other filters, which would often take the beads away.
    FiducialDrift beads = beads(inFrames, input, report, stages.next(costs.beads));
    Points points =
        new RowFilter(source, inFrames)
            .byPhotons(min_photons, max_photons)
            .byUncertainty(max_uncertainty)
            .byWidth(min_width, max_width)
            .apply();
    String steps = "";
    if (drift) {
      DriftOutputs found = drift(points, fiducials ? beads : null, input, stages.next(costs.drift));
      steps = found.addTo(results);
      points = points.corrected(found.drift);
    }
    if (drop_fiducials && beads != null) {
      int before = points.size();
      points = source.notEmpty(beads.removedFrom(points));
      report.estimate("fiducial_rows_dropped", before - points.size());
    }
    if (merge) {
      points = merged(points, report, stages.next(costs.merging));
    }
    points = source.notEmpty(dense(points, source, stages.next(costs.neighbours)));
    if (range.isPresent()) {
      // Only now, since a slab cut before would hide the drift in z and split molecules.
      Points all = points;
      points = source.notEmpty(all.keeping(i -> range.get().contains(all.z(i))));
    }
    Layers layers = layers(points, source);
    double known = pixel_size != null ? pixel_size : input.tables.get(0).cameraPixel();
    String outside = draw(input, source, layers, known, range, results, stages.next(costs.drawing));
    Points kept = source.notEmpty(cropped(layers.all));
    results.add("localizations", source.of(kept, merge).withCameraPixel(known));
    // A bead's thousands of rows would make the resolution look better than it is.
    Layers molecules = layers.with(beads == null ? kept : beads.removedFrom(kept));
    String resolution = measure(input, molecules, results, stages.next(costs.resolution));
    report.estimate("localizations_read", source.points.size());
    report.estimate("localizations", kept.size());
    results.setSummary(results.summary() + resolution + "." + outside + steps);
  }

  private RenderCosts costs(Input input) {
    return new RenderCosts(
        input, needsBeads(), drift, merge, !min_neighbours.equals("0"), measures(input));
  }

  @Override
  double writingShare(Input input) {
    RenderCosts costs = costs(input);
    return costs.writing / (costs.withoutWriting() + costs.writing);
  }

  /**
   * A sample of each quantity that the filters go by, before any filter: photons, uncertainty,
   * width and z. One that the table lacks has no values. With several channels, "photons 1" and so
   * on are those of each, from 1.
   */
  public Map<String, double[]> distributions(Input input) {
    return RowFilter.distributions(
        new LocalizationTable(tables(input), pixel_size, new Report("", "")));
  }

  private List<Table> tables(Input input) {
    return input.tables.stream()
        .map(table -> unit.equals(Option.AUTO) ? table : LocalizationColumns.withUnit(table, unit))
        .collect(Collectors.toList());
  }

  private LocalizationTable read(Input input, Report report) {
    if (input.tables.isEmpty()) {
      throw new IllegalArgumentException("This command needs a table of localisations.");
    }
    // Each step copies the points, and two or three copies are alive at a time.
    boolean copies = drift || drop_fiducials || merge || !min_neighbours.equals("0");
    Memory.require(
        input.tables.stream().mapToDouble(LocalizationTable::bytesOfPoints).sum()
            * (copies ? 3.5 : 2.25));
    return new LocalizationTable(tables(input), pixel_size, report);
  }

  @Override
  void checkOptions(Input input, LocalizationTable source) {
    super.checkOptions(input, source);
    if (Lengths.range(z_range).isPresent() || neighbours_3d) {
      source.requireDepth(neighbours_3d ? "neighbours_3d" : "z_range");
    }
    if (drift || merge || drop_fiducials) {
      source.require(Columns.FRAME, drift ? "drift" : merge ? "merge" : "drop_fiducials");
    }
  }

  private Points inFrames(LocalizationTable source) {
    Points all = source.points;
    if (frames.equalsIgnoreCase("all")) {
      return all;
    }
    FrameRange range = FrameRange.parse(frames, all.frame(all.size() - 1));
    return source.notEmpty(all.keeping(i -> range.contains(all.frame(i) - 1)));
  }

  private boolean needsBeads() {
    return (drift && fiducials) || drop_fiducials;
  }

  /** Null if there are none, or if no option needs them. */
  private @Nullable FiducialDrift beads(
      Points points, Input input, Report report, Progress progress) {
    if (!needsBeads()) {
      return null;
    }
    DriftOutputs.checkLength(points);
    Optional<?> found =
        reusing(
            input,
            Optional.class,
            "(?!table|frames|pixel_size|unit).*",
            () -> FiducialDrift.find(points, progress));
    FiducialDrift beads = (FiducialDrift) found.orElse(null);
    report.estimate("fiducials", beads == null ? 0 : beads.beads());
    if (beads == null && drop_fiducials) {
      report.note("No bead was found, so no rows were left out as a bead's.");
    }
    return beads;
  }

  private DriftOutputs drift(
      Points points, @Nullable FiducialDrift beads, Input input, Progress progress) {
    String later = "drop_fiducials|merge.*|.*neighbour.*|z_range|channel|" + DRAWING_OPTIONS;
    return reusing(
        input, DriftOutputs.class, later, () -> new DriftOutputs(points, beads, progress));
  }

  private Points merged(Points points, Report report, Progress progress) {
    double usual = points.usualUncertainty();
    double radius = merge_radius != null ? merge_radius : usual > 0 ? 4 * usual : 50;
    double radiusZ = merge_radius_z != null ? merge_radius_z : points.usualRadiusZ();
    report.estimate("merge_radius_nm", radius);
    if (points.hasDepth()) {
      report.estimate("merge_radius_z_nm", radiusZ);
    }
    return points.merged(radius, radiusZ, merge_gap, progress);
  }

  private Points dense(Points points, LocalizationTable source, Progress progress) {
    double[] least = PerChannel.values("min_neighbours", min_neighbours, source.channels.count());
    if (!RowFilter.isSet(least)) {
      return points;
    }
    progress.report(0, "Counting neighbours");
    return DensityFilter.apply(points, c -> least[c], neighbour_radius, neighbours_3d, progress);
  }

  private Layers layers(Points points, LocalizationTable source) {
    TableChannels channels = source.channels;
    if (!channel.equalsIgnoreCase("all")) {
      return Layers.single(source.notEmpty(points.inChannel(channels.named(channel))));
    }
    return new Layers(
        points,
        IntStream.range(0, channels.count())
            .mapToObj(channels::label)
            .collect(Collectors.toList()));
  }
}
