package org.sasd;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Runs a packaged jar in a process of its own, outside the checkout. */
final class Launch {
  private Launch() {}

  /** The command-line jar alone. */
  static String sasd(Path folder, String heap, int status, String line)
      throws IOException, InterruptedException {
    return java(
        folder, Arrays.asList("-Xmx" + heap, "-jar", System.getProperty("cli.jar")), status, line);
  }

  /** Java with some arguments and then the words of a line. Returns what it printed. */
  static String java(Path folder, List<String> arguments, int status, String line)
      throws IOException, InterruptedException {
    List<String> words = new ArrayList<>(arguments);
    words.add(0, Paths.get(System.getProperty("java.home"), "bin", "java").toString());
    words.addAll(Arrays.asList(line.split(" ", -1)));
    Path log = folder.resolve("log.txt");
    ProcessBuilder builder =
        new ProcessBuilder(words)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    builder.environment().put("SPARK_LOCAL_IP", "127.0.0.1");
    Process process = builder.start();
    try {
      assertThat(process.waitFor(5, TimeUnit.MINUTES)).isTrue();
    } finally {
      process.destroyForcibly();
    }
    String output = new String(Files.readAllBytes(log), UTF_8);
    assertThat(process.exitValue()).as(output).isEqualTo(status);
    return output;
  }
}
