package org.sasd.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sasd.io.Table;
import org.sasd.progress.Progress;
import org.sasd.solver.Occurrence;

class MotifReviewTest {
  /** On 10 nm², rows 0 to 2 are of the first kind, and rows 3 and 4 of the second. */
  private static Results fitted() {
    double[] amplitudes = {1, 3, 4, 2, 5};
    Results results = new Results(new Report("motifs", "scan"));
    results.add(
        "detections",
        new Table(5)
            .withNumbers("motif", 0, i -> i < 3 ? 1 : 2)
            .withNumbers("amplitude", 0, i -> amplitudes[i])
            .withNumbers("snr", 0, i -> 10 * amplitudes[i]));
    results.add(
        "summary",
        new Table(2)
            .withNumbers("motif", 0, k -> k + 1)
            .withNumbers("count", 0, k -> 3 - k)
            .withNumbers("density [1/nm^2]", 1, k -> 0.3 - 0.1 * k)
            .withNumbers("mean amplitude", 1, k -> 0)
            .withNumbers("share", 1, k -> 0)
            .withNumbers("width [px]", 0, k -> 11 + k));
    results.searchedArea = 10;
    results.setMarkers(new Markers(5, i -> 0, i -> i < 3 ? 0 : 1, i -> i, i -> 0));
    return results;
  }

  @Test
  void theThresholdActsOnTheRowsTheSummaryAndTheMarkers(@TempDir Path out) throws IOException {
    MotifReview review = new MotifReview(fitted(), 30, new BitSet());
    review.saveTo(out.resolve("earlier"), Progress.SILENT);
    review.saveTo(out, Progress.SILENT);
    assertThat(Files.readAllLines(out.resolve("detections.csv")))
        .endsWith("1,3,30", "1,4,40", "2,5,50")
        .hasSize(4);
    assertThat(Files.readAllLines(out.resolve("summary.csv")))
        .endsWith("1,2,0.2,3.5,0.5,11", "2,1,0.1,5.0,0.5,12");
    assertThat(out.resolve("report.json"))
        .content()
        .containsOnlyOnce("summary.csv")
        .contains("\"review_least_snr\": 30");
    assertThat(review.results().markers().x(2)).isEqualTo(4);
  }

  @Test
  void aDroppedKindLeavesTheOthersTheirNumbers() {
    Results fitted = fitted();
    Results kept = new MotifReview(fitted, 0, BitSet.valueOf(new long[] {1})).results();
    assertThat(kept.table("detections").numbers("motif")).containsExactly(2, 2);
    assertThat(kept.table("summary").numbers("motif")).containsExactly(2);
    assertThat(kept.table("summary").numbers("share"))
        .containsExactly(new double[] {1}, within(1e-12));
    assertThat(kept.markers().kind(0)).isEqualTo(1);
    assertThat(fitted.table("detections").rows()).isEqualTo(5);
  }

  @Test
  void theCountsOfEachOrientationFollowTheThreshold() {
    Results fitted = fitted();
    Orientations orientations = new Orientations(3, true);
    List<Occurrence> turned =
        IntStream.range(0, 5)
            .mapToObj(i -> new Occurrence(0, 0, 0, 0, 1, 1).turned(i == 1 ? 358 : 120, i == 2))
            .collect(Collectors.toList());
    fitted.add("detections", Orientations.withColumns(fitted.table("detections"), turned));
    for (int c = 0; c < orientations.size(); c++) {
      fitted.add("summary", fitted.table("summary").withNumbers(orientations.name(c), 0, k -> -1));
    }
    Table summary = new MotifReview(fitted, 20, new BitSet()).results().table("summary");
    assertThat(summary.numbers("count at 0 deg")).containsExactly(1, 0);
    assertThat(summary.numbers("count at 120 deg")).containsExactly(0, 2);
    assertThat(summary.numbers("count at 120 deg mirrored")).containsExactly(1, 0);
  }

  @Test
  void aFlagTurnsClockwiseAndFliesTheOtherWayWhenMirrored() {
    Markers markers = new Markers(2, i -> 0, i -> 0, i -> 0, i -> 0).pointing(i -> 90, i -> i == 1);
    assertThat(markers.flag(0, 10)).containsExactly(new double[] {0, 0, 10, 0, 7, 4}, within(1e-9));
    assertThat(markers.flag(1, 10))
        .containsExactly(new double[] {0, 0, 10, 0, 7, -4}, within(1e-9));
    assertThat(fitted().markers().flag(0, 10)).isEmpty();
  }
}
