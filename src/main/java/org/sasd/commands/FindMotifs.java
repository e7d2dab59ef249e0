package org.sasd.commands;

import static org.sasd.commands.MotifOptions.LARGEST_SIZE;
import static org.sasd.commands.MotifOptions.MOST_MOTIFS;

import java.io.File;
import java.io.IOException;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import net.imglib2.Interval;
import org.jspecify.annotations.Nullable;
import org.sasd.io.Channels;
import org.sasd.io.ImageFile;
import org.sasd.motifs.Baseline;
import org.sasd.motifs.Decomposition;
import org.sasd.motifs.Level;
import org.sasd.motifs.MotifFinder;
import org.sasd.motifs.MotifSettings;
import org.sasd.motifs.RoughObjects;
import org.sasd.progress.Progress;
import org.sasd.solver.Motifs;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Learns what repeats in an image, and where. */
@Plugin(
    type = Command.class,
    name = SasdCommand.PREFIX + "motifs",
    label = "Find Motifs...",
    description = "Learns what repeats in an image, and where: defects, cells, particles.",
    visible = false,
    headless = true)
public final class FindMotifs extends SolverCommand {

  @Parameter(
      label = "Kinds of motif",
      description =
          "How many different motifs to learn. Auto adds motifs, up to 4, while it finds new"
              + " kinds.",
      min = "1",
      max = "" + MOST_MOTIFS,
      required = false,
      persist = false)
  private @Nullable Integer count;

  @Parameter(
      label = "Motif size (pixels)",
      description =
          "The window that holds a motif: 21, or 25x15 for width and height, or 25,9 for one size"
              + " each; at most 255. Auto measures it.",
      persist = false)
  private String size = Option.AUTO;

  @Parameter(
      label = "The objects are",
      description = "Whether they are brighter or darker than their surroundings. Auto tries both.",
      choices = {"auto", "bright", "dark"},
      persist = false)
  private String contrast = Option.AUTO;

  @Parameter(
      label = "Object diameter (pixels)",
      description =
          "About how wide the objects are; each then gets a size of its own. Auto tries every"
              + " size.",
      min = "1",
      max = "1000",
      required = false,
      persist = false)
  private @Nullable Double diameter;

  @Parameter(
      label = "Level the scan",
      description =
          "Plane takes off tilt and terraces; lines also takes off scan-line offsets and scars."
              + " Auto does what the image needs.",
      choices = {"auto", "none", "plane", "lines"},
      persist = false)
  private String level = Option.AUTO;

  @Parameter(
      label = "Atomic lattice",
      description =
          "Whether to find the Bragg peaks and take a lattice or stripes out. Auto does so if there"
              + " are any.",
      choices = {"auto", "keep", "remove"},
      persist = false)
  private String lattice = Option.AUTO;

  @Parameter(
      label = "Rotations",
      description =
          "In how many equal turns a motif may lie, such as 3 or 6, or any. One motif is then"
              + " learned from all its copies.",
      persist = false)
  private String rotations = "1";

  @Parameter(
      label = "Mirror images",
      description = "Takes a motif's mirror image for the same motif.",
      persist = false)
  private boolean mirror;

  @Parameter(
      label = "The slices are",
      description =
          "Frames share the motifs and each has its own places; the slices of a spectrum share the"
              + " places and each has its own signature. In a volume, such as a z stack, each"
              + " object is found once, with its z. Auto takes a grid of spectra for a spectrum,"
              + " and any other stack for frames.",
      choices = {"auto", "frames", "spectrum", "volume"},
      persist = false)
  private String slices = Option.AUTO;

  @Parameter(
      label = "Start from the ROI Manager's examples",
      description = "Takes each point or rectangle in the ROI Manager as an example of one motif.",
      style = Option.FIJI,
      persist = false)
  boolean examples;

  @Parameter(
      label = "Add detections to the ROI Manager",
      description = "Adds a point selection for each kind and frame.",
      style = Option.FIJI,
      persist = false)
  boolean add_points;

  @Parameter(
      label = "Occurrences are",
      description =
          "Varied in size and shape, as cells and particles are, or identical but for their"
              + " amplitude, as defects are. Auto goes by the image.",
      choices = {"auto", "varied", "identical"},
      style = Option.ADVANCED,
      persist = false)
  private String occurrences = Option.AUTO;

