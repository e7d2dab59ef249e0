package org.sasd.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sasd.convolution.Vectors;
import org.sasd.io.Calibration;
import org.sasd.io.ImageData;
import org.sasd.io.ImageFile;
import org.sasd.io.Table;
import org.sasd.localization.ImagingModel;
import org.sasd.progress.Progress;
import org.sasd.simulation.Movies;
import org.sasd.simulation.Simulation;

/** From beads to a 3D table, as the commands do it. */
class LocalizeMoleculesTest {
  private static final Calibration PIXELS = Calibration.of(100, 100, "nm");
  private static final Movies SCENE =
      Movies.LIFELIKE.withSize(48, 30).withEmitters(5).withAstigmatism(0.7, 0);
  private static final Simulation BEADS = SCENE.withLight(20_000, 10).simulateBeads(41, 30, 1);

  @TempDir static Path folder;
  private static Results psf;

  @BeforeAll
  static void calibrate() throws IOException {
    psf = run("psf", alongZ(BEADS, 30), "out", folder.toString());
  }

  private static ImageData alongZ(Simulation made, double step) {
    return new ImageData(made.width(), made.height(), 1, made.frames(), 1, made::frame)
        .withCalibration(PIXELS.withSliceNanometres(step));
  }

  private static Results run(String command, ImageData image, String... options)
      throws IOException {
    Map<String, String> values = new HashMap<>();
    for (int i = 0; i < options.length; i += 2) {
      values.put(options[i], options[i + 1]);
    }
    return CommandSpec.named(command)
        .create(values)
        .execute(new Input("movie").withImage(image), Progress.SILENT);
  }

  private static Results localize(Movies scene, String... options) throws IOException {
    String[] all = Arrays.copyOf(options, options.length + 2);
    all[options.length] = "psf";
    all[options.length + 1] = folder.resolve("psf.tif").toString();
    return run("localize", alongZ(scene.simulate(1), Double.NaN), all);
  }

  @Test
  void progressGoesOnInSmallStepsAndNeverBack() throws IOException {
    List<Double> shown = Collections.synchronizedList(new ArrayList<>());
    CommandSpec.named("localize")
        .create(Collections.singletonMap("threads", "1"))
        .execute(
            new Input("movie").withImage(alongZ(SCENE.simulate(1), Double.NaN)),
            (fraction, stage) -> shown.add(fraction));
    assertThat(shown).isSorted().startsWith(0.0).endsWith(1.0);
    for (int i = 1; i < shown.size(); i++) {
      assertThat(shown.get(i) - shown.get(i - 1)).isLessThan(0.2);
    }
  }

  @Test
  void beadsGiveACalibratedStackAndAPlot() throws IOException {
    try (ImageFile file = ImageFile.open(folder.resolve("psf-3d.tif"))) {
      ImageData stack = file.image();
      assertThat(stack.calibration().sliceNanometres()).isCloseTo(30, within(1e-3));
      assertThat(stack.slices()).isGreaterThan(30);
      assertThat(Vectors.sum(stack.plane(stack.slices() / 2))).isCloseTo(1, within(0.02));
    }
    assertThat(psf.image("psf").planeCount()).isEqualTo(1);
    assertThat(psf.charts()).containsKeys("calibration", "precision");
    assertThat(psf.report().warnings()).noneMatch(warning -> warning.contains("beads"));
  }

  @Test
  void beadsWithoutAStepStayWholeAndTheUserIsTold() throws IOException {
    Results results = run("psf", alongZ(BEADS, Double.NaN));
    assertThat((double) results.report().estimates().get("psf_fwhm_nm"))
        .isCloseTo((double) psf.report().estimates().get("psf_fwhm_nm"), within(15.0));
    assertThat(results.report().warnings()).anyMatch(warning -> warning.contains("z_step"));
    assertThat(results.images()).doesNotContainKey("psf-3d");
  }

  @Test
  void bothTablesGainZAndThePictureCountsEveryRow() throws IOException {
    Results results = localize(SCENE);
    Table rows = results.table("localizations");
    Table blinks = results.table("blinks");
    assertThat(IntStream.range(9, 12).mapToObj(rows::name))
        .containsExactly("z [nm]", "uncertainty_z [nm]", "blink");
    assertThat(blinks.rows()).isLessThan(rows.rows() / 2);
    assertThat(Arrays.stream(blinks.numbers("detections")).sum()).isEqualTo(rows.rows());
    assertThat(Vectors.sum(results.image("super-resolution").plane(0)))
        .isCloseTo(rows.rows(), within(2.0));
    assertThat(results.images()).containsKey("depth");
    assertThat(results.summary()).contains("precision");
    assertThat(results.report().warnings()).noneMatch(warning -> warning.contains("match"));
    double[] turned =
        localize(SCENE, "flip_z", "true", "z_factor", "0.8")
            .table("localizations")
            .numbers("z [nm]");
    assertThat(turned)
        .containsExactly(
            Arrays.stream(rows.numbers("z [nm]")).map(z -> -0.8 * z).toArray(), within(0.01));
  }

  @Test
  void zAndLinkingCanBeTurnedOff() throws IOException {
    Results results = localize(SCENE, "z", "off", "link", "false");
    assertThat(results.table("localizations").columns()).isEqualTo(10);
    assertThat(results.table("blinks").numbers("detections")).containsOnly(1);
  }

  @Test
  void aMovieThroughAnotherLensGetsAWarning() throws IOException {
    assertThat(localize(SCENE.withAstigmatism(0.7, 45)).report().warnings())
        .anyMatch(warning -> warning.contains("do not match the beads"));
  }

  @Test
  void zNeedsAPsfThroughFocus() {
    assertThatThrownBy(
            () ->
                run(
                    "localize",
                    alongZ(SCENE.simulate(1), Double.NaN),
                    "z",
                    "on",
                    "psf",
                    "src/test/resources/saved/psf-format-1.tif"))
        .hasMessageContaining("through focus");
  }

  @Test
  void theStackThroughFocusServesAsASavedPsf() throws IOException {
    try (ImageFile stack = ImageFile.open(folder.resolve("psf-3d.tif"));
        ImageFile plane = ImageFile.open(folder.resolve("psf.tif"))) {
      assertThat(ImagingModel.isIn(stack.image().info())).isTrue();
      assertThat(stack.image().info()).isEqualTo(plane.image().info());
    }
  }

  @Test
  void aPreviewFollowsTheFactorOnZ() throws IOException {
    Input input =
        new Input("movie").withImage(alongZ(SCENE.simulate(1), Double.NaN)).withPreview(0);
    Map<String, String> options = new HashMap<>();
    options.put("psf", folder.resolve("psf-3d.tif").toString());
    CommandSpec spec = CommandSpec.named("localize");
    Table plain = spec.create(options).execute(input, Progress.SILENT).table("localizations");
    options.put("flip_z", "true");
    Table turned = spec.create(options).execute(input, Progress.SILENT).table("localizations");
    assertThat(turned.numbers("z [nm]"))
        .isNotEmpty()
        .containsExactly(
            Arrays.stream(plain.numbers("z [nm]")).map(z -> -z).toArray(), within(1e-3));
  }
}
