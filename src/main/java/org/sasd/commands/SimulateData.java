package org.sasd.commands;

import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.sasd.commands.Results.Look;
import org.sasd.progress.Progress;
import org.sasd.simulation.Blemishes;
import org.sasd.simulation.Defects;
import org.sasd.simulation.Movies;
import org.sasd.simulation.Recordings;
import org.sasd.simulation.Sensor;
import org.sasd.simulation.Simulation;
import org.sasd.simulation.Trouble;
import org.sasd.simulation.TwoColours;
import org.sasd.simulation.VariedObjects;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Makes data with a known answer. */
@Plugin(
    type = Command.class,
    name = SasdCommand.PREFIX + "simulate",
    label = "Simulate Data...",
    description =
        "Makes a blinking movie, beads, a table, a defect image or a trace, with its truth.",
    visible = false,
    headless = true)
public final class SimulateData extends SasdCommand {
  private static final double CALCIUM_HERTZ = 30;
  private static final double SPIKE_HERTZ = 20_000;
  private static final double DEFECT_PIXEL_NM = 0.1;

  /** The peak of a spot or a nucleus has the photons over this. */
  private static final double PIXELS_PER_OBJECT = 25;

  private static final int LARGEST_SIDE = 8192;

  @Parameter(
      label = "Kind of data",
      description =
          "A blinking movie, a stack of beads through focus with its lens and camera, a table of"
              + " its localisations, a movie or beads in two colours on the halves of a chip, an"
              + " STM image of defects, nuclei that vary and touch, a z stack of spots, a calcium"
              + " trace at 30 Hz, or an electrode's trace at 20 kHz.",
      choices = {
        "movie",
        "beads",
        "localizations",
        "colours",
        "colour-beads",
        "defects",
        "nuclei",
        "volume",
        "calcium",
        "spikes"
      },
      persist = false)
  private String kind = "movie";

  @Parameter(
      label = "Size (pixels or samples)",
      description =
          "An image's side, at most 8192, or a trace's length. Auto is 64 for a movie or beads, 256"
              + " for defects or nuclei, 128 for a volume, 6000 for calcium and 30000 for spikes.",
      min = "16",
      max = "10000000",
      required = false,
      persist = false)
  private @Nullable Integer size;

  @Parameter(
      label = "Events",
      description =
          "Molecules in a frame, defects of each kind, nuclei, spots in a volume, or spikes of each"
              + " cell. Auto scales with the size.",
      min = "0",
      max = "10000000",
      required = false,
      persist = false)
  private @Nullable Double events;

  @Parameter(
      label = "Frames",
      description =
          "The length of a movie, or the slices of a stack. Auto is 100, 1000 for localisations, 24"
              + " for a volume, or 81 for beads.",
      min = "1",
      max = "1000000",
      required = false,
      persist = false)
  private @Nullable Integer frames;

  @Parameter(
      label = "Kinds of motif",
      description = "How many kinds of defect, or neurons on an electrode.",
      min = "1",
      max = "4",
      persist = false)
  private int count = 2;

  @Parameter(label = "Seed", description = "The same seed gives the same data.", persist = false)
  private int seed = 1;

  @Parameter(
      label = "Noise",
      description =
          "The noise's standard deviation in a defect image or a trace, whose motifs have unit"
              + " norm.",
      min = "0",
      max = "1000",
      style = Option.ADVANCED,
      persist = false)
  private double noise = 0.02;

  @Parameter(
      label = "Raw scan",
      description = "Adds a lattice, a tilt and scan-line offsets to a defect image.",
      style = Option.ADVANCED,
      persist = false)
  private boolean raw;

  @Parameter(
      label = "Streaks",
      description =
          "The deviation of streaks along the lines of a defect image; a defect is about 0.2 high.",
      min = "0",
      style = Option.ADVANCED,
      persist = false)
  private double streaks;

  @Parameter(
      label = "Dirt",
      description = "How many lumps of dirt a defect image has.",
      min = "0",
      max = "10000",
      style = Option.ADVANCED,
      persist = false)
  private int dirt;

  @Parameter(
      label = "Rotations",
      description =
          "More than 1, or any, makes the defects molecules that lie in so many equal turns.",
      style = Option.ADVANCED,
      persist = false)
  private String rotations = "1";

  @Parameter(
      label = "Mirror images",
      description = "Makes the defects molecules of which half are mirrored.",
      style = Option.ADVANCED,
      persist = false)
  private boolean mirror;

  @Parameter(
      label = "Photons",
      description = "A molecule's median photons in a whole frame; a bead has eight times as many.",
      min = "0",
      max = "100000",
      style = Option.ADVANCED,
      persist = false)
  private double photons = 2500;

