package org.sasd.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.sasd.Truth;
import org.sasd.convolution.Vectors;
import org.sasd.io.Calibration;
import org.sasd.io.ImageData;
import org.sasd.io.ImageFile;
import org.sasd.io.Table;
import org.sasd.io.TableFile;
import org.sasd.progress.Progress;
import org.sasd.simulation.Movies;
import org.sasd.simulation.Simulation;
import org.scijava.Context;
import org.scijava.command.CommandInfo;
import org.scijava.command.CommandService;
import org.scijava.module.ModuleItem;

class CommandsTest {
  private static final Simulation MOVIE =
      Movies.DEFAULTS.withSize(48, 70).withEmitters(8).scattered().simulate(1);

  /** Saves the learning, where that is not what is tested. */
  private static final String PSF = "src/test/resources/saved/psf-format-1.tif";

  private static Input movie() {
    return new Input("movie").withImage(ImageData.of(Truth.movie(MOVIE)));
  }

  private static Results run(String command, Input input, Progress progress, String... options)
      throws IOException {
    Map<String, String> values = new HashMap<>();
    for (int i = 0; i < options.length; i += 2) {
      values.put(options[i], options[i + 1]);
    }
    return CommandSpec.named(command).create(values).execute(input, progress);
  }

  private static void assertRowsNear(Table table, int truth) {
    assertThat((double) table.rows()).isCloseTo(truth, withinPercentage(15));
  }

  private static int rowsOf(String file) throws IOException {
    return TableFile.read(Paths.get(file), note -> {}).rows();
  }

  private static int moleculesInFirst(int frames) {
    return (int) MOVIE.truth().stream().filter(one -> one.frame() < frames).count();
  }

  /** Runs a command as a script does, and strikes it off a list. */
  private static Results serve(
      CommandService service, Set<String> left, String name, Object... inputs) throws Exception {
    CommandSpec spec = CommandSpec.named(name);
    CommandInfo info = service.getCommand(spec.create(Collections.emptyMap()).getClass());
    assertThat(info.canRunHeadless()).isTrue();
    assertThat(info.getMenuPath()).isEmpty();
    // Or the search bar would list it beside the menu's entry, and run it with no dialog.
    assertThat(info.isVisible()).isFalse();
    assertThat(info.inputs()).noneMatch(ModuleItem::isPersisted);
    assertThat(Files.readAllLines(Paths.get("plugins.config")))
        .anyMatch(
            line -> line.contains('"' + spec.label() + '"') && line.endsWith("(\"" + name + "\")"));
    left.remove(name);
    return (Results) service.run(info, false, inputs).get().getOutput("results");
  }

  @Test
  void everyCommandRunsThroughTheCommandService() throws Exception {
    Set<String> left = new HashSet<>();
    CommandSpec.all().forEach(spec -> left.add(spec.name()));
    try (Context context = new Context(CommandService.class)) {
      CommandService service = context.service(CommandService.class);
      Results motifs =
          serve(service, left, "motifs", "image", Truth.image(MOVIE), "count", 1, "size", 9);
      assertRowsNear(motifs.table("detections"), moleculesInFirst(1));

      Results psf = serve(service, left, "psf", "image", Truth.movie(MOVIE));
      assertThat((double) psf.report().estimates().get("psf_fwhm_px")).isCloseTo(2.8, within(0.1));

      Results found =
          serve(
              service,
              left,
              "localize",
              "image",
              Truth.movie(MOVIE),
              "pixel_size",
              120,
              "frames",
              "1-3");
      assertRowsNear(found.table("localizations"), moleculesInFirst(3));
      assertThat(found.image("super-resolution").calibration().pixelWidth()).isEqualTo(12);

      Results picture = serve(service, left, "render", "table", "test-images/localizations.csv");
      assertThat(Vectors.sum(picture.image("super-resolution").plane(0)))
          .isCloseTo(rowsOf("test-images/localizations.csv"), withinPercentage(5));

      Results traces = serve(service, left, "traces", "table", "test-images/calcium.csv");
      assertRowsNear(traces.table("events"), rowsOf("test-images/calcium-truth.csv"));

      Path scan = Paths.get("test-images/defects.tif");
      try (ImageFile file = ImageFile.open(scan)) {
        assertThat(serve(service, left, "spm", "file", scan.toFile()).image("scan").plane(0))
            .isEqualTo(file.image().plane(0));
      }

      Results made = serve(service, left, "simulate", "size", 40, "frames", 50, "events", 4);
      assertThat(made.image("data").planeCount()).isEqualTo(50);
      assertRowsNear(made.table("truth"), 4 * 50);

      assertThatThrownBy(
              () -> serve(service, left, "motifs", "image", Truth.image(MOVIE), "count", 99))
          .rootCause()
          .hasMessageContaining("count must be");
    }
    assertThat(left).as("commands that were not run").isEmpty();
  }

