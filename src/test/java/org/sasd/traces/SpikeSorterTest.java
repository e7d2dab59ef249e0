package org.sasd.traces;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.sasd.traces.TraceScene.bump;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sasd.progress.Progress;

/** Drawn electrodes, whose neurons fire between the samples. */
class SpikeSorterTest {
  private static final int SIZE = 36;
  private static final int PEAK = 12;
  private static final int SAMPLES = 16_000;
  private static final TraceSettings AUTO =
      TraceSettings.of(TraceKind.SPIKES).withSize(SIZE).withCount(0);
  private static final List<DoubleUnaryOperator> SHAPES =
      Arrays.asList(SpikeSorterTest::narrow, SpikeSorterTest::wide, SpikeSorterTest::triphasic);

  private final Random random = new Random(1);
  private TraceScene scene = coloured(0.05);

  private static double narrow(double t) {
    return bump(t, PEAK, 1.3) - 0.5 * bump(t, 17, 2.5);
  }

  private static double wide(double t) {
    return bump(t, PEAK, 2.2) - 0.3 * bump(t, 22, 4);
  }

  private static double triphasic(double t) {
    return bump(t, PEAK, 1.4) - 0.6 * bump(t, 7, 1.6) - 0.2 * bump(t, 19, 3);
  }

  private static TraceScene coloured(double noise) {
    TraceScene scene = new TraceScene(SAMPLES, 0.7 * noise, 1);
    for (int t = 1; t < SAMPLES; t++) {
      scene.values[t] += 0.7 * scene.values[t - 1];
    }
    return scene;
  }

  /** Adds a neuron that fires at random, about so often. */
  private void neuron(DoubleUnaryOperator shape, double height, int count) {
    int neuron = scene.addKernel(TraceScene.curve(SIZE, shape::applyAsDouble));
    int each = (SAMPLES - 2 * SIZE) / count;
    for (int i = 0; i < count; i++) {
      scene.put(
          neuron,
          shape,
          i * each + random.nextDouble() * (each - SIZE),
          height * (1 + 0.05 * random.nextGaussian()));
    }
  }

  private TraceFit fit(TraceSettings settings) {
    return TraceDeconvolver.deconvolve(scene.values, settings, Progress.SILENT);
  }

  private void assertSorted(TraceFit fit, double f1) {
    assertThat(fit.count()).isEqualTo(scene.kernels.size());
    for (int k = 0; k < fit.count(); k++) {
      assertThat(scene.f1(k, PEAK, fit)).isGreaterThanOrEqualTo(f1);
    }
    assertThat(fit.warning()).isEmpty();
  }

  private static long eventsNear(TraceFit fit, int start) {
    return fit.events().stream()
        .filter(e -> Math.abs(e.sample() - start - PEAK) < SIZE / 2)
        .count();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void autoFindsTheNumberOfNeurons(int count) {
    SHAPES.subList(0, count).forEach(shape -> neuron(shape, 1, 50));
    assertSorted(fit(AUTO), 0.97);
  }

  @Test
  void frequentOverlapsAreNoNeuron() {
    SHAPES.forEach(shape -> neuron(shape, 1, 130));
    assertSorted(fit(AUTO), 0.97);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 3})
  void aRareLargeSpikeIsListedOnceWhateverTheCount(int count) {
    neuron(SpikeSorterTest::narrow, 0.45, 100);
    int large = scene.addKernel(TraceScene.curve(SIZE, SpikeSorterTest::narrow));
    for (int start = 1000; start < SAMPLES; start += 2500) {
      int at = start;
      while (eventIsNear(at)) {
        at++;
      }
      scene.put(large, SpikeSorterTest::narrow, at + 0.4, 1.8);
    }
    TraceFit fit = fit(AUTO.withCount(count));
    assertThat(scene.starts.get(large)).allMatch(start -> eventsNear(fit, start) == 1);
    if (count != 1) {
      assertThat(fit.events().stream().filter(e -> e.kernel() == 0).map(Event::amplitude))
          .hasSize(6)
          .allSatisfy(
              a ->
                  assertThat(a)
                      .isCloseTo(1.8 * TraceScene.norm(scene.kernels.get(large)), within(0.4)));
    }
    assertThat(fit.warning().orElse("none"))
        .contains(count == 0 ? "none" : count == 1 ? "more neurons" : "only 2 neurons");
  }

  private boolean eventIsNear(int start) {
    return scene.starts.get(0).stream().anyMatch(other -> Math.abs(other - start) < SIZE);
  }

  @Test
  void aRareNeuronOfTheSameSizeIsFound() {
    neuron(SpikeSorterTest::narrow, 1, 150);
    neuron(SpikeSorterTest::triphasic, 1.15, 7);
    assertSorted(fit(AUTO), 0.9);
  }

