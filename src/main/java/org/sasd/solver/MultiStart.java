package org.sasd.solver;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.sasd.progress.Progress;
import org.sasd.progress.Workers;

/** Runs the homotopy from several starts, and keeps the best. Immutable. */
final class MultiStart {
  /** Starts run two at a time whatever the threads, so that the same ones run on any machine. */
  static final int BATCH = 2;

  /**
   * Once this many starts have reached the best result, more are unlikely to beat it. Two do if it
   * leaves only white noise.
   */
  private static final int AGREEMENT = 3;

  /** Where the start ended, and what is left there. */
  final HomotopyStep pathStep;

  final ResidualKind residualKind;

  private final Homotopy homotopy;

  private MultiStart(Homotopy homotopy, HomotopyStep pathStep, ResidualKind residualKind) {
    this.homotopy = homotopy;
    this.pathStep = pathStep;
    this.residualKind = residualKind;
  }

  /** The best start. The first batch finds how low λ should go, and all are compared there. */
  static MultiStart run(List<Iterate> starts, boolean complete, boolean crowded, Progress whole) {
    OpenEndedProgress progress = new OpenEndedProgress(whole);
    List<MultiStart> first =
        Workers.map(
            Math.min(BATCH, starts.size()),
            i -> {
              Homotopy homotopy = new Homotopy(starts.get(i), progress);
              HomotopyPath.Stop stop = homotopy.explore(complete, crowded);
              return new MultiStart(homotopy, stop.pathStep, stop.residualKind);
            });
    MultiStart leader =
        Collections.min(first, Comparator.comparingDouble(result -> result.pathStep.weight));
    double weight = leader.pathStep.weight;
    List<MultiStart> finished = new ArrayList<>();
    for (MultiStart result : first) {
      finished.add(
          new MultiStart(result.homotopy, result.pathStep, leader.residualKind).to(weight));
    }
    int agreement = leader.residualKind == ResidualKind.WHITE_NOISE ? BATCH : AGREEMENT;
    while (finished.size() < starts.size() && !isSettled(finished, agreement)) {
      int done = finished.size();

      finished.addAll(
          Workers.map(
              Math.min(BATCH, starts.size() - done),
              i -> {
                Homotopy homotopy = new Homotopy(starts.get(done + i), progress);
                return new MultiStart(homotopy, homotopy.follow(weight), leader.residualKind);
              }));
    }
    return best(finished);
  }

  /** The same start at another λ. */
  MultiStart to(double weight) {
    if (weight == pathStep.weight) {
      return this;
    }
    Homotopy branch = homotopy.branch();
    return new MultiStart(branch, branch.follow(weight), residualKind);
  }

  /** The stages that led here. */
  List<Stage> path() {
    return new ArrayList<>(homotopy.stages);
  }

  private static MultiStart best(List<MultiStart> results) {
    return Collections.min(
        results, Comparator.comparingDouble(result -> result.pathStep.objective));
  }

  private static boolean isSettled(List<MultiStart> results, int agreement) {
    Motifs best = best(results).pathStep.lasso.motifs;
    return results.stream()
            .filter(result -> result.pathStep.lasso.motifs.likeness(best) > 0.98)
            .count()
        >= agreement;
  }
}
