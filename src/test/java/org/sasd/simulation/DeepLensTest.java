package org.sasd.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.apache.commons.math3.special.BesselJ;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sasd.convolution.Vectors;

class DeepLensTest {
  private static final int SIDE = 61;
  private static final double X = 30.31;
  private static final double Y = 30.84;

  private static float[] spot(Lens lens, double z) {
    float[] plane = new float[SIDE * SIDE];
    lens.add(X, Y, z, 1, plane, SIDE);
    return plane;
  }

  /** Debye's integral over the rings of a round pupil: the share of the light on a square nm. */
  private static double debye(double aperture, double spherical, double r, double z) {
    double k = 2 * Math.PI / 680;
    double re = 0;
    double im = 0;
    int rings = 300;
    for (int ring = 0; ring < rings; ring++) {
      double rho = (ring + 0.5) / rings;
      double phase =
          k * z * Math.sqrt(1.33 * 1.33 - Math.pow(aperture * rho, 2))
              + spherical * Math.sqrt(5) * (6 * Math.pow(rho, 4) - 6 * rho * rho + 1);
      double weight = 2 * rho / rings * BesselJ.value(0, k * aperture * r * rho);
      re += weight * Math.cos(phase);
      im += weight * Math.sin(phase);
    }
    return Math.PI * Math.pow(aperture / 680, 2) * (re * re + im * im);
  }

  @ParameterizedTest
  @CsvSource({
    "2.8, 1.2784, 0, 0",
    "2.8, 1.2784, 0, 333",
    "2.8, 1.2784, 0.2, -410",
    "2.8, 1.2784, 0.2, 790",
    "8, 0.4385, 0, 500"
  })
  void aRoundPupilGivesDebyesIntegral(double fwhm, double aperture, double spherical, double z) {
    float[] plane = spot(new DeepLens(new SimulatedPupil(fwhm, 0, 0, 0, spherical), 800), z);
    for (int i : new int[] {30, 31, 32, 34, 38, 45}) {
      double expected = 0;
      for (double dy = 0.05; dy < 1; dy += 0.1) {
        for (double dx = 0.05; dx < 1; dx += 0.1) {
          expected +=
              100 * debye(aperture, spherical, 100 * Math.hypot(i + dx - X, 30 + dy - Y), z);
        }
      }
      assertThat((double) plane[30 * SIDE + i])
          .as("column %d", i)
          .isCloseTo(expected, within(0.01 * expected + 3e-5));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1.2, 2.8, 3.5})
  void nearlyAllLightIsDrawnAtAnyDepth(double fwhm) {
    Lens lens = new DeepLens(new SimulatedPupil(fwhm, 0.1, 0.7, 20, 0.1), 400);
    for (double z = -400; z <= 400; z += 200) {
      assertThat(Vectors.sum(spot(lens, z))).isBetween(0.94, 1.0);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 30, 90, -55})
  void aCylindricalLensTurnsTheSpotByARightAngleThroughFocus(double degrees) {
    Lens lens = new DeepLens(new SimulatedPupil(2.8, 0, 0.7, degrees, 0), 400);
    assertThat(Math.IEEEremainder(longAxis(spot(lens, -300)) - degrees, 180))
        .isCloseTo(0, within(1.0));
    assertThat(Math.IEEEremainder(longAxis(spot(lens, 300)) - degrees - 90, 180))
        .isCloseTo(0, within(1.0));
  }

  /** In degrees, from the second moments near the middle. */
  private static double longAxis(float[] plane) {
    double straight = 0;
    double oblique = 0;
    for (int j = 0; j < SIDE; j++) {
      for (int i = 0; i < SIDE; i++) {
        double x = i + 0.5 - X;
        double y = j + 0.5 - Y;
        double light = plane[j * SIDE + i] * Math.exp(-(x * x + y * y) / 50);
        straight += light * (x * x - y * y);
        oblique += light * 2 * x * y;
      }
    }
    return Math.toDegrees(Math.atan2(oblique, straight) / 2);
  }

  @Test
  void inFocusItHasTheFlatLensesShape() {
    SimulatedPupil pupil = new SimulatedPupil(2.8, 0.3, 0, 0, 0);
    float[] deep = new DeepLens(pupil, 0).motif(2.8).get(0);
    assertThat(deep).containsExactly(new FlatLens(pupil).motif(2.8).get(0), within(6e-3f));
  }

  @Test
  void aMoleculeInACornerIsCutOff() {
    Lens lens = new DeepLens(new SimulatedPupil(2.8, 0, 0, 0, 0), 100);
    for (double corner : new double[] {0, SIDE}) {
      float[] plane = new float[SIDE * SIDE];
      lens.add(corner, corner, 50, 1, plane, SIDE);
      assertThat(Vectors.sum(plane)).isBetween(0.24, 0.25);
    }
  }
}
