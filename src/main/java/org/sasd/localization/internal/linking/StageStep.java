package org.sasd.localization.internal.linking;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.sasd.localization.internal.base.PositionEstimate;

/** The move that all molecules share from one frame to another: drift, a tremor or a knock. */
final class StageStep {
  /** In FWHM: how far a stage usually moves, about 2 nm. */
  private static final double USUAL = 0.007;

  /** By how much, as the logarithm of the odds, a longer step must explain the pairs better. */
  private static final double SURPRISE = 5;

  /** So many of the best placed pairs propose a longer step. */
  private static final int PROPOSALS = 4;

  private final List<PositionEstimate> gaps;

  /** Minus twice the log of the odds that a gap is within one molecule. */
  private final ToDoubleFunction<PositionEstimate> cost;

  private double dx;
  private double dy;
  private double variance;

  private StageStep(List<PositionEstimate> gaps, ToDoubleFunction<PositionEstimate> cost) {
    this.gaps = gaps;
    this.cost = cost;
  }

  /** Where the stage has taken some estimates by the frame of some others. */
  static List<PositionEstimate> carry(
      List<PositionEstimate> from,
      List<PositionEstimate> to,
      double fwhm,
      ToDoubleFunction<PositionEstimate> cost) {
    List<PositionEstimate> gaps = new ArrayList<>();
    EmitterMatcher.forEachPair(from, to, fwhm, (i, j) -> gaps.add(to.get(j).minus(from.get(i))));
    StageStep best = new StageStep(gaps, cost).fitted(0, 0, Math.pow(USUAL * fwhm, 2));
    double most = best.evidence(false) + SURPRISE;
    gaps.sort(Comparator.comparingDouble(PositionEstimate::variance));
    for (PositionEstimate gap : gaps.subList(0, Math.min(PROPOSALS, gaps.size()))) {
      if (cost.applyAsDouble(best.left(gap)) > 0) {
        StageStep longer = new StageStep(gaps, cost).fitted(gap.x, gap.y, gap.variance());
        double evidence = longer.evidence(true);
        best = evidence > most ? longer : best;
        most = Math.max(most, evidence);
      }
    }
    StageStep step = best;
    return from.stream()
        .map(one -> one.moved(step.dx, step.dy).blurred(step.variance))
        .collect(Collectors.toList());
  }

  /** The mean of the gaps that lie near a Gaussian prior, by expectation and maximisation. */
  private StageStep fitted(double x, double y, double prior) {
    dx = x;
    dy = y;
    variance = prior;
    for (int pass = 0; pass < 2; pass++) {
      double weights = 1 / prior;
      double sumX = x / prior;
      double sumY = y / prior;
      for (PositionEstimate gap : gaps) {
        double weight = 1 / (1 + Math.exp(cost.applyAsDouble(left(gap)) / 2)) / gap.variance();
        weights += weight;
        sumX += weight * gap.x;
        sumY += weight * gap.y;
      }
      dx = sumX / weights;
      dy = sumY / weights;
      variance = 1 / weights;
    }
    return this;
  }

  private PositionEstimate left(PositionEstimate gap) {
    return gap.moved(-dx, -dy).blurred(variance);
  }

  /** The log of the odds for this step. One that a pair proposed gets nothing for its best pair. */
  private double evidence(boolean proposed) {
    DoubleSummaryStatistics each =
        gaps.stream()
            .mapToDouble(gap -> Math.log1p(Math.exp(-cost.applyAsDouble(left(gap)) / 2)))
            .summaryStatistics();
    return each.getSum() - (proposed ? each.getMax() : 0);
  }
}
