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
  static final int HEAT = 2;

  /**
   * Once this many starts have reached the best result, more are unlikely to beat it. Two do if it
   * leaves only white noise.
   */
  private static final int AGREEMENT = 3;

  /** Where the start ended, and what is left there. */
  final HomotopyStep pathStep;

  final ResidualKind leftover;

  private final Homotopy homotopy;

  private MultiStart(Homotopy homotopy, HomotopyStep pathStep, ResidualKind leftover) {
    this.homotopy = homotopy;
    this.pathStep = pathStep;
    this.leftover = leftover;
  }

  /** The winner. The first heat finds how low λ should go, and all are compared there. */
  static MultiStart run(
      List<Iterate> starts, boolean complete, boolean crowded, Progress progress) {
    List<MultiStart> first =
        Workers.map(
            Math.min(HEAT, starts.size()),
            i -> {
              Homotopy homotopy = new Homotopy(starts.get(i), progress);
              HomotopyPath.Stop stop = homotopy.explore(complete, crowded);
              return new MultiStart(homotopy, stop.pathStep, stop.leftover);
            });
    MultiStart leader =
        Collections.min(
            first, Comparator.comparingDouble(multiStart -> multiStart.pathStep.weight));
    double weight = leader.pathStep.weight;
    List<MultiStart> finished = new ArrayList<>();
    for (MultiStart multiStart : first) {
      finished.add(
          new MultiStart(multiStart.homotopy, multiStart.pathStep, leader.leftover).to(weight));
    }
    int agreement = leader.leftover == ResidualKind.WHITE_NOISE ? HEAT : AGREEMENT;
    while (finished.size() < starts.size() && !isSettled(finished, agreement)) {
      int done = finished.size();
      progress.report((double) done / starts.size(), "Trying starts");
      finished.addAll(
          Workers.map(
              Math.min(HEAT, starts.size() - done),
              i -> {
                Homotopy homotopy = new Homotopy(starts.get(done + i), progress);
                return new MultiStart(homotopy, homotopy.follow(weight), leader.leftover);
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
    return new MultiStart(branch, branch.follow(weight), leftover);
  }

  /** The stages that led here. */
  List<Stage> path() {
    return new ArrayList<>(homotopy.stages);
  }

  private static MultiStart best(List<MultiStart> races) {
    return Collections.min(
        races, Comparator.comparingDouble(multiStart -> multiStart.pathStep.objective));
  }

  private static boolean isSettled(List<MultiStart> races, int agreement) {
    Motifs best = best(races).pathStep.lasso.motifs;
    return races.stream()
            .filter(multiStart -> multiStart.pathStep.lasso.motifs.likeness(best) > 0.98)
            .count()
        >= agreement;
  }
}
