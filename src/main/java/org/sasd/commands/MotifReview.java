package org.sasd.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sasd.Internal;
import org.sasd.io.ImageData;
import org.sasd.io.OutputFolder;
import org.sasd.io.Table;
import org.sasd.progress.Progress;

/**
 * The results of Find Motifs without some kinds, or at another threshold. Nothing is fitted again,
 * so the images stay as they were. Kinds count from 0. Immutable.
 */
public final class MotifReview {
  private static final String DETECTIONS = "detections";
  private static final String CANDIDATES = "candidates";
  private static final String SUMMARY = "summary";

  /** In the report of a volume: how many slices a motif has. */
  static final String SLICES = "motif_slices";

  private final Results fitted;

  /** The table that rows are kept of. */
  private final String source;

  private final double leastSnr;
  private final BitSet dropped;
  private final int[] kept;
  private final Tally tally;

  public MotifReview(Results fitted, double leastSnr, BitSet dropped) {
    this(fitted, DETECTIONS, leastSnr, dropped);
  }

  /** Keeps the candidates of at least this signal-to-noise ratio, which may be below the fit's. */
  public static MotifReview ofCandidates(Results fitted, double leastSnr, BitSet dropped) {
    return new MotifReview(fitted, CANDIDATES, leastSnr, dropped);
  }

  private MotifReview(Results fitted, String source, double leastSnr, BitSet dropped) {
    this.source = source;
    this.fitted = fitted;
    this.leastSnr = leastSnr;
    this.dropped = (BitSet) dropped.clone();
    Table all = fitted.table(source);
    double[] motifs = all.numbers("motif");
    double[] snr = all.numbers("snr");
    kept =
        IntStream.range(0, all.rows())
            .filter(row -> snr[row] >= leastSnr && !dropped.get((int) motifs[row] - 1))
            .toArray();
    tally = new Tally(all, IntStream.of(kept));
  }

  public int kinds() {
    return fitted.table(SUMMARY).rows();
  }

  /** A kind's motif; of a spectrum or a volume, the middle slice. */
  public ImageData picture(int kind) {
    ImageData all = fitted.image("motifs");
    int bands = all.planeCount() / kinds();
    return ImageData.of(
        all.width(), all.height(), all.plane(kind * bands + (slices() > 1 ? slices() : bands) / 2));
  }

  private int slices() {
    return (Integer) fitted.report().estimates().getOrDefault(SLICES, 1);
  }

  /** The section along x and z through the motif of a volume, with a row for each slice. */
  public Optional<ImageData> sideView(int kind) {
    ImageData all = fitted.image("motifs");
    int width = all.width();
    float[] section = new float[width * slices()];
    for (int z = 0; z < slices(); z++) {
      float[] slice = all.plane(kind * (all.planeCount() / kinds()) + z);
      System.arraycopy(slice, all.height() / 2 * width, section, z * width, width);
    }
    return slices() > 1 ? Optional.of(ImageData.of(width, slices(), section)) : Optional.empty();
  }

  /**
   * The other readings of the image, the best first.
   *
   * @hidden
   */
  @Internal
  public List<ReadingChoice> otherReadings() {
    return fitted.readings;
  }

  public int count(int kind) {
    return tally.count(kind);
  }

  /** The density's heading in the summary, which holds its unit. */
  public String densityName() {
    Table summary = fitted.table(SUMMARY);
    return IntStream.range(0, summary.columns())
        .mapToObj(summary::name)
        .filter(name -> name.startsWith("density"))
        .findFirst()
        .orElseThrow(IllegalStateException::new);
  }

  public double density(int kind) {
    return count(kind) / fitted.searchedArea;
  }

  /** With the tables and markers of what is kept. */
  public Results results() {
    Results results = fitted.copy();
    applyTo(results);
    return results;
  }

  /** Puts them in place of a run's own, which may be the fitted ones. */
  void applyTo(Results results) {
    Map<String, IntToDoubleFunction> renewed = new HashMap<>();
    renewed.put("count", this::count);
    renewed.put(densityName(), this::density);
    renewed.put("mean amplitude", tally::meanAmplitude);
    renewed.put("share", tally::share);
    Table all = fitted.table(source);
    Orientations orientations = Orientations.of(fitted.table(SUMMARY));
    for (int c = 0; c < orientations.size(); c++) {
      int column = c;
      renewed.put(
          orientations.name(c), kind -> orientations.count(all, IntStream.of(kept), kind, column));
    }
    int[] kinds = IntStream.range(0, kinds()).filter(kind -> !dropped.get(kind)).toArray();
    results.addFile(DETECTIONS, rowsOf(all, kept, Collections.emptyMap()));
    results.addFile(SUMMARY, rowsOf(fitted.table(SUMMARY), kinds, renewed));
    results.setMarkers(
        (source.equals(CANDIDATES) ? fitted.candidates : fitted.markers()).keeping(kept));
    results.setSummary("Kept " + kept.length + " of " + all.rows() + " " + source + ".");
  }

  private static Table rowsOf(Table table, int[] rows, Map<String, IntToDoubleFunction> renewed) {
    Table part = new Table(rows.length);
    for (int c = 0; c < table.columns(); c++) {
      int column = c;
      String name = table.name(c);
      IntToDoubleFunction values = renewed.getOrDefault(name, row -> table.number(column, row));
      part =
          table.isText(c)
              ? part.withText(name, i -> table.text(column, rows[i]))
              : part.withNumbers(name, table.decimals(c), i -> values.applyAsDouble(rows[i]));
    }
    return part;
  }

  /** Writes the files that {@code out} would, and notes in the report what was left out. */
  public void saveTo(Path folder, Progress progress) throws IOException {
    Report report = fitted.report();
    report.estimate("review_least_snr", leastSnr);
    report.estimate(
        "review_dropped_motifs",
        dropped.stream().mapToObj(k -> k + 1).collect(Collectors.toList()));
    try (OutputFolder output = new OutputFolder(folder, Collections.emptyList())) {
      results().writeTo(output, progress);
    }
  }
}
