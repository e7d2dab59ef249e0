package org.sasd.localization.internal.fit;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sasd.Truth;
import org.sasd.localization.internal.base.Box;
import org.sasd.localization.internal.camera.PhotonTransferCurve;
import org.sasd.localization.internal.camera.Tile;
import org.sasd.localization.internal.psf.EmitterModel;
import org.sasd.localization.internal.psf.FieldPsf;
import org.sasd.localization.internal.psf.PsfPlane;
import org.sasd.preprocessing.Robust;
import org.sasd.progress.Progress;

/** A line of very bright molecules on a dark field, fitted with a PSF whose tails are wrong. */
class DarkFieldTest {
  private static final int SIDE = 48;
  private static final PsfPlane PSF = PsfPlane.gaussian(3);

  @ParameterizedTest
  @ValueSource(floats = {1e-2f, -1e-3f})
  void nothingIsFoundInTheDark(float tail) {
    float[] plane = Truth.noise(SIDE * SIDE, 1);
    for (int x = 4; x < SIDE; x += 8) {
      PSF.addTo(plane, SIDE, x + 0.3, 24.2, 2e5);
    }
    float[] wrong = new float[19 * 19];
    PSF.addTo(wrong, 19, 9.5, 9.5, 1);
    PsfPlane.gaussian(8).addTo(wrong, 19, 9.5, 9.5, 7 * tail);
    EmitterModel model = new EmitterModel(new FieldPsf(PsfPlane.interpolating(wrong, 19, 19)));
    FitContext context = new FitContext(model, new PhotonTransferCurve(0, 2, 20), 0.01);
    Tile tile = new Tile(new Box(0, 0, SIDE, SIDE), plane, null);
    Frame frame = FrameFitter.fitted(tile, context, Progress.SILENT);
    assertThat(frame.emitters).isNotEmpty().allMatch(one -> Math.abs(one.spot.y - 24.2) < 3);
    assertThat(Robust.quantile(Robust.sample(frame.background, SIDE * SIDE + 1), 0))
        .isGreaterThan(-2);
  }
}
