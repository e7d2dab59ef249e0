package org.sasd.commands;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.sasd.commands.Chart.Series;
import org.sasd.io.Calibration;
import org.sasd.io.Columns;
import org.sasd.io.Decimals;
import org.sasd.io.Table;
import org.sasd.progress.Progress;
import org.sasd.rendering.Canvas;
import org.sasd.rendering.Drift;
import org.sasd.rendering.Points;
import org.sasd.rendering.RingCorrelation;

/** The steps of {@link RenderLocalizations} that each add a picture, or a plot with its table. */
final class RenderOutputs {
  private static final int MOST_DRIFT_FRAMES = 10_000_000;

  /** The transforms of the ring correlation, whatever the table. */
  private static final double RINGS_BYTES = 130e6;

  private RenderOutputs() {}

  static Map<String, double[]> distributions(LocalizationTable source) {
    Points points = source.points;
    IntToDoubleFunction widths = source.hasWidths() ? source.widths("") : row -> Double.NaN;
    Map<String, double[]> samples = new HashMap<>();
    samples.put("photons", sample(points, points::photons));
    samples.put("uncertainty", sample(points, points::uncertainty));
    samples.put("width", sample(points, i -> widths.applyAsDouble(points.row(i))));
    samples.put("z", sample(points, points::z));
    return samples;
  }

  private static double[] sample(Points points, IntToDoubleFunction quantity) {
    int stride = points.size() / 100_000 + 1;
    return IntStream.range(0, points.size() / stride)
        .mapToDouble(i -> quantity.applyAsDouble(i * stride))
        .filter(Double::isFinite)
        .toArray();
  }

  static Drift estimateDrift(Points points, Progress progress) {
    if ((long) points.frame(points.size() - 1) - points.frame(0) >= MOST_DRIFT_FRAMES) {
      throw new IllegalArgumentException(
          "Drift correction takes at most " + MOST_DRIFT_FRAMES + " frames.");
    }
    return Drift.estimate(points, progress);
  }

  static void addDrift(Drift drift, Points points, Results results) {
    int first = points.frame(0);
    int last = points.frame(points.size() - 1);
    double[] frames = IntStream.rangeClosed(first, last).asDoubleStream().toArray();
    double[] xs = Arrays.stream(frames).map(drift::x).toArray();
    double[] ys = Arrays.stream(frames).map(drift::y).toArray();
    Table table =
        new Table(frames.length)
            .withNumbers(Columns.FRAME, 0, i -> frames[i])
            .withNumbers(Columns.X, 2, i -> xs[i])
            .withNumbers(Columns.Y, 2, i -> ys[i]);
    List<Series> lines = new ArrayList<>();
    lines.add(new Series("x", frames, xs, Markers.colour(0), true));
    lines.add(new Series("y", frames, ys, Markers.colour(1), true));
    if (points.hasDepth()) {
      double[] zs = Arrays.stream(frames).map(drift::z).toArray();
      table = table.withNumbers(Columns.Z, 2, i -> zs[i]);
      lines.add(new Series("z", frames, zs, Markers.colour(2), true));
      describeAxial(drift, zs, results.report());
    }
    results.addFile("drift", table);
    results.add("drift", new Chart("Frame", "Drift (nm)").withPage(lines));
    results
        .report()
        .estimate(
            "largest_drift_nm",
            IntStream.range(0, xs.length)
                .mapToDouble(i -> Math.hypot(xs[i], ys[i]))
                .max()
                .orElse(0));
    results.report().convergence("drift_reliable", drift.isReliable());
    if (!drift.isReliable()) {
      results
          .report()
          .warn(
              "Parts of the movie share too little structure with the rest, so the drift is unsure;"
                  + " check its plot.");
    }
  }

  private static void describeAxial(Drift drift, double[] zs, Report report) {
    report.estimate("largest_drift_z_nm", Arrays.stream(zs).map(Math::abs).max().orElse(0));
    report.convergence("drift_z_reliable", drift.isReliableInZ());
    if (!drift.isReliableInZ()) {
      report.warn(
          "The sample shows too little structure along z, so the drift in z is unsure; check its"
              + " plot.");
    }
  }

  /** A canvas for a whole table's field, so that filters do not change its size. */
  static Canvas canvas(Points field, double pixel, int magnification, Report report) {
    double columns = Math.floor(largest(field, field::x) / pixel) + 1;
    double rows = Math.floor(largest(field, field::y) / pixel) + 1;
    double used = Pictures.affordable(magnification, columns * rows, report);
    report.estimate("magnification", used);
    return Pictures.canvas(columns, rows, Calibration.of(pixel, pixel, "nm"), used);
  }

  private static double largest(Points points, IntToDoubleFunction coordinate) {
    return IntStream.range(0, points.size()).mapToDouble(coordinate).reduce(0, Math::max);
  }

  /** Draws the points, and returns how many of them lie on the canvas. */
  static int addPicture(
      Points points, boolean blur, Canvas canvas, Results results, Progress progress) {
    if (blur && Double.isNaN(points.usualUncertainty())) {
      results.report().warn("The table has no uncertainties, so it was drawn as a histogram.");
    }
    int outside = 0;
    for (int i = 0; i < points.size(); i++) {
      if (i % 100_000 == 0) {
        progress.checkCancelled();
        progress.report((double) i / points.size(), "Rendering");
      }
      outside += canvas.covers(points.x(i), points.y(i)) ? 0 : 1;
      canvas.blur(points.x(i), points.y(i), blur ? points.uncertainty(i) : 0);
    }
    if (outside > points.size() / 20) {
      results
          .report()
          .warn(outside + " localisations lie outside the image, which begins at 0 in x and y.");
    }
    results.add("super-resolution", Pictures.image(canvas), Results.Look.HOT);
    return points.size() - outside;
  }

  static double addResolution(Points points, Results results) {
    if (Memory.available(RINGS_BYTES) < RINGS_BYTES) {
      results
          .report()
          .warn("There is too little memory to measure the resolution; " + Memory.ADVICE);
      return Double.NaN;
    }
    RingCorrelation rings = new RingCorrelation(points);
    double[] frequencies = rings.frequencies();
    double[] correlations = rings.correlations();
    double[] ends = {0, frequencies[frequencies.length - 1]};
    double[] level = {RingCorrelation.THRESHOLD, RingCorrelation.THRESHOLD};
    results.addFile(
        "frc",
        new Table(frequencies.length)
            .withNumbers("frequency [1/nm]", 6, i -> frequencies[i])
            .withNumbers("correlation", 4, i -> correlations[i]));
    results.add(
        "frc",
        new Chart("Frequency (1/nm)", "Fourier ring correlation")
            .withPage(
                Arrays.asList(
                    new Series(
                        "resolution " + Decimals.significant(rings.resolution(), 3) + " nm",
                        frequencies,
                        correlations,
                        Markers.colour(0),
                        true),
                    new Series("1/7", ends, level, Chart.GREY, true))));
    results.report().estimate("resolution_nm", rings.resolution());
    if (Double.isNaN(rings.resolution())) {
      results.report().warn("The ring correlation never crosses 1/7, so it gives no resolution.");
    }
    return rings.resolution();
  }
}
