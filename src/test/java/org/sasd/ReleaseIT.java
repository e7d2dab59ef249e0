package org.sasd;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.DataInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged jars. */
class ReleaseIT {
  private static final int JAVA_8 = 52;

  @TempDir Path folder;

  @Test
  void thePluginHoldsOnlyJava8ClassesOfItsOwnNamespace() throws IOException {
    for (String property : new String[] {"plugin.jar", "cli.jar"}) {
      try (JarFile jar = new JarFile(System.getProperty(property))) {
        for (JarEntry entry : Collections.list(jar.entries())) {
          if (property.equals("plugin.jar") && !entry.isDirectory()) {
            assertThat(entry.getName()).matches("org/sasd/.*|META-INF/.*|plugins.config");
          }
          if (entry.getName().endsWith(".class")) {
            DataInputStream bytes = new DataInputStream(jar.getInputStream(entry));
            assertThat(bytes.readLong() & 0xFFFF).as(entry.getName()).isLessThanOrEqualTo(JAVA_8);
          }
        }
      }
    }
  }

  /** Runs the command-line jar alone, outside the checkout, and returns what it printed. */
  private String sasd(String heap, int status, String... arguments) throws Exception {
    List<String> line =
        new ArrayList<>(
            Arrays.asList(
                Paths.get(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx" + heap,
                "-jar",
                System.getProperty("cli.jar")));
    Collections.addAll(line, arguments);
    Path log = folder.resolve("log.txt");
    Process process =
        new ProcessBuilder(line)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    assertThat(process.waitFor(3, TimeUnit.MINUTES)).isTrue();
    String output = new String(Files.readAllBytes(log), UTF_8);
    assertThat(process.exitValue()).as(output).isEqualTo(status);
    return output;
  }

  @Test
  void aMovieLargerThanTheHeapStreamsAndAHugePictureKeepsTheTable() throws Exception {
    sasd(
        "256m",
        0,
        "simulate",
        "--size",
        "256",
        "--frames",
        "1000",
        "--events",
        "20",
        "--background",
        "2",
        "--out",
        "movie");
    assertThat(Files.size(folder.resolve("movie/data.tif"))).isGreaterThan(240L << 20);
    assertThat(
            sasd(
                "240m",
                0,
                "localize",
                "movie/data.tif",
                "--magnification",
                "100",
                "--threads",
                "2",
                "--out",
                "out"))
        .contains("magnification was lowered");
    assertThat(Files.readAllLines(folder.resolve("out/localizations.csv")))
        .hasSizeBetween(19_000, 21_000);
  }

  @Test
  void workThatCannotFitIsRefusedWithWhatItNeeds() throws Exception {
    sasd("256m", 0, "simulate", "--kind", "defects", "--size", "1500", "--out", "scan");
    assertThat(sasd("48m", 1, "motifs", "scan/data.tif", "--out", "out"))
        .matches("sasd: This needs about [0-9]+ MB.*-Xmx.*\\s*");
    assertThat(folder.resolve("out")).doesNotExist();
  }
}
