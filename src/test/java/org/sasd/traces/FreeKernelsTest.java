package org.sasd.traces;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.imglib2.parallel.Parallelization;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.sasd.convolution.Boundary;
import org.sasd.progress.Progress;

/** The kinds spikes and general. */
class FreeKernelsTest {
  private static final TraceSettings SPIKES = TraceSettings.of(TraceKind.SPIKES).withSize(36);
  private static final TraceSettings GENERAL = TraceSettings.of(TraceKind.GENERAL).withSize(30);
  private static final int PEAK = 12;

  private static double[] waveform(double height, double width, double rebound) {
    return TraceScene.curve(
        36, t -> height * (TraceScene.bump(t, PEAK, width) - rebound * TraceScene.bump(t, 19, 3)));
  }

  private static TraceFit fit(double[] trace, TraceSettings settings) {
    return TraceDeconvolver.deconvolve(trace, settings, Progress.SILENT);
  }

  @Test
  void sortsSimilarWaveformsOfEitherSignAlsoWhereTheyOverlap() {
    TraceScene scene =
        new TraceScene(20_000, 0.04, 1)
            .with(waveform(-1, 1.8, 0.5), 0.002, false)
            .with(waveform(-1, 2.2, 0.25), 0.002, false)
            .with(waveform(0.8, 1.5, 0.1), 0.002, false)
            .plus(t -> 2000 + t * 1e-4);
    for (int delay = 1; delay < 7; delay++) {
      scene.put(0, 3000 * delay, 1);
      scene.put(1, 3000 * delay + 2 * delay, 1);
    }
    TraceFit fit = fit(scene.values, SPIKES.withCount(3));
    for (int k = 0; k < 3; k++) {
      assertThat(TraceScene.similarity(scene.kernels.get(k), fit.kernel(scene.partner(k, fit))))
          .isGreaterThan(0.997);
      assertThat(scene.f1(k, PEAK, fit)).isGreaterThan(0.96);
    }
    int first = scene.partner(0, fit);
    assertThat(fit.kernel(first)[fit.origin(first)]).isNegative();
  }

  @Test
  void channelsTellApartNeuronsThatOneChannelCannot() {
    double[] shape = waveform(-1, 2, 0.4);
    TraceScene near =
        new TraceScene(8000, 0.05, 2).with(shape, 0.003, false).with(shape, 0.003, false);
    TraceScene far = new TraceScene(8000, 0.05, 3).with(shape, 0, false);
    near.starts.get(0).forEach(start -> far.put(0, start, 0.8));
    List<double[]> channels = Arrays.asList(near.values, far.values);
    TraceSettings settings = SPIKES.withCount(2).withSharing(Sharing.EVENTS);
    List<TraceFit> fits =
        Parallelization.runSingleThreaded(
            () -> TraceDeconvolver.deconvolve(channels, settings, Progress.SILENT));
    assertThat(
            fits.get(0).events().stream().filter(e -> e.kernel() == 0).map(e -> e.sample() - PEAK))
        .containsExactlyElementsOf(near.starts.get(0));
    assertThat(TraceScene.norm(fits.get(1).kernel(0)) / TraceScene.norm(fits.get(0).kernel(0)))
        .isCloseTo(0.8, within(0.03));
    assertThat(TraceScene.norm(fits.get(1).kernel(1))).isLessThan(0.1);

    List<TraceFit> again =
        Parallelization.runWithNumThreads(
            3, () -> TraceDeconvolver.deconvolve(channels, settings, Progress.SILENT));
    assertThat(again.get(1).fitted()).containsExactly(fits.get(1).fitted());
  }

  @Test
  void recordingsShareTheirWaveformAndKeepTheirSpikes() {
    TraceScene one = new TraceScene(5000, 0.05, 4).with(waveform(1, 2, 0.4), 0.004, false);
    TraceScene other =
        new TraceScene(2000, 0.05, 5).with(waveform(1, 2, 0.4), 0.004, false).plus(t -> 9);
    List<TraceFit> fits =
        TraceDeconvolver.deconvolve(
            Arrays.asList(one.values, other.values),
            SPIKES.withSharing(Sharing.KERNELS),
            Progress.SILENT);
    assertThat(one.f1(0, PEAK, fits.get(0))).isEqualTo(1);
    assertThat(other.f1(0, PEAK, fits.get(1))).isEqualTo(1);
    assertThat(fits.get(1).baseline()[1000]).isCloseTo(9, within(0.02));
  }

  @Test
  void recoversARoughKernelExactly() {
    double[] kernel = new Random(6).doubles(30, -1, 1).toArray();
    TraceScene scene = new TraceScene(3000, 0, 6).with(kernel, 0.04, true).plus(t -> 1);
    TraceFit fit = fit(scene.values, GENERAL.withBoundary(Boundary.CYCLIC));
    assertThat(TraceScene.similarity(kernel, fit.kernel(0))).isGreaterThan(0.99999);
    assertThat(fit.fitted()).containsExactly(scene.values, within(1e-3));
  }

  @Test
  void recoversASmoothKernelFromCrowdedEvents() {
    double[] kernel = TraceScene.curve(30, t -> TraceScene.bump(t, 14.5, 5.5));
    TraceScene scene = new TraceScene(3000, 0, 7).with(kernel, 0.1, true);
    assertThat(TraceScene.similarity(kernel, fit(scene.values, GENERAL).kernel(0)))
        .isGreaterThan(0.995);
  }

  @ParameterizedTest
  @EnumSource(names = {"SPIKES", "GENERAL"})
  void noiseGivesAWarningAndFewEvents(TraceKind kind) {
    TraceFit fit = fit(new TraceScene(5000, 1, 8).values, TraceSettings.of(kind));
    assertThat(fit.events()).hasSizeLessThan(8);
    assertThat(fit.warning()).isPresent();
  }

  @ParameterizedTest
  @EnumSource(TraceKind.class)
  void degenerateTracesDoNotFail(TraceKind kind) {
    List<double[]> traces =
        Arrays.asList(
            new double[0],
            new double[] {1, 2, 3},
            TraceScene.curve(200, t -> t),
            TraceScene.curve(200, t -> t == 70 ? 1 : 0),
            TraceScene.curve(200, t -> t % 2 == 0 ? Double.NaN : t % 7),
            new TraceScene(16, 1, 9).values);
    List<TraceFit> fits =
        TraceDeconvolver.deconvolve(traces, TraceSettings.of(kind), Progress.SILENT);
    assertThat(fits.get(0).warning()).contains("is empty");
    assertThat(fits.get(1).warning()).isPresent();
    fits.forEach(fit -> assertThat(Arrays.stream(fit.fitted())).allMatch(Double::isFinite));
  }
}
