package org.sasd.localization;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.sasd.Truth;
import org.sasd.localization.internal.base.Box;
import org.sasd.localization.internal.base.EmitterParameters;
import org.sasd.localization.internal.camera.PhotonTransferCurve;
import org.sasd.localization.internal.camera.Tile;
import org.sasd.localization.internal.fit.FitContext;
import org.sasd.localization.internal.fit.Mosaic;
import org.sasd.localization.internal.linking.Exposure;
import org.sasd.localization.internal.linking.FittedEmitter;
import org.sasd.localization.internal.psf.EmitterModel;
import org.sasd.localization.internal.psf.FieldPsf;
import org.sasd.preprocessing.Robust;
import org.sasd.progress.Progress;
import org.sasd.simulation.Movies;
import org.sasd.simulation.Simulation;

/** What goes wrong only where many molecules' light overlaps. */
class CrowdTest {
  private static final int SIDE = 96;
  private static final Box BOX = new Box(0, 0, SIDE, SIDE);

  @Test
  void thePsfsTailsDoNotTradeLightWithTheBackground() {
    Trial trial = new Trial(Movies.DEFAULTS.withSize(64, 16).withEmitters(90).simulate(2));
    Camera camera = trial.model.camera();
    double background =
        Robust.median(
            trial.pairs.stream().mapToDouble(p -> trial.found.background(p[1])).toArray());
    // 30 photons, at a gain of 2 and an offset of 100.
    assertThat(camera.offset() + camera.gain() * background).isCloseTo(160, within(8.0));
  }

  @Test
  void aWrongWidthToStartFromDoesNotPassForDepth() {
    Simulation made = Movies.DEFAULTS.withSize(48, 8).withEmitters(12).simulate(1);
    Localizer localizer =
        new Localizer(Truth.movie(made), LocalizerSettings.DEFAULTS.withFwhm(6), Progress.SILENT);
    assertThat(localizer.learn(Progress.SILENT).hasDepth()).isFalse();
  }

  @Test
  void aFlatPsfCannotHideDepthBehindTwiceTheEmitters() {
    Simulation made = Movies.LIFELIKE.withSize(48, 8).withEmitters(100).simulate(1);
    Localizer localizer =
        new Localizer(Truth.movie(made), LocalizerSettings.DEFAULTS, Progress.SILENT);
    assertThat(localizer.learn(Progress.SILENT).hasDepth()).isTrue();
  }

  @Test
  void moleculesOnEachOthersRingsArePlacedExactly() {
    EmitterModel model =
        new EmitterModel(new FieldPsf(EmitterModelTest.PLAIN.volume(0.7, 45, 1), null));
    Random random = new Random(1);
    float[] plane = new float[BOX.area()];
    List<EmitterParameters> truth = new ArrayList<>();
    while (truth.size() < 150) {
      EmitterParameters spot =
          new EmitterParameters(
              24 + 48 * random.nextDouble(), 24 + 48 * random.nextDouble(), 0, 300);
      if (truth.stream().allMatch(other -> other.squaredDistance(spot) > 6)) {
        truth.add(spot);
        model.psf.middle.at(0).addTo(plane, SIDE, spot.x, spot.y, spot.counts);
      }
    }
    FitContext context =
        new FitContext(model, new PhotonTransferCurve(0, 1, 0), 0)
            .with(next -> next.backgroundScale = 80);
    Exposure exposure = new Exposure(new Tile(BOX, plane, null), false, 0, new BitSet());
    FittedEmitter[] found =
        new MovieFit(frame -> exposure, 1, new Mosaic(BOX, model), context, null, Progress.SILENT)
            .fit(0, 1)
            .get(0)
            .fittedEmitters;
    double squares = 0;
    for (FittedEmitter one : found) {
      squares +=
          truth.stream()
              .mapToDouble(spot -> one.own.misfit(spot.x - one.own.x, spot.y - one.own.y))
              .min()
              .orElse(Double.NaN);
    }
    assertThat(found).hasSameSizeAs(truth);
    // The plane has no noise, so this is the fit's own error, over the variance that noise would
    // add.
    assertThat(squares / found.length).isLessThan(0.01);
  }
}
