package org.sasd.commands;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sasd.commands.Results.Look;
import org.sasd.convolution.Vectors;
import org.sasd.io.Calibration;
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

  /** As many as the bands, but in a volume. */
  private final int motifPlanes;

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
    rows = rowsOf(detections).table(motifs);
    motifPlanes = motifs.channels();
    tally = new Tally(rows, IntStream.range(0, rows.rows()));
  }

  void addTo(Results results, boolean lattice, boolean fourier) {
    int count = motifs.count();
    Look look = isSigned() ? Look.SIGNED : Look.GREY;
    ImageData signatures = perSignature(motifs.width(), motifs.height(), this::signature);
    results.add("motifs", signatures.withCalibration(calibration).withInfo(FORMAT), look);
    results.add("activations", maps(selection.depth, count, 0, found::activations), Look.HOT);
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
    if (found.level() != Level.NONE || !found.braggPeaks().isEmpty()) {
      results.add("levelled", maps(bands, 1, Float.NaN, (f, b, k) -> levelled(f, b)), Look.GREY);
      results.markExtra("levelled");
    }
    if (fourier) {
      addTransforms(results);
    }
    results.add("detections", rows);
    results.add("summary", summaryTable());
    results.searchedArea = area();
    results.readings =
        found.otherReadings().stream()
            .map(reading -> new ReadingChoice(reading, selection.region))
            .collect(Collectors.toList());
    Markers markers = markers(rowsOf(detections));
    results.setMarkers(markers);
    results.setOverview(() -> overview(markers, look));
    new MotifReport(found, selection, tally).addTo(results);
  }

  /** The detections and the next weaker matches, for the slider. */
  void addCandidates(Results results) {
    List<Occurrence> all = new ArrayList<>(detections);
    all.addAll(found.belowThreshold());
    all.sort(
        Comparator.comparingInt(Occurrence::frame)
            .thenComparingInt(Occurrence::motif)
            .thenComparingInt(o -> (int) o.z())
            .thenComparingDouble(Occurrence::y));
    DetectionRows candidates = rowsOf(all);
    results.addFile("candidates", candidates.table(motifs));
    results.candidates = markers(candidates);
  }

  private Markers markers(DetectionRows listed) {
    return listed.markers(frames == 1 && bands > 1 && !selection.isVolume());
  }

  private DetectionRows rowsOf(List<Occurrence> occurrences) {
    return new DetectionRows(occurrences, selection, firstFrame, orientations);
  }

  /** The components and the residual: the image without its background and lattice. */
  private float[] levelled(int frame, int band) {
    float[] levelled = found.residual(frame, band);
    for (int k = 0; k < motifs.count(); k++) {
      Vectors.addScaled(levelled, 1, found.component(frame, band, k));
    }
    return levelled;
  }

  private boolean isSigned() {
    return IntStream.range(0, motifs.count() * (selection.isVolume() ? 1 : motifPlanes))
        .mapToObj(
            i -> Shading.range(Look.GREY, selection.isVolume() ? motifs.get(i) : signature(i)))
        .anyMatch(range -> -range[0] > 0.1 * range[1]);
  }

  private float[] signature(int index) {
    return motifs.get(index / motifPlanes, index % motifPlanes);
  }

  private ImageData perSignature(int width, int height, IntFunction<float[]> planes) {
    return stack(width, height, planes, motifPlanes, 1, motifs.count());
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
    IntFunction<Interference> transform =
        i -> new Interference(motifs, i / motifPlanes, i % motifPlanes);
    results.add(
        "fourier-real",
        perSignature(size, size, i -> transform.apply(i).real()).withCalibration(axes),
        Look.SIGNED);
    results.add(
        "fourier-magnitude",
        perSignature(size, size, i -> transform.apply(i).magnitude()).withCalibration(axes),
        Look.GREY);
  }

  private double area() {
    return found.searchedPixels() * calibration.pixelWidth() * calibration.pixelHeight();
  }

  private Table summaryTable() {
    double area = area();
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
            .mapToObj(
                k -> signature(k * motifPlanes + (selection.isVolume() ? middleSlice() : band)))
            .collect(Collectors.toList()),
        motifs.width(),
        look);
    float[] residual = selection.whole(found.residual(frame, band), Float.NaN);
    float[] aside = selection.whole(found.setAside(frame), 0);
    boolean anyAside = Vectors.sum(aside) > 0;
    for (int i = 0; i < aside.length; i++) {
      residual[i] = aside[i] > 0 ? Float.NaN : residual[i];
    }
    int plane = selection.planeIndex(firstFrame + frame, band % selection.depth);
    return overview
        .image("Detections", selection.whole(levelled(frame, band), Float.NaN), width, Look.GREY)
        .marked(markers, plane)
        .marked(markers.onNeighbours(false), plane)
        .marked(markers.onNeighbours(true), plane)
        .image(anyAside ? "Residual (blue is set aside)" : "Residual", residual, width, Look.GREY);
  }

  private int middleSlice() {
    return motifPlanes / selection.channels / 2;
  }

  /** The first frame that holds half as much of the motifs as any; a z stack may begin empty. */
  private int firstFullFrame() {
    double[] sums = new double[frames];
    detections.forEach(d -> sums[d.frame()] += Math.abs(d.amplitude()));
    double most = Arrays.stream(sums).max().orElse(0);
    return IntStream.range(0, frames).filter(f -> 2 * sums[f] >= most).findFirst().orElse(0);
  }

  /** The slice of a spectrum in which the motifs stand out most; the fullest of a volume. */
  private int clearestBand() {
    if (selection.isVolume()) {
      double[] sums = new double[selection.depth];
      detections.forEach(d -> sums[(int) d.z()] += Math.abs(d.amplitude()));
      return IntStream.range(0, sums.length).reduce(0, (a, b) -> sums[b] > sums[a] ? b : a);
    }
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

  private interface PlaneSource {
    float[] of(int frame, int band, int motif);
  }
}
