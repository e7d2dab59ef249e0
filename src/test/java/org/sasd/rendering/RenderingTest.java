package org.sasd.rendering;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.GenerationMode;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.sasd.progress.Progress;
import org.sasd.table.Column;

class RenderingTest {
  private static Points points(int[] frames, double[] x, double[] y, double uncertainty) {
    double[] photons = new double[x.length];
    double[] uncertainties = new double[x.length];
    Arrays.fill(photons, 100);
    Arrays.fill(uncertainties, uncertainty);
    return Points.of(frames, x, y, photons, uncertainties);
  }

  @Property(tries = 30, seed = "1")
  void aSpotAddsOneAtItsPlace(
      @ForAll @DoubleRange(min = 200, max = 300) double x,
      @ForAll @DoubleRange(min = 6, max = 40) double deviation) {
    Canvas canvas = new Canvas(50, 40, 10, 10);
    canvas.blur(x, 200, deviation);
    float[] pixels = canvas.pixels();
    assertThat(IntStream.range(0, pixels.length).mapToDouble(i -> pixels[i]).sum())
        .isCloseTo(1, within(1e-4));
    assertThat(
            IntStream.range(0, pixels.length)
                .mapToDouble(i -> pixels[i] * (10.0 * (i % 50) + 5))
                .sum())
        .isCloseTo(x, within(0.1));
  }

  @Example
  void whatLiesOutsideIsLeftOut() {
    Canvas canvas = new Canvas(4, 4, 10, 10);
    for (double far : new double[] {-1e9, -500, 500, 1e9}) {
      canvas.blur(far, 20, 10);
      canvas.blur(20, far, 10);
      canvas.count(far, far);
    }
    assertThat(canvas.pixels()).containsOnly(0f);
  }

  @Example
  void mergingJoinsOnlyNearbyLocalisationsOfLaterFrames() {
    Points points =
        points(new int[] {1, 1, 2, 2, 4}, new double[] {100, 104, 96, 900, 100}, new double[5], 10);
    Points merged = points.merged(30, 0);
    assertThat(IntStream.range(0, merged.size()).map(merged::detections))
        .containsExactly(2, 1, 1, 1);
    assertThat(new double[] {merged.x(0), merged.photons(0), merged.uncertainty(0)})
        .containsExactly(new double[] {98, 200, 10 / Math.sqrt(2)}, within(1e-9));
    assertThat(points.merged(30, 1).size()).isEqualTo(3);
  }

  @Example
  void driftIsFoundWithinAFewNanometres() {
    DriftTrial trial = new DriftTrial();
    assertThat(trial.error).isLessThan(5);
    assertThat(trial.drift.isReliable()).isTrue();
  }

  @Property(generation = GenerationMode.EXHAUSTIVE)
  void driftWithoutStructureIsFlagged(@ForAll @IntRange(min = 8, max = 12) int microns) {
    Random random = new Random(1);
    int[] frames = IntStream.range(0, 12_000).map(i -> i / 20).toArray();
    Points points =
        points(
            frames,
            random.doubles(12_000, 0, 1000 * microns).toArray(),
            random.doubles(12_000, 0, 1000 * microns).toArray(),
            12);
    assertThat(Drift.estimate(points, Progress.SILENT).isReliable()).isFalse();
  }

  @Property(tries = 20, seed = "1")
  void theDensityFilterAgreesWithCountingAllPairs(
      @ForAll @DoubleRange(min = 5, max = 200) double radius,
      @ForAll @IntRange(min = 1, max = 6) int least,
      @ForAll boolean inDepth) {
    double[] places = new Random(least).doubles(900, -400, 400).toArray();
    Map<Column, IntToDoubleFunction> columns = new EnumMap<>(Column.class);
    columns.put(Column.X, i -> places[3 * i]);
    columns.put(Column.Y, i -> places[3 * i + 1]);
    columns.put(Column.Z, i -> places[3 * i + 2] / 4);
    columns.put(Column.CHANNEL, i -> i % 2);
    Points all = Points.of(300, columns);
    IntPredicate dense =
        i ->
            IntStream.range(0, 300)
                    .filter(j -> j != i && j % 2 == i % 2)
                    .filter(
                        j ->
                            Math.hypot(
                                    Math.hypot(all.x(i) - all.x(j), all.y(i) - all.y(j)),
                                    inDepth ? all.z(i) - all.z(j) : 0)
                                <= radius)
                    .count()
                >= least + i % 2;
    Points kept = DensityFilter.apply(all, c -> least + c, radius, inDepth, Progress.SILENT);
    assertThat(IntStream.range(0, kept.size()).map(kept::row).toArray())
        .containsExactly(IntStream.range(0, 300).filter(dense).toArray());
  }

  @Example
  void aSpotKeepsItsWidthAtAnyMagnification() {
    Canvas canvas = new Canvas(400, 400, 0.5, 0.5, -1100, 900);
    canvas.blur(-1000, 1000, 20);
    assertThat((double) canvas.pixels()[200 * 400 + 200])
        .isCloseTo(0.25 / (2 * Math.PI * 20 * 20), withinPercentage(2));
  }

  @Example
  void aDozenRowsGiveNoResolution() {
    Random random = new Random(1);
    int[] frames = IntStream.range(0, 12).toArray();
    double[] x = random.doubles(12, 0, 30).toArray();
    assertThat(new RingCorrelation(points(frames, x, new double[12], 10)).resolution()).isNaN();
  }

  /** With m localisations a site in each half, the correlation is m g / (m g + 1) for a blur g. */
  @Example
  void theResolutionOfScatteredSitesIsTheKnownOne() {
    Random random = new Random(2);
    double[] sites = random.doubles(4000, 0, 8000).toArray();
    int[] frames = IntStream.range(0, 40_000).toArray();
    int[] chosen = random.ints(frames.length, 0, 2000).toArray();
    double[] x =
        Arrays.stream(chosen).mapToDouble(s -> sites[2 * s] + 12 * random.nextGaussian()).toArray();
    double[] y =
        Arrays.stream(chosen)
            .mapToDouble(s -> sites[2 * s + 1] + 12 * random.nextGaussian())
            .toArray();
    double expected = 2 * Math.PI * 12 / Math.sqrt(Math.log(6 * 10));
    assertThat(new RingCorrelation(points(frames, x, y, 12)).resolution())
        .isCloseTo(expected, withinPercentage(3));
  }
}
