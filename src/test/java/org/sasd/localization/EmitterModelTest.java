package org.sasd.localization;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Collections;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.special.BesselJ;
import org.sasd.convolution.Vectors;
import org.sasd.localization.internal.base.Box;
import org.sasd.localization.internal.base.EmitterParameters;
import org.sasd.localization.internal.base.PositionEstimate;
import org.sasd.localization.internal.camera.PhotonTransferCurve;
import org.sasd.localization.internal.psf.EmitterModel;
import org.sasd.localization.internal.psf.FieldAberrations;
import org.sasd.localization.internal.psf.FieldPsf;
import org.sasd.localization.internal.psf.PsfPlane;
import org.sasd.localization.internal.psf.PsfVolume;
import org.sasd.localization.internal.psf.Pupil;

public class EmitterModelTest {
  /** Knots of 0.7 pixels of 100 nm, for 680 nm in water. */
  public static final Pupil PLAIN = Pupil.perfect(0.137);

  static final Pupil ASTIGMATIC =
      PLAIN.plus(Pupil.ASTIGMATISM, 0.7).plus(Pupil.COMA, 0.1).plus(Pupil.SPHERICAL, -0.1);
  public static final EmitterModel MODEL = model(ASTIGMATIC);

  public static EmitterModel model(Pupil pupil) {
    return new EmitterModel(new FieldPsf(pupil.volume(0.7, 45, 23), null));
  }

  @Example
  void aPerfectPupilGivesAirysPattern() {
    float[] plane = PLAIN.volume(1, 45, 1).planes[0];
    double cutoff = 1.1 * 0.5145 / 4;
    for (int r = 1; r < 15; r++) {
      double v = 2 * Math.PI * cutoff * r;
      double airy = Math.PI * cutoff * cutoff * Math.pow(2 * BesselJ.value(1, v) / v, 2);
      assertThat((double) plane[22 * 45 + 22 + r]).isCloseTo(airy, within(4e-4));
    }
  }

  @Property(tries = 40, seed = "1")
  void aTabulatedSpotLiesNearAndIsDrawnAsItsNeighboursAre(
      @ForAll @DoubleRange(min = 8, max = 12) double x,
      @ForAll @DoubleRange(min = 8, max = 12) double y,
      @ForAll @DoubleRange(min = -11, max = 11) double z) {
    EmitterParameters entry = MODEL.tabulated(new EmitterParameters(x, y, z, 1));
    assertThat(Math.hypot(entry.x - x, entry.y - y)).isLessThan(0.15);
    assertThat(entry.z).isCloseTo(z, within(0.17));
    Box box = new Box(0, 0, 20, 20);
    float[] gap = new float[box.area()];
    MODEL.addLight(entry, 1, gap, box, box);
    MODEL.addLight(new EmitterParameters(entry.x + 1e-4, entry.y, entry.z, 1), -1, gap, box, box);
    assertThat(gap).containsExactly(new float[gap.length], within(2e-5f));
  }

  @Example
  void theMiddleOfASpotGoesDarkWhereTheoryHasIt() {
    // At a low aperture the first dark point on the axis is at z = 2 n / (λ f²).
    Pupil slow = Pupil.perfect(2);
    double cutoff = 1.1 * 0.5145 / 4;
    double dark = 2 * slow.medium / (cutoff * cutoff) / Pupil.planeDistance(slow.medium);
    PsfVolume volume = slow.volume(1, 9, 31);
    int middle = 4 * 9 + 4;
    double peak = volume.at(0).coefficients[middle];
    assertThat(volume.at(dark).coefficients[middle] / peak).isCloseTo(0, within(0.002));
    assertThat(volume.at(dark / 2).coefficients[middle] / peak)
        .isCloseTo(4 / (Math.PI * Math.PI), withinPercentage(2));
  }

  @Property(tries = 40, seed = "1")
  void theTableMatchesTheSplineAndItsSlopes(
      @ForAll @DoubleRange(min = 19, max = 21) double x,
      @ForAll @DoubleRange(min = 19, max = 21) double y,
      @ForAll @DoubleRange(min = -10, max = 10) double z) {
    Box box = Box.around(x, y, 4, 4);
    float[][] shape = MODEL.jacobian(x, y, z, box);
    double peak = MODEL.centre.peak;
    double h = 1e-2;
    PsfPlane here = MODEL.psf.middle.at(z);
    PsfPlane above = MODEL.psf.middle.at(z + h);
    for (int row = box.top; row < box.bottom; row++) {
      for (int column = box.left; column < box.right; column++) {
        int i = box.index(column, row);
        double dx = column + 0.5 - x;
        double dy = row + 0.5 - y;
        double value = here.value(dx, dy);
        assertThat((double) shape[0][i]).isCloseTo(value, within(0.008 * peak));
        assertThat((double) shape[1][i])
            .isCloseTo((here.value(dx - h, dy) - value) / h, within(0.1 * peak));
        assertThat((double) shape[2][i])
            .isCloseTo((here.value(dx, dy - h) - value) / h, within(0.1 * peak));
        assertThat((double) shape[3][i])
            .isCloseTo((above.value(dx, dy) - value) / h, within(0.04 * peak));
      }
    }
  }

