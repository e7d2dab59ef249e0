package org.sasd.numerics;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.sasd.Internal;

/**
 * Finds the points of a list that lie close to a place or to each other, by a sweep along y. They
 * are given by their indices, from the top down. Immutable.
 *
 * @hidden
 */
@Internal
public final class ClosePairs {
  private final int[] order;
  private final double[] xs;
  private final double[] ys;

  public <T> ClosePairs(List<T> points, ToDoubleFunction<T> x, ToDoubleFunction<T> y) {
    order =
        IntStream.range(0, points.size())
            .boxed()
            .sorted(Comparator.comparingDouble(i -> y.applyAsDouble(points.get(i))))
            .mapToInt(i -> i)
            .toArray();
    xs = Arrays.stream(order).mapToObj(points::get).mapToDouble(x).toArray();
    ys = Arrays.stream(order).mapToObj(points::get).mapToDouble(y).toArray();
  }

  /** Visits each point that is closer than {@code reach} to a place. */
  public void forEachNear(double x, double y, double reach, IntConsumer visitor) {
    int found = Arrays.binarySearch(ys, Math.nextDown(y - reach));
    sweep(found < 0 ? -found - 1 : found, x, y, reach, visitor);
  }

  /** Visits once each pair that is closer than {@code reach}, with its upper point first. */
  public void forEachPair(double reach, BiConsumer<Integer, Integer> visitor) {
    for (int k = 0; k < order.length; k++) {
      int upper = order[k];
      sweep(k + 1, xs[k], ys[k], reach, lower -> visitor.accept(upper, lower));
    }
  }

  private void sweep(int from, double x, double y, double reach, IntConsumer visitor) {
    for (int k = from; k < ys.length && ys[k] < y + reach; k++) {
      if ((xs[k] - x) * (xs[k] - x) + (ys[k] - y) * (ys[k] - y) < reach * reach) {
        visitor.accept(order[k]);
      }
    }
  }
}
