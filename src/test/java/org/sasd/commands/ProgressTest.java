package org.sasd.commands;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sasd.io.Table;
import org.sasd.progress.Progress;

/** The fractions that commands report. Whether they match the time is not for a test to say. */
class ProgressTest {
  @TempDir Path folder;

  private final List<Double> fractions = Collections.synchronizedList(new ArrayList<>());
  private final List<String> stages = Collections.synchronizedList(new ArrayList<>());
  private final Progress bar =
      (fraction, stage) -> {
        fractions.add(fraction);
        stages.add(stage);
      };

  private Map<String, String> options(String line) {
    Map<String, String> options = new HashMap<>();
    Arrays.stream(line.split(" ", -1))
        .map(word -> word.split("=", -1))
        .forEach(pair -> options.put(pair[0], pair[1].replace("@", folder.toString())));
    return options;
  }

  private Results run(String command, String line, Input input, Progress progress)
      throws IOException {
    return CommandSpec.named(command).create(options(line)).execute(input, progress);
  }

  private void assertSteps(double longest) {
    double last = 0;
    for (double fraction : fractions) {
      assertThat(fraction - last).as("after %s", last).isBetween(-1e-9, longest);
      last = fraction;
    }
    assertThat(last).isBetween(1 - longest, 1 + 1e-9);
  }

  @ParameterizedTest
  @CsvSource({"frames=10", "size=128 frames=60 events=1 out=@"})
  void aSimulatedMovieMovesTheBarAsItsFramesAreDrawn(String line) throws IOException {
    run("simulate", line, new Input("test"), bar);
    assertSteps(0.4);
  }

  @Test
  void renderKeepsNoShareForStepsThatAreOff() throws IOException {
    Table rows =
        new Table(50_000)
            .withNumbers("x [nm]", 0, i -> i % 250)
            .withNumbers("y [nm]", 0, i -> i % 199);
    run("render", "frc=false", new Input("test").withTable(rows), bar);
    assertSteps(0.25);
  }

  @Test
  void eachTraceMovesTheBarWhileItIsFitted() throws IOException {
    Table data =
        run("simulate", "kind=calcium size=600", new Input("test"), Progress.SILENT).table("data");
    Table two = data.withNumbers("other", 4, row -> data.number(1, row));
    run("traces", "threads=2", new Input("test").withTable(two), bar);
    assertSteps(0.15);
  }

  @Test
  void theSearchForNeuronsNeverGoesBack() throws IOException {
    Table data =
        run("simulate", "kind=spikes size=6000", new Input("test"), Progress.SILENT).table("data");
    run("traces", "kind=spikes count=auto", new Input("test").withTable(data), bar);
    assertSteps(0.7);
  }

  @Test
  void aBatchGivesALargeFileMoreOfTheBar() throws IOException {
    Path tables = Files.createDirectory(folder.resolve("tables"));
    Files.write(tables.resolve("a.csv"), Arrays.asList("x [nm],y [nm]", "1,2"));
    Files.copy(Paths.get("test-images/localizations.csv"), tables.resolve("b.csv"));
    Batch.run(
        CommandSpec.named("render"), options("frc=false"), tables, folder.resolve("out"), bar);
    assertSteps(0.5);
    assertThat(fractions.get(stages.indexOf("b.csv: Filtering"))).isLessThan(0.48);
  }
}
