package org.sasd.bench;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.sasd.Truth;
import org.sasd.motifs.Decomposition;
import org.sasd.motifs.Level;
import org.sasd.motifs.MotifFinder;
import org.sasd.motifs.MotifSettings;
import org.sasd.progress.Progress;
import org.sasd.rendering.AxialDriftTrial;
import org.sasd.rendering.DriftTrial;
import org.sasd.simulation.Defects;
import org.sasd.simulation.Simulation;
import org.sasd.solver.Occurrence;

/** The figures of docs/accuracy.md: the defaults against the simulator's known answers. */
public final class Accuracy {
  private Accuracy() {}

  /**
   * The second argument is "all", or some of sasd, gdsc, axial, defects and drift, with commas. The
   * part "tune", which is not among all, searches for GDSC's best fit settings.
   */
  public static void main(String[] arguments) {
    List<String> parts =
        Arrays.asList((arguments.length > 1 ? arguments[1] : "all").split(",", -1));
    if (!Arrays.asList("all", "sasd", "gdsc", "tune", "axial", "defects", "drift")
        .containsAll(parts)) {
      throw new IllegalArgumentException(
          "The parts are all, sasd, gdsc, tune, axial, defects and drift.");
    }
    Predicate<String> wanted = part -> parts.contains("all") || parts.contains(part);
    boolean tune = parts.contains("tune");
    if (wanted.test("sasd") || wanted.test("gdsc") || tune) {
      new MovieAccuracy(wanted.test("sasd"), wanted.test("gdsc") || tune, tune).run();
    }
    if (wanted.test("axial")) {
      AxialAccuracy.run();
    }
    if (wanted.test("defects")) {
      defects("two kinds of 70", new int[] {70, 70}, false);
      defects("one kind of 70 and one of 5", new int[] {70, 5}, false);
      defects("two kinds of 70, raw scan", new int[] {70, 70}, true);
    }
    if (wanted.test("drift")) {
      Scores.print("drift: error", new DriftTrial().error, "nm");
      Scores.print("drift: error in z", new AxialDriftTrial().error, "nm");
    }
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
