package org.sasd.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.apache.commons.math3.stat.descriptive.moment.Skewness;
import org.junit.jupiter.api.Test;
import org.sasd.Truth;
import org.sasd.solver.Occurrence;

class MoviesTest {
  private static final Movies EMPTY = Movies.DEFAULTS.withEmitters(0);

  /** The rows of each blink. */
  private static Collection<List<Integer>> blinks(Simulation made) {
    return IntStream.range(0, made.truth().size())
        .boxed()
        .collect(Collectors.groupingBy(made::blink))
        .values();
  }

  private static double[] counts(Simulation made) {
    float[] pixels = Truth.pixels(made);
    return IntStream.range(0, pixels.length).mapToDouble(i -> pixels[i]).toArray();
  }

  /** Each pixel's counts through the frames. */
  private static double[][] series(Simulation made) {
    double[] all = counts(made);
    double[][] series = new double[made.width() * made.height()][made.frames()];
    for (int i = 0; i < all.length; i++) {
      series[i % series.length][i / series.length] = all[i];
    }
    return series;
  }

  private static double[] means(Simulation made) {
    return Arrays.stream(series(made)).mapToDouble(StatUtils::mean).toArray();
  }

  private static double correlation(double[] values, int lag) {
    return new PearsonsCorrelation()
        .correlation(
            Arrays.copyOf(values, values.length - lag),
            Arrays.copyOfRange(values, lag, values.length));
  }

  @Test
  void depthLeavesXAndYAndFillsItsRange() {
    for (Movies flat : Arrays.asList(Movies.DEFAULTS, Movies.DEFAULTS.scattered())) {
      Simulation deep = flat.withDepth(400).simulate(1);
      assertThat(Truth.describe(deep.truth())).isEqualTo(Truth.describe(flat.simulate(1).truth()));
      double[] z = IntStream.range(0, deep.truth().size()).mapToDouble(deep::z).toArray();
      assertThat(StatUtils.min(z)).isBetween(-400.0, -370.0);
      assertThat(StatUtils.max(z)).isBetween(370.0, 400.0);
    }
  }

  @Test
  void blinksSpanFramesAndFillTheirEndsInPart() {
    Simulation made = Movies.LIFELIKE.withBrightnessSpread(0).withSize(64, 2000).simulate(1);
    List<Occurrence> truth = made.truth();
    assertThat(truth.size() / 2000.0).isCloseTo(30, withinPercentage(3));
    List<Double> lengths = new ArrayList<>();
    for (List<Integer> rows : blinks(made)) {
      Occurrence first = truth.get(rows.get(0));
      for (int n = 1; n < rows.size(); n++) {
        Occurrence row = truth.get(rows.get(n));
        assertThat(row.frame()).isEqualTo(first.frame() + n);
        assertThat(Truth.distance(first, row)).isZero();
        assertThat(made.z(rows.get(n))).isEqualTo(made.z(rows.get(0)));
        assertThat(row.amplitude() == 4000 || n == rows.size() - 1).isTrue();
      }
      assertThat(first.amplitude() < 4000 || first.frame() == 0).isTrue();
      lengths.add(rows.stream().mapToDouble(row -> truth.get(row).amplitude() / 4000).sum());
    }
    double[] frames = lengths.stream().mapToDouble(length -> length).toArray();
    assertThat(StatUtils.mean(frames)).isCloseTo(2, withinPercentage(3));
    assertThat(StatUtils.percentile(frames, 50)).isCloseTo(2 * Math.log(2), withinPercentage(4));
  }

  @Test
  void theFirstFrameIsAsFullAsTheRest() {
    Simulation made = Movies.LIFELIKE.withBlinks(50).withEmitters(5000).withSize(64, 1).simulate(1);
    assertThat(made.truth()).hasSizeBetween(4750, 5250);
  }

  @Test
  void moleculesDiffuseAndStayInTheField() {
    Simulation made = Movies.LIFELIKE.withBlinks(20).withDiffusion(50).scattered().simulate(1);
    List<Occurrence> truth = made.truth();
    double meanSquare =
        blinks(made).stream()
            .flatMapToDouble(
                rows ->
                    IntStream.range(2, rows.size())
                        .mapToDouble(
                            n ->
                                Truth.distance(truth.get(rows.get(n - 2)), truth.get(rows.get(n)))))
            .map(pixels -> 1e4 * pixels * pixels)
            .average()
            .orElse(0);
    // Two steps along each of two axes.
    assertThat(meanSquare).isCloseTo(4 * 50 * 50, withinPercentage(8));
    assertThat(truth).allMatch(m -> Math.min(m.x(), m.y()) >= 0 && Math.max(m.x(), m.y()) <= 64);
  }

  @Test
  void aFrameHoldsItsMoleculesPhotons() {
    Simulation made = Movies.LIFELIKE.withLight(4000, 0).withSize(200, 2).scattered().simulate(1);
    double photons = made.truth().stream().mapToDouble(Occurrence::amplitude).sum();
    assertThat(Arrays.stream(counts(made)).map(count -> (count - 100) / 2).sum() / photons)
        .isBetween(0.9, 1.0);
    assertThat(made.frame(1)).isEqualTo(made.frame(1));
  }

