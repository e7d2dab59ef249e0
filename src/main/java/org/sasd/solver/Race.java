package org.sasd.solver;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.sasd.progress.Progress;
import org.sasd.progress.Workers;

/** Runs the homotopy from several starts, and keeps the best. Immutable. */
final class Race {
  /** Starts run two at a time whatever the threads, so that the same ones run on any machine. */
  static final int HEAT = 2;

  /**
   * Once this many starts have reached the best result, more are unlikely to beat it. Two do if it
   * leaves only white noise.
   */
  private static final int AGREEMENT = 3;

  /** Where the start ended, and what is left there. */
  final Rung rung;

  final Leftover leftover;

  private final Homotopy homotopy;

  private Race(Homotopy homotopy, Rung rung, Leftover leftover) {
    this.homotopy = homotopy;
    this.rung = rung;
    this.leftover = leftover;
  }

  /** The winner. The first heat finds how low λ should go, and all are compared there. */
  static Race run(List<Estimate> starts, boolean complete, boolean crowded, Progress progress) {
    List<Race> first =
        Workers.map(
            Math.min(HEAT, starts.size()),
            i -> {
              Homotopy homotopy = new Homotopy(starts.get(i), progress);
              Ladder.Stop stop = homotopy.explore(complete, crowded);
              return new Race(homotopy, stop.rung, stop.leftover);
            });
    Race leader = Collections.min(first, Comparator.comparingDouble(race -> race.rung.weight));
    double weight = leader.rung.weight;
    List<Race> finished = new ArrayList<>();
    for (Race race : first) {
      finished.add(new Race(race.homotopy, race.rung, leader.leftover).to(weight));
    }
    int agreement = leader.leftover == Leftover.WHITE_NOISE ? HEAT : AGREEMENT;
    while (finished.size() < starts.size() && !isSettled(finished, agreement)) {
      int done = finished.size();
      progress.report((double) done / starts.size(), "Trying starts");
      finished.addAll(
          Workers.map(
              Math.min(HEAT, starts.size() - done),
              i -> {
                Homotopy homotopy = new Homotopy(starts.get(done + i), progress);
                return new Race(homotopy, homotopy.follow(weight), leader.leftover);
              }));
    }
    return best(finished);
  }

  /** The same start at another λ. */
  Race to(double weight) {
    if (weight == rung.weight) {
      return this;
    }
    Homotopy branch = homotopy.branch();
    return new Race(branch, branch.follow(weight), leftover);
  }

  /** The stages that led here. */
  List<Stage> path() {
    return new ArrayList<>(homotopy.path);
  }

  private static Race best(List<Race> races) {
    return Collections.min(races, Comparator.comparingDouble(race -> race.rung.objective));
  }

  private static boolean isSettled(List<Race> races, int agreement) {
    Motifs best = best(races).rung.lasso.motifs;
    return races.stream().filter(race -> race.rung.lasso.motifs.likeness(best) > 0.98).count()
        >= agreement;
  }
}
