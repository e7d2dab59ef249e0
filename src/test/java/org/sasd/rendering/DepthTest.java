package org.sasd.rendering;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.EnumMap;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.sasd.progress.Progress;
import org.sasd.table.Column;

class DepthTest {
  private static final Column[] ORDER = {
    Column.FRAME,
    Column.X,
    Column.Y,
    Column.Z,
    Column.UNCERTAINTY,
    Column.UNCERTAINTY_Z,
    Column.DETECTIONS
  };

  /** Each row has the first few columns of {@link #ORDER}. */
  private static Points points(double[]... rows) {
    Map<Column, IntToDoubleFunction> columns = new EnumMap<>(Column.class);
    IntStream.range(0, rows[0].length).forEach(c -> columns.put(ORDER[c], row -> rows[row][c]));
    return Points.of(rows.length, columns);
  }

  private static double[] row(double... cells) {
    return cells;
  }

  private static double sum(float[] pixels, IntToDoubleFunction weight) {
    return IntStream.range(0, pixels.length)
        .mapToDouble(i -> pixels[i] * weight.applyAsDouble(i))
        .sum();
  }

  @Example
  void driftInZIsFoundWithinAFewNanometres() {
    AxialDriftTrial trial = new AxialDriftTrial();
    assertThat(trial.error).isLessThan(3);
    assertThat(trial.drift.isReliableInZ()).isTrue();
  }

  @Example
  void aDriftAsLargeAsTheDepthOfFieldIsFollowed() {
    assertThat(new AxialDriftTrial(-700, 2).error).isLessThan(6);
  }

  /** 12,000 localisations of 300 sites, whose depth comes from a number that each site has. */
  private static Drift driftOfSites(DoubleUnaryOperator depth) {
    Random random = new Random(3);
    double[] sites = random.doubles(900, 0, 8000).toArray();
    double[][] rows = new double[12_000][];
    for (int i = 0; i < rows.length; i++) {
      int site = 3 * random.nextInt(300);
      rows[i] =
          row(
              Math.floorDiv(i, 20),
              sites[site] + 12 * random.nextGaussian(),
              sites[site + 1] + 12 * random.nextGaussian(),
              depth.applyAsDouble(sites[site + 2]) + 0.01 * i,
              12,
              30);
    }
    return Drift.estimate(points(rows), Progress.SILENT);
  }

  @Example
  void aSampleWithNoStructureAlongZIsFlagged() {
    Random random = new Random(4);
    Drift drift = driftOfSites(site -> 1000 * random.nextDouble());
    assertThat(drift.isReliable()).isTrue();
    assertThat(drift.isReliableInZ()).isFalse();
  }

  @Example
  void rowsWithoutAZDoNotSpoilTheDrift() {
    Random random = new Random(5);
    double[] failed = {Double.NaN, Double.POSITIVE_INFINITY};
    Drift drift =
        driftOfSites(
            site ->
                random.nextInt(5) == 0
                    ? failed[random.nextInt(2)]
                    : site / 10 + 30 * random.nextGaussian());
    assertThat(drift.z(500) - drift.z(100)).isCloseTo(80, within(8.0));
    assertThat(drift.isReliableInZ()).isTrue();
  }

  @Property(tries = 30, seed = "1")
  void mergingGivesTheWeightedMeanOfZ(@ForAll @IntRange(min = 2, max = 12) int frames) {
    Random random = new Random(frames);
    double[][] rows = new double[frames][];
    double weights = 0;
    double moment = 0;
    for (int f = 0; f < frames; f++) {
      rows[f] = row(f, 50, 50, 100 * random.nextDouble(), 10, 20 + 40 * random.nextDouble());
      weights += 1 / (rows[f][5] * rows[f][5]);
      moment += rows[f][3] / (rows[f][5] * rows[f][5]);
    }
    Points merged = points(rows).merged(40, 0);
    assertThat(merged.size()).isEqualTo(1);
    assertThat(merged.z(0)).isCloseTo(moment / weights, within(1e-9));
    assertThat(merged.get(Column.UNCERTAINTY_Z, 0))
        .isCloseTo(Math.pow(weights, -0.5), within(1e-9));
  }

  @Example
  void moleculesAboveEachOtherKeepTheirOwnRows() {
    Points merged =
        points(
                row(1, 50, 50, -400, 10, 30),
                row(1, 60, 50, 400, 10, 30),
                row(2, 50, 50, 380, 10, 30),
                row(2, 60, 50, -380, 10, 30))
            .merged(40, 0);
    assertThat(IntStream.range(0, merged.size()).mapToDouble(merged::z).toArray())
        .containsExactly(new double[] {-390, 390}, within(1e-9));
  }

