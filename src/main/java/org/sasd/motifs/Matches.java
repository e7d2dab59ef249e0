package org.sasd.motifs;

import java.util.ArrayList;
import java.util.List;
import org.sasd.preprocessing.Peaks;

/** How well a kind matches a residual at each pixel, in its best orientation there. */
final class Matches {
  private final Kind kind;
  private final int width;
  private final Rules rules;
  private final float[] best;
  private final int[] turns;
  private final Clutter clutter;

  /**
   * Also tells the kind its clutter and decoys. {@code known} are the copies that were taken off.
   */
  Matches(Kind kind, Residual residual, List<Copy> known, Rules rules) {
    this.kind = kind;
    this.rules = rules;
    width = residual.width;
    best = residual.match(kind, 0);
    clutter = new Clutter(best, width, kind.radius, known);
    // Until objects are taken off, the troughs are their own side lobes.
    if (!known.isEmpty() && !rules.signed) {
      clutter.addTroughs(best, width, kind.radius);
    }
    kind.clutter = clutter.deviations;
    kind.decoys = clutter.weakPeaks(best, width, -1);
    turns = new int[best.length];
    for (int turn : rules.turns.coarse()) {
      if (turn > 0) {
        keepBetter(residual.match(kind, turn), turn);
      }
    }
  }

  private void keepBetter(float[] match, int turn) {
    for (int i = 0; i < best.length; i++) {
      if (strength(match[i]) > strength(best[i])) {
        best[i] = match[i];
        turns[i] = turn;
      }
    }
  }

  private float strength(float match) {
    return rules.signed ? Math.abs(match) : match;
  }

  /** A copy at each peak above so many deviations. */
  List<Copy> candidates(double least) {
    float[] strengths = clutter.ratios(best, 1);
    for (int i = 0; i < strengths.length; i++) {
      strengths[i] = strength(strengths[i]);
    }
    List<Copy> found = new ArrayList<>();
    for (int at = 0; at < best.length && !kind.shape.filler; at++) {
      if (strengths[at] > least && Peaks.isPeak(strengths, width, at, 1)) {
        double weight = kind.basis.weights[at];
        double amplitude = best[at] / Math.sqrt(weight * kind.poses[turns[at]].energy);
        found.add(
            new Copy(kind, at % width, Math.floorDiv(at, width), turns[at], amplitude, weight));
      }
    }
    return found;
  }
}
