package org.sasd.commands;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sasd.io.Decimals;
import org.sasd.motifs.Decomposition;
import org.sasd.motifs.Level;
import org.sasd.solver.Motifs;
import org.sasd.solver.Occurrence;

/** What the report and the summary of Find Motifs say of a decomposition. */
final class MotifReport {
  private final Decomposition found;
  private final Motifs motifs;
  private final Selection selection;
  private final Tally tally;

  MotifReport(Decomposition found, Selection selection, Tally tally) {
    this.found = found;
    this.selection = selection;
    this.tally = tally;
    motifs = found.motifs();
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

  void addTo(Results results) {
    Report report = results.report();
    List<Integer> each = IntStream.range(0, motifs.count()).boxed().collect(Collectors.toList());
    List<String> sizes =
        each.stream().map(k -> motifs.size(k).toString()).collect(Collectors.toList());
    List<Integer> counts = each.stream().map(tally::count).collect(Collectors.toList());
    double explained = found.explainedVariance();
    report.estimate("count", motifs.count());
    report.estimate("sizes", sizes);
    report.estimate("detections", counts);
    report.estimate(
        "model",
        found.isFromLasso() ? "lasso" : found.hasVariedOccurrences() ? "varied" : "objects");
    report.estimate(
        "other_readings",
        results.readings.stream().map(ReadingChoice::forReport).collect(Collectors.toList()));
    if (selection.isVolume()) {
      report.estimate(MotifReview.SLICES, motifs.channels() / selection.channels);
    }
    if (!Double.isNaN(found.expectedFalseDetections())) {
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
    if (!selection.isVolume() && selection.image.slices() == selection.frames && lineUp()) {
      report.warnSeriously(
          "Most detections recur in the next slice. If this is a z stack, set slices=volume, so"
              + " that each object counts once.");
    }
    found.warnings().forEach(report::warn);
    found.notes().forEach(report::note);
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

  /** Whether most detections have one at their place in the frame before or after. */
  private boolean lineUp() {
    double cell = Math.max(1, motifs.width() / 8.0);
    Set<List<Integer>> taken = new HashSet<>();
    for (Occurrence o : found.detections()) {
      taken.add(Arrays.asList(o.frame(), (int) (o.x() / cell), (int) (o.y() / cell)));
    }
    long recurring =
        taken.stream()
            .filter(
                at ->
                    IntStream.range(0, 18)
                        .mapToObj(
                            i ->
                                Arrays.asList(
                                    at.get(0) + i / 9 * 2 - 1,
                                    at.get(1) + i % 3 - 1,
                                    at.get(2) + i / 3 % 3 - 1))
                        .anyMatch(taken::contains))
            .count();
    // In a crowd, so many would by chance.
    double chance = 18 * cell * cell * taken.size() / found.searchedPixels();
    return recurring > (0.5 + Math.min(1, chance) / 2) * taken.size();
  }
}
