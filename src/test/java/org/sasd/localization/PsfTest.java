package org.sasd.localization;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.sasd.Truth;
import org.sasd.convolution.Vectors;

class PsfTest {
  private static final Psf LOPSIDED =
      Psf.through(
          (x, y) ->
              Math.exp(-(x * x / 4 + y * y / 2))
                  + 0.3 * Math.exp(-(Math.pow(x - 2, 2) + y * y) / 3),
          2.8);

  private static final ImagingModel MODEL =
      new ImagingModel(
          new EmitterModel(new FieldPsf(LOPSIDED)),
          DepthScale.NONE,
          new Camera(2.1, 99.5, 2, new NoiseCurve(160, 130, 4.2)),
          0.01,
          77,
          Collections.emptyList());

  @Property(tries = 20, seed = "1")
  void aGaussianHasItsWidthAndUnitLight(@ForAll @DoubleRange(min = 1.5, max = 12) double fwhm) {
    Psf psf = Psf.gaussian(fwhm);
    assertThat(psf.fwhm()).isCloseTo(fwhm, within(0.005 * fwhm));
    assertThat(psf.fwhmX()).isCloseTo(fwhm, within(0.01 * fwhm));
    assertThat(Vectors.sum(psf.pixels())).isCloseTo(1, within(0.005));
  }

  @Example
  void centringFollowsItsRuleAndDoesNotDrift() {
    Psf psf = LOPSIDED;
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
    sampler.sample(coefficients, sampler.newScratch(), patch);
    sampler.addAdjoint(pixels, sampler.newScratch(), back);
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
