package org.sasd.traces;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import net.imglib2.parallel.Parallelization;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.sasd.convolution.Vectors;
import org.sasd.progress.Progress;

class CalciumTest {
  private static final TraceSettings CALCIUM = TraceSettings.of(TraceKind.CALCIUM);

  private static TraceScene cell(int samples, long seed) {
    return new TraceScene(samples, 0.05, seed).with(TraceScene.calcium(3, 20), 0.01, false);
  }

  private static TraceFit fit(double[] trace) {
    return TraceDeconvolver.deconvolve(trace, CALCIUM, Progress.SILENT);
  }

  @ParameterizedTest
  @CsvSource({"0.01, 8", "3, 20", "6, 60"})
  void learnsTheTimeConstantsAndPutsEventsAtTheOnset(double rise, double decay) {
    TraceScene scene =
        new TraceScene(6000, 0.04, 1).with(TraceScene.calcium(rise, decay), 0.2 / decay, false);
    TraceFit fit = fit(scene.values);
    assertThat(fit.decayTime()).isCloseTo(decay, withinPercentage(10));
    assertThat(fit.riseTime()).isCloseTo(rise, within(0.3 + 0.15 * rise));
    assertThat(fit.noise()).isCloseTo(0.04, withinPercentage(10));
    assertThat(scene.f1(0, 0, fit)).isGreaterThan(0.93);
    assertThat(fit.warning()).isEmpty();
    assertThat(fit.converged()).isTrue();
  }

  @ParameterizedTest
  @EnumSource(Transient.class)
  void kernelTimesActivationsPlusBaselineIsTheFit(Transient form) {
    TraceScene scene =
        new TraceScene(3000, 0.05, 2).with(TraceScene.calcium(0.01, 15), 0.01, false).plus(t -> 7);
    TraceFit fit =
        TraceDeconvolver.deconvolve(scene.values, CALCIUM.withTransient(form), Progress.SILENT);
    double[] kernel = fit.kernel(0);
    double[] activations = fit.activations(0);
    double[] miss = fit.baseline();
    for (int t = 0; t < miss.length; t++) {
      for (int i = 0; i < Math.min(kernel.length, t + 1); i++) {
        miss[t] += kernel[i] * activations[t - i];
      }
    }
    Vectors.addScaled(miss, -1, fit.fitted());
    assertThat(TraceScene.norm(miss) / Math.sqrt(miss.length)).isLessThan(0.01);
    assertThat(Arrays.stream(activations).min().getAsDouble()).isZero();
    assertThat(TraceScene.similarity(scene.kernels.get(0), kernel)).isGreaterThan(0.995);
    assertThat(scene.f1(0, 0, fit)).isGreaterThan(0.95);
  }

  @Test
  void findsWeakEventsAndALoneOne() {
    double[] kernel = TraceScene.calcium(3, 20);
    TraceScene weak =
        new TraceScene(6000, TraceScene.norm(kernel) / 10, 1).with(kernel, 0.008, false);
    assertThat(fit(weak.values).events().size()).isCloseTo(weak.starts.get(0).size(), within(3));
    TraceScene lone = new TraceScene(6000, 0.08, 2).with(kernel, 0, false);
    lone.put(0, 3000, 1);
    assertThat(lone.f1(0, 0, fit(lone.values))).isEqualTo(1);
  }

  @Test
  void followsBleachingFarLargerThanTheEvents() {
    TraceScene scene = cell(5000, 3).plus(t -> 30 * Math.exp(-t / 2000.0));
    TraceFit fit = fit(scene.values);
    assertThat(scene.f1(0, 0, fit)).isGreaterThan(0.93);
    assertThat(fit.baseline()[2000]).isCloseTo(30 / Math.E, within(0.05));
  }

  @Test
  void bridgesGapsAndIgnoresDroppedFrames() {
    TraceScene scene = cell(4000, 4);
    Arrays.fill(scene.values, 1000, 1300, Double.NaN);
    Arrays.fill(scene.values, 3990, 4000, Double.NaN);
    scene.values[500] = -40;
    scene.starts.get(0).removeIf(start -> start >= 1000 && start < 1300);
    TraceFit fit = fit(scene.values);
    assertThat(scene.f1(0, 0, fit)).isGreaterThan(0.93);
    assertThat(fit.fitted()[1200]).isFinite();
    assertThat(fit.fitted()[3995]).isNaN();
    assertThat(fit.activations(0)).hasSize(4000);
  }

  @ParameterizedTest
  @CsvSource({"1e-12, 0", "1e9, 0", "1, 1e7"})
  void unitsChangeOnlyTheAmplitudes(double scale, double offset) {
    double[] trace = cell(2000, 5).values;
    TraceFit plain = fit(trace);
    TraceFit other = fit(Arrays.stream(trace).map(v -> scale * v + offset).toArray());
    assertThat(other.events().stream().mapToInt(Event::sample).toArray())
        .containsExactly(plain.events().stream().mapToInt(Event::sample).toArray());
    assertThat(other.events().get(0).amplitude() / scale)
        .isCloseTo(plain.events().get(0).amplitude(), withinPercentage(0.1));
  }

  @ParameterizedTest
  @CsvSource({"0", "0.7", "1"})
  void noiseOfAnyColourGivesAWarningAndHardlyAnEvent(double memory) {
    double[] noise = new TraceScene(4000, 1, 6).values;
    Arrays.setAll(noise, t -> noise[t] + (t > 0 ? memory * noise[t - 1] : 0));
    TraceFit fit = fit(noise);
    assertThat(fit.events()).hasSizeLessThan(3);
    assertThat(fit.warning()).isPresent();
  }

  @Test
  void tracesOfUnequalLengthShareOneTransientOnAnyThreads() {
    TraceScene longer = cell(2500, 7);
    TraceScene shorter = cell(900, 8);
    List<double[]> traces = Arrays.asList(longer.values, new double[500], shorter.values);
    TraceSettings shared = CALCIUM.withSharing(Sharing.KERNELS);
    List<TraceFit> one =
        Parallelization.runSingleThreaded(
            () -> TraceDeconvolver.deconvolve(traces, shared, Progress.SILENT));
    List<TraceFit> three =
        Parallelization.runWithNumThreads(
            3, () -> TraceDeconvolver.deconvolve(traces, shared, Progress.SILENT));
    assertThat(one.get(2).kernel(0)).containsExactly(one.get(0).kernel(0));
    assertThat(one.get(1).warning()).contains("is flat");
    assertThat(shorter.f1(0, 0, one.get(2))).isGreaterThan(0.9);
    assertThat(three.get(2).activations(0)).containsExactly(one.get(2).activations(0));
  }

  @ParameterizedTest
  @EnumSource(TraceKind.class)
  void stopsWhenCancelled(TraceKind kind) {
    Progress cancelled = Progress.of(Progress.SILENT, () -> true);
    double[] trace = cell(1000, 9).values;
    assertThatThrownBy(() -> TraceDeconvolver.deconvolve(trace, TraceSettings.of(kind), cancelled))
        .isInstanceOf(CancellationException.class);
  }
}
