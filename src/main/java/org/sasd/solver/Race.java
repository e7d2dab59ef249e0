package org.sasd.solver;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.sasd.progress.Progress;
import org.sasd.progress.Workers;

/** Runs the homotopy from several starts, and keeps the best. */
final class Race {
  /** Starts run two at a time whatever the threads, so that the same ones run on any machine. */
  private static final int HEAT = 2;

  /**
   * Once this many starts have reached the best result, more are unlikely to beat it. Two do if it
   * is exact.
   */
  private static final int AGREEMENT = 3;

  final Homotopy homotopy;
  final Rung rung;
  private final boolean clumped;

  private Race(Homotopy homotopy, Rung rung) {
    this.homotopy = homotopy;
    this.rung = rung;
    clumped = Kinds.hasClump(rung.lasso.motifs);
  }

  /** The winner. The first heat finds how low λ should go, and all are compared there. */
  static Race run(List<Estimate> starts, boolean complete, Progress progress) {
    List<Race> first =
        Workers.map(
            Math.min(HEAT, starts.size()),
            i -> {
              Homotopy homotopy = new Homotopy(starts.get(i), progress);
              return new Race(homotopy, homotopy.explore(complete));
            });
    Race leader = first.stream().min(Comparator.comparingDouble(r -> r.rung.weight)).get();
    double weight = leader.rung.weight;
    List<Race> finished = new ArrayList<>();
    for (Race race : first) {
      finished.add(race.rung.weight == weight ? race : race.to(weight));
    }
    while (finished.size() < starts.size()
        && !isSettled(finished, leader.homotopy.exact ? HEAT : AGREEMENT)) {
      int done = finished.size();
      progress.report((double) done / starts.size(), "Trying starts");
      finished.addAll(
          Workers.map(
              Math.min(HEAT, starts.size() - done),
              i -> {
                Homotopy homotopy = new Homotopy(starts.get(done + i), progress);
                return new Race(homotopy, homotopy.follow(weight));
              }));
    }
    Race winner = best(finished);
    winner.homotopy.crowded = leader.homotopy.crowded;
    return winner;
  }

  /** The same start at another λ. */
  Race to(double weight) {
    Homotopy branch = homotopy.branch();
    return new Race(branch, branch.follow(weight));
  }

  private static Race best(List<Race> races) {
    // A chance pair of one kind can lower the objective more than a faint new kind does.
    return races.stream()
        .min(
            Comparator.comparing((Race race) -> race.clumped)
                .thenComparingDouble(race -> race.rung.objective))
        .get();
  }

  private static boolean isSettled(List<Race> races, int agreement) {
    Motifs best = best(races).rung.lasso.motifs;
    return races.stream().filter(race -> race.rung.lasso.motifs.likeness(best) > 0.98).count()
        >= agreement;
  }
}
