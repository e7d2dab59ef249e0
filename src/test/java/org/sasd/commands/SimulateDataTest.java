package org.sasd.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sasd.io.ImageData;
import org.sasd.io.ImageFile;
import org.sasd.io.Table;
import org.sasd.progress.Progress;

class SimulateDataTest {
  private static final Path IMAGES = Paths.get("test-images");

  @TempDir Path folder;

  private Results simulate(String line) throws IOException {
    Map<String, String> options = new HashMap<>();
    options.put("out", folder.toString());
    Arrays.stream(line.split(" ", -1))
        .map(word -> word.split("=", -1))
        .forEach(pair -> options.put(pair[0], pair[1]));
    return CommandSpec.named("simulate")
        .create(options)
        .execute(new Input("test"), Progress.SILENT);
  }

  @Test
  void theDefaultsGiveTheReleasedData() throws IOException {
    ImageData made = simulate("kind=movie").image("data");
    try (ImageFile released = ImageFile.open(IMAGES.resolve("movie.tif"))) {
      for (int frame = 0; frame < 100; frame++) {
        assertThat(made.plane(frame)).isEqualTo(released.image().plane(frame));
      }
    }
    assertThat(folder.resolve("truth.csv"))
        .hasSameTextualContentAs(IMAGES.resolve("movie-truth.csv"));
    simulate("kind=localizations size=32 frames=600 events=12");
    assertThat(folder.resolve("data.csv"))
        .hasSameTextualContentAs(IMAGES.resolve("localizations.csv"));
  }

  @Test
  void theTruthHasDepthsAndBlinks() throws IOException {
    Table truth = simulate("frames=5 depth=300 blink_frames=3").table("truth");
    assertThat(Arrays.stream(truth.numbers("z [nm]")).map(Math::abs).max().orElse(0))
        .isBetween(250.0, 300.0);
    assertThat(truth.numbers("blink")[0]).isEqualTo(1);
    assertThat(Arrays.stream(truth.numbers("blink")).distinct().count())
        .isLessThan(truth.rows() / 2L);
  }

  @Test
  void aTableWithDepthHasAZThatDrifts() throws IOException {
    Results made = simulate("kind=localizations size=32 frames=50 depth=300");
    double[] seen = made.table("data").numbers("z [nm]");
    double[] frames = made.table("data").numbers("frame");
    double[] truth = made.table("truth").numbers("z [nm]");
    double[] drift = made.table("truth-drift").numbers("z [nm]");
    double[] errors = new double[seen.length];
    Arrays.setAll(errors, i -> seen[i] - truth[i] - drift[(int) frames[i] - 1]);
    assertThat(drift[49]).isGreaterThan(50);
    assertThat(Math.sqrt(Arrays.stream(errors).map(e -> e * e).average().orElse(0)))
        .isCloseTo(made.table("data").numbers("uncertainty_z [nm]")[0], withinPercentage(15));
  }

  @Test
  void theEventsOfBothColoursAreCounted() throws IOException {
    Results made = simulate("kind=colours size=32 frames=3");
    assertThat(made.table("truth").numbers("channel")).contains(1, 2);
    assertThat(made.summary()).contains(" " + made.table("truth").rows() + " ");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "astigmatism_angle=30",
        "spherical=0.2",
        "diffusion=80",
        "uneven=0.3",
        "troubles=carpet",
        "troubles=steady",
        "troubles=beam",
        "troubles=bleaching",
        "troubles=fiducials",
        "troubles=drift,clipped",
        "camera=emccd",
        "camera=scmos"
      })
  void eachOptionChangesTheMovie(String option) throws IOException {
    String scene = "size=32 frames=2 blink_frames=5 astigmatism=0.5";
    assertThat(simulate(scene + " " + option).image("data").plane(1))
        .isNotEqualTo(simulate(scene).image("data").plane(1));
  }

  @Test
  void aStackOfBeadsCarriesItsStep() throws IOException {
    Table truth = simulate("kind=beads frames=5 z_step=50").table("truth");
    assertThat(truth.numbers("bead")).hasSize(20).containsOnly(1, 2, 3, 4);
    try (ImageFile file = ImageFile.open(folder.resolve("data.tif"))) {
      assertThat(file.image().slices()).isEqualTo(5);
      assertThat(file.image().calibration().sliceNanometres()).isEqualTo(50);
    }
  }
}
