package org.sasd.commands;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sasd.commands.Results.Look;
import org.sasd.convolution.Vectors;
import org.sasd.io.Calibration;
import org.sasd.io.Decimals;
import org.sasd.io.ImageData;
import org.sasd.io.Table;
import org.sasd.motifs.Decomposition;
import org.sasd.motifs.Interference;
import org.sasd.motifs.Level;
import org.sasd.preprocessing.Robust;
import org.sasd.solver.Motifs;
import org.sasd.solver.Occurrence;

/** Turns a decomposition into the images, tables and report of Find Motifs. */
final class MotifOutputs {
  private static final String FORMAT = "sasd_motifs_format=1\n";

  private final Decomposition found;
  private final Selection selection;
  private final Motifs motifs;
  private final List<Occurrence> detections;
  private final Calibration calibration;
  private final int firstFrame;
  private final int frames;
  private final int bands;
  private final Orientations orientations;
  private final Table rows;
  private final Tally tally;

  MotifOutputs(
      Decomposition found,
      Selection selection,
      int firstFrame,
      int frames,
      Orientations orientations) {
    this.orientations = orientations;
    this.found = found;
    this.selection = selection;
    this.firstFrame = firstFrame;
    this.frames = frames;
    motifs = found.motifs();
    detections = found.detections();
    calibration = selection.image.calibration();
    bands = selection.bands;
    rows = detectionTable();
    tally = new Tally(rows, IntStream.range(0, rows.rows()));
  }

  void addTo(Results results, boolean lattice, boolean fourier) {
    int count = motifs.count();
    Look look = isSigned() ? Look.SIGNED : Look.GREY;
    ImageData signatures = perSignature(motifs.width(), motifs.height(), this::signature);
    results.add("motifs", signatures.withCalibration(calibration).withInfo(FORMAT), look);
    results.add("activations", maps(1, count, 0, (f, b, k) -> found.activations(f, k)), Look.HOT);
    results.add("components", maps(bands, count, 0, found::component), look);
    results.add(
        "residual", maps(bands, 1, Float.NaN, (f, b, k) -> found.residual(f, b)), Look.GREY);
    results.add(
        "background", maps(bands, 1, Float.NaN, (f, b, k) -> found.background(f, b)), Look.GREY);
    if (lattice || !found.braggPeaks().isEmpty()) {
      results.add("lattice", maps(bands, 1, 0, (f, b, k) -> found.lattice(f, b)), Look.GREY);
    }
    if (!lattice) {
      results.markExtra("lattice");
    }
    results.add("set-aside", maps(1, 1, 0, (f, b, k) -> found.setAside(f)), Look.GREY);
    results.markExtra("set-aside");
    if (fourier) {
      addTransforms(results);
    }
    results.add("detections", rows);
    results.add("summary", summaryTable());
    Markers markers =
        new Markers(
                detections.size(),
                i ->
                    frames == 1 && bands > 1
                        ? -1
                        : selection.planeIndex(firstFrame + detections.get(i).frame(), 0),
                i -> detections.get(i).motif(),
                this::x,
                this::y)
            .pointing(
                i -> orientations.size() > 0 ? detections.get(i).angle() : Double.NaN,
                i -> detections.get(i).isMirrored());
    results.setMarkers(markers);
    results.setOverview(() -> overview(markers, look));
    describe(results);
  }

  private boolean isSigned() {
    return IntStream.range(0, motifs.count() * bands)
        .mapToObj(i -> Shading.range(Look.GREY, signature(i)))
        .anyMatch(range -> -range[0] > 0.1 * range[1]);
  }

  private float[] signature(int index) {
    return motifs.get(index / bands, index % bands);
  }

  private ImageData perSignature(int width, int height, IntFunction<float[]> planes) {
    return stack(width, height, planes, bands, 1, motifs.count());
  }

  private ImageData maps(int bandCount, int count, float outside, PlaneSource part) {
    IntFunction<float[]> planes =
        i ->
            selection.whole(
                part.of(i / bandCount % frames, i % bandCount, i / bandCount / frames), outside);
    return stack(
            selection.image.width(), selection.image.height(), planes, bandCount, frames, count)
        .withCalibration(calibration);
  }

