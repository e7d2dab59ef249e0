package org.sasd.localization;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.imglib2.img.array.ArrayImgs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sasd.Truth;
import org.sasd.convolution.Vectors;
import org.sasd.localization.internal.base.Box;
import org.sasd.localization.internal.camera.CameraNoise;
import org.sasd.localization.internal.camera.PhotonTransferCurve;
import org.sasd.localization.internal.camera.PixelMapEstimator;
import org.sasd.localization.internal.camera.PixelMaps;
import org.sasd.localization.internal.camera.Tile;
import org.sasd.localization.internal.psf.PsfPlane;
import org.sasd.progress.Progress;
import org.sasd.simulation.Movies;
import org.sasd.simulation.Sensor;
import org.sasd.simulation.Simulation;

class CameraTest {
  private static final Movies DIM = Movies.LIFELIKE.withSize(64, 80).withEmitters(4).withDepth(100);
  private static final Box FIELD = new Box(0, 0, 64, 64);

  @ParameterizedTest
  @CsvSource({"EMCCD, 1500, 8, 2", "SCMOS, 600, 4, 1"})
  void realKindsOfCameraGiveNoFalseMolecules(
      Sensor sensor, double photons, double background, double excess) {
    Trial trial = new Trial(DIM.withLight(photons, background).withCamera(sensor).simulate(1));
    assertThat(trial.falseShare()).isLessThan(0.02);
    assertThat(trial.recall(photons / 2)).isGreaterThan(0.95);
    assertThat(trial.model.camera().excessNoise()).isEqualTo(excess);
    assertThat(trial.model.camera().gain()).isCloseTo(2, withinPercentage(15));
    assertThat(trial.localizer.saturatedPixels()).isZero();
    assertThat(trial.pull(trial.errors(trial.found::x), trial.found::uncertainty))
        .isCloseTo(1, within(0.2));
  }

  @Test
  void smearedNoiseCountsAtItsStrengthInFlatLight() {
    float[] white = Truth.noise(300 * 300, 1);
    float[] smeared = new float[white.length];
    for (int i = 1; i < white.length; i++) {
      smeared[i] = 0.8f * white[i] + 0.2f * white[i - 1];
    }
    List<float[]> planes = Collections.singletonList(smeared);
    CameraNoise noise = CameraNoise.measure(planes, planes, 300);
    assertThat(noise.alongRows).isCloseTo(0.16 / 0.68, within(0.02));
    assertThat(noise.alongColumns).isZero();
    assertThat(noise.unshared().variance).isCloseTo(1, withinPercentage(6));
  }

  @Test
  void theCurveOfAMovieWithNoBackgroundStillRises() {
    Simulation beads =
        Movies.DEFAULTS
            .withSize(96, 10)
            .withEmitters(2)
            .withLight(50_000, 0)
            .withCamera(Sensor.EMCCD)
            .simulate(1);
    List<float[]> planes =
        IntStream.range(0, 10).mapToObj(beads::frame).collect(Collectors.toList());
    assertThat(PhotonTransferCurve.measure(planes, planes, 96).slope).isGreaterThan(1);
  }

  @Test
  void eachPixelsOffsetAndVarianceAreLearned() {
    float[] pattern = Truth.noise(FIELD.area(), 7);
    PixelMaps maps =
        PixelMapEstimator.maps(
            FIELD,
            200,
            f -> {
              float[] frame = Truth.noise(FIELD.area(), 100 + f);
              frame[1000] *= 6;
              Vectors.addScaled(frame, 0.5f, pattern);
              return frame;
            });
    Tile left = maps.corrected(scaled(pattern));
    assertThat(Math.sqrt(Vectors.dot(left.values, left.values) / FIELD.area())).isLessThan(0.15);
    assertThat((double) left.extraVariances[1000]).isCloseTo(35, withinPercentage(25));
    assertThat(maps.noisierThan(1)).isEqualTo(1);
  }

  private static float[] scaled(float[] pattern) {
    float[] half = pattern.clone();
    Vectors.scale(half, 0.5f);
    return half;
  }

  @Test
  void crowdedFilamentsAreNotTakenForNoisyPixels() {
    Simulation crowd = Movies.DEFAULTS.withSize(64, 100).withEmitters(250).simulate(1);
    assertThat(PixelMapEstimator.maps(FIELD, 100, crowd::frame).noisierThan(0)).isLessThan(20);
  }

  @Test
  void measuredMapsEvenOutEveryPixelAndGiveTheCamera() {
    Random random = new Random(1);
    int area = FIELD.area();
    float[] planes = new float[3 * area];
    float[] frame = new float[area];
    for (int i = 0; i < area; i++) {
      planes[i] = (float) (100 + 5 * random.nextGaussian());
      planes[area + i] = i == 9 ? 104 : 4;
      planes[2 * area + i] = i % 10 == 0 ? 2.5f : 2;
      frame[i] = planes[i] + 30 * planes[2 * area + i];
    }
    LocalizerSettings settings =
        LocalizerSettings.DEFAULTS.withCameraMaps(ArrayImgs.floats(planes, 64, 64, 3));
    Tile even = settings.maps.corrected(frame);
    for (float value : even.values) {
      assertThat((double) value).isCloseTo(settings.maps.offset + 60, within(1e-3));
    }
    assertThat(even.extraVariances[9]).isEqualTo(100);
    assertThat(settings.applyTo(new Camera(3, 80, 1, new PhotonTransferCurve(110, 20, 3))).gain())
        .isEqualTo(2);
    assertThatThrownBy(() -> new Localizer(ArrayImgs.floats(32, 32, 2), settings, Progress.SILENT))
        .hasMessageContaining("size");
  }

  @Test
  void aFiducialStaysWholeAndIsNoHotPixel() {
    Simulation made = DIM.withSize(48, 40).simulate(2);
    float[] pixels = Truth.pixels(made);
    float[] bead = new float[48 * 48];
    float[] psf = made.motifs().get(0);
    int side = made.motifs().width();
    PsfPlane.interpolating(psf, side, side).addTo(bead, 48, 12.3, 35.8, 2 * 60_000);
    Random random = new Random(1);
    for (int i = 0; i < pixels.length; i++) {
      double light = Math.max(0, bead[i % bead.length]);
      pixels[i] += (float) (light + Math.sqrt(2 * light) * random.nextGaussian());
    }
    Trial trial =
        new Trial(made, ArrayImgs.floats(pixels, 48, 48, 40), LocalizerSettings.DEFAULTS, null);
    assertThat(trial.localizer.hotPixels()).isZero();
    Localizations found = trial.found;
    long whole = IntStream.range(0, found.size()).filter(i -> found.photons(i) > 45_000).count();
    assertThat(whole).isEqualTo(40);
    assertThat(found.size() - whole).isLessThanOrEqualTo(made.truth().size());
  }
}
