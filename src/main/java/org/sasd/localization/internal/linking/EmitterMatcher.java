package org.sasd.localization.internal.linking;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.sasd.localization.internal.base.PositionEstimate;
import org.sasd.localization.internal.psf.EmitterModel;

/** Tells which emitters of consecutive frames are one molecule. Immutable. */
public final class EmitterMatcher {
  /** A difference in depth costs no more than this, in units of χ², where its sign is unsure. */
  private static final double MOST_AXIAL_COST = 5;

  /** What two depths that agree add to the odds, in the same units. */
  private static final double AXIAL_CREDIT = 3;

  /** Above even odds, since a crowd hides some of the molecules that stay on. */
  private static final double MOST_COST = 3;

  /** By how much the errors' variances fall short of the real differences. */
  final double slack;

  /** The odds that a molecule stays on, over the density of others that lie near by chance. */
  private final double odds;

  private final double reach;
  private final double mostAxialCost;

  public EmitterMatcher(double odds, double slack, EmitterModel model) {
    this.odds = odds;
    this.slack = slack;
    reach = 0.7 * model.fwhm;
    mostAxialCost = model.isFlat() ? 0 : model.tellsSides() ? 4 * MOST_AXIAL_COST : MOST_AXIAL_COST;
  }

  /** Minus twice the log of the odds that two estimates are of one molecule. */
  private double cost(PositionEstimate gap) {
    return gap.misfit(gap.x, gap.y) / slack
        + (mostAxialCost > 0
            ? Math.min(mostAxialCost, gap.z * gap.z / gap.zz / slack) - AXIAL_CREDIT
            : 0)
        + 2 * Math.log(2 * Math.PI * slack * Math.sqrt(gap.determinant()) / odds);
  }

  /** For each of the first estimates, the index of its partner among the second, or -1. */
  public int[] match(List<PositionEstimate> first, List<PositionEstimate> second) {
    List<double[]> pairs = new ArrayList<>();
    forEachPair(
        first,
        second,
        reach,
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
    int[] order =
        IntStream.range(0, second.size())
            .boxed()
            .sorted(Comparator.comparingDouble(j -> second.get(j).y))
            .mapToInt(j -> j)
            .toArray();
    double[] ys = Arrays.stream(order).mapToDouble(j -> second.get(j).y).toArray();
    double[] xs = Arrays.stream(order).mapToDouble(j -> second.get(j).x).toArray();
    for (int i = 0; i < first.size(); i++) {
      PositionEstimate one = first.get(i);
      int found = Arrays.binarySearch(ys, Math.nextDown(one.y - reach));
      for (int k = found < 0 ? -found - 1 : found; k < ys.length && ys[k] < one.y + reach; k++) {
        if ((xs[k] - one.x) * (xs[k] - one.x) + (ys[k] - one.y) * (ys[k] - one.y) < reach * reach) {
          visitor.accept(i, order[k]);
        }
      }
    }
  }
}
