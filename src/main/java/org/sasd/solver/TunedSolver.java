package org.sasd.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sasd.progress.Progress;

/**
 * The default algorithm. It adds motifs one at a time, each from where the others fit worst, so
 * that none is a duplicate.
 */
final class TunedSolver {
  /** Recentring keeps a motif in a window this much larger on each side; the paper needs 1. */
  private static final double MARGIN = 0.15;

  private final Observation data;
  private final SolverSettings settings;
  private final int width;
  private final int height;
  private final Starts starts;

  TunedSolver(Observation data) {
    this.data = data;
    settings = data.settings;
    width = widened(settings.width, data.width);
    height = widened(settings.height, data.height);
    starts = new Starts(data, width, height);
  }

  private int widened(int size, int limit) {
    int wide = size + 2 * (int) Math.ceil(MARGIN * size);
    return settings.fixed ? size : Math.max(size, Math.min(limit, wide));
  }

  Solution solve(Progress progress) {
    Race race = learn(progress.part(0, 0.85));
    progress.report(0.85, "Refining");
    return new Finish(race, progress).solution();
  }

  private Race learn(Progress progress) {
    Race race = null;
    if (settings.given != null) {
      Estimate given = new Estimate(data, settings.given);
      given = given.reframed(width, height, new int[given.motifs.count()][2]);
      race =
          Race.run(
              Collections.singletonList(given), given.motifs.count() == settings.count, progress);
    }
    while (race == null || race.rung.lasso.motifs.count() < settings.count) {
      int known = race == null ? 0 : race.rung.lasso.motifs.count();
      Progress part =
          progress.part((double) known / settings.count, (known + 1.0) / settings.count);
      part.report(0, "Learning motif " + (known + 1));
      // Until the last motif joins, the others need only be roughly right.
      boolean last = settings.countIsLimit || known + 1 == settings.count;
      Race grown = addMotif(race == null ? null : race.rung.sparse, last, part);
      if (race != null
          && settings.countIsLimit
          && !Kinds.isNew(grown.rung, race.to(grown.rung.weight).rung, progress)) {
        break;
      }
      race = grown;
    }
    return race;
  }

  private Race addMotif(@Nullable Estimate known, boolean last, Progress progress) {
    int tries = last ? settings.starts : Math.min(2, settings.starts);
    List<Estimate> candidates = new ArrayList<>();
    for (float[] start :
        starts.draw(tries, known == null ? data.planes : residuals(known), progress)) {
      candidates.add(
          known == null
              ? new Estimate(data, new Motifs(width, height, new float[][] {start}))
              : known.with(start));
    }
    return Race.run(candidates, last, progress);
  }

  private static float[][][] residuals(Estimate estimate) {
    Fit fit = new Fit(estimate);
    fit.evaluate();
    return Arrays.stream(fit.frames).map(frame -> frame.residual).toArray(float[][][]::new);
  }
}