  @Example
  void onlyACylindricalLensTellsTheSidesApartAtAnyAngle() {
    assertThat(MODEL.tellsSides()).isTrue();
    assertThat(model(PLAIN.plus(Pupil.ASTIGMATISM, 0.22)).tellsSides()).isTrue();
    assertThat(model(PLAIN.plus(Pupil.ASTIGMATISM, 0.13)).hintsAtSides()).isTrue();
    assertThat(model(PLAIN).hintsAtSides()).isFalse();
    assertThat(model(PLAIN.plus(Pupil.ASTIGMATISM + 1, 0.5)).tellsSides()).isTrue();
    assertThat(model(PLAIN.plus(Pupil.SPHERICAL, 0.4).plus(Pupil.ASTIGMATISM, 0.1)).tellsSides())
        .isFalse();
    assertThat(model(PLAIN.plus(Pupil.ASTIGMATISM, -0.7)).handedness())
        .isEqualTo(-MODEL.handedness());
  }

  @Example
  void theSidesAreToldApartHoweverCloseThePlanesLie() {
    float[][] planes = new float[41][];
    Arrays.setAll(
        planes, p -> ASTIGMATIC.plus(Pupil.DEFOCUS, (p - 20) / 4.0).volume(0.7, 45, 1).planes[0]);
    assertThat(new EmitterModel(new FieldPsf(new PsfVolume(0.7, planes), null)).tellsSides())
        .isTrue();
  }

  private static ImagingModel varying() {
    double[] coefficients = new double[FieldAberrations.MODES.size() * FieldAberrations.TERMS];
    coefficients[2 * FieldAberrations.TERMS] = 0.3;
    return new ImagingModel(
        new EmitterModel(
            new FieldPsf(
                PLAIN.volume(0.7, 21, 5), new FieldAberrations(PLAIN, 100, 80, coefficients))),
        new DepthScale(-81, 19.6, false, true),
        new Camera(2, 100, 1, new PhotonTransferCurve(160, 130, 2)),
        0.01,
        77,
        Collections.emptyList());
  }

  @Example
  void theFieldHasEachPlacesOwnPupilAndIsSavedWhole() {
    ImagingModel read = ImagingModel.parse(varying().toText());
    assertThat(read.toText()).isEqualTo(varying().toText());
    EmitterModel there =
        new EmitterModel(new FieldPsf(PLAIN.plus(Pupil.COMA, 0.3 * 0.81).volume(0.7, 21, 5), null));
    Box box = Box.around(90.5, 31.2, 4, 4);
    float[] expected = there.jacobian(90.5, 31.2, 1, box)[0];
    float[] error = read.emitters.jacobian(90.5, 31.2, 1, box)[0];
    Vectors.addScaled(error, -1, expected);
    assertThat(Math.sqrt(Vectors.dot(error, error) / Vectors.dot(expected, expected)))
        .isLessThan(0.02);
  }

  private static final String TEXT = varying().toText();

  @Property(tries = 120, seed = "1")
  void aDamagedModelIsRefusedInASentenceOrStillAPsf(
      @ForAll @IntRange(max = 620) int at, @ForAll @IntRange(min = 32, max = 70) int replacement) {
    StringBuilder text = new StringBuilder(TEXT);
    text.setCharAt(at, (char) replacement);
    try {
      assertThat(ImagingModel.parse(text.toString()).psf().fwhm()).isBetween(0.5, 50.0);
    } catch (IllegalArgumentException e) {
      assertThat(e.getMessage()).contains("PSF").endsWith(".");
    }
  }

  @Property(tries = 50, seed = "1")
  void twoEstimatesCombineAsTheirInformationAdds(
      @ForAll @DoubleRange(min = -0.9, max = 0.9) double correlation,
      @ForAll @DoubleRange(min = 0.1, max = 9) double variance) {
    PositionEstimate one = new PositionEstimate(1, 2, 3, 1, correlation, 1, 1);
    PositionEstimate two = new PositionEstimate(2, 0, 4, variance, 0, 2, variance);
    PositionEstimate both = one.with(two);
    // The summed misfits are a parabola about the joint place, with the joint covariance.
    double least = one.misfit(both.x - 1, both.y - 2) + two.misfit(both.x - 2, both.y);
    double beside = one.misfit(both.x - 0.7, both.y - 2.4) + two.misfit(both.x - 1.7, both.y - 0.4);
    assertThat(beside - least).isCloseTo(both.misfit(0.3, -0.4), within(1e-9));
    assertThat(both.z).isCloseTo(3 + 1 / (1 + variance), within(1e-9));
  }
}
