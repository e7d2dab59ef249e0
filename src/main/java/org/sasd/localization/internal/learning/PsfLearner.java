package org.sasd.localization.internal.learning;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sasd.localization.internal.base.Box;
import org.sasd.localization.internal.camera.Tile;
import org.sasd.localization.internal.fit.FitContext;
import org.sasd.localization.internal.fit.FrameFitter;
import org.sasd.localization.internal.learning.PupilUpdate.Round;
import org.sasd.localization.internal.psf.EmitterModel;
import org.sasd.localization.internal.psf.FieldAberrations;
import org.sasd.localization.internal.psf.FieldPsf;
import org.sasd.localization.internal.psf.PsfPlane;
import org.sasd.localization.internal.psf.PsfVolume;
import org.sasd.localization.internal.psf.Pupil;
import org.sasd.localization.internal.psf.SpotSize;
import org.sasd.progress.Progress;

/** Learns a PSF, flat or through focus, by fitting a sample's emitters and the PSF in turn. */
public final class PsfLearner {
  private static final AnnealingSchedule FLAT =
      AnnealingSchedule.fading(0.07, 200, 100, 50, 25, 16, 12);
  private static final AnnealingSchedule DEEP =
      AnnealingSchedule.fading(0.07, 300, 200, 140, 100, 60, 40, 28, 20, 16, 14);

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

  public FitContext context;
  public FittedSample sample;

  private final Box field;
  private final Progress progress;
  private final int planes;
  private final AnnealingSchedule schedule;
  private double spacing;
  private Pupil pupil;
  private @Nullable FieldAberrations variation;
  private @Nullable ResidualPsf correction;

  /**
   * @param start has the noise, the background, and a spot of about the right width
   * @param medium the sample's refractive index over the wavelength, in cycles a pixel
   */
  public PsfLearner(
      List<Tile> tiles,
      Box field,
      FitContext start,
      double medium,
      boolean deep,
      Progress progress) {
    this.field = field;
    this.progress = progress;
    planes = deep ? PLANES : 1;
    schedule = deep ? DEEP : FLAT;
    spacing = start.model.fwhm / PsfPlane.KNOTS_PER_FWHM;
    // A little aberration tells the two sides of focus apart, so that the rest can be learned.
    pupil = Pupil.perfect(medium * spacing).plus(Pupil.SPHERICAL, 0.06);
    context = schedule.at(0, updated(start), 0);
    sample = new FittedSample(tiles, context, ENOUGH_SPOTS, progress);
  }

  public void learn() {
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
                context.model.psf,
                patches,
                LEARNED_KNOTS,
                field,
                round < 2 ? Round.EARLY : last ? Round.LAST : Round.MIDDLE,
                progress);
        pupil = update.pupil;
        variation = update.variation;
        // In a crowd, the PSF and the pairs that it has yet to part hold each other back.
        if (last && update.promised > SETTLED && repeats++ < MOST_REPEATS) {
          context = updated(context);
          advance(round--);
          continue;
        }
      } else {
        if (correction == null) {
          correction = new ResidualPsf(context.model.psf.middle, LEARNED_KNOTS, 0.05, 4);
        }
        correction.improve(patches, 12, progress);
      }
      context = updated(context);
      if (planes == 1
          && correction == null
          && Math.abs(Math.log(context.model.fwhm / spacing / PsfPlane.KNOTS_PER_FWHM)) > 0.15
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
        Math.max(1.2, Math.min(1.5 * SpotSize.LARGEST, context.model.fwhm))
            / PsfPlane.KNOTS_PER_FWHM;
    pupil = Pupil.perfect(pupil.medium * newSpacing / spacing).plus(Pupil.SPHERICAL, 0.06);
    spacing = newSpacing;
    variation = null;
    context = schedule.at(0, updated(context), 0);
    sample = new FittedSample(sample.tiles(), context, Integer.MAX_VALUE, progress);
  }

  /** Brings the rest of the optics, and then the emitters, up to the new PSF. */
  private void advance(int round) {
    int rounds = schedule.rounds();
    context =
        schedule
            .at(round + 1, context, sample.mismatch())
            .with(
                o -> {
                  o.noise = planes == 1 || round % 3 == 2 ? sample.noise().inSpots() : o.noise;
                  if (round >= rounds - FREE_ROUNDS - 1) {
                    o.brightness = EmitterPriors.brightness(sample);
                    o.emitterCost =
                        Math.min(
                            o.emitterCost,
                            EmitterPriors.emitterCost(
                                EmitterPriors.crowding(sample), o.brightness));
                  }
                  o.depth = round > 1 ? EmitterPriors.depth(sample) : o.depth;
                });
    if (round == (rounds - FREE_ROUNDS) / 2) {
      // At first a supple background wins, by standing in for the PSF's tails.
      context = FittedSample.withBestBackground(sample.tiles(), context, progress);
      sample = new FittedSample(sample.tiles(), context, Integer.MAX_VALUE, progress);
    }
    sample.refine(context, planes > 1 ? 1 : 2);
  }

  private FitContext updated(FitContext old) {
    PsfVolume volume = pupil.volume(spacing, KNOTS, planes);
    volume = correction == null ? volume : volume.plus(1, correction.planes());
    EmitterModel model = new EmitterModel(new FieldPsf(volume, variation));
    return old.with(o -> o.model = model);
  }

  /** The distance between the PSF's planes, in pixels. */
  public double planeDistance() {
    return Pupil.planeDistance(pupil.medium) * spacing;
  }
}