  @Parameter(
      label = "Background (photons)",
      description = "A movie's background in each pixel.",
      min = "0",
      max = "10000",
      style = Option.ADVANCED,
      persist = false)
  private double background = 30;

  @Parameter(
      label = "Spot width (pixels)",
      description = "The FWHM of a movie's PSF without aberration; its pixels are 100 nm.",
      min = "1.2",
      max = "14",
      style = Option.ADVANCED,
      persist = false)
  private double fwhm = 2.8;

  @Parameter(
      label = "Aberration (radians)",
      description = "The RMS of both the coma and the astigmatism of a movie's PSF.",
      min = "0",
      max = "1",
      style = Option.ADVANCED,
      persist = false)
  private double aberration;

  @Parameter(
      label = "Depth (nm)",
      description =
          "How far from focus a movie's molecules lie, to either side; 400 is usual in a cell.",
      min = "0",
      max = "1500",
      style = Option.ADVANCED,
      persist = false)
  private double depth;

  @Parameter(
      label = "Cylindrical lens (radians)",
      description = "The RMS of the astigmatism that encodes z; 0.7 is usual.",
      min = "-2",
      max = "2",
      style = Option.ADVANCED,
      persist = false)
  private double astigmatism;

  @Parameter(
      label = "Its angle (degrees)",
      description =
          "The direction, from x towards y, in which the cylindrical lens narrows a spot of"
              + " positive z.",
      min = "-360",
      max = "360",
      style = Option.ADVANCED,
      persist = false)
  private double astigmatism_angle;

  @Parameter(
      label = "Spherical aberration (radians)",
      description = "Its RMS. It makes the two sides of focus differ.",
      min = "-1",
      max = "1",
      style = Option.ADVANCED,
      persist = false)
  private double spherical;

  @Parameter(
      label = "Blink length (frames)",
      description = "The mean time that a molecule stays on. With 0, each fills exactly one frame.",
      min = "0",
      max = "1000000",
      style = Option.ADVANCED,
      persist = false)
  private double blink_frames;

  @Parameter(
      label = "Diffusion (nm)",
      description = "A molecule's RMS step along x and y between the frames of a blink.",
      min = "0",
      max = "10000",
      style = Option.ADVANCED,
      persist = false)
  private double diffusion;

  @Parameter(
      label = "Uneven background",
      description =
          "The share by which a movie's background varies over the field, to either side.",
      min = "0",
      max = "1",
      style = Option.ADVANCED,
      persist = false)
  private double uneven;

  @Parameter(
      label = "Camera",
      description =
          "An EMCCD multiplies the charge and smears it along rows. An sCMOS has an offset and a"
              + " read noise for each pixel.",
      choices = {"ccd", "emccd", "scmos"},
      style = Option.ADVANCED,
      persist = false)
  private String camera = "ccd";

  @Parameter(
      label = "Z step (nm)",
      description = "The step between the slices of a stack of beads.",
      min = "1",
      max = "1000",
      style = Option.ADVANCED,
      persist = false)
  private double z_step = 20;

  @Parameter(
      label = "Troubles",
      description =
          "What befalls a movie: none, or some of carpet, steady, beam, bleaching, fiducials, drift"
              + " and clipped, with commas between.",
      style = Option.ADVANCED,
      persist = false)
  private String troubles = "none";

  @Parameter(
      label = "Drift (nm)",
      description = "How far a table of localisations drifts.",
      min = "0",
      max = "100000",
      style = Option.ADVANCED,
      persist = false)
  private double drift = 250;

  public SimulateData() {}

  @Override
  CommandSpec.Source source() {
    return CommandSpec.Source.NOTHING;
  }

  @Override
  Input scriptInput() {
    return new Input("simulate");
  }

  @Override
  void compute(Input input, Results results, Progress progress) {
    progress.report(0, "Simulating");
    Simulation made = simulate(results);
    results.report().estimate("events", made.truth().size());
    results.setSummary("Simulated " + made.truth().size() + " events.");
  }

  private Simulation simulate(Results results) {
    switch (kind) {
      case "movie":
      case "localizations":
        return movie(results);
      case "beads":
        return beads(results);
      case "colours":
      case "colour-beads":
        return colours(results);
      case "defects":
        return defects(results);
      case "nuclei":
      case "volume":
        return objects(results);
      default:
        return trace(results);
    }
  }

  private int side(int usual) {
    int side = size == null ? usual : size;
    if (side > LARGEST_SIDE) {
      throw new IllegalArgumentException(
          "The option size must be at most " + LARGEST_SIDE + " for an image.");
    }
    return side;
  }

