package org.sasd.commands;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import groovy.lang.Binding;
import groovy.lang.GroovyShell;
import ij.CompositeImage;
import ij.ImagePlus;
import ij.WindowManager;
import ij.measure.ResultsTable;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import net.imglib2.img.Img;
import net.imglib2.img.ImgView;
import net.imglib2.img.array.ArrayImgFactory;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.FloatType;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sasd.Truth;
import org.sasd.commands.Results.Look;
import org.sasd.io.Calibration;
import org.sasd.io.ImageData;
import org.sasd.io.ImageJImages;
import org.sasd.io.ImageJTables;
import org.sasd.io.Table;
import org.sasd.simulation.Movies;
import org.sasd.simulation.Simulation;
import org.scijava.Context;
import org.scijava.command.CommandInfo;
import org.scijava.command.CommandService;
import org.scijava.display.DisplayService;
import org.scijava.log.LogListener;
import org.scijava.log.LogService;
import org.scijava.module.Module;
import org.scijava.module.ModuleRunner;
import org.scijava.module.ModuleService;
import org.scijava.module.process.PreprocessorPlugin;
import org.scijava.plugin.PluginService;

/** The commands as a script calls them. */
class ScriptsTest {
  private static final Context CONTEXT = new Context(CommandService.class);
  private static final CommandService COMMANDS = CONTEXT.service(CommandService.class);
  private static final Simulation MOVIE =
      Movies.DEFAULTS.withSize(32, 20).withEmitters(3).scattered().simulate(1);

  @AfterAll
  static void dispose() {
    CONTEXT.dispose();
  }

  private static Results run(
      Class<? extends SasdCommand> command, boolean process, Object... inputs) throws Exception {
    return (Results) COMMANDS.run(command, process, inputs).get().getOutput("results");
  }

  private static ImagePlus movie() {
    ImageData data =
        ImageData.of(Truth.movie(MOVIE)).withCalibration(Calibration.of(0.16, 0.16, "micron"));
    return ImageJImages.toImagePlus("cell", data, false);
  }

  @Test
  void preprocessingKeepsTheDefaultsAndTakesTheActiveImage() throws Exception {
    String plain = run(LocalizeMolecules.class, false, "image", movie()).report().toJson();
    assertThat(plain).contains("\"gain\": \"auto\"", "\"pixel_size\": \"auto\"");
    WindowManager.setTempCurrentImage(movie());
    try {
      // SciJava would run it on another thread, and the active image is this thread's.
      CommandInfo info = COMMANDS.getCommand(LocalizeMolecules.class);
      Module module = CONTEXT.service(ModuleService.class).createModule(info);
      List<PreprocessorPlugin> steps =
          CONTEXT.service(PluginService.class).createInstancesOfType(PreprocessorPlugin.class);
      new ModuleRunner(CONTEXT, module, steps, null).run();
      assertThat(((Results) module.getOutput("results")).report().toJson()).isEqualTo(plain);
    } finally {
      WindowManager.setTempCurrentImage(null);
    }
  }

  @Test
  void theManualsScriptFindsTheTrueMolecules() throws Exception {
    Matcher block =
        Pattern.compile("(?s)```groovy\n(.*?)```")
            .matcher(new String(Files.readAllBytes(Paths.get("docs/macros.md")), UTF_8));
    assertThat(block.find()).isTrue();
    Binding variables = new Binding();
    variables.setVariable("commands", COMMANDS);
    variables.setVariable("movie", movie());
    new GroovyShell(variables).evaluate(block.group(1).replaceAll("(?m)^#@.*", ""));

    ResultsTable table = (ResultsTable) variables.getVariable("table");
    assertThat(table.size()).isCloseTo(MOVIE.truth().size(), withinPercentage(15));
    assertThat(table.getColumn("x [nm]")[0])
        .matches(
            x ->
                MOVIE.truth().stream()
                    .anyMatch(t -> t.frame() == 0 && Math.abs(160 * t.x() - x) < 30));
    assertThat(table.getStringValue("frame", 0)).isEqualTo("1");
    ImagePlus picture = (ImagePlus) variables.getVariable("picture");
    assertThat(picture.getCalibration().pixelWidth).isEqualTo(16, within(1e-9));
  }