  /** Planes by motif, then frame, then band. The axes longer than 1 become ImageJ's z, t and c. */
  private static ImageData stack(
      int width, int height, IntFunction<float[]> planes, int bands, int frames, int count) {
    int[] axes = IntStream.of(bands, frames, count).filter(length -> length > 1).toArray();
    int[] czt = {1, 1, 1};
    System.arraycopy(
        axes, 0, czt, axes.length == 3 ? 0 : axes.length == 1 && frames > 1 ? 2 : 1, axes.length);
    return new ImageData(width, height, czt[0], czt[1], czt[2], planes)
        .withLabels(i -> count > 1 ? "motif " + (i / bands / frames + 1) : "");
  }

  private void addTransforms(Results results) {
    int size = Interference.size(motifs);
    double perUnit = calibration.nanometresPerUnit();
    double scale = size * (Double.isNaN(perUnit) ? 1 : perUnit);
    String unit = "1/" + (Double.isNaN(perUnit) ? calibration.unit() : "nm");
    Calibration axes =
        Calibration.of(
                1 / (scale * calibration.pixelWidth()),
                1 / (scale * calibration.pixelHeight()),
                unit)
            .centred();
    IntFunction<Interference> transform = i -> new Interference(motifs, i / bands, i % bands);
    results.add(
        "fourier-real",
        perSignature(size, size, i -> transform.apply(i).real()).withCalibration(axes),
        Look.SIGNED);
    results.add(
        "fourier-magnitude",
        perSignature(size, size, i -> transform.apply(i).magnitude()).withCalibration(axes),
        Look.GREY);
  }

  private double x(int row) {
    return selection.region.left + detections.get(row).x();
  }

  private double y(int row) {
    return selection.region.top + detections.get(row).y();
  }

  private Table detectionTable() {
    Table table =
        new Table(detections.size())
            .withNumbers("frame", 0, i -> firstFrame + detections.get(i).frame() + 1)
            .withNumbers("motif", 0, i -> detections.get(i).motif() + 1)
            .withNumbers("x [px]", 3, this::x)
            .withNumbers("y [px]", 3, this::y);
    if (calibration.isScaled()) {
      table =
          table
              .withNumbers(
                  "x [" + calibration.unit() + "]",
                  Table.SIGNIFICANT,
                  i -> x(i) * calibration.pixelWidth())
              .withNumbers(
                  "y [" + calibration.unit() + "]",
                  Table.SIGNIFICANT,
                  i -> y(i) * calibration.pixelHeight());
    }
    table =
        table
            .withNumbers("amplitude", Table.SIGNIFICANT, i -> detections.get(i).amplitude())
            .withNumbers("snr", 2, i -> detections.get(i).signalToNoise());
    return orientations.size() == 0 ? table : Orientations.withColumns(table, detections);
  }

  private Table summaryTable() {
    double area = found.searchedPixels() * calibration.pixelWidth() * calibration.pixelHeight();
    String unit = calibration.isScaled() ? calibration.unit() : "px";
    Table summary =
        new Table(motifs.count())
            .withNumbers("motif", 0, k -> k + 1)
            .withNumbers("count", 0, tally::count)
            .withNumbers(
                "density [1/" + unit + "^2]", Table.SIGNIFICANT, k -> tally.count(k) / area)
            .withNumbers("mean amplitude", Table.SIGNIFICANT, tally::meanAmplitude)
            .withNumbers("share", 3, tally::share)
            .withNumbers("width [px]", 0, k -> motifs.size(k).width())
            .withNumbers("height [px]", 0, k -> motifs.size(k).height());
    for (int c = 0; c < orientations.size(); c++) {
      int column = c;
      summary =
          summary.withNumbers(
              orientations.name(c),
              0,
              k -> orientations.count(rows, IntStream.range(0, rows.rows()), k, column));
    }
    return summary;
  }