  private Simulation movie(Results results) {
    int side = side(64);
    double perFrame = events == null ? side * side / 100.0 : events;
    Trouble[] befalling = troubles();
    boolean table = kind.equals("localizations");
    int length = frames != null ? frames : table ? 1000 : 100;
    Memory.require(100 * perFrame * length + 200.0 * side * side + 3e7);
    Simulation made =
        scene(side, length).withEmitters(perFrame).withTroubles(befalling).simulate(seed);

    if (table) {
      SimulationOutputs.addLocalizations(made, drift, seed, results);
    } else {
      SimulationOutputs.addImages(made, PixelSize.USUAL, Look.GREY, results);
    }
    SimulationOutputs.addMolecules(
        made, depth > 0 || blink_frames > 0 || befalling.length > 0, results);
    return made;
  }

  private Trouble[] troubles() {
    try {
      return Arrays.stream(troubles.split("[,\\s]+"))
          .filter(name -> !name.isEmpty() && !name.equals("none"))
          .map(name -> Option.constant(Trouble.class, name))
          .toArray(Trouble[]::new);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "The option troubles must be none, or some of "
              + Arrays.toString(Trouble.values()).toLowerCase(Locale.ROOT)
              + ".",
          e);
    }
  }

  private Simulation beads(Results results) {
    int side = side(64);
    int slices = frames != null ? frames : 81;
    Memory.require((200 + slices / (fwhm * fwhm)) * side * side + 3e7);
    Simulation made = scene(side, slices).simulateBeads(slices, z_step, seed);
    SimulationOutputs.addBeads(made, z_step, results);
    return made;
  }

  private Simulation colours(Results results) {
    int side = side(64);
    boolean beads = kind.equals("colour-beads");
    int length = frames != null ? frames : beads ? 10 : 100;
    double perFrame = events == null || beads ? side * side / 200.0 : events;
    Memory.require(400 * perFrame * length + 200.0 * side * side + 6e7);
    TwoColours scene = new TwoColours(side, photons, background, astigmatism, seed);
    return ColourSimulation.addTo(
        results, beads ? scene.beads(length) : scene.movie(length, perFrame));
  }

  private Movies scene(int side, int length) {
    return Movies.DEFAULTS
        .withSize(side, length)
        .withLight(photons, background)
        .withUnevenBackground(uneven)
        .withPsf(fwhm, aberration)
        .withAstigmatism(astigmatism, astigmatism_angle)
        .withSphericalAberration(spherical)
        .withDepth(depth)
        .withBlinks(blink_frames)
        .withDiffusion(diffusion)
        .withCamera(Option.constant(Sensor.class, camera));
  }

  private Simulation defects(Results results) {
    int side = side(256);
    int[] counts = new int[count];
    Arrays.fill(counts, (int) Math.round(events == null ? side * side / 1000.0 : events));
    Memory.require(60.0 * counts[0] * count + 32.0 * side * side);
    int turns = Rotations.parse(rotations);
    boolean turned = turns != 1 || mirror;
    Simulation clean =
        turned
            ? Defects.molecules(side, counts, noise, raw, turns, mirror, seed)
            : Defects.simulate(side, counts, noise, raw, seed);
    Simulation made = streaks > 0 || dirt > 0 ? Blemishes.add(clean, streaks, dirt, seed) : clean;

    SimulationOutputs.addImages(made, DEFECT_PIXEL_NM, Look.SIGNED, results);
    SimulationOutputs.addDefects(made, turned, results);
    return made;
  }

  private Simulation objects(Results results) {
    boolean volume = kind.equals("volume");
    int side = side(volume ? 128 : 256);
    int slices = !volume ? 1 : frames != null ? frames : 24;
    double usual = volume ? slices * (side * side / 5000.0) : side * side / 800.0;
    int objects = (int) Math.round(events == null ? usual : events);
    Memory.require(100.0 * objects + 32.0 * side * side);
    double height = photons / PIXELS_PER_OBJECT;
    Simulation made =
        volume
            ? VariedObjects.spots(side, slices, objects, height, background, seed)
            : VariedObjects.nuclei(side, objects, height, background, seed);
    SimulationOutputs.addObjects(made, volume, results);
    return made;
  }

  private Simulation trace(Results results) {
    boolean calcium = kind.equals("calcium");
    int samples = size != null ? size : calcium ? 6000 : 30_000;
    double hertz = calcium ? CALCIUM_HERTZ : SPIKE_HERTZ;
    double rate = events != null ? events / samples : (calcium ? 0.4 : 30) / hertz;
    Simulation made =
        calcium
            ? Recordings.calcium(samples, 1.5, 15, rate, noise, seed)
            : Recordings.spikes(samples, count, rate, noise, seed);
    SimulationOutputs.addTrace(made, hertz, results);
    return made;
  }
}