  @Test
  void aTableGoesInAsResultsOrAsImageJsAndWarningsReachTheLog() throws Exception {
    Results made = run(SimulateData.class, true, "kind", "localizations", "frames", 20);
    int rows = made.table("data").rows();
    for (Object table : Arrays.asList(made, made.table("data"), made.resultsTable("data"))) {
      assertThat(run(RenderLocalizations.class, true, "table", table, "frc", false).summary())
          .contains("from " + rows + " rows.");
    }
    // An option that may hold a number for each channel still takes a plain one.
    Results bright =
        run(
            RenderLocalizations.class,
            true,
            "table",
            made,
            "frc",
            false,
            "min_photons",
            2500.5,
            "magnification",
            2);
    assertThat(bright.report().toJson())
        .contains("\"min_photons\": 2500.5,", "\"magnification\": 2,");
    List<String> logged = new ArrayList<>();
    LogListener listener = message -> logged.add(message.text());
    CONTEXT.service(LogService.class).addLogListener(listener);
    Table bare = new Table(2).withNumbers("x [nm]", 0, i -> i).withNumbers("y [nm]", 0, i -> i);
    run(RenderLocalizations.class, false, "table", bare, "frc", false);
    CONTEXT.service(LogService.class).removeLogListener(listener);
    assertThat(logged).anyMatch(line -> line.contains("no uncertainties"));
  }

  @Test
  void sciJavaIsNotAskedToShowTheResults() throws Exception {
    try (Context context = new Context(CommandService.class, DisplayService.class)) {
      List<String> logged = new ArrayList<>();
      context.service(LogService.class).addLogListener(message -> logged.add(message.text()));
      Module run =
          context
              .service(CommandService.class)
              .run(SimulateData.class, true, "kind", "calcium")
              .get();
      assertThat(run.getOutput("results")).isInstanceOf(Results.class);
      assertThat(logged).noneMatch(line -> line.contains("unsupported output"));
    }
  }

  @Test
  void aSciJavaTableGoesInWithoutItsColumnsOfWords() throws Exception {
    SciJavaTable table = new SciJavaTable();
    table.add(Arrays.asList("a", "b", "c"));
    table.add(Arrays.asList(100, 200.5f, null));
    table.add(Arrays.asList("300", " 4e2", ""));
    Table read =
        run(RenderLocalizations.class, true, "table", table, "frc", false).table("localizations");
    assertThat(read.numbers("x [nm]")).containsExactly(100, 200.5);
    assertThat(read.numbers("y [nm]")).containsExactly(300, 400);
    assertThat(read.indexOf("name")).isNegative();
  }

  /** The methods of org.scijava.table.Table that SaSD calls. */
  @SuppressWarnings("serial")
  public static final class SciJavaTable extends ArrayList<List<?>> {
    public int getRowCount() {
      return get(0).size();
    }

    public String getColumnHeader(int column) {
      return Arrays.asList("name", "x [nm]", "y [nm]").get(column);
    }
  }

  /** The image has 2 channels, 3 slices and 4 frames, if it has those axes at all. */
  @ParameterizedTest
  @CsvSource({
    // The last number: which of its planes has the last channel, slice 2 and frame 3.
    "X Y Time Channel, 2, 1, 4, 6",
    "X Y Z Time, 1, 3, 4, 7",
    "X Y Channel, 2, 1, 1, 1",
    "X Y Z, 1, 3, 1, 1",
    "X Y Time Z Channel, 2, 3, 4, 18",
    "X Y Unknown, 1, 1, 4, 2"
  })
  void aDatasetsAxesAreRead(String axes, int channels, int slices, int frames, int plane) {
    ImageData image = ScriptInputs.image(new Dataset(axes.split(" ")), null).image();
    assertThat(
            new int[] {
              image.width(), image.height(), image.channels(), image.slices(), image.frames()
            })
        .containsExactly(6, 5, channels, slices, frames);
    assertThat(image.plane(channels - 1, Math.max(0, slices - 2), Math.max(0, frames - 2))[7])
        .isEqualTo(30 * plane + 7);
  }

