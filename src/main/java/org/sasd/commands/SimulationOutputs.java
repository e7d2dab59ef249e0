package org.sasd.commands;

import java.util.Collections;
import java.util.List;
import org.sasd.commands.Results.Look;
import org.sasd.io.Calibration;
import org.sasd.io.Columns;
import org.sasd.io.ImageData;
import org.sasd.io.Table;
import org.sasd.progress.Progress;
import org.sasd.simulation.DriftingTable;
import org.sasd.simulation.Simulation;
import org.sasd.simulation.VariedObjects;
import org.sasd.solver.Motifs;
import org.sasd.solver.Occurrence;

/** Simulated data and its truth, as images and tables. */
final class SimulationOutputs {
  private static final double PRECISION_NM = 12;

  private static final double VOLUME_STEP_NM = 200;

  private SimulationOutputs() {}

  static void addImages(Simulation made, double pixelNm, Look look, Results results) {
    ImageData movie = new ImageData(made.width(), made.height(), 1, 1, made.frames(), made::frame);
    results.add("data", movie.withCalibration(Calibration.of(pixelNm, pixelNm, "nm")), Look.GREY);
    addMotifs(made, pixelNm, look, results);
    results.setOverview(
        () -> new Overview().image("Simulated data", results.image("data"), Look.GREY));
  }

  static void addBeads(Simulation made, double stepNm, Results results) {
    Calibration voxels =
        Calibration.of(PixelSize.USUAL, PixelSize.USUAL, "nm").withSliceNanometres(stepNm);
    ImageData stack = new ImageData(made.width(), made.height(), 1, made.frames(), 1, made::frame);
    results.add("data", stack.withCalibration(voxels), Look.GREY);
    addMotifs(made, PixelSize.USUAL, Look.GREY, results);
    results.add("truth", withDepths(molecules(made), made, "bead"));
    results.setOverview(
        () ->
            new Overview(voxels)
                .image(
                    "Simulated beads in focus",
                    made.frame(made.frames() / 2),
                    made.width(),
                    Look.GREY));
  }

  /** Draws the data's frames now if there is room, and not later with no progress bar. */
  static void drawFrames(Results results, Progress progress) {
    ImageData lazy = results.image("data");
    // ImageJ makes a copy, and only if several more would fit.
    double bytes = 8.0 * Float.BYTES * lazy.width() * lazy.height() * lazy.planeCount();
    if (Memory.available(0) < bytes) {
      return;
    }
    float[][] planes = new float[lazy.planeCount()][];
    for (int i = 0; i < planes.length; i++) {
      progress.checkCancelled();
      progress.report((double) i / planes.length, "Simulating");
      planes[i] = lazy.plane(i);
    }
    ImageData drawn =
        new ImageData(lazy.width(), lazy.height(), 1, lazy.slices(), lazy.frames(), i -> planes[i]);
    results.add("data", drawn.withCalibration(lazy.calibration()), Look.GREY);
  }

  private static void addMotifs(Simulation made, double pixelNm, Look look, Results results) {
    Motifs motifs = made.motifs();
    results.add(
        "truth-motifs",
        new ImageData(motifs.width(), motifs.height(), 1, motifs.count(), 1, motifs::get)
            .withCalibration(Calibration.of(pixelNm, pixelNm, "nm")),
        look);
  }

  static void addLocalizations(
      Simulation made, boolean deep, double drift, int seed, Results results) {
    List<Occurrence> truth = made.truth();
    DriftingTable found = new DriftingTable(made, PixelSize.USUAL, drift, PRECISION_NM, seed);
    Table rows =
        new Table(truth.size())
            .withNumbers(Columns.FRAME, 0, i -> truth.get(i).frame() + 1)
            .withNumbers(Columns.X, 2, found::x)
            .withNumbers(Columns.Y, 2, found::y)
            .withNumbers(Columns.PHOTONS, 1, i -> truth.get(i).amplitude())
            .withNumbers(Columns.UNCERTAINTY, 1, i -> PRECISION_NM);
    Table path =
        new Table(made.frames())
            .withNumbers(Columns.FRAME, 0, f -> f + 1)
            .withNumbers(Columns.X, 2, found::driftX)
            .withNumbers(Columns.Y, 2, found::driftY);
    if (deep) {
      rows =
          rows.withNumbers(Columns.Z, 2, found::z)
              .withNumbers(
                  Columns.UNCERTAINTY_Z, 1, i -> DriftingTable.AXIAL_FACTOR * PRECISION_NM);
      path = path.withNumbers(Columns.Z, 2, found::driftZ);
    }
    results.add("data", rows);
    results.addFile("truth-drift", path);
  }

