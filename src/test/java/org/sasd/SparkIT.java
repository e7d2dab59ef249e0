package org.sasd;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.sasd.Launch.sasd;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** The Spark jar, submitted in local mode. */
@EnabledIfSystemProperty(named = "spark.jar", matches = ".+", disabledReason = "needs -Pspark")
class SparkIT {
  @TempDir Path folder;

  private String submit(String line) throws Exception {
    Path classPath = Paths.get(System.getProperty("spark.classpath"));
    return Launch.java(
        folder,
        Arrays.asList(
            "-XX:+IgnoreUnrecognizedVMOptions",
            "-XX:+UseSerialGC",
            "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
            "--add-opens=java.base/java.nio=ALL-UNNAMED",
            "--add-opens=java.base/java.lang.invoke=ALL-UNNAMED",
            "--add-opens=java.base/java.util=ALL-UNNAMED",
            "-cp",
            new String(Files.readAllBytes(classPath), UTF_8),
            "org.apache.spark.deploy.SparkSubmit",
            "--master=local[2]",
            "--conf=spark.ui.enabled=false",
            "--conf=spark.sasd.framesPerTask=7",
            System.getProperty("spark.jar")),
        0,
        line);
  }

  @Test
  void eachMovieOfAFolderGetsTheFilesOfALocalRun() throws Exception {
    Files.createDirectory(folder.resolve("movies"));
    String[] movies = {"1", "2"};
    for (String seed : movies) {
      String simulate = "simulate --size 24 --frames 24 --events 5 --blink-frames 3 --seed ";
      sasd(folder, "256m", 0, simulate + seed + " --out made");
      Files.copy(folder.resolve("made/data.tif"), folder.resolve("movies/" + seed + ".tif"));
    }
    String localize = "localize movies --each --frames 3-22 --pixel-size 120 --gain 2.5 --out ";
    sasd(folder, "512m", 0, localize + "local");
    assertThat(submit(localize + "spark")).contains("with 3 tasks");
    for (String movie : movies) {
      Path local = folder.resolve("local").resolve(movie);
      Path spark = folder.resolve("spark").resolve(movie);
      int rows = Files.readAllLines(local.resolve("localizations.csv")).size();
      assertThat(Files.readAllLines(local.resolve("blinks.csv"))).hasSizeBetween(10, rows / 2);
      assertThat(spark.toFile().list()).containsExactlyInAnyOrder(local.toFile().list());
      for (String name : local.toFile().list()) {
        assertThat(spark.resolve(name)).hasSameBinaryContentAs(local.resolve(name));
      }
    }
  }
}