  @Test
  void aRegionOfAnyShapeRestrictsTheFitAndKeepsWholeImageCoordinates() throws IOException {
    BitSet disc = new BitSet();
    IntStream.range(0, 1600)
        .filter(i -> Math.hypot(i % 40 - 19.5, Math.floorDiv(i, 40) - 19.5) < 20)
        .forEach(disc::set);
    Results results =
        run(
            "localize",
            movie().withRegion(new Region("disc", 20, 4, 40, 40, disc)),
            Progress.SILENT,
            "activations",
            "true");
    Table table = results.table("localizations");
    long inside =
        MOVIE.truth().stream().filter(t -> Math.hypot(t.x() - 40, t.y() - 24) < 20).count();
    assertThat((double) table.rows()).isBetween(0.92 * inside, 1.05 * inside);
    assertThat(IntStream.range(0, table.rows()))
        .allMatch(i -> Math.hypot(table.number(2, i) - 4000, table.number(3, i) - 2400) < 2080);
    assertThat(results.image("activations").width()).isEqualTo(48);
    assertThat(results.report().warnings())
        .anyMatch(warning -> warning.contains("100 nm was assumed"));
    assertThatThrownBy(
            () ->
                run(
                    "localize",
                    movie().withRegion(Region.rectangle("far", 90, 0, 9, 9)),
                    Progress.SILENT))
        .hasMessageContaining("no pixels");
  }

  @Test
  void nonSquarePixelsScaleEachAxis() throws IOException {
    ImageData image =
        ImageData.of(Truth.movie(MOVIE)).withCalibration(Calibration.of(0.1, 0.2, "microns"));
    Results results =
        run(
            "localize",
            new Input("movie").withImage(image),
            Progress.SILENT,
            "frames",
            "1",
            "psf",
            PSF);
    assertThat(results.table("localizations").number(2, 0))
        .isEqualTo(100 * results.markers().x(0), within(1e-6));
    assertThat(results.table("localizations").number(3, 0))
        .isEqualTo(200 * results.markers().y(0), within(1e-6));
  }

  /** The first value of each selected plane, where plane i of the image holds i. */
  private static float[] selected(int c, int z, int t, boolean spectrum, Input position) {
    position.withImage(new ImageData(1, 1, c, z, t, i -> new float[] {i}));
    Selection selection =
        new Selection(
            position,
            "auto",
            null,
            spectrum ? Selection.Slices.SPECTRUM : Selection.Slices.FRAMES,
            new Report("", ""));
    float[] values = new float[selection.bands * selection.frames];
    IntStream.range(0, values.length)
        .forEach(i -> values[i] = selection.plane(i / selection.bands, i % selection.bands)[0]);
    return values;
  }

  @Test
  void hyperstacksGiveTheCurrentChannelAndSlice() {
    assertThat(selected(1, 3, 1, false, new Input(""))).containsExactly(0, 1, 2);
    assertThat(selected(2, 3, 1, false, new Input("").withPosition(1, 2))).containsExactly(1, 3, 5);
    assertThat(selected(2, 3, 2, false, new Input("").withPosition(1, 2))).containsExactly(5, 11);
    assertThat(selected(2, 2, 2, true, new Input(""))).containsExactly(0, 2, 4, 6);
    assertThat(selected(3, 1, 1, true, new Input(""))).containsExactly(0, 1, 2);
  }

  @Test
  void stoppingAWatchedRunKeepsWhatIsDone() throws IOException {
    AtomicBoolean stop = new AtomicBoolean();
    Results results =
        run(
            "localize",
            movie().withWatcher(picture -> stop.set(true)),
            Progress.of(Progress.SILENT, stop::get),
            "threads",
            "1",
            "psf",
            PSF);
    assertThat(results.isPartial()).isTrue();
    assertThat(results.table("localizations").rows()).isBetween(1, MOVIE.truth().size() / 2);
    assertThat(results.report().warnings()).anyMatch(warning -> warning.contains("partial"));
  }

  @Test
  void aScanAtConstantHeightGivesItsFirstChannelThatVaries() throws IOException {
    float[][] planes = {new float[48 * 48], new float[48 * 48], MOVIE.frame(0)};
    String[] labels = {"Bias forward (V)", "Z forward (m)", "Current forward (A)"};
    ImageData scan = new ImageData(48, 48, 3, 1, 1, c -> planes[c]).withLabels(c -> labels[c]);
    Results results =
        run(
            "motifs",
            new Input("scan").withImage(scan),
            Progress.SILENT,
            "count",
            "1",
            "size",
            "9");
    assertThat(results.report().estimates()).containsEntry("channel", 3);
  }

  @Test
  void onlyWhatIsOnThePictureCountsAsRendered() throws IOException {
    Table table =
        new Table(10)
            .withNumbers("x [nm]", 0, i -> 100 * i - 250)
            .withNumbers("y [nm]", 0, i -> 50);
    Results results =
        run("render", new Input("table").withTable(table), Progress.SILENT, "frc", "false");
    assertThat(results.summary()).startsWith("Rendered 7 localisations from 10 rows");
    assertThat(results.report().warnings())
        .anyMatch(warning -> warning.startsWith("3 localisations lie outside"));
    assertThat(results.tables().get("localizations").rows()).isEqualTo(10);
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aScriptsRunLeavesNoFileOpen(@TempDir Path folder) throws IOException {
    Path scan =
        Files.copy(Paths.get("test-images/defects.tif"), folder.resolve("scan.tif")).toRealPath();
    SasdCommand command =
        CommandSpec.named("spm").create(Collections.singletonMap("file", scan.toString()));
    command.run();
    assertThat(command.results().image("scan").plane(0)).isNotEmpty();
    for (File link : new File("/proc/self/fd").listFiles()) {
      assertThat(link.getCanonicalPath()).isNotEqualTo(scan.toString());
    }
  }

  @Test
  void nothingFoundExplainsNothing() throws IOException {
    Input noise = new Input("noise").withImage(ImageData.of(3, 3, Truth.noise(9, 1)));
    assertThat(run("motifs", noise, Progress.SILENT).summary())
        .startsWith("Found 0 ")
        .doesNotContain("%");
  }
}
