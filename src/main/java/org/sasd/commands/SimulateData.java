package org.sasd.commands;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sasd.commands.Results.Look;
import org.sasd.io.Calibration;
import org.sasd.io.ImageData;
import org.sasd.io.Table;
import org.sasd.progress.Progress;
import org.sasd.simulation.Defects;
import org.sasd.simulation.DriftingTable;
import org.sasd.simulation.Movies;
import org.sasd.simulation.Recordings;
import org.sasd.simulation.Simulation;
import org.sasd.solver.Motifs;
import org.sasd.solver.Occurrence;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Makes data with a known answer. */
@Plugin(
    type = Command.class,
    name = SasdCommand.PREFIX + "simulate",
    label = "Simulate Data...",
    description = "Makes a blinking movie, a table, a defect image or a trace, with its truth.",
    headless = true)
public final class SimulateData extends SasdCommand {
  private static final double CALCIUM_HERTZ = 30;
  private static final double SPIKE_HERTZ = 20_000;
  private static final double DEFECT_PIXEL_NM = 0.1;
  private static final double PRECISION_NM = 12;
  private static final int LARGEST_SIDE = 8192;

  @Parameter(
      label = "Kind of data",
      description =
          "A blinking movie, a table of its localisations, an STM image of defects, a calcium trace"
              + " at 30 Hz, or an electrode's trace at 20 kHz.",
      choices = {"movie", "localizations", "defects", "calcium", "spikes"},
      persist = false)
  private String kind = "movie";

  @Parameter(
      label = "Size (pixels or samples)",
      description =
          "An image's side, at most 8192, or a trace's length. Auto is 64 for a movie, 256 for"
              + " defects, 6000 for calcium and 30000 for spikes.",
      min = "16",
      max = "10000000",
      required = false,
      persist = false)
  private @Nullable Integer size;

  @Parameter(
      label = "Events",
      description =
          "Molecules in a frame, defects of each kind, or spikes of each cell. Auto scales with the"
              + " size.",
      min = "0",
      max = "10000000",
      required = false,
      persist = false)
  private @Nullable Double events;

  @Parameter(
      label = "Frames",
      description = "The length of a movie. Auto is 100, or 1000 for localisations.",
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
      label = "Photons",
      description = "A molecule's median photons.",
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
    Simulation made =
        kind.matches("movie|localizations")
            ? movie(results)
            : kind.equals("defects") ? defects(results) : trace(results);
    results.report().estimate("events", made.truth().size());
    results.setSummary("Simulated " + made.truth().size() + " events.");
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
    boolean table = kind.equals("localizations");
    int length = frames != null ? frames : table ? 1000 : 100;
    Memory.require(80 * perFrame * length + 200.0 * side * side + 3e7);
    Simulation made =
        Movies.DEFAULTS
            .withSize(side, length)
            .withEmitters(perFrame)
            .withLight(photons, background)
            .withPsf(fwhm, aberration)
            .simulate(seed);
    List<Occurrence> truth = made.truth();
    if (table) {
      addLocalizations(made, results);
    } else {
      addImages(made, PixelSize.USUAL, Look.GREY, results);
    }
    results.add(
        "truth",
        new Table(truth.size())
            .withNumbers(Columns.FRAME, 0, i -> truth.get(i).frame() + 1)
            .withNumbers(Columns.X, 2, i -> truth.get(i).x() * PixelSize.USUAL)
            .withNumbers(Columns.Y, 2, i -> truth.get(i).y() * PixelSize.USUAL)
            .withNumbers(Columns.PHOTONS, 1, i -> truth.get(i).amplitude()));
    return made;
  }

  private void addLocalizations(Simulation made, Results results) {
    List<Occurrence> truth = made.truth();
    DriftingTable found = new DriftingTable(made, PixelSize.USUAL, drift, PRECISION_NM, seed);
    results.add(
        "data",
        new Table(truth.size())
            .withNumbers(Columns.FRAME, 0, i -> truth.get(i).frame() + 1)
            .withNumbers(Columns.X, 2, found::x)
            .withNumbers(Columns.Y, 2, found::y)
            .withNumbers(Columns.PHOTONS, 1, i -> truth.get(i).amplitude())
            .withNumbers(Columns.UNCERTAINTY, 1, i -> PRECISION_NM));
    results.addFile(
        "truth-drift",
        new Table(made.frames())
            .withNumbers(Columns.FRAME, 0, f -> f + 1)
            .withNumbers(Columns.X, 2, found::driftX)
            .withNumbers(Columns.Y, 2, found::driftY));
  }

  private Simulation defects(Results results) {
    int side = side(256);
    int[] counts = new int[count];
    Arrays.fill(counts, (int) Math.round(events == null ? side * side / 1000.0 : events));
    Memory.require(60.0 * counts[0] * count + 12.0 * side * side);
    Simulation made = Defects.simulate(side, counts, noise, raw, seed);
    List<Occurrence> truth = made.truth();
    addImages(made, DEFECT_PIXEL_NM, Look.SIGNED, results);
    results.add(
        "truth",
        new Table(truth.size())
            .withNumbers("motif", 0, i -> truth.get(i).motif() + 1)
            .withNumbers("x [px]", 3, i -> truth.get(i).x())
            .withNumbers("y [px]", 3, i -> truth.get(i).y())
            .withNumbers("amplitude", 4, i -> truth.get(i).amplitude()));
    return made;
  }

  private static void addImages(Simulation made, double pixelNm, Look look, Results results) {
    Calibration pixels = Calibration.of(pixelNm, pixelNm, "nm");
    Motifs motifs = made.motifs();
    results.add(
        "data",
        new ImageData(made.width(), made.height(), 1, 1, made.frames(), made::frame)
            .withCalibration(pixels),
        Look.GREY);
    results.add(
        "truth-motifs",
        new ImageData(motifs.width(), motifs.height(), 1, motifs.count(), 1, motifs::get)
            .withCalibration(pixels),
        look);
    results.setOverview(() -> new Overview().image(made.frame(0), made.width(), Look.GREY));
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
    float[] trace = made.frame(0);
    Table data =
        new Table(samples)
            .withNumbers("time [s]", 5, i -> i / hertz)
            .withNumbers("trace", 4, i -> trace[i]);
    results.add("data", data);
    List<Occurrence> truth = made.truth();
    results.add(
        "truth",
        new Table(truth.size())
            .withNumbers("kernel", 0, i -> truth.get(i).motif() + 1)
            .withNumbers("sample", 0, i -> Math.floor(truth.get(i).x()))
            .withNumbers("amplitude", 4, i -> truth.get(i).amplitude()));
    Table kernels = new Table(made.motifs().width());
    for (int k = 0; k < made.motifs().count(); k++) {
      float[] kernel = made.motifs().get(k);
      kernels = kernels.withNumbers("kernel " + (k + 1), 6, i -> kernel[i]);
    }
    results.addFile("truth-kernels", kernels);
    List<Chart.Series> page =
        Collections.singletonList(
            new Chart.Series("trace", data.numbers(0), data.numbers(1), Chart.GREY, true));
    results.add("trace", new Chart("Time (s)", "Signal").withPage(page));
    results.setOverview(() -> new Overview().chart(page));
    return made;
  }
}