  @Parameter(
      label = "File of examples",
      description =
          "A ROI set, or a table of x, y and radius in pixels. All show one kind, unless the ROIs"
              + " have groups or the table has a column motif.",
      style = Option.ADVANCED,
      required = false,
      persist = false)
  private @Nullable File example_file;

  @Parameter(
      label = "Examples (x,y;x,y)",
      description =
          "The places of examples, in pixels. A third number says which kind a place shows.",
      style = Option.ADVANCED,
      required = false,
      persist = false)
  private String example_points = "";

  @Parameter(
      label = "Least SNR to list",
      description =
          "Lists the candidates from this signal-to-noise ratio on, as the slider of the results"
              + " does. The fit and its images stay as they are.",
      min = "0",
      style = Option.ADVANCED,
      required = false,
      persist = false)
  private @Nullable Double least_snr;

  @Parameter(
      label = "Motifs to leave out",
      description = "The numbers of the kinds that the tables are not to list, such as 2,3.",
      style = Option.ADVANCED,
      required = false,
      persist = false)
  private String drop_motifs = "";

  @Parameter(
      label = "Saved motifs",
      description = "A motifs.tif to look for, in place of learning new motifs.",
      style = Option.ADVANCED,
      required = false,
      persist = false)
  private @Nullable File motifs;

  @Parameter(
      label = "Refine the saved motifs",
      description = "Starts from the saved motifs and lets them change.",
      style = Option.ADVANCED,
      persist = false)
  private boolean refine;

  @Parameter(
      label = "Fourier transforms (QPI)",
      description =
          "Also gives each signature's Fourier transform: its real part and its magnitude.",
      style = Option.ADVANCED,
      persist = false)
  private boolean fourier;

  @Parameter(
      label = "Background",
      description =
          "What the motifs sit on. Auto is smooth if the image is levelled or clearly uneven, else"
              + " constant.",
      choices = {"auto", "none", "constant", "smooth"},
      style = Option.ADVANCED,
      persist = false)
  private String background = "auto";

  @Parameter(
      label = "Signed activations",
      description = "Lets a motif also occur with the opposite sign.",
      style = Option.ADVANCED,
      persist = false)
  private boolean signed;

  @Parameter(
      label = "Bright motifs only",
      description = "Keeps every value of a motif at 0 or above.",
      style = Option.ADVANCED,
      persist = false)
  private boolean nonnegative_motifs;

  public FindMotifs() {}

  @Override
  void compute(Input input, Results results, Progress progress) throws IOException {
    Selection selection = select(input, slices(input), results.report());
    if (slices.equals("volume") && !selection.isVolume()) {
      results.report().warn("The image has only one slice, so it was searched as a plane.");
    }
    int turns = Rotations.parse(rotations);
    BitSet dropped = MotifOptions.dropped(drop_motifs);
    MotifSettings settings = withGiven(settings(selection, turns), input, selection, results);
    boolean preview = input.previewFrame >= 0;
    int first = preview ? Math.min(input.previewFrame, selection.frames - 1) : 0;
    int frames = preview ? 1 : selection.frames;
    results.setWhole(frames == selection.frames);
    requireMemory(selection, frames);
    Decomposition found =
        MotifFinder.find(selection.pixels(first, frames), settings, progress.part(0, 0.95));
    MotifOutputs outputs =
        new MotifOutputs(found, selection, first, frames, new Orientations(turns, mirror));
    outputs.addTo(results, lattice.equals("remove"), fourier);
    // A preview has no slider, but OK takes over one of the whole image.
    if (results.isWhole() || least_snr != null) {
      outputs.addCandidates(results);
    }
    if (found.isFromLasso()) {
      reportPath(found.solution(), results.report());
    } else {
      // The search for objects takes a fixed number of steps.
      reportPath(true, Collections.emptyList(), results.report());
    }
    if (least_snr != null || !dropped.isEmpty()) {
      (least_snr == null
              ? new MotifReview(results, 0, dropped)
              : MotifReview.ofCandidates(results, least_snr, dropped))
          .applyTo(results);
    }
    progress.report(1, "Measuring the motifs");
  }

  /** The images are made as they are written. */
  @Override
  double writingShare(Input input) {
    return 0.1;
  }