  @Test
  void aNeuronThatDriftsStaysOneAndIsNotPatchedUp() {
    scene = coloured(0.01);
    int neuron = scene.addKernel(TraceScene.curve(SIZE, SpikeSorterTest::narrow));
    for (int i = 0; i < 150; i++) {
      double stretch = 0.85 + 0.002 * i;
      scene.put(
          neuron,
          t -> narrow(PEAK + (t - PEAK) / stretch),
          100 * i + 50 * random.nextDouble(),
          stretch);
    }
    neuron(t -> -wide(t), 0.25, 30);
    assertSorted(fit(AUTO), 0.8);
  }

  @Test
  void spikesOnSlowWavesAreFound() {
    scene.plus(t -> Math.sin(t / 70.0) + 0.4 * Math.sin(t / 31.0));
    neuron(SpikeSorterTest::narrow, 1, 50);
    neuron(SpikeSorterTest::wide, 1, 50);
    assertSorted(fit(AUTO), 0.97);
  }

  @Test
  void artefactsAreNoNeuronAndDoNotShapeOne() {
    scene.with(TraceScene.curve(SIZE, SpikeSorterTest::narrow), 0.004, false);
    for (int start = 2000; start < SAMPLES; start += 5000) {
      for (int i = 0; i < 30; i++) {
        scene.values[start + i] += 2 * random.nextGaussian();
      }
    }
    TraceFit fit = fit(AUTO);
    assertSorted(fit, 0.8);
    assertThat(TraceScene.similarity(scene.kernels.get(0), fit.kernel(0))).isGreaterThan(0.99);
  }

  @Test
  void noiseWithHeavyTailsIsNoNeuron() {
    int blip = scene.addKernel(TraceScene.curve(SIZE, t -> bump(t, PEAK, 1)));
    for (int start = 0; start < SAMPLES - SIZE; start += 50) {
      scene.put(blip, start, 0.14 * random.nextGaussian());
    }
    TraceFit fit = fit(AUTO);
    assertThat(fit.events()).isEmpty();
    assertThat(fit.warning()).hasValueSatisfying(words -> assertThat(words).contains("no spikes"));
  }

  @Test
  void aFaintNeuronIsNoNoiseThoughAnotherHasTheOppositeSign() {
    scene = coloured(0.17);
    neuron(SpikeSorterTest::narrow, 1, 70);
    neuron(t -> -narrow(t) + 0.4 * bump(t, 22, 1.5), 1, 70);
    SpikeTrains first = empty().plus(new double[][] {scene.kernels.get(0)}, spikesOf(0));
    SpikeTrains found =
        new SpikePursuit(first.refitted(Progress.SILENT), AUTO, true, Progress.SILENT).run();
    assertThat(found.isolation(Progress.SILENT).hasOnlyNeurons()).isTrue();
  }

  @Test
  void aRowOfSimilarNeuronsIsPartedThoughTheFirstCutShowsNoGap() {
    scene = coloured(0.06);
    for (double width : new double[] {1.2, 1.55, 2}) {
      neuron(t -> bump(t, PEAK, width) - 0.5 * bump(t, 17, 2.5), 1, 50);
    }
    assertThat(fit(AUTO).count()).isEqualTo(3);
  }

  @Test
  void aTailBeyondTheWindowIsNoNeuron() {
    int neuron = scene.addKernel(TraceScene.curve(SIZE, SpikeSorterTest::narrow));
    for (int start = 100; start < SAMPLES - 100; start += 250) {
      scene.put(neuron, SpikeSorterTest::narrow, start, 1);
      for (int i = 0; i < 20; i++) {
        scene.values[start + 40 + i] -= 0.5 * bump(i, 8, 1.5);
      }
    }
    assertSorted(fit(AUTO), 0.95);
  }

  @Test
  void threeSpikesAtOnceAreToldApart() {
    SHAPES.forEach(shape -> scene.addKernel(TraceScene.curve(SIZE, shape::applyAsDouble)));
    for (int i = 0; i < 150; i++) {
      for (int k = 0; k < 3; k++) {
        if (i % 15 == 0 || i % 3 == k) {
          scene.put(k, SHAPES.get(k), 100 * i + 9 * random.nextDouble(), 1);
        }
      }
    }
    assertSorted(fit(AUTO.withCount(3)), 0.98);
  }

  @Test
  void aFewSpikesInStepAreNoNeuron() {
    neuron(SpikeSorterTest::narrow, 1, 60);
    neuron(SpikeSorterTest::triphasic, 1, 60);
    for (int i = 0; i < 6; i++) {
      scene.put(1, SpikeSorterTest::triphasic, scene.starts.get(0).get(9 * i) + 5.0 + i / 4.0, 1);
    }
    assertSorted(fit(AUTO), 0.97);
  }

