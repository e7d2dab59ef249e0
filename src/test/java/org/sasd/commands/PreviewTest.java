package org.sasd.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sasd.Truth;
import org.sasd.io.ImageData;
import org.sasd.io.Table;
import org.sasd.progress.Progress;
import org.sasd.simulation.Movies;
import org.sasd.simulation.Simulation;

/** What a dialog shows before a run, and what the run then takes over. */
class PreviewTest {
  private static final Simulation MOVIE =
      Movies.DEFAULTS.withSize(32, 20).withEmitters(3).scattered().simulate(1);

  private final List<String> stages = new ArrayList<>();

  private Results run(String command, Input input, String... options) throws IOException {
    Map<String, String> values = new HashMap<>();
    for (int i = 0; i < options.length; i += 2) {
      values.put(options[i], options[i + 1]);
    }
    values.put("threads", "1");
    stages.clear();
    return CommandSpec.named(command)
        .create(values)
        .execute(input, (done, stage) -> stages.add(stage));
  }

  private static Input movie() {
    return new Input("movie").withImage(ImageData.of(Truth.movie(MOVIE)));
  }

  private static int provisionalMarkers(Input input, String option, String value) {
    return CommandSpec.named("localize")
        .create(Collections.singletonMap(option, value))
        .provisionalMarkers(input, 0, Progress.SILENT)
        .size();
  }

  @Test
  void aPreviewsModelServesOtherFramesAndTheFullRun() throws IOException {
    Results fresh = run("localize", movie());
    assertThat(stages).contains("Learning the PSF");
    Input input = movie();
    assertThat(provisionalMarkers(input, "magnification", "3")).isPositive();
    run("localize", input.withPreview(0), "magnification", "3");
    assertThat(provisionalMarkers(input, "pixel_size", "130")).isZero();
    assertThat(provisionalMarkers(input, "gain", "5")).isPositive();
    assertThat(run("localize", input.withPreview(7)).table("localizations").numbers("frame"))
        .containsOnly(8);
    assertThat(stages).doesNotContain("Learning the PSF");
    Results reused = run("localize", input.withPreview(-1));
    assertThat(stages).doesNotContain("Learning the PSF");
    assertThat(reused.report().toJson()).isEqualTo(fresh.report().toJson());
    assertThat(reused.table("localizations").numbers("x [nm]"))
        .isEqualTo(fresh.table("localizations").numbers("x [nm]"));
    assertThat(run("localize", input, "gain", "5").report().estimates()).containsEntry("gain", 5.0);

    assertThat(Figures.automatic(input)).containsEntry("pixel_size", "none found");
    assertThat(Double.parseDouble(Figures.automatic(fresh.report()).get("gain")))
        .isEqualTo((Double) fresh.report().estimates().get("gain"), within(0.001));
  }

  @Test
  void aPreviewIsRescaledWithoutLearningAndTheFullRunStaysExact() throws IOException {
    Input input = movie();
    double[] before =
        run("localize", input.withPreview(0)).table("localizations").numbers("x [nm]");
    Results rescaled =
        run("localize", input, "pixel_size", "200", "flip_z", "true", "z_factor", "2");
    assertThat(stages).containsOnly("Localising");
    assertThat(rescaled.table("localizations").numbers("x [nm]"))
        .containsExactly(Arrays.stream(before).map(x -> 2 * x).toArray(), within(1e-6));
    run("localize", input.withPreview(-1), "flip_z", "true", "frames", "1-2");
    assertThat(stages).doesNotContain("Learning the PSF");
    // The pixel size has a small effect on the shape of a PSF out of focus.
    run("localize", input, "pixel_size", "200", "frames", "1-2");
    assertThat(stages).contains("Learning the PSF");
  }

  @Test
  void aRescaledPreviewOfThePsfIsNotTakenForTheRun() throws IOException {
    Input input = movie();
    run("psf", input.withPreview(0), "pixel_size", "100");
    Results rescaled = run("psf", input, "pixel_size", "200");
    assertThat(stages).isEmpty();
    assertThat((double) rescaled.report().estimates().get("psf_fwhm_nm"))
        .isCloseTo(560, within(20.0));
    run("psf", input.withPreview(-1), "pixel_size", "200");
    assertThat(stages).contains("Learning the PSF");
  }

  @Test
  void aPreviewOfEverythingIsTheRunAndIsSaved(@TempDir Path out) throws IOException {
    Input scan = new Input("scan").withImage(ImageData.of(Truth.image(MOVIE)));
    Results preview = run("motifs", scan.withPreview(0), "count", "1", "size", "9");
    assertThat(
            run("motifs", scan.withPreview(-1), "count", "1", "size", "9", "out", out.toString()))
        .isSameAs(preview);
    assertThat(out.resolve("detections.csv")).exists();
    assertThat(run("motifs", scan, "count", "1", "size", "7")).isNotSameAs(preview);
  }

  @Test
  void aPreviewOfAPartIsNotTakenForTheRun() throws IOException {
    Input stack = new Input("stack").withImage(new ImageData(32, 32, 1, 1, 2, MOVIE::frame));
    run("motifs", stack.withPreview(0), "count", "1", "size", "9");
    assertThat(
            run("motifs", stack.withPreview(-1), "count", "1", "size", "9")
                .image("residual")
                .planeCount())
        .isEqualTo(2);
    float[] noise = Truth.noise(400, 1);
    Table two =
        new Table(200).withNumbers("a", 4, i -> noise[i]).withNumbers("b", 4, i -> noise[200 + i]);
    Input traces = new Input("traces").withTable(two);
    run("traces", traces.withPreview(0));
    assertThat(run("traces", traces.withPreview(-1)).table("summary").rows()).isEqualTo(2);
  }

  @Test
  void theDriftIsEstimatedAgainOnlyForOtherRows() throws IOException {
    Input input =
        Input.open(
            CommandSpec.named("render"),
            Collections.singletonList(Paths.get("test-images/localizations.csv")));
    run("render", input.withPreview(0), "drift", "true");
    assertThat(stages).anyMatch(stage -> stage.contains("drift"));
    assertThat(run("render", input.withPreview(-1), "drift", "true", "merge", "true").tables())
        .containsKeys("drift", "frc");
    assertThat(stages).noneMatch(stage -> stage.contains("drift"));
    run("render", input, "drift", "true", "min_photons", "1000", "frc", "false");
    assertThat(stages).anyMatch(stage -> stage.contains("drift"));
  }

  @Test
  void keyFiguresAreShortAndLeaveOutWhatIsUnknown() {
    Report report = new Report("", "");
    report.estimate("gain", Double.NaN);
    report.estimate("offset", 12000.4);
    report.estimate("noise", 2.03449e-12);
    assertThat(Figures.key(report)).containsExactly("offset 12000 counts", "noise 2.034E-12");
  }

  @Test
  void distributionsAreInNanometresAndIgnoreTheFilters() {
    Table table =
        new Table(2)
            .withNumbers("x [um]", 0, i -> i)
            .withNumbers("y [um]", 0, i -> i)
            .withNumbers("intensity [photon]", 0, i -> 100 + i)
            .withNumbers("sigma [um]", 2, i -> 0.12 + i);
    SasdCommand render =
        CommandSpec.named("render").create(Collections.singletonMap("min_photons", "500"));
    Map<String, double[]> found =
        ((RenderLocalizations) render).distributions(new Input("").withTable(table));
    assertThat(found.get("photons")).containsExactly(100, 101);
    assertThat(found.get("width")).containsExactly(120, 1120);
    assertThat(found.get("uncertainty")).isEmpty();
    assertThat(found.get("z")).isEmpty();
  }
}
