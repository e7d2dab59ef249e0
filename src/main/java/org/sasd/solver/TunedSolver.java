package org.sasd.solver;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sasd.convolution.Vectors;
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

  Solution solve(Progress whole) {
    OpenEndedProgress progress = new OpenEndedProgress(whole);
    Deque<MultiStart> results =
        learn(new OpenEndedProgress(progress.next(settings.given == null ? 0.85 : 0.6)));
    Solution solution = new Debiasing(results.pop(), progress.next(0.9)).solution();
    // Motifs that began apart may end up alike.
    while (settings.countIsLimit
        && !results.isEmpty()
        && MotifDistinctness.hasVariants(solution.motifs(), settings)) {
      solution = new Debiasing(results.pop(), progress.next(0.9)).solution();
    }
    return solution;
  }

  /** The best start for each count of motifs, with the highest count on top. */
  private Deque<MultiStart> learn(OpenEndedProgress progress) {
    Deque<MultiStart> results = new ArrayDeque<>();
    int known = 0;
    if (settings.given != null) {
      known = settings.given.count();
      Iterate given = new Iterate(data, settings.given).reframed(width, height, new int[known][2]);
      results.push(
          MultiStart.run(
              Collections.singletonList(given),
              known == settings.count,
              settings.crowded,
              progress.next(1.0 / (1 + Math.max(0, settings.count - known)))));
    }
    for (; known < settings.count; known++) {
      // Most images hold one kind, and trying a second one shows that.
      Progress part = progress.next(settings.countIsLimit ? 0.5 : 1.0 / (settings.count - known));
      part.report(0, "Learning motif " + (known + 1));
      // Until the last motif joins, the others need only be roughly right.
      boolean last = settings.countIsLimit || known + 1 == settings.count;
      MultiStart before = results.peek();
      MultiStart grown = addMotif(before, last, part);
      if (before != null
          && settings.countIsLimit
          && !MotifDistinctness.isNew(grown, before, progress)) {
        break;
      }
      results.push(grown);
    }
    return results;
  }

  private MultiStart addMotif(@Nullable MultiStart before, boolean last, Progress progress) {
    Iterate known = before == null ? null : before.pathStep.sparse;
    int tries = last ? settings.starts : Math.min(2, settings.starts);
    List<Iterate> candidates = new ArrayList<>();
    for (float[] start :
        starts.draw(tries, known == null ? data.planes : residuals(known), progress)) {
      candidates.add(
          known == null
              ? new Iterate(data, new Motifs(width, height, new float[][] {start}))
              : known.with(start));
    }
    if (known != null
        && tries > MultiStart.BATCH
        && settings.nonnegative
        && !settings.nonnegativeMotifs) {
      // Where bright defects are, there are often dark ones too faint for a random start to meet.
      float[] twin = known.motifs.get(0);
      Vectors.scale(twin, -1);
      candidates.set(MultiStart.BATCH, known.with(twin));
    }
    return MultiStart.run(
        candidates, last, before != null && before.residualKind == ResidualKind.CROWD, progress);
  }

  private static float[][][] residuals(Iterate iterate) {
    Fit fit = new Fit(iterate);
    fit.evaluate();
    return Arrays.stream(fit.frames).map(frame -> frame.residual).toArray(float[][][]::new);
  }
}
