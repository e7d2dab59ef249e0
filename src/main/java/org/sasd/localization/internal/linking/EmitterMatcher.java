package org.sasd.localization.internal.linking;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import org.sasd.localization.internal.base.PositionEstimate;
import org.sasd.localization.internal.psf.EmitterModel;
import org.sasd.numerics.ClosePairs;

/** Tells which emitters of consecutive frames are one molecule. Immutable. */
public final class EmitterMatcher {
  /** A difference in depth costs no more than this, in units of χ², where its sign is unsure. */
  private static final double MOST_AXIAL_COST = 5;

  /** Above even odds, since a crowd hides some of the molecules that stay on. */
  private static final double MOST_COST = 3;

  /** In FWHM: no molecule seems to move farther. */
  private static final double REACH = 0.7;

  /** By how much the errors' variances fall short of the real differences. */
  final double inflation;

  /** The odds that a molecule stays on, over the density of others that lie near by chance. */
  private final double odds;

  private final double fwhm;
  private final double mostAxialCost;

  public EmitterMatcher(double odds, double inflation, EmitterModel model) {
    this.odds = odds;
    this.inflation = inflation;
    fwhm = model.fwhm;
    mostAxialCost = model.isFlat() ? 0 : model.tellsSides() ? 4 * MOST_AXIAL_COST : MOST_AXIAL_COST;
  }

  /** Minus twice the log of the odds that two estimates are of one molecule. */
  private double cost(PositionEstimate gap) {
    return gap.misfit(gap.x, gap.y) / inflation
        + Math.min(mostAxialCost, gap.z * gap.z / gap.zz / inflation)
        + 2 * Math.log(2 * Math.PI * inflation * Math.sqrt(gap.determinant()) / odds);
  }

  /** Where some estimates lie in the frame of some others, as the stage has moved them all. */
  public List<PositionEstimate> carried(List<PositionEstimate> from, List<PositionEstimate> to) {
    return StageStep.carry(from, to, fwhm, this::cost);
  }

  /** For each of the first estimates, the index of its partner among the second, or -1. */
  public int[] match(List<PositionEstimate> first, List<PositionEstimate> second) {
    List<double[]> pairs = new ArrayList<>();
    forEachPair(
        first,
        second,
        REACH * fwhm,
        (i, j) -> {
          double cost = cost(first.get(i).minus(second.get(j)));
          if (cost < MOST_COST) {
            pairs.add(new double[] {cost, i, j});
          }
        });
    pairs.sort(Comparator.comparingDouble(pair -> pair[0]));
    int[] partners = new int[first.size()];
    Arrays.fill(partners, -1);
    boolean[] taken = new boolean[second.size()];
    for (double[] pair : pairs) {
      if (partners[(int) pair[1]] < 0 && !taken[(int) pair[2]]) {
        partners[(int) pair[1]] = (int) pair[2];
        taken[(int) pair[2]] = true;
      }
    }
    return partners;
  }

  /** Visits the indices of every two estimates, one from each list, that lie within reach. */
  static void forEachPair(
      List<PositionEstimate> first,
      List<PositionEstimate> second,
      double reach,
      BiConsumer<Integer, Integer> visitor) {
    ClosePairs near = new ClosePairs(second, one -> one.x, one -> one.y);
    for (int i = 0; i < first.size(); i++) {
      int index = i;
      near.forEachNear(first.get(i).x, first.get(i).y, reach, j -> visitor.accept(index, j));
    }
  }
}
