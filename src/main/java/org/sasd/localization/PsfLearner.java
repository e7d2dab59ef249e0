package org.sasd.localization;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sasd.localization.PupilUpdate.Round;
import org.sasd.progress.Progress;

/** Learns a PSF, flat or through focus, by fitting a sample's emitters and the PSF in turn. */
final class PsfLearner {
  private static final Schedule FLAT = Schedule.fading(0.07, 200, 100, 50, 25, 16, 12);
  private static final Schedule DEEP =
      Schedule.fading(0.07, 300, 200, 140, 100, 60, 40, 28, 20, 16, 14);

  /** In so many last rounds the free-form correction is learned, in place of the pupil. */
  private static final int FREE_ROUNDS = 2;

  /**
   * The pupil's last round is repeated, up to so often, while its step promises more χ² than this.
   */
  private static final int MOST_REPEATS = 5;

  private static final double SETTLED = 60;

  /** The PSF reaches 5.5 FWHM from its centre, and is learned from the pixels within 3.5. */
  private static final int KNOTS = 45;

  private static final int LEARNED_KNOTS = 33;

  /** About 1.2 micrometres on each side of focus, for a usual lens. */
  private static final int PLANES = 29;

  /** More spots than this no longer improve the PSF. */
  private static final int ENOUGH_SPOTS = 800;

  Optics optics;
  FittedSample sample;

  private final Box field;
  private final Progress progress;
  private final int planes;
  private final Schedule schedule;
  private double spacing;
  private Pupil pupil;
  private @Nullable Variation variation;
  private @Nullable Correction correction;

  /**
   * @param start has the noise, the background, and a spot of about the right width
   * @param medium the sample's refractive index over the wavelength, in cycles a pixel
   */
  PsfLearner(
      List<Tile> tiles, Box field, Optics start, double medium, boolean deep, Progress progress) {
    this.field = field;
    this.progress = progress;
    planes = deep ? PLANES : 1;
    schedule = deep ? DEEP : FLAT;
    spacing = start.model.fwhm / Psf.KNOTS_PER_FWHM;
    // A little aberration tells the two sides of focus apart, so that the rest can be learned.
    pupil = Pupil.perfect(medium * spacing).plus(Pupil.SPHERICAL, 0.06);
    optics = schedule.at(0, updated(start), 0);
    sample = new FittedSample(tiles, optics, ENOUGH_SPOTS, progress);
  }

  void learn() {
    sample.forEach(FrameFitter::finish);
    int rounds = schedule.rounds();
    int regrids = 0;
    int repeats = 0;
    for (int round = 0; round < rounds && sample.spots() > 0; round++) {
      progress.report((double) round / rounds, "Learning the PSF");
      List<SpotPatch> patches = sample.patches(LEARNED_KNOTS);
      if (round == 0 && planes > 1) {
        pupil = Astigmatism.added(pupil, patches, LEARNED_KNOTS, planes);
      } else if (round < rounds - FREE_ROUNDS) {
        boolean last = round == rounds - FREE_ROUNDS - 1;
        PupilUpdate update =
            new PupilUpdate(
                pupil,
                optics.model.psf,
                patches,
                LEARNED_KNOTS,
                field,
                round < 2 ? Round.EARLY : last ? Round.LAST : Round.MIDDLE,
                progress);
        pupil = update.pupil;
        variation = update.variation;
        // In a crowd, the PSF and the pairs that it has yet to part hold each other back.
        if (last && update.promised > SETTLED && repeats++ < MOST_REPEATS) {
          optics = updated(optics);
          advance(round--);
          continue;
        }
      } else {
        if (correction == null) {
          correction = new Correction(optics.model.psf.middle, LEARNED_KNOTS, 0.05, 4);
        }
        correction.improve(patches, 12, progress);
      }
      optics = updated(optics);
      if (planes == 1
          && correction == null
          && Math.abs(Math.log(optics.model.fwhm / spacing / Psf.KNOTS_PER_FWHM)) > 0.15
          && regrids++ < 3) {
        // The width was far off, and the emitters that were fitted with it would mislead.
        regrid();
        round = -1;
        continue;
      }
      advance(round);
    }
  }

  private void regrid() {
    double newSpacing =
        Math.max(1.2, Math.min(1.5 * SpotSize.LARGEST, optics.model.fwhm)) / Psf.KNOTS_PER_FWHM;
    pupil = Pupil.perfect(pupil.medium * newSpacing / spacing).plus(Pupil.SPHERICAL, 0.06);
    spacing = newSpacing;
    variation = null;
    optics = schedule.at(0, updated(optics), 0);
    sample = new FittedSample(sample.tiles(), optics, Integer.MAX_VALUE, progress);
  }

  /** Brings the rest of the optics, and then the emitters, up to the new PSF. */
  private void advance(int round) {
    int rounds = schedule.rounds();
    optics =
        schedule
            .at(round + 1, optics, sample.mismatch())
            .with(
                o -> {
                  o.noise = planes == 1 || round % 3 == 2 ? sample.noise().inSpots() : o.noise;
                  if (round >= rounds - FREE_ROUNDS - 1) {
                    o.brightness = Priors.brightness(sample);
                    o.emitterCost =
                        Math.min(
                            o.emitterCost,
                            Priors.emitterCost(Priors.crowding(sample), o.brightness));
                  }
                  o.depth = round > 1 ? Priors.depth(sample) : o.depth;
                });
    if (round == (rounds - FREE_ROUNDS) / 2) {
      // At first a supple background wins, by standing in for the PSF's tails.
      optics = FittedSample.withBestBackground(sample.tiles(), optics, progress);
      sample = new FittedSample(sample.tiles(), optics, Integer.MAX_VALUE, progress);
    }
    sample.refine(optics, planes > 1 ? 1 : 2);
  }

  private Optics updated(Optics old) {
    PsfVolume volume = pupil.volume(spacing, KNOTS, planes);
    volume = correction == null ? volume : volume.plus(1, correction.planes());
    EmitterModel model = new EmitterModel(new FieldPsf(volume, variation));
    return old.with(o -> o.model = model);
  }

  /** The distance between the PSF's planes, in pixels. */
  double planeDistance() {
    return Pupil.planeDistance(pupil.medium) * spacing;
  }
}
