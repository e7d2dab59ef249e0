package org.sasd.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sasd.io.ImageData;
import org.sasd.io.OutputFolder;
import org.sasd.io.Table;
import org.sasd.progress.Progress;

/**
 * The results of Find Motifs without some kinds, or without the weakest detections. Nothing is
 * fitted again, so the images stay as they were. Kinds count from 0. Immutable.
 */
public final class MotifReview {
  private static final String DETECTIONS = "detections";
  private static final String SUMMARY = "summary";

  private final Results fitted;
  private final double leastSnr;
  private final BitSet dropped;
  private final int[] kept;
  private final Tally tally;

  public MotifReview(Results fitted, double leastSnr, BitSet dropped) {
    this.fitted = fitted;
    this.leastSnr = leastSnr;
    this.dropped = (BitSet) dropped.clone();
    Table all = fitted.table(DETECTIONS);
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

  /** A kind's motif; of a spectrum, the middle slice. */
  public ImageData picture(int kind) {
    ImageData all = fitted.image("motifs");
    int bands = all.planeCount() / kinds();
    return ImageData.of(all.width(), all.height(), all.plane(kind * bands + bands / 2));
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
    Table summary = fitted.table(SUMMARY);
    return summary.numbers(densityName())[kind]
        * count(kind)
        / Math.max(1, summary.numbers("count")[kind]);
  }

  /** With the tables and markers of what is kept. */
  public Results results() {
    Map<String, IntToDoubleFunction> renewed = new HashMap<>();
    renewed.put("count", this::count);
    renewed.put(densityName(), this::density);
    renewed.put("mean amplitude", tally::meanAmplitude);
    renewed.put("share", tally::share);
    Orientations orientations = Orientations.of(fitted.table(SUMMARY));
    for (int c = 0; c < orientations.size(); c++) {
      int column = c;
      renewed.put(
          orientations.name(c),
          kind -> orientations.count(fitted.table(DETECTIONS), IntStream.of(kept), kind, column));
    }
    int[] kinds = IntStream.range(0, kinds()).filter(kind -> !dropped.get(kind)).toArray();
    Results results = fitted.copy();
    results.addFile(DETECTIONS, rowsOf(fitted.table(DETECTIONS), kept, Collections.emptyMap()));
    results.addFile(SUMMARY, rowsOf(fitted.table(SUMMARY), kinds, renewed));
    results.setMarkers(fitted.markers().keeping(kept));
    results.setSummary(
        "Kept " + kept.length + " of " + fitted.table(DETECTIONS).rows() + " detections.");
    return results;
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
