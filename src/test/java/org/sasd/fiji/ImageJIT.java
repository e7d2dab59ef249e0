package org.sasd.fiji;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import ij.IJ;
import ij.ImagePlus;
import java.awt.GraphicsEnvironment;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javassist.ClassPool;
import net.imagej.patcher.LegacyEnvironment;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sasd.io.Table;
import org.sasd.io.TableFile;
import org.scijava.Context;

/** Starts real ImageJ with the packaged plugin in its plugins folder, and runs macros in it. */
class ImageJIT {
  private static final Path HOSTS = Paths.get("target/hosts").toAbsolutePath();

  private static final String RESET = "\nclose('*'); run('Clear Results');\n";

  @TempDir Path home;

  /** Plain ImageJ on a display, or ImageJ as Fiji patches it to run with none. */
  enum Mode {
    DISPLAY,
    HEADLESS
  }

  /**
   * What the macro printed. ImageJ exits with 0 whatever happens, so that is all there is to check.
   */
  private String run(Mode mode, String macro, String imglib) throws Exception {
    String prelude =
        "var images = \""
            + Paths.get("test-images").toAbsolutePath()
            + "/\";\nvar scratch = \""
            + home
            + "/\";\nvar headless = "
            + (mode == Mode.HEADLESS)
            + ";\n";
    Path script =
        Files.write(home.resolve("test.ijm"), (prelude.replace('\\', '/') + macro).getBytes(UTF_8));
    if (mode == Mode.HEADLESS) {
      return java(headless(script, imglib));
    }
    assumeDisplay();
    List<String> arguments = onDisplay(imglib);
    Collections.addAll(arguments, "ij.ImageJ", "-batch", script.toString());
    return java(arguments);
  }

  private static void assumeDisplay() {
    if (GraphicsEnvironment.isHeadless()) {
      System.out.println(
          "Skipping a test in real ImageJ: there is no display. Try xvfb-run mvn verify.");
    }
    assumeFalse(GraphicsEnvironment.isHeadless());
  }

  private String java(List<String> arguments) throws Exception {
    Files.createDirectories(home.resolve("plugins"));
    Files.copy(Paths.get(System.getProperty("plugin.jar")), home.resolve("plugins/SaSD_.jar"));
    List<String> line = new ArrayList<>();
    Collections.addAll(
        line,
        Paths.get(System.getProperty("java.home"), "bin", "java").toString(),
        "-Xmx600m",
        "-XX:+UseSerialGC",
        // Or garbage would be left, and look like a leak.
        "-XX:MarkSweepAlwaysCompactCount=1",
        "-Duser.home=" + home,
        "-Dplugins.dir=" + home);
    line.addAll(arguments);
    Process imageJ =
        new ProcessBuilder(line)
            .redirectErrorStream(true)
            .redirectOutput(home.resolve("log.txt").toFile())
            .start();
    boolean exited = imageJ.waitFor(3, TimeUnit.MINUTES);
    imageJ.destroyForcibly();
    String log = new String(Files.readAllBytes(home.resolve("log.txt")), UTF_8);
    assertThat(exited).as(log).isTrue();
    return log;
  }

  private static List<String> onDisplay(String imglib, String... more) {
    List<String> classPath = new ArrayList<>(Arrays.asList(more));
    Collections.addAll(
        classPath, HOSTS + File.separator + "*", HOSTS.resolve(imglib) + File.separator + "*");
    return new ArrayList<>(Arrays.asList("-cp", String.join(File.pathSeparator, classPath)));
  }

  private List<String> headless(Path script, String imglib) throws Exception {
    List<String> classPath = new ArrayList<>();
    for (Class<?> needed :
        Arrays.asList(HeadlessFiji.class, LegacyEnvironment.class, ClassPool.class, IJ.class)) {
      classPath.add(jarOf(needed));
    }
    List<String> line = new ArrayList<>();
    Collections.addAll(
        line,
        "-Djava.awt.headless=true",
        // Java 8 neither knows nor needs the option after this one.
        "-XX:+IgnoreUnrecognizedVMOptions",
        "--add-opens=java.base/java.lang=ALL-UNNAMED",
        "-cp",
        String.join(File.pathSeparator, classPath),
        HeadlessFiji.class.getName(),
        script.toString(),
        home.resolve("plugins/SaSD_.jar").toString(),
        jarOf(Context.class));
    try (Stream<Path> jars = Files.list(HOSTS.resolve(imglib))) {
      jars.forEach(jar -> line.add(jar.toString()));
    }
    return line;
  }

  private static String jarOf(Class<?> type) throws Exception {
    return Paths.get(type.getProtectionDomain().getCodeSource().getLocation().toURI()).toString();
  }

  private static String read(String path) throws Exception {
    return new String(Files.readAllBytes(Paths.get(path)), UTF_8);
  }

