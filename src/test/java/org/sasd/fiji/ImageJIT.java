package org.sasd.fiji;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import ij.IJ;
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
import java.util.stream.Stream;
import javassist.ClassPool;
import net.imagej.patcher.LegacyEnvironment;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.sasd.io.Table;
import org.sasd.io.TableFile;
import org.scijava.Context;

/** Starts real ImageJ with the packaged plugin in its plugins folder, and runs macros in it. */
class ImageJIT {
  private static final Path HOSTS = Paths.get("target/hosts").toAbsolutePath();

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
    boolean impossible = mode == Mode.DISPLAY && GraphicsEnvironment.isHeadless();
    if (impossible) {
      System.out.println(
          "Skipping a test in real ImageJ: there is no display. Try xvfb-run mvn verify.");
    }
    assumeFalse(impossible);
    Files.createDirectories(home.resolve("plugins"));
    Files.copy(Paths.get(System.getProperty("plugin.jar")), home.resolve("plugins/SaSD_.jar"));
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
    List<String> line = new ArrayList<>();
    Collections.addAll(
        line,
        Paths.get(System.getProperty("java.home"), "bin", "java").toString(),
        "-Xmx600m",
        "-Duser.home=" + home,
        "-Dplugins.dir=" + home);
    line.addAll(mode == Mode.DISPLAY ? onDisplay(script, imglib) : headless(script, imglib));
    Process imageJ =
        new ProcessBuilder(line)
            .redirectErrorStream(true)
            .redirectOutput(home.resolve("log.txt").toFile())
            .start();
    boolean exited = imageJ.waitFor(100, TimeUnit.SECONDS);
    imageJ.destroyForcibly();
    String log = new String(Files.readAllBytes(home.resolve("log.txt")), UTF_8);
    assertThat(exited).as(log).isTrue();
    return log;
  }

  private static List<String> onDisplay(Path script, String imglib) {
    String classPath =
        String.join(
            File.pathSeparator,
            HOSTS + File.separator + "*",
            HOSTS.resolve(imglib) + File.separator + "*");
    return Arrays.asList("-cp", classPath, "ij.ImageJ", "-batch", script.toString());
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

  @ParameterizedTest
  @CsvSource({"DISPLAY, stable", "DISPLAY, latest", "HEADLESS, stable"})
  void everyMenuCommandWorksFromAMacro(Mode mode, String imglib) throws Exception {
    assertThat(run(mode, read("src/test/resources/every-command.ijm"), imglib))
        .doesNotContain("FAILED", "Exception")
        .contains("all done");
  }

  @ParameterizedTest
  @EnumSource(Mode.class)
  void theManualsMacrosGiveTheTrueNumbers(Mode mode) throws Exception {
    StringBuilder macros = new StringBuilder("input = images; output = scratch;\n");
    for (Matcher block = Pattern.compile("(?s)```ijm\n(.*?)```").matcher(read("docs/macros.md"));
        block.find(); ) {
      macros.append(block.group(1));
    }
    String log = run(mode, macros + "print(\"all done\");", "stable");
    assertThat(log).doesNotContain("SaSD:", "Exception").contains("all done");

    Table defects = TableFile.read(Paths.get("test-images/defects-truth.csv"), note -> {});
    assertThat(number(log, "(\\d+) defects")).isCloseTo(defects.rows(), withinPercentage(3));
    double x = number(log, "x = ([\\d.]+) nm");
    assertThat(Arrays.stream(defects.numbers("x [px]")))
        .anyMatch(px -> Math.abs(px / 10 - x) < 0.03);
    double molecules = number(log, "movie: (\\d+) molecules");
    assertThat(molecules)
        .isCloseTo(rows(Paths.get("test-images/movie-truth.csv")), withinPercentage(12));
    assertThat(rows(home.resolve("movie/localizations.csv"))).isEqualTo((int) molecules);
    assertThat(number(log, "(\\d+) of \\d+ rows drawn"))
        .isBetween(0.8 * molecules, molecules)
        .isEqualTo(rows(home.resolve("picture/localizations.csv")));
    assertThat(home.resolve("psfs/movie/psf.tif")).exists();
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
  void withNoDisplayOnlyTheNewestTablesAreKept() throws Exception {
    String macro =
        "run(\"Drifting Localizations\"); run(\"Calcium Trace\");for (i = 0; i < 4; i++) { "
            + " open(images + \"defects.tif\"); makeRectangle(60, 60, 64, 64); rename(\"scan\" +"
            + " i);  run(\"Find Motifs...\", \"count=1 size=11 starts=1\");  if (i == 0)"
            + " run(\"Render Localizations...\", \"table=localizations frc=false\");}print(\"so"
            + " far\"); run(\"Deconvolve Traces...\", \"table=calcium\");";
    assertThat(run(Mode.HEADLESS, macro, "stable")).containsSubsequence("so far", "no open table");
  }

  @ParameterizedTest
  @CsvSource({
    "DISPLAY, sigma=2, no option \"sigma\"",
    "DISPLAY, count=abc, count must be",
    "HEADLESS, count=abc, count must be"
  })
  void aBadOptionStopsTheMacroAndIsNamed(Mode mode, String options, String message)
      throws Exception {
    String macro =
        "open(images + \"defects.tif\"); run(\"Find Motifs...\", \""
            + options
            + "\"); print(\"went on\");";
    assertThat(run(mode, macro, "stable")).contains(message).doesNotContain("went on", "Exception");
  }

  @Test
  void aLongLoopLeaksNeitherMemoryNorThreads() throws Exception {
    assertThat(run(Mode.DISPLAY, read("src/test/resources/long-loop.ijm"), "stable"))
        .doesNotContain("FAILED", "Exception")
        .contains("all done");
  }
}
