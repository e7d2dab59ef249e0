package org.sasd.localization;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Paths;
import java.util.Collections;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.sasd.Truth;
import org.sasd.convolution.Vectors;
import org.sasd.io.ImageFile;
import org.sasd.localization.internal.base.Box;
import org.sasd.localization.internal.camera.PhotonTransferCurve;
import org.sasd.localization.internal.psf.EmitterModel;
import org.sasd.localization.internal.psf.FieldPsf;
import org.sasd.localization.internal.psf.HalfMaximum;
import org.sasd.localization.internal.psf.PsfPlane;
import org.sasd.localization.internal.psf.Pupil;
import org.sasd.localization.internal.psf.SplineSampler;

class PsfTest {
  private static final PsfPlane LOPSIDED =
      PsfPlane.through(
          (x, y) ->
              Math.exp(-(x * x / 4 + y * y / 2))
                  + 0.3 * Math.exp(-(Math.pow(x - 2, 2) + y * y) / 3),
          2.8);

  private static final ImagingModel MODEL =
      new ImagingModel(
          new EmitterModel(new FieldPsf(LOPSIDED)),
          DepthScale.NONE,
          new Camera(2.1, 99.5, 2, new PhotonTransferCurve(160, 130, 4.2)),
          0.01,
          77,
          Collections.emptyList());

  @Property(tries = 20, seed = "1")
  void aGaussianHasItsWidthAndUnitLight(@ForAll @DoubleRange(min = 1.5, max = 12) double fwhm) {
    PsfPlane psf = PsfPlane.gaussian(fwhm);
    assertThat(psf.fwhm()).isCloseTo(fwhm, within(0.005 * fwhm));
    assertThat(psf.fwhmX()).isCloseTo(fwhm, within(0.01 * fwhm));
    assertThat(Vectors.sum(psf.pixels())).isCloseTo(1, within(0.005));
  }

  @Example
  void centringFollowsItsRuleAndDoesNotDrift() {
    PsfPlane psf = LOPSIDED;
    for (int round = 0; round < 5; round++) {
      psf = psf.centred();
      assertThat(new HalfMaximum(psf).centreX).isCloseTo(0, within(0.003));
    }
    assertThat(psf.value(1, 0)).isCloseTo(LOPSIDED.centred().value(1, 0), within(5e-4));
  }

  @Example
  void theSamplerHasItsAdjoint() {
    SplineSampler sampler =
        new SplineSampler(
            LOPSIDED.knots,
            LOPSIDED.spacing,
            Box.around(0, 0, LOPSIDED.radius, LOPSIDED.radius),
            0.3,
            0.8);
    float[] coefficients = Truth.noise(LOPSIDED.coefficients.length, 1);
    float[] pixels = Truth.noise(LOPSIDED.size() * LOPSIDED.size(), 2);
    float[] patch = new float[pixels.length];
    float[] back = new float[coefficients.length];
    sampler.sample(coefficients, patch);
    sampler.addAdjoint(pixels, back);
    assertThat(Vectors.dot(patch, pixels)).isCloseTo(Vectors.dot(coefficients, back), within(1e-4));
  }

  @Example
  void theTextHoldsTheWholeModel() {
    ImagingModel read = ImagingModel.parse("another line\n" + MODEL.toText());
    assertThat(read.toText()).isEqualTo(MODEL.toText());
    assertThat(read.psf().value(0.3, -1.1)).isEqualTo(LOPSIDED.value(0.3, -1.1));
    assertThatThrownBy(() -> ImagingModel.parse(MODEL.toText().replace("format=2", "format=3")))
        .hasMessageContaining("newer");
  }

  /** The file must never be rewritten: every later version has to open it as it is. */
  @Example
  void aSavedFileOfFormat2LoadsWhole() throws IOException {
    try (ImageFile file = ImageFile.open(Paths.get("src/test/resources/saved/psf-format-2.tif"))) {
      String saved = file.image().info();
      ImagingModel model = ImagingModel.parse(saved);
      assertThat(model.toText().trim()).isEqualTo(saved.trim());
      assertThat(model.inFocus.pixels()).containsExactly(file.image().plane(0), within(1e-6f));
      assertThat(model.emitters.psf.middle.planes).hasDimensions(9, 21 * 21);
      assertThat(model.tellsSides()).isTrue();
      assertThat(model.scale.planeNanometres).isEqualTo(85);
      assertThat(model.emitters.psf.fieldAberrations.at(1, 0).values[Pupil.COMA])
          .isCloseTo(0.2, within(1e-9));
      assertThat(model.camera().gain()).isEqualTo(2.1);
    }
  }

  @Property(tries = 150, seed = "1")
  void aDamagedTextIsRefusedInASentenceOrStillAPsf(
      @ForAll @IntRange(max = 260) int at, @ForAll char replacement) {
    StringBuilder text = new StringBuilder(MODEL.toText());
    text.setCharAt(at, replacement);
    try {
      assertThat(ImagingModel.parse(text.toString()).psf().fwhm()).isBetween(0.5, 20.0);
    } catch (IllegalArgumentException e) {
      assertThat(e.getMessage()).contains("PSF").endsWith(".");
    }
  }
}