  @Override
  Markers roughMarkers(Input input, int frame, Progress progress) {
    // What stands out most need not be what the user has pointed at.
    if (motifs != null || examples || example_file != null || !example_points.isEmpty()) {
      return Markers.NONE;
    }
    Selection selection = select(input, slices(input), new Report("", ""));
    int plane = selection.planeOnShow(input, frame);
    Region box = selection.region;
    float[] pixels = box.cut(selection.image.plane(plane), selection.image.width());
    MotifSettings settings = settings(selection, Rotations.parse(rotations));
    return Markers.at(RoughObjects.in(pixels, box.width, settings, progress), box, plane);
  }

  private Selection.Slices slices(Input input) {
    if (!slices.equals(Option.AUTO)) {
      return Option.constant(Selection.Slices.class, slices);
    }
    return Channels.isSpectrum(input.image()) ? Selection.Slices.SPECTRUM : Selection.Slices.FRAMES;
  }

  /** With the saved motifs or the examples. */
  private MotifSettings withGiven(
      MotifSettings settings, Input input, Selection selection, Results results)
      throws IOException {
    return motifs != null
        ? settings.withMotifs(saved(motifs, selection, results), !refine)
        : settings.withExamplesByKind(examples(input, selection, results.report()));
  }

  private MotifSettings settings(Selection selection, int turns) {
    MotifSettings settings =
        MotifSettings.DEFAULTS
            .withCount(count == null ? 0 : count)
            .withSizes(MotifOptions.sizes(size))
            .withLevel(Option.constant(Level.class, level))
            .withBaseline(Option.constant(Baseline.class, background))
            .withRotations(turns)
            .withMirror(mirror)
            .withVolume(selection.depth)
            .withAmplitudesByChannel(selection.hasSeparateChannels())
            .withSolver(
                s ->
                    configure(s)
                        .withSignedActivations(signed)
                        .withNonnegativeMotifs(nonnegative_motifs));
    if (!lattice.equals(Option.AUTO)) {
      settings = settings.withLatticeRemoved(lattice.equals("remove"));
    }
    if (!contrast.equals(Option.AUTO)) {
      settings = settings.withBrightObjects(contrast.equals("bright"));
    }
    if (diameter != null) {
      settings = settings.withDiameter(diameter);
    }
    if (!occurrences.equals(Option.AUTO)) {
      settings = settings.withVariedOccurrences(occurrences.equals("varied"));
    }
    return settings;
  }

  private List<List<Interval>> examples(Input input, Selection selection, Report report)
      throws IOException {
    MotifExamples given = new MotifExamples(selection.region);
    if (examples) {
      given.addMarks(input.marks, MOST_MOTIFS);
    }
    if (example_file != null) {
      given.addFile(example_file, report);
    }
    if (!example_points.isEmpty()) {
      given.addPoints(example_points);
    }
    if (given.byKind().size() > MOST_MOTIFS) {
      throw new IllegalArgumentException("Examples may show at most " + MOST_MOTIFS + " kinds.");
    }
    return given.byKind();
  }

  private static Motifs saved(File file, Selection selection, Results results) throws IOException {
    try (ImageFile saved = ImageFile.open(file.toPath())) {
      if (Math.max(saved.image().width(), saved.image().height()) > LARGEST_SIZE
          || saved.image().planeCount() > MOST_MOTIFS * selection.bands) {
        throw new IllegalArgumentException(
            file.getName()
                + " is too large to be motifs: the most are "
                + MOST_MOTIFS
                + " of "
                + LARGEST_SIZE
                + " pixels a side.");
      }
      PixelSize.compare(
          saved.image().calibration(), selection.image.calibration(), file, results.report());
      return Motifs.of(saved.image().pixels(), selection.bands);
    }
  }

  /** A few whole planes, and the solver's arrays for the sample that it learns from. */
  private void requireMemory(Selection selection, int frames) {
    double plane = (double) selection.region.width * selection.region.height;
    if (selection.isVolume()) {
      // One channel of a frame, and the scale spaces of the sample and of a tile.
      Memory.require(
          Float.BYTES
              * (plane * (selection.depth + 10) + 25 * Math.min(plane * selection.depth, 4e6)));
      return;
    }
    double sample = boundary.equals("cyclic") ? plane * frames : Math.min(plane * frames, 1.1e6);
    double perMotif = algorithm.equals("tuned") ? 4 : 16;
    double arrays = 3 + 7.0 * selection.bands + perMotif * (count == null ? 2 : count);
    Memory.require(Float.BYTES * (plane * (6 + 2.0 * selection.bands) + sample * arrays));
  }
}