  @Test
  void aDatasetsCalibrationIsRead() {
    Input input = ScriptInputs.image(new Dataset("X", "Y", "Z", "Time"), null);
    Calibration calibration = input.image().calibration();
    assertThat(input.name()).isEqualTo("cell.czi");
    assertThat(Figures.automatic(input)).containsEntry("pixel_size", "160");
    assertThat(calibration.sliceNanometres()).isEqualTo(160, within(1e-9));
    assertThat(calibration.frameSeconds()).isEqualTo(0.00016, within(1e-12));
    assertThatThrownBy(() -> ScriptInputs.image(new Dataset("X", "Y", "Z", "Time", "Angle"), null))
        .hasMessageContaining("along Angle");
    assertThatThrownBy(() -> ScriptInputs.image(3, null)).hasMessageContaining("not this Integer");
  }

  @Test
  void eachChannelHasItsOwnContrast() {
    float[][] planes = {{-4e-12f, 2e-12f}, {1e-9f, 3e-9f}};
    CompositeImage scan =
        (CompositeImage)
            Shading.imagePlus(
                "scan",
                new ImageData(2, 1, 2, 1, 1, c -> planes[c])
                    .withLabels(c -> c == 0 ? "Current forward (A)" : "Z forward (m)"),
                Look.GREY);
    assertThat(scan.getC()).as("the topography is on show").isEqualTo(2);
    assertThat(scan.getDisplayRangeMax()).isEqualTo(planes[1][1]);
    for (int c = 0; c < 2; c++) {
      assertThat(new double[] {scan.getChannelLut(c + 1).min, scan.getChannelLut(c + 1).max})
          .containsExactly(planes[c][0], planes[c][1]);
    }
  }

  @ParameterizedTest
  @CsvSource({"12, 12", "0, 0", "2.5, 2.5", "0.123456, 0.1235", "2e-11, 2.0000E-11"})
  void imageJShowsNoMoreDigitsThanAColumnHas(double value, String shown) {
    Table table = new Table(1).withNumbers("value", Table.EXACT, row -> value);
    assertThat(ImageJTables.toResultsTable(table).getStringValue("value", 0)).isEqualTo(shown);
  }

  /** As much of ImageJ2's as is read. Each pixel holds its index, and each step is 0.16. */
  public static final class Dataset extends ImgView<FloatType> {
    private final String[] labels;

    Dataset(String... labels) {
      super(counting(labels), new ArrayImgFactory<>(new FloatType()));
      this.labels = labels;
    }

    private static Img<FloatType> counting(String[] labels) {
      List<String> byLength = Arrays.asList("", "", "Channel", "Z", "Time", "Y", "X");
      long[] size =
          Arrays.stream(labels)
              .mapToLong(l -> byLength.contains(l) ? byLength.indexOf(l) : 4)
              .toArray();
      Img<FloatType> image = ArrayImgs.floats(size);
      int next = 0;
      for (FloatType pixel : image) {
        pixel.set(next++);
      }
      return image;
    }

    public String getName() {
      return "cell.czi";
    }

    public double averageScale(int d) {
      return 0.16;
    }

    public Axis axis(int d) {
      return new Axis(labels[d]);
    }
  }

  /** Stands for both the axis and its type. */
  public static final class Axis {
    private final String label;

    Axis(String label) {
      this.label = label;
    }

    public Axis type() {
      return this;
    }

    public String getLabel() {
      return label;
    }

    public String unit() {
      return label.equals("Time") ? "ms" : label.length() == 1 ? "µm" : null;
    }
  }
}
