package org.sasd.fiji;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.awt.GraphicsEnvironment;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Starts real ImageJ with the packaged plugin in its plugins folder, and runs macros in it. */
class ImageJIT {
  private static final Path HOSTS = Paths.get("target/hosts").toAbsolutePath();

  @TempDir Path home;

  @BeforeEach
  void needsADisplay() {
    if (GraphicsEnvironment.isHeadless()) {
      System.out.println(
          "Skipping a test in real ImageJ: there is no display. Try xvfb-run mvn verify.");
    }
    assumeFalse(GraphicsEnvironment.isHeadless());
  }

  /**
   * What the macro printed. ImageJ exits with 0 whatever happens, so that is all there is to check.
   */
  private String run(String macro, String imglib) throws Exception {
    Files.createDirectories(home.resolve("plugins"));
    Files.copy(Paths.get(System.getProperty("plugin.jar")), home.resolve("plugins/SaSD_.jar"));
    String prelude =
        "var images = \""
            + Paths.get("test-images").toAbsolutePath()
            + "/\";\nvar scratch = \""
            + home
            + "/\";\n";
    Path script =
        Files.write(home.resolve("test.ijm"), (prelude.replace('\\', '/') + macro).getBytes(UTF_8));
    String classPath =
        String.join(
            File.pathSeparator,
            HOSTS + File.separator + "*",
            HOSTS.resolve(imglib) + File.separator + "*");
    Process imageJ =
        new ProcessBuilder(
                Paths.get(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx600m",
                "-Duser.home=" + home,
                "-Dplugins.dir=" + home,
                "-cp",
                classPath,
                "ij.ImageJ",
                "-batch",
                script.toString())
            .redirectErrorStream(true)
            .redirectOutput(home.resolve("log.txt").toFile())
            .start();
    boolean exited = imageJ.waitFor(100, TimeUnit.SECONDS);
    imageJ.destroyForcibly();
    String log = new String(Files.readAllBytes(home.resolve("log.txt")), UTF_8);
    assertThat(exited).as(log).isTrue();
    return log;
  }

  private static String read(String path) throws Exception {
    return new String(Files.readAllBytes(Paths.get(path)), UTF_8);
  }

  @ParameterizedTest
  @ValueSource(strings = {"stable", "latest"})
  void everyMenuCommandWorksFromAMacro(String imglib) throws Exception {
    assertThat(run(read("src/test/resources/every-command.ijm"), imglib))
        .doesNotContain("FAILED", "Exception")
        .contains("all done");
  }

  @Test
  void theManualsMacrosRun() throws Exception {
    StringBuilder macros = new StringBuilder("input = images; output = scratch;\n");
    for (Matcher block = Pattern.compile("(?s)```ijm\n(.*?)```").matcher(read("docs/macros.md"));
        block.find(); ) {
      macros.append(block.group(1));
    }
    assertThat(run(macros + "print(\"all done\");", "stable"))
        .doesNotContain("SaSD:", "Exception")
        .contains("molecules", "all done");
  }

  @ParameterizedTest
  @CsvSource({"sigma=2, no option \"sigma\"", "count=abc, count must be"})
  void aBadOptionStopsTheMacroAndIsNamed(String options, String message) throws Exception {
    String macro =
        "open(images + \"defects.tif\"); run(\"Find Motifs...\", \""
            + options
            + "\"); print(\"went on\");";
    assertThat(run(macro, "stable")).contains(message).doesNotContain("went on", "Exception");
  }

  @Test
  void aLongLoopLeaksNeitherMemoryNorThreads() throws Exception {
    assertThat(run(read("src/test/resources/long-loop.ijm"), "stable"))
        .doesNotContain("FAILED", "Exception")
        .contains("all done");
  }
}
