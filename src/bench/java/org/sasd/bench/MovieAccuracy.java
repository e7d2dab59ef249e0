package org.sasd.bench;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sasd.Truth;
import org.sasd.localization.Localizations;
import org.sasd.localization.Localizer;
import org.sasd.localization.LocalizerSettings;
import org.sasd.progress.Progress;
import org.sasd.simulation.Movies;
import org.sasd.simulation.Sensor;
import org.sasd.simulation.Simulation;

/** SaSD at its defaults against GDSC SMLM, on lifelike movies. */
final class MovieAccuracy {
  private static final int SIDE = 80;
  private static final double SQUARE_MICRONS = Math.pow(SIDE * FoundSpot.PIXEL_NM / 1000, 2);
  private static final double FWHM = 2.8;
  private static final long SEED = 1;

  /** GDSC's best fit settings for each movie, frame by frame and then merged, if they differ. */
  private static final double[][] SPARSE = {
    {0, 0.6, 1, 2, 0.3, 3.5, 3}, {0, 0.6, 1, 2, 0.3, 3.5, 1.5}
  };

  private static final double[][] DENSE = {{0, 0.4, 0.3, 3, 0.3, 3.5, 5}};
  private static final double[][] FLAT_SPARSE = {{1, 0.4, 0.1, 4, 0.05, 2, 3}};
  private static final double[][] FLAT_DENSE = {{1, 0.4, 0.1, 4, 0.3, 3.5, 5}};
  private static final double[][] EMCCD = {
    {1, 0.4, 1, 3, 0.05, 1.5, 3}, {1, 0.4, 1, 3, 0.05, 2, 3}
  };
  private static final double[][] SCMOS = {
    {1, 0.4, 0.3, 4, 0.3, 1.5, 3}, {1, 0.4, 0.3, 4, 0.3, 1.5, 1.5}
  };

  private final boolean sasd;
  private final boolean gdsc;
  private final boolean search;

  /** With {@code search}, GDSC's fit settings are searched anew, from those above. */
  MovieAccuracy(boolean sasd, boolean gdsc, boolean search) {
    this.sasd = sasd;
    this.gdsc = gdsc;
    this.search = search;
  }

  void run() {
    Movies sparse = scene(0.3, 200);
    Movies dense = scene(1.5, 60);
    Movies dim = scene(0.1, 200).withDepth(150);
    movie("0.3/um^2 within 400 nm", sparse, Sensor.CCD, 1000, SPARSE);
    movie("1.5/um^2 within 400 nm", dense, Sensor.CCD, 1000, DENSE);
    movie("0.3/um^2, flat", sparse.withDepth(0), Sensor.CCD, 1000, FLAT_SPARSE);
    movie("1.5/um^2, flat", dense.withDepth(0), Sensor.CCD, 1000, FLAT_DENSE);
    movie("EMCCD, 1500 photons on 8", dim.withLight(1500, 8), Sensor.EMCCD, 500, EMCCD);
    movie("sCMOS, 600 photons on 4", dim.withLight(600, 4), Sensor.SCMOS, 250, SCMOS);
  }

  private static Movies scene(double perSquareMicron, int frames) {
    return Movies.LIFELIKE.withSize(SIDE, frames).withEmitters(perSquareMicron * SQUARE_MICRONS);
  }

  private void movie(String name, Movies scene, Sensor sensor, double faint, double[][] known) {
    Simulation made = scene.withCamera(sensor).simulate(SEED);
    Challenge challenge = new Challenge(made, faint);
    Scores.printHeading(name);
    if (sasd) {
      Localizer localizer =
          new Localizer(Truth.movie(made), LocalizerSettings.DEFAULTS, Progress.SILENT);
      Localizations found = localizer.localize(localizer.learn(Progress.SILENT), Progress.SILENT);
      Scores.print("SaSD, frame by frame", challenge.score(spots(found, false)), "");
      Scores.print("SaSD, at its blinks", challenge.score(spots(found, true)), "");
    }
    if (gdsc) {
      Gdsc peer =
          new Gdsc(
              Truth.pixels(made),
              SIDE,
              FWHM,
              sensor == Sensor.SCMOS
                  ? Gdsc.mappedCamera(darkFrames())
                  : Gdsc.uniformCamera(sensor));
      Scores.print(
          "GDSC, defaults", challenge.score(peer.localize(Gdsc.DEFAULTS)), "with doublet fitting");
      GdscTuning tuning = new GdscTuning(peer, challenge, faint, known);
      if (search) {
        tuning.searchFrom(known[0]);
      }
      GdscTuning.Trial framewise = tuning.framewise();
      GdscTuning.Trial merged = tuning.merged();
      Scores.print("GDSC, tuned", framewise.score, framewise.settings);
      Scores.print("GDSC, tuned and merged", merged.score, merged.settings);
    }
  }

  private static Simulation darkFrames() {
    return scene(0, 1000).withLight(0, 0).withCamera(Sensor.SCMOS).simulate(SEED);
  }

  static List<FoundSpot> spots(Localizations found, boolean atBlinks) {
    Localizations places = atBlinks ? found.blinks() : found;
    return IntStream.range(0, found.size())
        .mapToObj(
            row -> {
              int place = atBlinks ? found.blink(row) : row;
              return FoundSpot.inPixels(
                  found.frame(row), places.x(place), places.y(place), found.photons(row));
            })
        .collect(Collectors.toList());
  }
}
