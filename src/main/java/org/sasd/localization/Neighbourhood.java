package org.sasd.localization;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Finds the emitters that share light with a spot, in constant time. */
final class Neighbourhood {
  /** Spots closer than this many times their mean width are fitted together. */
  static final double REACH = 1.5;

  /** Wider spots than this many FWHM are looked for only as far as if they had that width. */
  private static final double WIDEST = 2.5;

  private final Box box;
  private final EmitterModel model;
  private final double widest;
  private final double cell;
  private final int columns;
  private final int rows;
  private final List<List<Emitter>> cells = new ArrayList<>();
  private double[] gaps = new double[16];

  Neighbourhood(Box box, EmitterModel model) {
    this.box = box;
    this.model = model;
    widest = model.isFlat() ? model.fwhm : WIDEST * model.fwhm;
    cell = 2 * REACH * model.fwhm;
    columns = (int) (box.width() / cell) + 1;
    rows = (int) (box.height() / cell) + 1;
    for (int k = 0; k < columns * rows; k++) {
      cells.add(new ArrayList<>());
    }
  }

  void add(Emitter emitter) {
    cellOf(emitter.spot).add(emitter);
  }

  void remove(Emitter emitter) {
    cellOf(emitter.spot).remove(emitter);
  }

  /** Fills {@code out}, the closest for their widths first, and without the spot's own emitter. */
  void find(Spot spot, double inWidths, List<Emitter> out) {
    out.clear();
    double width = model.width(spot.z);
    double reach = inWidths * (width + widest) / 2;
    for (int row = row(spot.y - reach); row <= row(spot.y + reach); row++) {
      for (int column = column(spot.x - reach), last = column(spot.x + reach);
          column <= last;
          column++) {
        for (Emitter other : cells.get(row * columns + column)) {
          double mean = (width + model.width(other.spot.z)) / 2;
          double gap = spot.squaredDistance(other.spot) / (mean * mean);
          if (other.spot != spot && gap < inWidths * inWidths) {
            insert(other, gap, out);
          }
        }
      }
    }
  }

  private void insert(Emitter emitter, double gap, List<Emitter> sorted) {
    if (sorted.size() == gaps.length) {
      gaps = Arrays.copyOf(gaps, 2 * gaps.length);
    }
    int at = sorted.size();
    for (; at > 0 && gaps[at - 1] > gap; at--) {
      gaps[at] = gaps[at - 1];
    }
    gaps[at] = gap;
    sorted.add(at, emitter);
  }

  private List<Emitter> cellOf(Spot spot) {
    return cells.get(row(spot.y) * columns + column(spot.x));
  }

  private int column(double x) {
    return Math.max(0, Math.min(columns - 1, (int) ((x - box.left) / cell)));
  }

  private int row(double y) {
    return Math.max(0, Math.min(rows - 1, (int) ((y - box.top) / cell)));
  }
}
