package org.sasd.bench;

import java.util.Locale;
import org.sasd.Truth;
import org.sasd.localization.Localizations;
import org.sasd.localization.Localizer;
import org.sasd.localization.LocalizerSettings;
import org.sasd.progress.Progress;
import org.sasd.simulation.Movies;
import org.sasd.simulation.Simulation;
import org.sasd.simulation.Trouble;

/** One lifelike movie, without troubles and with each. */
final class TroubleAccuracy {
  private static final Movies SCENE =
      Movies.LIFELIKE.withSize(56, 160).withEmitters(8).withDepth(200);

  /** Those of a carpet, whose truth is not listed. No movie is scored on them. */
  private static final int OPENING_FRAMES = 12;

  private TroubleAccuracy() {}

  static void run() {
    Scores.printHeading("Troubles, at the blinks");
    movie("none");
    for (Trouble trouble : Trouble.values()) {
      movie(trouble.name().toLowerCase(Locale.ROOT), trouble);
    }
    movie("steady, drift, fiducials", Trouble.STEADY, Trouble.DRIFT, Trouble.FIDUCIALS);
  }

  private static void movie(String name, Trouble... troubles) {
    Simulation made = SCENE.withTroubles(troubles).simulate(1);
    Localizer localizer =
        new Localizer(Truth.movie(made), LocalizerSettings.DEFAULTS, Progress.SILENT);
    Localizations found = localizer.localize(localizer.learn(Progress.SILENT), Progress.SILENT);
    Challenge challenge = new Challenge(made, 1000);
    Scores.print(name, challenge.score(MovieAccuracy.spots(found, true), OPENING_FRAMES), "");
  }
}
