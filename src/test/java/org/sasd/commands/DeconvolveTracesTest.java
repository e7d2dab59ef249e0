package org.sasd.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.imglib2.img.array.ArrayImgs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sasd.io.Calibration;
import org.sasd.io.ImageData;
import org.sasd.io.Table;
import org.sasd.progress.Progress;
import org.scijava.Context;
import org.scijava.command.CommandService;

class DeconvolveTracesTest {
  private static final int SAMPLES = 600;
  private static final double[] ONSETS = {40, 170, 260, 390, 500};
  private static final double[] CELL = cell(0);

  /** Transients that decay in 10 samples. */
  private static double[] cell(int delay) {
    Random random = new Random(delay);
    return IntStream.range(0, SAMPLES)
        .mapToDouble(
            t ->
                0.02 * random.nextGaussian()
                    + Arrays.stream(ONSETS)
                        .map(onset -> t < onset + delay ? 0 : Math.exp((onset + delay - t) / 10))
                        .sum())
        .toArray();
  }

  private static Table with(Table table, String name, double[] values) {
    return table.withNumbers(name, Table.EXACT, row -> values[row]);
  }

  private static Input table(String... names) {
    Table table = new Table(SAMPLES);
    for (String name : names) {
      table = with(table, name, CELL);
    }
    return new Input("table").withTable(table);
  }

  private static Results run(Input input, String... options) throws IOException {
    Map<String, String> values = new HashMap<>();
    for (int i = 0; i < options.length; i += 2) {
      values.put(options[i], options[i + 1]);
    }
    return CommandSpec.named("traces").create(values).execute(input, Progress.SILENT);
  }

  private static String[] names(Table table) {
    return IntStream.range(0, table.columns()).mapToObj(table::name).toArray(String[]::new);
  }

  @ParameterizedTest
  @CsvSource({"time, 0.05", "Time [ms], 50", "TIME_s, 0.05", "time (min), 0.000833333333"})
  void aTimeColumnGivesSeconds(String name, double step) throws IOException {
    Table table = new Table(SAMPLES).withNumbers(name, Table.EXACT, row -> step * (row + 20));
    Results results = run(new Input("table").withTable(with(table, "cell", CELL)));
    assertThat(results.table("events").numbers("sample")).containsExactly(ONSETS);
    assertThat(results.table("events").numbers("time [s]")[0]).isCloseTo(3, within(1e-6));
    assertThat(results.table("summary").numbers("decay [s]")[0]).isCloseTo(0.5, within(0.03));
    assertThat(names(results.table("activations"))).containsExactly("cell");
    assertThat(results.report().warnings()).isEmpty();
  }

  @Test
  void takesOnlyTheMeansOfAMultiMeasureTable() throws IOException {
    Results results = run(table("Area1", "Mean1", "Max1", "Area(b)", "Mean(b)"), "rate", "10");
    assertThat(names(results.table("kernels"))).containsExactly("Mean1", "Mean(b)");
    assertThat(results.table("events").numbers("time [s]")[0]).isEqualTo(4);
    assertThat(names(run(table("a", "Mean")).table("kernels"))).containsExactly("a", "Mean");
  }

  @Test
  void measuresEachRegionOfAMovie() throws IOException {
    double[] late = cell(25);
    ImageData movie =
        new ImageData(2, 1, 1, 1, SAMPLES, t -> new float[] {(float) CELL[t], (float) late[t]})
            .withCalibration(Calibration.NONE.withFrameInterval(100, "ms"));
    Results results =
        run(
            new Input("movie")
                .withImage(movie)
                .withMark(Region.rectangle("right", 1, 0, 5, 5))
                .withMark(Region.rectangle("outside", 9, 9, 2, 2)));
    assertThat(results.table("events").numbers("time [s]")[0]).isCloseTo(6.5, within(1e-9));
    assertThat(results.report().warnings()).containsExactly("Trace 2 (outside) is empty.");
    assertThat(run(new Input("movie").withImage(movie)).table("events").rows()).isEqualTo(10);
  }

