package org.sasd.localization.internal.learning;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sasd.localization.internal.base.Box;
import org.sasd.localization.internal.camera.PhotonTransferCurve;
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

  /** In so many last rounds the residual PSF is learned, in place of the pupil. */
  private static final int FREE_ROUNDS = 2;

  private static final int FREE_STEPS = 8;

  /**
   * The pupil's last round is repeated, up to so often, while its step promises more χ² than this.
   */
  private static final int MOST_REPEATS = 5;

  private static final double SETTLED = 60;

  private static final int MOST_REGRIDS = 3;

  /** The PSF reaches 5.5 FWHM from its centre, and is learned from the pixels within 3.5. */
  private static final int KNOTS = 45;

  private static final int LEARNED_KNOTS = 33;

  /** About 1.2 micrometres on each side of focus, for a usual lens. */
  private static final int PLANES = 29;

  /** More spots than this no longer improve the PSF. */
  private static final int ENOUGH_SPOTS = 800;

  /** With more, no spot would stand out of its own error; emitters would go, and it would grow. */
  private static final double MOST_MISMATCH = 0.1;

  public FitContext context;
  public FittedSample sample;

  private final Box field;
  private final Progress progress;
  private final int planes;
  private final AnnealingSchedule schedule;
  private double spacing;
  private int repeats;
  private int steps;
  private Pupil pupil;
  private @Nullable FieldAberrations fieldAberrations;
  private @Nullable ResidualPsf residualPsf;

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

  /** First the pupil, then the free-form rest. */
  public void learn() {
    sample.forEach(FrameFitter::finish);
    for (int regrids = 0; !learnPupil(regrids < MOST_REGRIDS); regrids++) {
      regrid();
    }
    learnResidualPsf();
  }

  /** Gives up and returns false if it may, and the PSF's width turns out not to suit its knots. */
  private boolean learnPupil(boolean mayGiveUp) {
    int last = schedule.rounds() - FREE_ROUNDS - 1;
    for (int round = 0; round <= last && sample.spots() > 0; round++) {
      if (round == 0 && planes > 1) {
        pupil = Astigmatism.added(pupil, patches(), LEARNED_KNOTS, planes);
        context = updated(context);
      } else if (round < last) {
        stepPupil(round < 2 ? Round.EARLY : Round.MIDDLE);
      } else if (!settlePupil(round)) {
        break;
      }
      if (mayGiveUp && isOffGrid()) {
        return false;
      }
      advance(round);
    }
    return true;
  }

  /**
   * Repeats the last round, since in a crowd the PSF and the pairs that it has yet to part hold
   * each other back. Returns whether any spots are left.
   */
  private boolean settlePupil(int round) {
    while (stepPupil(Round.LAST) > SETTLED && repeats++ < MOST_REPEATS) {
      advance(round);
      if (sample.spots() == 0) {
        return false;
      }
    }
    return true;
  }

  /** Returns the fall in χ² that the step promised. */
  private double stepPupil(Round stage) {
    PupilUpdate update =
        new PupilUpdate(pupil, context.model.psf, patches(), LEARNED_KNOTS, field, stage, progress);
    pupil = update.pupil;
    fieldAberrations = update.fieldAberrations;
    context = updated(context);
    return update.promised;
  }

  private void learnResidualPsf() {
    int rounds = schedule.rounds();
    for (int round = rounds - FREE_ROUNDS; round < rounds && sample.spots() > 0; round++) {
      if (residualPsf == null) {
        residualPsf = new ResidualPsf(context.model.psf.middle, LEARNED_KNOTS, 0.05, 4);
      }
      residualPsf.improve(patches(), FREE_STEPS, progress);
      context = updated(context);
      advance(round);
    }
  }

  private List<SpotPatch> patches() {
    progress.report(
        Math.min(1, (double) ++steps / (schedule.rounds() + MOST_REPEATS)), "Learning the PSF");
    return sample.patches(LEARNED_KNOTS);
  }

  private boolean isOffGrid() {
    return planes == 1
        && Math.abs(Math.log(context.model.fwhm / spacing / PsfPlane.KNOTS_PER_FWHM)) > 0.15;
  }

  /** Starts afresh at the learned width, since emitters fitted with a wrong one would mislead. */
  private void regrid() {
    double newSpacing =
        Math.max(1.2, Math.min(1.5 * SpotSize.LARGEST, context.model.fwhm))
            / PsfPlane.KNOTS_PER_FWHM;
    pupil = Pupil.perfect(pupil.medium * newSpacing / spacing).plus(Pupil.SPHERICAL, 0.06);
    spacing = newSpacing;
    fieldAberrations = null;
    context = schedule.at(0, updated(context), 0);
    sample = new FittedSample(sample.tiles(), context, Integer.MAX_VALUE, progress);
  }

  /** Brings the rest of the context, and then the emitters, up to the new PSF. */
  private void advance(int round) {
    int rounds = schedule.rounds();
    context =
        schedule
            .at(round + 1, context, Math.min(MOST_MISMATCH, sample.mismatch()))
            .with(
                next -> {
                  next.noise = planes == 1 || round % 3 == 2 ? measuredNoise() : next.noise;
                  if (round >= rounds - FREE_ROUNDS - 1) {
                    next.brightness = EmitterPriors.brightness(sample);
                    next.emitterCost =
                        Math.min(
                            next.emitterCost,
                            EmitterPriors.emitterCost(
                                EmitterPriors.crowding(sample), next.brightness));
                  }
                  next.depth = round > 1 ? EmitterPriors.depth(sample) : next.depth;
                });
    if (round == (rounds - FREE_ROUNDS) / 2) {
      // At first a flexible background wins, by standing in for the PSF's tails.
      context = FittedSample.withBestBackground(sample.tiles(), context, progress);
      sample = new FittedSample(sample.tiles(), context, Integer.MAX_VALUE, progress);
    }
    sample.refine(context, planes > 1 ? 1 : 2);
  }

  /** A PSF through focus starts with wrong tails, which may hide a slope that the flat one saw. */
  private PhotonTransferCurve measuredNoise() {
    PhotonTransferCurve measured = sample.noise().inSpots();
    return planes > 1 && measured.slope == 0 && context.noise.slope > 0 ? context.noise : measured;
  }

  private FitContext updated(FitContext old) {
    PsfVolume volume = pupil.volume(spacing, KNOTS, planes);
    volume = residualPsf == null ? volume : volume.plus(1, residualPsf.planes());
    EmitterModel model = new EmitterModel(new FieldPsf(volume, fieldAberrations));
    return old.with(next -> next.model = model);
  }

  /** The distance between the PSF's planes, in pixels. */
  public double planeDistance() {
    return Pupil.planeDistance(pupil.medium) * spacing;
  }
}
