package org.sasd.bench;

import java.util.Arrays;
import java.util.List;

/** Pairs spots one to one: as many as lie within a radius, with the least squared distance. */
final class Matching {
  private Matching() {}

  /** For each spot of {@code to}, the index of its partner in {@code from}, or -1. */
  static int[] partners(List<FoundSpot> from, List<FoundSpot> to, double radius) {
    double apart = 1000 * radius * radius;
    // Columns beyond the last spot take the rows that are left over.
    double[][] cost = new double[from.size()][Math.max(from.size(), to.size())];
    for (int i = 0; i < cost.length; i++) {
      Arrays.fill(cost[i], apart);
      for (int j = 0; j < to.size(); j++) {
        double squared = from.get(i).squaredDistance(to.get(j));
        cost[i][j] = squared <= radius * radius ? squared : apart;
      }
    }
    int[] rows = assign(cost, Math.max(from.size(), to.size()));
    int[] partners = new int[to.size()];
    Arrays.setAll(partners, j -> rows[j] >= 0 && cost[rows[j]][j] < apart ? rows[j] : -1);
    return partners;
  }

  /** Each column's row, or -1, by the Hungarian method with shortest augmenting paths. */
  private static int[] assign(double[][] cost, int columns) {
    double[] rowPrice = new double[cost.length];
    // One more column holds the row that is being placed.
    double[] columnPrice = new double[columns + 1];
    int[] rows = new int[columns + 1];
    int[] previous = new int[columns];
    Arrays.fill(rows, -1);
    for (int row = 0; row < cost.length; row++) {
      rows[columns] = row;
      double[] slack = new double[columns];
      Arrays.fill(slack, Double.POSITIVE_INFINITY);
      boolean[] reached = new boolean[columns + 1];
      int at = columns;
      while (rows[at] >= 0) {
        reached[at] = true;
        int next = -1;
        for (int j = 0; j < columns; j++) {
          double reduced = cost[rows[at]][j] - rowPrice[rows[at]] - columnPrice[j];
          if (!reached[j] && reduced < slack[j]) {
            slack[j] = reduced;
            previous[j] = at;
          }
          // Among equals, a free column ends the search at once.
          if (!reached[j]
              && (next < 0 || slack[j] < slack[next] || (slack[j] == slack[next] && rows[j] < 0))) {
            next = j;
          }
        }
        double step = slack[next];
        for (int j = 0; j <= columns; j++) {
          if (reached[j]) {
            rowPrice[rows[j]] += step;
            columnPrice[j] -= step;
          } else {
            slack[j] -= step;
          }
        }
        at = next;
      }
      for (; at != columns; at = previous[at]) {
        rows[at] = rows[previous[at]];
      }
    }
    return rows;
  }
}