  @Test
  void anUnevenBackgroundIsSmoothAndKeepsItsRange() {
    double[] means =
        means(EMPTY.withLight(0, 1000).withUnevenBackground(0.4).withSize(64, 20).simulate(1));
    assertThat((StatUtils.min(means) - 100) / 2).isCloseTo(600, within(25.0));
    assertThat((StatUtils.max(means) - 100) / 2).isCloseTo(1400, within(25.0));
    assertThat(correlation(means, 64)).isGreaterThan(0.97);
  }

  @Test
  void anEmccdDoublesTheVarianceAndSmearsItAlongRows() {
    double[] counts = counts(EMPTY.withLight(0, 20).withCamera(Sensor.EMCCD).simulate(1));
    // In photons. The multiplied charge has the cumulants 20, 2 × 20 and 6 × 20.
    double variance = 40 * (0.64 + 0.04) + 1.3 * 1.3;
    assertThat(StatUtils.mean(counts)).isCloseTo(140, within(0.1));
    assertThat(StatUtils.variance(counts) / 4).isCloseTo(variance, withinPercentage(2));
    assertThat(new Skewness().evaluate(counts))
        .isCloseTo(120 * (0.512 + 0.008) / Math.pow(variance, 1.5), withinPercentage(5));
    assertThat(correlation(counts, 1)).isCloseTo(40 * 0.16 / variance, within(0.01));
    assertThat(correlation(counts, 64)).isCloseTo(0, within(0.01));
  }

  @Test
  void anScmosHasItsOwnPixelsInTheMovieAndTheBeads() {
    Movies dark = EMPTY.withLight(0, 0).withCamera(Sensor.SCMOS);
    double[] offsets = means(dark.simulate(1));
    assertThat(StatUtils.mean(offsets)).isCloseTo(100, within(0.5));
    assertThat(Math.sqrt(StatUtils.variance(offsets))).isCloseTo(Math.hypot(1.5, 1), within(0.15));
    double[] noises =
        Arrays.stream(series(dark.simulate(1)))
            .mapToDouble(StatUtils::variance)
            .map(Math::sqrt)
            .toArray();
    assertThat(StatUtils.percentile(noises, 50)).isCloseTo(2.6, within(0.1));
    assertThat(Arrays.stream(noises).filter(noise -> noise > 9).count()).isBetween(35L, 85L);

    Simulation beads = dark.simulateBeads(100, 1, 1);
    assertThat(new PearsonsCorrelation().correlation(offsets, means(beads))).isGreaterThan(0.9);
    assertThat(beads.frame(0)).isNotEqualTo(dark.simulate(1).frame(0));
  }

  @Test
  void aLaterSliceOfBeadsLooksLikeAMoleculeOfGreaterZ() {
    Movies scene = Movies.DEFAULTS.withAstigmatism(0.7, 0).withLight(20_000, 0).withSize(32, 60);
    Simulation beads = scene.simulateBeads(7, 100, 1);
    assertThat(beads.truth()).hasSize(7);
    assertThat(beads.z(6) - beads.z(0)).isCloseTo(600, within(1e-9));
    assertThat(beads.z(3)).isCloseTo(0, within(100.0));
    assertThat(isTall(beads, 0)).isFalse();
    assertThat(isTall(beads, 6)).isTrue();

    Simulation movie = scene.withDepth(400).withEmitters(1).scattered().simulate(1);
    List<Occurrence> truth = movie.truth();
    int checked = 0;
    for (int row = 0; row < truth.size(); row++) {
      Occurrence m = truth.get(row);
      boolean alone = truth.stream().filter(other -> other.frame() == m.frame()).count() == 1;
      if (alone && Math.abs(movie.z(row)) > 150 && Math.hypot(m.x() - 16, m.y() - 16) < 13) {
        assertThat(isTall(movie, row)).isEqualTo(movie.z(row) > 0);
        checked++;
      }
    }
    assertThat(checked).isGreaterThan(3);
  }

  private static boolean isTall(Simulation made, int row) {
    Occurrence spot = made.truth().get(row);
    float[] plane = made.frame(spot.frame());
    int width = made.width();
    int at = width * (int) spot.y() + (int) spot.x();
    return plane[at - 2 * width] + plane[at + 2 * width] > plane[at - 2] + plane[at + 2];
  }

  @Test
  void whatCannotBeDrawnIsRefused() {
    assertThatThrownBy(() -> EMPTY.withDepth(-1)).hasMessageContaining("from 0 to 1500");
    assertThatThrownBy(() -> EMPTY.withBlinks(Double.NaN)).hasMessageContaining("blink");
    assertThatThrownBy(() -> EMPTY.simulateBeads(200, 20, 1)).hasMessageContaining("3000 nm");
  }
}