  private Overview overview(Markers markers, Look look) {
    int width = selection.image.width();
    int band = clearestBand();
    int frame = firstFullFrame();
    Overview overview =
        new Overview(calibration)
            .image("Input", selection.plane(firstFrame + frame, band), width, Look.GREY);
    overview.montage(
        detections.isEmpty() ? "Motifs (none was found)" : "Motifs",
        IntStream.range(0, motifs.count())
            .mapToObj(k -> signature(k * bands + band))
            .collect(Collectors.toList()),
        motifs.width(),
        look);
    float[] residual = selection.whole(found.residual(frame, band), Float.NaN);
    float[] levelled = residual.clone();
    for (int k = 0; k < motifs.count(); k++) {
      Vectors.addScaled(levelled, 1, selection.whole(found.component(frame, band, k), 0));
    }
    float[] aside = selection.whole(found.setAside(frame), 0);
    boolean anyAside = Vectors.sum(aside) > 0;
    for (int i = 0; i < aside.length; i++) {
      residual[i] = aside[i] > 0 ? Float.NaN : residual[i];
    }
    return overview
        .image("Detections", levelled, width, Look.GREY)
        .marked(markers, selection.planeIndex(firstFrame + frame, 0))
        .image(anyAside ? "Residual (blue is set aside)" : "Residual", residual, width, Look.GREY);
  }

  /** The first frame that holds half as much of the motifs as any; a z stack may begin empty. */
  private int firstFullFrame() {
    double[] sums = new double[frames];
    detections.forEach(d -> sums[d.frame()] += Math.abs(d.amplitude()));
    double most = Arrays.stream(sums).max().orElse(0);
    return IntStream.range(0, frames).filter(f -> 2 * sums[f] >= most).findFirst().orElse(0);
  }

  /** The slice of a spectrum in which the motifs stand out most from the residual. */
  private int clearestBand() {
    double[] clearness = new double[bands];
    Arrays.setAll(clearness, band -> bands == 1 ? 0 : clearness(band));
    return IntStream.range(0, bands).reduce(0, (a, b) -> clearness[b] > clearness[a] ? b : a);
  }

  private double clearness(int band) {
    double light = 0;
    for (int k = 0; k < motifs.count(); k++) {
      float[] signature = motifs.get(k, band);
      light += Vectors.dot(signature, signature) * tally.energy(k);
    }
    double noise = Robust.deviation(Robust.sample(found.residual(0, band), 2000));
    return noise > 0 ? Math.sqrt(light) / noise : 0;
  }

  /** What was taken off the image first, as a sentence; empty if nothing was. */
  private String preparation() {
    List<String> steps = new ArrayList<>();
    if (found.level() != Level.NONE) {
      steps.add(found.level() == Level.LINES ? "levelled line by line" : "levelled");
    }
    if (!found.braggPeaks().isEmpty()) {
      steps.add("freed of a periodic pattern");
    }
    return steps.isEmpty() ? "" : " The image was " + String.join(" and ", steps) + ".";
  }

  private void describe(Results results) {
    Report report = results.report();
    List<Integer> each = IntStream.range(0, motifs.count()).boxed().collect(Collectors.toList());
    List<String> sizes =
        each.stream().map(k -> motifs.size(k).toString()).collect(Collectors.toList());
    List<Integer> counts = each.stream().map(tally::count).collect(Collectors.toList());
    double explained = found.explainedVariance();
    report.estimate("count", motifs.count());
    report.estimate("sizes", sizes);
    report.estimate("detections", counts);
    report.estimate("model", found.isFromLasso() ? "lasso" : "objects");
    if (!found.isFromLasso()) {
      double expected = Math.round(100 * found.expectedFalseDetections()) / 100.0;
      report.estimate("expected_false_detections", expected);
    }
    report.estimate("set_aside_share", found.setAsideShare());
    report.estimate("level", found.level().name().toLowerCase(Locale.ROOT));
    report.estimate("background", found.baseline().name().toLowerCase(Locale.ROOT));
    report.estimate("noise", found.noise());
    report.estimate("explained_variance", explained);
    report.estimate(
        "shift_coherence", each.stream().map(motifs::shiftCoherence).collect(Collectors.toList()));
    report.estimate("mutual_coherence", motifs.mutualCoherence());
    report.estimate(
        "bragg_peaks_per_px",
        found.braggPeaks().stream()
            .map(p -> Arrays.asList(p[0], p[1]))
            .collect(Collectors.toList()));
    found.warnings().forEach(report::warn);
    results.setSummary(
        each.stream()
                .map(k -> counts.get(k) + " of motif " + (k + 1) + " (" + sizes.get(k) + ")")
                .collect(Collectors.joining(", ", "Found ", ""))
            + (found.detections().isEmpty()
                ? "."
                : "; they explain "
                    + Decimals.significant(100 * explained, 3)
                    + "% of the variance.")
            + preparation());
  }

  private interface PlaneSource {
    float[] of(int frame, int band, int motif);
  }
}