  @Test
  void aFlatTraceKeepsItsColumnsInTheFiles(@TempDir Path out) throws IOException {
    Table table = with(with(new Table(SAMPLES), "flat", new double[SAMPLES]), "cell", CELL);
    Results results = run(new Input("table").withTable(table), "out", out.toString());
    assertThat(results.report().warnings()).containsExactly("Trace 1 (flat) is flat.");
    assertThat(results.table("events").numbers("trace")).containsOnly(2);
    assertThat(results.table("activations").numbers("flat")).hasSize(SAMPLES).containsOnly(0);
    assertThat(results.charts().keySet()).containsExactly("traces", "kernels", "activations");
    assertThat(results.charts().get("activations").pages().get(1).get(0).ys())
        .isEqualTo(results.table("activations").numbers("cell"));
    assertThat(out.toFile().list())
        .contains("kernels.csv", "activations.csv", "fitted.csv", "events.csv", "overview.png");
  }

  @Test
  void channelsListTheirEventsOnce() throws IOException {
    Results results = run(table("a", "b"), "kind", "spikes", "share", "events", "size", "48");
    assertThat(names(results.table("kernels"))).containsExactly("a", "b");
    assertThat(names(results.table("activations"))).containsExactly("kernel 1");
    assertThat(results.table("events").numbers("sample")).containsExactly(ONSETS);
  }

  /** A spike every 10 ms at 10 kHz, of so many heights in turn. */
  private static double[] electrode(int neurons) {
    Random random = new Random(neurons);
    return IntStream.range(0, 4000)
        .mapToDouble(
            t ->
                0.03 * random.nextGaussian()
                    - (1 + t / 100 % neurons) * Math.exp(-Math.pow(t % 100 - 50, 2) / 4))
        .toArray();
  }

  private static Input electrodes(double[] a, double[] b) {
    return new Input("table").withTable(with(with(new Table(a.length), "a", a), "b", b));
  }

  @Test
  void eachElectrodeGetsItsOwnNumberOfNeurons() throws IOException {
    Results results =
        run(
            electrodes(electrode(1), electrode(2)),
            "kind",
            "spikes",
            "count",
            "auto",
            "rate",
            "10000");
    assertThat(names(results.table("kernels")))
        .containsExactly("a kernel 1", "b kernel 1", "b kernel 2");
    assertThat(results.table("summary").numbers("events")).containsExactly(40, 40);
  }

  @Test
  void aKnownRateKeepsANeuronsSpikesAMillisecondApart() throws IOException {
    double[] soon = electrode(1);
    double[] later = electrode(1);
    System.arraycopy(soon, 46, soon, 1054, 9);
    System.arraycopy(later, 46, later, 1058, 9);
    Results results = run(electrodes(soon, later), "kind", "spikes", "rate", "10000");
    assertThat(results.table("summary").numbers("events")).containsExactly(40, 41);
  }

  @Test
  void aPreviewFitsTheFirstTrace() throws IOException {
    assertThat(names(run(table("a", "b").withPreview(0)).table("fitted"))).containsExactly("a");
  }

  @Test
  void aScriptMayPassAnImage() throws Exception {
    try (Context context = new Context(CommandService.class)) {
      Object results =
          context
              .service(CommandService.class)
              .run(DeconvolveTraces.class, false, "traces", ArrayImgs.doubles(CELL, SAMPLES, 1))
              .get()
              .getOutput("results");
      assertThat(((Results) results).table("events").numbers("sample")).containsExactly(ONSETS);
    }
  }

  @Test
  void saysWhatIsWrong() {
    assertThatThrownBy(() -> run(table("time"))).hasMessageContaining("no column of numbers");
    assertThatThrownBy(() -> run(table("a"), "count", "2")).hasMessageContaining("one kernel");
    assertThatThrownBy(() -> run(table("a"), "kind", "general", "count", "auto"))
        .hasMessageContaining("give a count");
    assertThatThrownBy(() -> run(new Input("nothing"))).hasMessageContaining("needs a table");
  }
}