  @Example
  void aRowMergedBeforeLastsItsDetectionsAndAddsThem() {
    Points merged =
        points(
                row(1, 50, 50, Double.NaN, 10, Double.NaN, 3),
                row(4, 50, 50, 70, 10, 30, 2),
                row(7, 50, 50, 70, 10, 30, 1))
            .merged(40, 0);
    assertThat(IntStream.range(0, merged.size()).map(merged::detections)).containsExactly(5, 1);
    assertThat(merged.z(0)).isEqualTo(70);
  }

  @Property(tries = 30, seed = "1")
  void aStackHoldsEachPointOnceAtItsDepth(
      @ForAll @DoubleRange(min = -500, max = 500) double z, @ForAll boolean blur) {
    Points points = points(row(1, 100, 100, z, 10, 40), row(1, 100, 100, Double.NaN, 10, 40));
    DepthStack stack = new DepthStack(points, new Canvas(20, 20, 10, 10), 25, blur);
    double count = 0;
    double moment = 0;
    for (int s = 0; s < stack.slices(); s++) {
      double own = sum(stack.slice(s), i -> 1);
      count += own;
      moment += own * stack.depth(s);
    }
    assertThat(count).isCloseTo(1, within(0.003));
    assertThat(moment / count).isCloseTo(z, within(blur ? 0.5 : 12.51));
  }

  @Property(tries = 30, seed = "1")
  void aSideViewShowsWhatLiesAlongItsLineAtAnyAngle(
      @ForAll @DoubleRange(min = 0, max = 6.28) double angle) {
    double cos = Math.cos(angle);
    double sin = Math.sin(angle);
    // Along the line and aside of it: within the slab, beside it, before it and behind it.
    double[][] places = {{300, 90}, {600, -110}, {-20, 0}, {1020, 0}};
    double[][] rows = new double[places.length][];
    for (int i = 0; i < rows.length; i++) {
      double[] at = places[i];
      rows[i] = row(1, at[0] * cos - at[1] * sin, at[0] * sin + at[1] * cos, 120 - 100 * i, 10, 30);
    }
    SideView view =
        new SideView(points(rows), new Section(row(0, 0, 1000 * cos, 1000 * sin), 200), 10, true);
    float[] pixels = view.canvas().pixels();
    int width = view.canvas().width();
    double count = sum(pixels, i -> 1);
    IntToDoubleFunction z = i -> view.top() + 10 * (Math.floorDiv(i, width) + 0.5);
    assertThat(view.count()).isEqualTo(1);
    assertThat(sum(pixels, i -> 10 * (i % width + 0.5)) / count).isCloseTo(300, within(0.2));
    assertThat(sum(pixels, z) / count).isCloseTo(120, within(0.3));
    assertThat(Math.sqrt(sum(pixels, i -> Math.pow(z.applyAsDouble(i) - 120, 2)) / count))
        .isCloseTo(30, within(0.5));
  }

  @Example
  void aBentLineIsUnrolled() {
    Section section = new Section(row(0, 0, 100, 0, 100, 0, 100, 200), 40);
    assertThat(section.length()).isEqualTo(300);
    assertThat(section.along(110, 50)).isEqualTo(150);
    assertThat(section.along(110, -10)).isEqualTo(100);
    assertThat(section.along(50, 50)).isNaN();
  }

  @Example
  void eachDepthHasTheColourOfTheScaleAndCrossingsMakeUpNoOther() {
    Points points =
        points(row(1, 5, 5, -900), row(1, 15, 5, 0), row(1, 25, 5, 300), row(1, 35, 5, Double.NaN));
    DepthRange range = new DepthRange(-300, 300);
    Canvas field = new Canvas(4, 1, 10, 10);
    assertThat(DepthColours.paint(points, range, field, false, Progress.SILENT))
        .containsExactly(
            DepthColours.colour(0), DepthColours.colour(0.5), DepthColours.colour(1), 0);
    int crossing =
        DepthColours.paint(
            points(row(1, 5, 5, -300), row(1, 5, 5, 300)), range, field, false, Progress.SILENT)[0];
    assertThat(crossing >> 8 & 255).as("green, the middle depth").isLessThan(100);
  }
}
