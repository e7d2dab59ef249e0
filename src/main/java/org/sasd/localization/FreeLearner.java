package org.sasd.localization;

import java.util.List;
import org.sasd.progress.Progress;

/** Learns a flat PSF that no pupil makes, such as one with a ghost beside it, from a rough one. */
final class FreeLearner {
  /** What an emitter costs in each round, and the least mismatch. */
  private static final double[] COSTS = {200, 100, 50, 25, 14};

  private static final double[] DOUBTS = {0.05, 0.05, 0.03, 0.015, 0};

  private FreeLearner() {}

  /** The tiles, fitted with the PSF that was learned. */
  static FittedSample learn(List<Tile> tiles, Psf rough, Optics start, Progress progress) {
    PsfVolume volume = PsfVolume.flat(rough);
    Optics optics = under(start, volume, 0, 0);
    FittedSample sample = new FittedSample(tiles, optics, Integer.MAX_VALUE, progress);
    for (int round = 1; round < COSTS.length; round++) {
      Correction correction = new Correction(volume, volume.knots, 0.1, 1);
      correction.improve(sample.patches(volume.knots), 15, progress);
      volume = volume.plus(1, correction.planes());
      optics = under(optics, volume, round, sample.mismatch());
      sample.refine(optics, 2);
    }
    return sample;
  }

  private static Optics under(Optics old, PsfVolume volume, int round, double mismatch) {
    return old.with(
        o -> {
          o.model = new EmitterModel(new FieldPsf(volume, null));
          o.emitterCost = COSTS[round];
          o.mismatch = Math.max(DOUBTS[round], mismatch);
          o.brightness = Prior.ANY;
        });
  }
}
