package org.sasd.commands;

import java.util.Collections;
import java.util.List;
import org.sasd.commands.Results.Look;
import org.sasd.io.Calibration;
import org.sasd.io.ImageData;
import org.sasd.io.Table;
import org.sasd.simulation.DriftingTable;
import org.sasd.simulation.Simulation;
import org.sasd.solver.Motifs;
import org.sasd.solver.Occurrence;

/** Simulated data and its truth, as images and tables. */
final class SimulationOutputs {
  private static final double PRECISION_NM = 12;

  private SimulationOutputs() {}

  static void addImages(Simulation made, double pixelNm, Look look, Results results) {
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

  static void addLocalizations(Simulation made, double drift, int seed, Results results) {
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

  static void addMolecules(Simulation made, Results results) {
    List<Occurrence> truth = made.truth();
    results.add(
        "truth",
        new Table(truth.size())
            .withNumbers(Columns.FRAME, 0, i -> truth.get(i).frame() + 1)
            .withNumbers(Columns.X, 2, i -> truth.get(i).x() * PixelSize.USUAL)
            .withNumbers(Columns.Y, 2, i -> truth.get(i).y() * PixelSize.USUAL)
            .withNumbers(Columns.PHOTONS, 1, i -> truth.get(i).amplitude()));
  }

  static void addDefects(Simulation made, Results results) {
    List<Occurrence> truth = made.truth();
    results.add(
        "truth",
        new Table(truth.size())
            .withNumbers("motif", 0, i -> truth.get(i).motif() + 1)
            .withNumbers("x [px]", 3, i -> truth.get(i).x())
            .withNumbers("y [px]", 3, i -> truth.get(i).y())
            .withNumbers("amplitude", 4, i -> truth.get(i).amplitude()));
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
    results.setOverview(() -> new Overview().chart(page));
  }
}