  /** No neurons yet, in the scene's whitened trace. */
  private SpikeTrains empty() {
    Recording raw = Recording.of(Collections.singletonList(Trace.of(scene.values)), AUTO, SIZE);
    return new SpikeTrains(
        NoiseWhitener.whiten(raw, SIZE, Progress.SILENT),
        SIZE,
        new double[0][][],
        Collections.emptyList());
  }

  private List<Spike> spikesOf(int neuron) {
    return scene.starts.get(neuron).stream()
        .map(start -> new Spike(0, Spike.PHASES * start, 1))
        .collect(Collectors.toList());
  }

  @Test
  void burstsThatAreAllUnlikeDoNotRepeat() {
    for (int start = 1000; start < 7000; start += 1000) {
      scene.put(scene.addKernel(random.doubles(SIZE, -3, 3).toArray()), start, 1);
    }
    List<Spike> bursts =
        IntStream.range(0, 6).mapToObj(k -> spikesOf(k).get(0)).collect(Collectors.toList());
    SpikeTrains trains =
        empty().plus(new double[][] {scene.kernels.get(0)}, bursts).refitted(Progress.SILENT);
    assertThat(trains.isolation(Progress.SILENT).hasOnlyNeurons()).isFalse();
  }

  @Test
  void ofTwoNeuronsThatFitAlikeTheMoreFrequentGetsTheSpike() {
    neuron(SpikeSorterTest::narrow, 1, 40);
    SpikeTrains one =
        empty().plus(new double[][] {scene.kernels.get(0)}, spikesOf(0)).refitted(Progress.SILENT);
    SpikeTrains twins =
        empty().plus(one.waveforms[0], one.spikes.subList(0, 2)).plus(one.waveforms[0], one.spikes);
    assertThat(new SpikePursuit(twins, AUTO, false, Progress.SILENT).run().of(1)).hasSize(40);
  }

  @Test
  void aNeuronDoesNotFireInItsRefractoryPeriod() {
    neuron(SpikeSorterTest::narrow, 1, 40);
    int first = scene.starts.get(0).get(5);
    scene.put(0, SpikeSorterTest::narrow, first + 8, 1);
    assertThat(eventsNear(fit(AUTO.withCount(1).withRefractoryPeriod(12)), first)).isEqualTo(1);
    assertThat(eventsNear(fit(AUTO.withCount(1)), first)).as("the period unknown").isEqualTo(2);
  }

  @Property(tries = 5, seed = "1")
  void whitenedNoiseIsWhiteAndIndependentBetweenChannels(@ForAll long seed) {
    Random draws = new Random(seed);
    double memory = 0.9 * draws.nextDouble();
    double[] one = TraceScene.curve(6000, t -> draws.nextGaussian());
    IntStream.range(1, one.length).forEach(t -> one[t] += memory * one[t - 1]);
    double[] other = TraceScene.curve(6000, t -> draws.nextGaussian() + one[Math.max(0, t - 1)]);
    Arrays.fill(other, 100, 110, Double.NaN);
    List<Trace> traces = Trace.onOneScale(Arrays.asList(Trace.of(one), Trace.of(other)));
    Recording raw = Recording.of(traces, AUTO.withSharing(Sharing.EVENTS), SIZE);
    double[][] white = NoiseWhitener.whiten(raw, SIZE, Progress.SILENT).values;
    assertThat(white[0][105]).isNaN();
    for (int pair = 0; pair < 4; pair++) {
      for (int lag = 0; lag < 3; lag++) {
        double[] u = white[pair / 2];
        double[] v = Arrays.copyOfRange(white[pair % 2], lag, u.length);
        assertThat(IntStream.range(110, v.length).mapToDouble(t -> u[t] * v[t]).average().orElse(9))
            .isCloseTo(lag == 0 && pair % 3 == 0 ? 1 : 0, within(0.08));
      }
    }
  }

  @Property(tries = 30, seed = "2")
  void anyShortTraceGivesAFiniteFit(@ForAll long seed) {
    Random draws = new Random(seed);
    double gaps = Math.pow(draws.nextDouble(), 3);
    int rarity = 1 + draws.nextInt(40);
    double[] trace =
        TraceScene.curve(
            16 + draws.nextInt(400),
            t ->
                draws.nextDouble() < gaps
                    ? Double.NaN
                    : draws.nextInt(rarity) == 0 ? draws.nextInt(4) : 0);
    int count = draws.nextInt(4);
    TraceSettings settings =
        AUTO.withSize(2 + draws.nextInt(20))
            .withCount(count)
            .withRefractoryPeriod(draws.nextInt(30));
    TraceFit fit =
        TraceDeconvolver.deconvolve(Collections.singletonList(trace), settings, Progress.SILENT)
            .get(0);
    assertThat(fit.count()).isPositive().matches(found -> count == 0 || found == count);
    assertThat(fit.events()).allMatch(event -> Double.isFinite(event.amplitude()));
    assertThat(Arrays.stream(fit.kernel(0))).allMatch(Double::isFinite);
  }
}
