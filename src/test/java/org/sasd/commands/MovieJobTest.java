package org.sasd.commands;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sasd.io.ImageData;
import org.sasd.io.OutputFolder;
import org.sasd.localization.Findings;
import org.sasd.progress.Progress;
import org.sasd.simulation.Movies;
import org.sasd.simulation.Simulation;

/** The options that must reach a cluster's processes. In them, @ stands for a temporary folder. */
class MovieJobTest {
  private static final int SIDE = 32;

  @TempDir static Path folder;

  @BeforeAll
  static void saveAMovieItsPsfAndItsCamera() throws IOException {
    Simulation made = Movies.DEFAULTS.withSize(SIDE, 40).withEmitters(5).withBlinks(3).simulate(1);
    float[][] maps = new float[2][SIDE * SIDE];
    for (int i = 0; i < SIDE * SIDE; i++) {
      maps[0][i] = 99 + i % 3;
      maps[1][i] = i % 50 == 0 ? 90 : 2;
    }
    int side = made.motifs().width();
    try (OutputFolder files = new OutputFolder(folder.resolve("in"), Collections.emptyList())) {
      files.write("movie.tif", new ImageData(SIDE, SIDE, 2, 1, 20, made::frame), Progress.SILENT);
      files.write("spot.tif", ImageData.of(side, side, made.motifs().get(0)), Progress.SILENT);
      files.write("maps.tif", new ImageData(SIDE, SIDE, 1, 1, 2, i -> maps[i]), Progress.SILENT);
      files.commit("{}");
    }
  }

  /** A cluster of one, which gets nothing but the job's bytes. */
  static void fitElsewhere(MovieJob job, int first, int end, Consumer<List<Findings>> sink)
      throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(job);
    }
    try (ObjectInputStream in =
            new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()));
        MovieJob copy = (MovieJob) in.readObject()) {
      for (int from = first; from < end; from += 7) {
        sink.accept(copy.fit(from, Math.min(end, from + 7), Progress.SILENT));
      }
    } catch (ClassNotFoundException e) {
      throw new AssertionError(e);
    }
  }

  private static Path localize(CommandSpec spec, String line) throws IOException {
    Map<String, String> options = new HashMap<>();
    for (String option : line.split(" ", -1)) {
      String[] parts = option.split("=", -1);
      options.put(parts[0], parts[1].replace("@", folder + "/"));
    }
    try (Input input =
        Input.open(spec, Collections.singletonList(folder.resolve("in/movie.tif")))) {
      assertThat(spec.create(options).execute(input, Progress.SILENT).table("localizations").rows())
          .isGreaterThan(40);
    }
    return folder.resolve(options.get("out"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"channel=2 camera_maps=@in/maps.tif", "link=false frames=4-19", "grid=pixel"})
  void aClusterWritesTheFilesOfALocalRun(String options) throws IOException {
    CommandSpec spec = CommandSpec.named("localize");
    String line = options + " psf=@in/spot.tif";
    Path local = localize(spec, line + " out=@local");
    Path shared = localize(spec.on(MovieJobTest::fitElsewhere), line + " out=@shared");
    for (String name : local.toFile().list()) {
      assertThat(shared.resolve(name)).hasSameBinaryContentAs(local.resolve(name));
    }
  }
}