  /** One ImageJ runs them all, since half of a macro's time in a new one goes to the JIT. */
  @ParameterizedTest
  @CsvSource({
    "DISPLAY, stable, Find Motifs, sigma=2, no option \"sigma\"",
    // With no display, only the newest tables are kept.
    "HEADLESS, latest, Render Localizations, table=movie-localizations, no open table"
  })
  void theManualsMacrosAndEveryMenuCommandWorkUntilAMistakeStopsThem(
      Mode mode, String imglib, String command, String mistake, String message) throws Exception {
    String macro =
        String.join(
            RESET,
            // First, so that nothing that is freed meanwhile hides a leak.
            mode == Mode.DISPLAY ? read("src/test/resources/long-loop.ijm") : "",
            theManualsMacros() + "print('manual done');",
            read("src/test/resources/every-command.ijm")
                + "setBatchMode(false);"
                + ending(command, mistake));
    String log = run(mode, macro, imglib);
    assertThat(log)
        .doesNotContain("FAILED", "Exception", "went on")
        .containsSubsequence(
            "manual done",
            "counts per photon",
            "the resolution is",
            "First steps",
            "Please cite",
            "all done",
            message);
    assertTheManualsNumbers(log.substring(0, log.indexOf("manual done")));
  }

  @Test
  void aBadValueStopsAMacro() throws Exception {
    String macro = "newImage('a', '8-bit', 9, 9, 1);" + ending("Find Motifs", "count=abc");
    assertThat(run(Mode.DISPLAY, macro, "latest"))
        .doesNotContain("Exception", "went on")
        .contains("count must be");
  }

  private static String ending(String command, String mistake) {
    return "run('" + command + "...', '" + mistake + "'); print('went on');";
  }

  private String theManualsMacros() throws Exception {
    cut("defects", 96, 1);
    cut("movie", 40, 6);
    StringBuilder macros = new StringBuilder("input = scratch + 'cut/'; output = scratch;\n");
    for (Matcher block = Pattern.compile("(?s)```ijm\n(.*?)```").matcher(read("docs/macros.md"));
        block.find(); ) {
      macros.append(block.group(1));
    }
    return macros.toString();
  }

  private void assertTheManualsNumbers(String log) throws Exception {
    assertThat(log).doesNotContain("SaSD:");
    double[] defects = trueXs("defects", "px", 96, 1);
    assertThat(number(log, "(\\d+) defects")).isCloseTo(defects.length, within(2.0));
    double x = number(log, "x = ([\\d.]+) nm");
    assertThat(Arrays.stream(defects)).anyMatch(px -> Math.abs(px / 10 - x) < 0.03);
    double molecules = number(log, "movie: (\\d+) molecules");
    assertThat(molecules).isCloseTo(trueXs("movie", "nm", 4000, 6).length, withinPercentage(12));
    assertThat(rows(home.resolve("movie/localizations.csv"))).isEqualTo((int) molecules);
    assertThat(number(log, "(\\d+) of \\d+ rows drawn"))
        .isBetween(0.8 * molecules, molecules)
        .isEqualTo(rows(home.resolve("picture/localizations.csv")));
    assertThat(home.resolve("psfs/movie/psf.tif")).exists();
  }

  /** Saves a corner of a test image's first frames as an input, which keeps the test short. */
  private void cut(String name, int side, int frames) throws Exception {
    ImagePlus image = IJ.openImage("test-images/" + name + ".tif");
    image.setStack(image.getStack().crop(0, 0, 0, side, side, frames));
    IJ.saveAsTiff(
        image, Files.createDirectories(home.resolve("cut")).resolve(name + ".tif").toString());
  }

  /** The true x of all that lies in such a corner. */
  private static double[] trueXs(String name, String unit, int side, int frames) throws Exception {
    Table truth = TableFile.read(Paths.get("test-images", name + "-truth.csv"), note -> {});
    double[] xs = truth.numbers("x [" + unit + "]");
    double[] ys = truth.numbers("y [" + unit + "]");
    int frame = truth.indexOf("frame");
    return IntStream.range(0, xs.length)
        .filter(
            i -> Math.max(xs[i], ys[i]) < side && (frame < 0 || truth.number(frame, i) <= frames))
        .mapToDouble(i -> xs[i])
        .toArray();
  }

  private static double number(String log, String pattern) {
    Matcher found = Pattern.compile(pattern).matcher(log);
    assertThat(found.find()).as("%s in %s", pattern, log).isTrue();
    return Double.parseDouble(found.group(1));
  }

  private static int rows(Path table) throws Exception {
    return Files.readAllLines(table).size() - 1;
  }

  @Test
  void theDialogsAndTheirWindowsWork() throws Exception {
    assumeDisplay();
    List<String> arguments = onDisplay("stable", jarOf(ScreenUser.class));
    Collections.addAll(arguments, ScreenUser.class.getName(), "test-images/", home.toString());
    assertThat(java(arguments)).doesNotContain("FAILED", "Exception").contains("all done");
  }
}
