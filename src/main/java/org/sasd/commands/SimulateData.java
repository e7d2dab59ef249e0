package org.sasd.commands;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.sasd.commands.Results.Look;
import org.sasd.progress.Progress;
import org.sasd.simulation.Blemishes;
import org.sasd.simulation.Defects;
import org.sasd.simulation.Recordings;
import org.sasd.simulation.Simulation;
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
public final class SimulateData extends MicroscopeCommand {
  private static final double CALCIUM_HERTZ = 30;
  private static final double SPIKE_HERTZ = 20_000;
  private static final double DEFECT_PIXEL_NM = 0.1;

  /** The peak of a spot or a nucleus has the photons over this. */
  private static final double PIXELS_PER_OBJECT = 25;

  private static final int LARGEST_SIDE = 8192;

  @Parameter(
      label = "Kind of data",
      description =
          "A blinking movie; a z-stack of beads; a table of localisations with drift; a"
              + " two-colour movie, or its beads, on the two halves of the chip; an STM image of"
              + " defects; touching nuclei of varied size; a z-stack of spots; a calcium trace at"
              + " 30 Hz; or an electrode's trace at 20 kHz. Two colours use fixed optics: of the"
              + " advanced options, only photons, background and astigmatism apply.",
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
          "The number of molecules per frame, defects of each kind, nuclei, spots in a"
              + " volume, or spikes of each cell. Auto scales it with the size.",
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
          "The standard deviation of the noise in a defect image or a trace. A defect is"
              + " about 0.2 high; the squared values of each defect or waveform sum to 1.",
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
          "The standard deviation of streaks along the scan lines of a defect image; a"
              + " defect is about 0.2 high.",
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
          "A number above 1 replaces the defects with molecules in that many equally spaced"
              + " orientations; any allows every angle.",
      style = Option.ADVANCED,
      persist = false)
  private String rotations = "1";

  @Parameter(
      label = "Mirror images",
      description = "Replaces the defects with molecules of which half are mirror images.",
      style = Option.ADVANCED,
      persist = false)
  private boolean mirror;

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
    simulate(results);
    if (isStack() && !savesFiles()) {
      SimulationOutputs.drawFrames(results, progress);
    }
    int made = results.table("truth").rows();
    results.report().estimate("events", made);
    results.setSummary("Simulated " + made + " events.");
  }

  private boolean isStack() {
    return kind.matches("movie|beads|colours|colour-beads|volume");
  }

  /** The frames of a stack are drawn only as they are written, so it may exceed the memory. */
  @Override
  double writingShare(Input input) {
    return isStack() ? 0.95 : kind.matches("calcium|spikes") ? 0.8 : 0.3;
  }

  private void simulate(Results results) {
    switch (kind) {
      case "movie":
      case "localizations":
        movie(side(64), frames, events, kind.equals("localizations"), seed, results);
        break;
      case "beads":
        beads(side(64), frames, seed, results);
        break;
      case "colours":
      case "colour-beads":
        colours(side(64), frames, events, kind.equals("colour-beads"), seed, results);
        break;
      case "defects":
        defects(results);
        break;
      case "nuclei":
      case "volume":
        objects(results);
        break;
      default:
        trace(results);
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

  private void defects(Results results) {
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
  }

  private void objects(Results results) {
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
  }

  private void trace(Results results) {
    boolean calcium = kind.equals("calcium");
    int samples = size != null ? size : calcium ? 6000 : 30_000;
    double hertz = calcium ? CALCIUM_HERTZ : SPIKE_HERTZ;
    double rate = events != null ? events / samples : (calcium ? 0.4 : 30) / hertz;
    Simulation made =
        calcium
            ? Recordings.calcium(samples, 1.5, 15, rate, noise, seed)
            : Recordings.spikes(samples, count, rate, noise, seed);
    SimulationOutputs.addTrace(made, hertz, results);
  }
}
