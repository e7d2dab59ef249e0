package org.sasd.bench;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.sasd.Truth;
import org.sasd.motifs.Decomposition;
import org.sasd.motifs.MotifFinder;
import org.sasd.motifs.MotifSettings;
import org.sasd.progress.Progress;
import org.sasd.rendering.AxialDriftTrial;
import org.sasd.rendering.BeadScene;
import org.sasd.rendering.DriftTrial;
import org.sasd.simulation.Blemishes;
import org.sasd.simulation.Defects;
import org.sasd.simulation.Simulation;
import org.sasd.solver.Occurrence;

/** The figures of docs/accuracy.md: the defaults against the simulator's known answers. */
public final class Accuracy {
  private Accuracy() {}

  /**
   * The second argument is "all", or some of sasd, gdsc, troubles, axial, defects and drift, with
   * commas. The part "tune", which is not among all, searches for GDSC's best fit settings.
   */
  public static void main(String[] arguments) {
    List<String> parts =
        Arrays.asList((arguments.length > 1 ? arguments[1] : "all").split(",", -1));
    if (!Arrays.asList("all", "sasd", "gdsc", "tune", "troubles", "axial", "defects", "drift")
        .containsAll(parts)) {
      throw new IllegalArgumentException(
          "The parts are all, sasd, gdsc, tune, troubles, axial, defects and drift.");
    }
    Predicate<String> wanted = part -> parts.contains("all") || parts.contains(part);
    boolean tune = parts.contains("tune");
    if (wanted.test("sasd") || wanted.test("gdsc") || tune) {
      new MovieAccuracy(wanted.test("sasd"), wanted.test("gdsc") || tune, tune).run();
    }
    if (wanted.test("troubles")) {
      TroubleAccuracy.run();
    }
    if (wanted.test("axial")) {
      AxialAccuracy.run();
    }
    if (wanted.test("defects")) {
      int[] two = {70, 70};
      defects("two kinds of 70", Defects.simulate(256, two, 0.02, false, 1), 1);
      defects(
          "one kind of 70 and one of 5",
          Defects.simulate(256, new int[] {70, 5}, 0.02, false, 1),
          1);
      defects("two kinds of 70, raw scan", Defects.simulate(256, two, 0.02, true, 1), 1);
      defects(
          "two kinds of 30, raw, streaks and dirt",
          spoiled(Defects.simulate(256, new int[] {30, 30}, 0.02, true, 1)),
          1);
      defects(
          "40 molecules at any angle, raw, streaks and dirt",
          spoiled(Defects.molecules(256, new int[] {40}, 0.02, true, 0, false, 1)),
          MotifSettings.ANY_ANGLE);
    }
    if (wanted.test("drift")) {
      Scores.print("drift: error", new DriftTrial().error, "nm");
      Scores.print("drift: error in z", new AxialDriftTrial().error, "nm");
      for (int shaking : new int[] {0, 8}) {
        BeadScene scene = new BeadScene(3000, 1).jumping(1500, 150).shaking(shaking);
        scene
            .bead(1000, 1000, 3, f -> true)
            .bead(5000, 2000, 3, f -> true)
            .bead(3000, 6000, 3, f -> f <= 1000);
        Scores.print("drift: error by beads, shaking " + shaking, scene.errorByBeads(), "nm");
      }
    }
  }

  private static Simulation spoiled(Simulation scan) {
    return Blemishes.add(scan, 0.03, 2, 1);
  }

  private static void defects(String name, Simulation made, int rotations) {
    MotifSettings settings = MotifSettings.DEFAULTS.withRotations(rotations);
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