  /** The truth has z and blinks only if {@code lifelike}, since they say nothing otherwise. */
  static void addMolecules(Simulation made, boolean lifelike, Results results) {
    results.add(
        "truth", lifelike ? withDepths(molecules(made), made, Columns.BLINK) : molecules(made));
  }

  static Table molecules(Simulation made) {
    List<Occurrence> truth = made.truth();
    return new Table(truth.size())
        .withNumbers(Columns.FRAME, 0, i -> truth.get(i).frame() + 1)
        .withNumbers(Columns.X, 2, i -> truth.get(i).x() * PixelSize.USUAL)
        .withNumbers(Columns.Y, 2, i -> truth.get(i).y() * PixelSize.USUAL)
        .withNumbers(Columns.PHOTONS, 1, i -> truth.get(i).amplitude());
  }

  static Table withDepths(Table truth, Simulation made, String owner) {
    return truth.withNumbers(Columns.Z, 2, made::z).withNumbers(owner, 0, i -> made.blink(i) + 1);
  }

  static void addDefects(Simulation made, boolean turned, Results results) {
    List<Occurrence> truth = made.truth();
    Table table =
        new Table(truth.size())
            .withNumbers("motif", 0, i -> truth.get(i).motif() + 1)
            .withNumbers("x [px]", 3, i -> truth.get(i).x())
            .withNumbers("y [px]", 3, i -> truth.get(i).y())
            .withNumbers("amplitude", 4, i -> truth.get(i).amplitude());
    results.add("truth", turned ? Orientations.withColumns(table, truth) : table);
  }

  /** Nuclei with their sizes, or the spots of a volume with their depths. */
  static void addObjects(Simulation made, boolean volume, Results results) {
    Calibration pixels = Calibration.of(PixelSize.USUAL / 1000, PixelSize.USUAL / 1000, "µm");
    ImageData data = new ImageData(made.width(), made.height(), 1, made.frames(), 1, made::frame);
    results.add(
        "data",
        data.withCalibration(volume ? pixels.withSliceNanometres(VOLUME_STEP_NM) : pixels),
        Look.GREY);
    addMotifs(made, PixelSize.USUAL, Look.GREY, results);
    List<Occurrence> truth = made.truth();
    Table table =
        new Table(truth.size())
            .withNumbers("x [px]", 3, i -> truth.get(i).x())
            .withNumbers("y [px]", 3, i -> truth.get(i).y())
            .withNumbers("height [photon]", 1, i -> truth.get(i).amplitude());
    results.add(
        "truth",
        volume
            ? table.withNumbers("z [px]", 3, i -> truth.get(i).z())
            : table
                .withNumbers(
                    "diameter [px]", 2, i -> 2 * VariedObjects.NUCLEUS_RADIUS * truth.get(i).size())
                .withNumbers("stretch", 3, i -> truth.get(i).stretch())
                .withNumbers("stretch angle [deg]", 1, i -> truth.get(i).stretchAngle()));
    results.setOverview(
        () ->
            new Overview(pixels)
                .image("Simulated data", made.frame(made.frames() / 2), made.width(), Look.GREY));
  }

  static void addTrace(Simulation made, double hertz, Results results) {
    float[] trace = made.frame(0);
    Table data =
        new Table(made.width())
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
    results.setOverview(() -> new Overview().charts(results));
  }
}
