package org.sasd.localization;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sasd.progress.Progress;

/** Learns the PSF and the camera from a movie's sample, by fitting emitters and PSF in turn. */
final class ModelLearner {
  /**
   * What an emitter costs in each round. It starts high, or a PSF that is too narrow would settle
   * in with every spot split in two.
   */
  private static final double[] COSTS = {200, 100, 50, 25, 16, 12};

  /**
   * The least mismatch in the first rounds. No fixed cost would keep a very bright spot in one
   * piece while the PSF is rough.
   */
  private static final double[] DOUBTS = {0.05, 0.05, 0.03, 0.015, 0.005};

  /** Below this many spots, the prior shapes the PSF more than the data does. */
  private static final int FEW_SPOTS = 50;

  /** Stands in where there is nothing to learn from. */
  private static final double USUAL_FWHM = 2.8;

  private final Movie movie;
  private final LocalizerSettings settings;
  private final Progress progress;
  private final List<String> warnings = new ArrayList<>();

  /** The first estimate of the noise, which sets the units of the frames. */
  private final NoiseCurve units;

  ModelLearner(Movie movie, LocalizerSettings settings, Progress progress) {
    this.movie = movie;
    this.settings = settings;
    this.progress = progress;
    units = NoiseCurve.measure(movie.sample, movie.sample, movie.sampleWidth);
  }

  /** Learns the camera, and the PSF unless it is given. */
  ImagingModel learn(@Nullable Psf given) {
    List<float[]> planes =
        movie.sample.stream()
            .map(plane -> Optics.normalized(plane, units))
            .collect(Collectors.toList());
    Psf start = given != null ? given : firstPsf(planes);
    Optics optics =
        new Optics(
            start != null ? start : Psf.gaussian(USUAL_FWHM), Optics.normalized(units), DOUBTS[0]);
    optics = FittedSample.withBestBackground(planes, movie.sampleWidth, optics, progress);
    FittedSample sample = new FittedSample(planes, movie.sampleWidth, optics, COSTS[0], progress);
    boolean learnPsf = start != null && given == null && !settings.pixelGrid;
    int restarts = 0;
    int round = 0;
    while (round < COSTS.length) {
      progress.report(0.2 + 0.8 * round / COSTS.length, "Learning the PSF");
      if (round == COSTS.length / 2) {
        // At first a supple background wins, by standing in for the PSF's tails.
        optics = FittedSample.withBestBackground(planes, movie.sampleWidth, optics, progress);
      }
      if (round > 0) {
        sample.refine(optics, COSTS[round], 2);
      }
      double fwhm = optics.table.fwhm;
      if (learnPsf && sample.spots() > 0) {
        optics = optics.with(improvedPsf(sample, optics.table));
      }
      if (Math.abs(Math.log(optics.table.fwhm / fwhm)) > 0.15 && restarts++ < 3) {
        // The width was far off, and the emitters that were fitted with it would mislead.
        optics = optics.with(Psf.gaussian(optics.table.fwhm)).with(optics.noise, DOUBTS[0]);
        sample = new FittedSample(planes, movie.sampleWidth, optics, COSTS[0], progress);
        round = 0;
      } else {
        round++;
        double doubt = round < DOUBTS.length ? DOUBTS[round] : 0;
        optics = optics.with(sample.noise(), Math.max(doubt, sample.mismatch()));
      }
    }
    int spots = start == null ? 0 : sample.spots();
    if (given == null) {
      warnOfFewSpots(spots);
    }
    return new ImagingModel(
        optics.table.psf, camera(sample, optics.noise), optics.mismatch, spots, warnings);
  }

  private @Nullable Psf firstPsf(List<float[]> planes) {
    progress.report(0, "Looking for spots");
    double fwhm =
        settings.fwhm > 0
            ? settings.fwhm
            : SpotSize.guess(planes, movie.sampleWidth, Optics.normalized(units));
    return Double.isNaN(fwhm)
        ? null
        : GridPsf.learn(planes, movie.sampleWidth, fwhm, progress.part(0, 0.2));
  }

  /** Updates and recentres the PSF, and moves the emitters so that their light stays in place. */
  private Psf improvedPsf(FittedSample sample, PsfTable table) {
    Psf improved = PsfUpdate.improve(sample.frames, table, progress);
    HalfMaximum top = new HalfMaximum(improved);
    Psf centred = improved.centred();
    double gain = improved.value(top.centreX, top.centreY) / centred.value(0, 0);
    if (!(gain > 0.3 && gain < 3)) {
      return table.psf;
    }
    for (Frame frame : sample.frames) {
      for (Emitter emitter : frame.emitters) {
        emitter.x += top.centreX;
        emitter.y += top.centreY;
        emitter.counts *= gain;
      }
    }
    return centred;
  }

  private void warnOfFewSpots(int spots) {
    if (spots == 0) {
      warnings.add("No spots stand out from the noise, so no PSF was learned.");
    } else if (spots < FEW_SPOTS) {
      warnings.add(
          "Only "
              + spots
              + " spots were there to learn from, so the PSF leans towards a smooth shape.");
    }
  }

  private Camera camera(FittedSample sample, NoiseCurve noise) {
    double scale = Math.sqrt(units.variance);
    NoiseCurve counts =
        new NoiseCurve(
            units.level + scale * noise.level,
            noise.variance * units.variance,
            noise.slope * scale);
    boolean gainGiven = !Double.isNaN(settings.gain);
    List<String> assumptions = new ArrayList<>();
    Camera camera =
        Camera.estimate(counts, sample.darkResiduals(scale), movie.sampleWidth, assumptions::add);
    if (!gainGiven && (counts.slope == 0 || Double.isNaN(settings.excessNoise))) {
      warnings.addAll(assumptions);
    }
    return settings.applyTo(camera);
  }
}
