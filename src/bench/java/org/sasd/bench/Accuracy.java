package org.sasd.bench;

import java.util.List;
import org.sasd.Truth;
import org.sasd.localization.Localizer;
import org.sasd.localization.LocalizerSettings;
import org.sasd.motifs.Decomposition;
import org.sasd.motifs.Level;
import org.sasd.motifs.MotifFinder;
import org.sasd.motifs.MotifSettings;
import org.sasd.progress.Progress;
import org.sasd.rendering.DriftTrial;
import org.sasd.simulation.Defects;
import org.sasd.simulation.Movies;
import org.sasd.simulation.Simulation;
import org.sasd.solver.Occurrence;

/** The figures of docs/accuracy.md: the defaults against the simulator's known answers. */
public final class Accuracy {
  private Accuracy() {}

  public static void main(String[] arguments) {
    Movies field = Movies.DEFAULTS.withSize(128, 60);
    movie("0.2 molecules/um^2", field.withEmitters(33));
    movie("2 molecules/um^2", field.withEmitters(328));
    movie("0.8 molecules/um^2, aberrated", field.withEmitters(131).withPsf(2.8, 0.4));
    movie("0.8 molecules/um^2, 500 photons", field.withEmitters(131).withLight(500, 30));
    defects("two kinds of 70", new int[] {70, 70}, false);
    defects("one kind of 70 and one of 5", new int[] {70, 5}, false);
    defects("two kinds of 70, raw scan", new int[] {70, 70}, true);
    Scores.print("drift: error", new DriftTrial().error, "nm");
  }

  private static void movie(String name, Movies scene) {
    Simulation made = scene.simulate(1);
    Localizer localizer =
        new Localizer(Truth.movie(made), LocalizerSettings.DEFAULTS, Progress.SILENT);
    List<Occurrence> found =
        Scores.rows(localizer.localize(localizer.learn(Progress.SILENT), Progress.SILENT));
    Scores.print(name + ": efficiency", Scores.efficiency(made, found), "");
    Scores.print(
        name + ": GDSC's efficiency",
        Scores.efficiency(made, Gdsc.localize(Truth.pixels(made), made.width(), 2.8)),
        "");
  }

  private static void defects(String name, int[] counts, boolean raw) {
    Simulation made = Defects.simulate(256, counts, 0.02, raw, 1);
    MotifSettings settings =
        MotifSettings.DEFAULTS.withLevel(raw ? Level.LINES : Level.NONE).withLatticeRemoved(raw);
    Decomposition found = MotifFinder.find(Truth.image(made), settings, Progress.SILENT);
    List<Occurrence[]> pairs = Truth.pairs(made.truth(), found.detections(), 1.5);
    Scores.print(name + ": kinds found", found.motifs().count(), "");
    Scores.print(name + ": F1", Truth.f1(made.truth(), found.detections(), 1.5), "");
    Scores.print(
        name + ": position error",
        Math.sqrt(
            pairs.stream()
                .mapToDouble(p -> Math.pow(Truth.distance(p[0], p[1]), 2))
                .average()
                .orElse(0)),
        "px");
  }
}
