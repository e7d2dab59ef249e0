package org.sasd.bench;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.sasd.Truth;
import org.sasd.localization.ImagingModel;
import org.sasd.localization.Localizations;
import org.sasd.localization.Localizer;
import org.sasd.localization.LocalizerSettings;
import org.sasd.progress.Progress;
import org.sasd.simulation.Movies;
import org.sasd.simulation.Simulation;
import org.sasd.solver.Occurrence;

/** z through a cylindrical lens, with beads and with none. */
final class AxialAccuracy {
  private static final Movies LENS = Movies.LIFELIKE.withDepth(500).withAstigmatism(0.8, 0);
  private static final LocalizerSettings SETTINGS =
      LocalizerSettings.DEFAULTS.withOptics(100, 680, 1.33);

  private AxialAccuracy() {}

  static void run() {
    Simulation stack = LENS.withSize(80, 1).withLight(20_000, 10).simulateBeads(81, 20, 1);
    ImagingModel beads =
        new Localizer(Truth.movie(stack), SETTINGS, Progress.SILENT)
            .learnFromBeads(20, true, Progress.SILENT)
            .get()
            .model();
    for (double density : new double[] {0.3, 1.2}) {
      Simulation made =
          LENS.withSize(80, density < 1 ? 200 : 100).withEmitters(64 * density).simulate(1);
      Localizer localizer = new Localizer(Truth.movie(made), SETTINGS, Progress.SILENT);
      Scores.printHeading(density + "/um^2 within 500 nm, astigmatic");
      score("with beads", made, localizer.localize(localizer.adopt(beads), Progress.SILENT));
      score(
          "without beads",
          made,
          localizer.localize(localizer.learn(Progress.SILENT), Progress.SILENT));
    }
  }

  private static void score(String name, Simulation made, Localizations found) {
    Localizations blinks = found.blinks();
    List<FoundSpot> spots = new ArrayList<>();
    // Each occurrence carries its z in its last field.
    List<Occurrence> rows = new ArrayList<>();
    for (int row = 0; row < found.size(); row++) {
      int blink = found.blink(row);
      spots.add(
          FoundSpot.inPixels(
              found.frame(row), blinks.x(blink), blinks.y(blink), found.photons(row)));
      rows.add(
          new Occurrence(
              found.frame(row), 0, blinks.x(blink), blinks.y(blink), 0, blinks.z(blink)));
    }
    List<Occurrence> truth = new ArrayList<>();
    for (int row = 0; row < made.truth().size(); row++) {
      Occurrence one = made.truth().get(row);
      truth.add(new Occurrence(one.frame(), 0, one.x(), one.y(), one.amplitude(), made.z(row)));
    }
    SimpleRegression line = new SimpleRegression();
    Truth.pairs(truth, rows, 2.5).stream()
        .filter(pair -> pair[0].amplitude() >= 1000)
        .forEach(pair -> line.addData(pair[0].signalToNoise(), pair[1].signalToNoise()));
    Scores.print(name + ", in x and y", new Challenge(made, 1000).score(spots), "");
    Scores.print(name + ": scale of z", Math.abs(line.getSlope()), "x");
    Scores.print(
        name + ": error of z about that scale", Math.sqrt(line.getMeanSquareError()), "nm");
  }
}
