package org.sasd.localization.internal.learning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.sasd.Truth;
import org.sasd.convolution.Vectors;
import org.sasd.localization.EmitterModelTest;
import org.sasd.localization.internal.base.Box;
import org.sasd.localization.internal.base.EmitterParameters;
import org.sasd.localization.internal.camera.PhotonTransferCurve;
import org.sasd.localization.internal.camera.Tile;
import org.sasd.localization.internal.fit.FitContext;
import org.sasd.localization.internal.fit.Frame;
import org.sasd.localization.internal.psf.EmitterModel;
import org.sasd.localization.internal.psf.FieldAberrations;
import org.sasd.localization.internal.psf.PsfVolume;
import org.sasd.localization.internal.psf.Pupil;
import org.sasd.progress.Progress;

class PupilUpdateTest {
  private static final int SIDE = 160;
  private static final Box BOX = new Box(0, 0, SIDE, SIDE);

  private static final Pupil PLAIN = EmitterModelTest.PLAIN;

  /** Spots whose aberration changes sign across the field, under a plain lens. */
  private static List<SpotPatch> patches(int aberration) {
    EmitterModel model = EmitterModelTest.model(PLAIN);
    float[] plane = Truth.noise(BOX.area(), 1);
    List<EmitterParameters> spots = new ArrayList<>();
    for (int x = 20; x < SIDE; x += 24) {
      PsfVolume there =
          EmitterModelTest.model(PLAIN.plus(aberration, 0.3 * (2.0 * x / SIDE - 1))).psf.middle;
      for (int y = 20; y < SIDE; y += 24) {
        EmitterParameters spot =
            new EmitterParameters(x, y, spots.size() % 2 == 0 ? 3 : -3, 1000 + 60 * spots.size());
        there.at(spot.z).addTo(plane, SIDE, x, y, spot.counts);
        spots.add(spot);
      }
    }
    FitContext context = new FitContext(model, new PhotonTransferCurve(0, 1, 0), 0);
    Frame frame = new Frame(new Tile(BOX, plane, null), context, new float[BOX.area()]);
    spots.forEach(frame::add);
    frame.reweight();
    return spots.stream().map(spot -> SpotPatch.of(frame, spot, 33)).collect(Collectors.toList());
  }

  private static FieldAberrations variationFrom(int aberration) {
    return new PupilUpdate(
            PLAIN,
            EmitterModelTest.model(PLAIN).psf,
            patches(aberration),
            33,
            BOX,
            PupilUpdate.Round.MIDDLE,
            Progress.SILENT)
        .fieldAberrations;
  }

  @Test
  void aFewSpotsGiveTheCurvatureAndAllGiveTheGradient() {
    List<SpotPatch> patches = patches(Pupil.COMA);
    float[][] slope = PLAIN.plus(Pupil.COMA, 0.3).volume(0.7, 33, 23).planes;
    double[] equations =
        new PupilEquations(
                Collections.nCopies(Pupil.VALUES, slope),
                patch -> FieldAberrations.terms(patch.spot.x / SIDE, 0),
                Progress.SILENT)
            .of(patches, 3);
    double curvature = 0;
    double gradient = 0;
    for (SpotPatch patch : patches) {
      float[] response = patch.response(slope);
      curvature += Vectors.dot(response, response);
      gradient += patch.spot.x / SIDE * Vectors.dot(response, patch.residual());
    }
    assertThat(equations[0]).isCloseTo(curvature, withinPercentage(10));
    assertThat(equations[PupilEquations.ALL * PupilEquations.ALL + PupilEquations.OWN])
        .isCloseTo(gradient, withinPercentage(0.1));
  }

  @Test
  void comaBeginsAVariationOverTheFieldAndSphericalAberrationDoesNot() {
    assertThat(variationFrom(Pupil.COMA).at(1, 0).values[Pupil.COMA]).isBetween(0.2, 0.4);
    assertThat(variationFrom(Pupil.SPHERICAL)).isNull();
  }
}
