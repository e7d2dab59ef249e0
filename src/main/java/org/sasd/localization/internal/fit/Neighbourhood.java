package org.sasd.localization.internal.fit;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sasd.localization.internal.base.Box;
import org.sasd.localization.internal.base.EmitterParameters;
import org.sasd.localization.internal.psf.EmitterModel;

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
  private final @Nullable Emitter[] firsts;
  private double[] gaps = new double[16];

  Neighbourhood(Box box, EmitterModel model) {
    this.box = box;
    this.model = model;
    widest = model.isFlat() ? model.fwhm : WIDEST * model.fwhm;
    cell = 2 * REACH * model.fwhm;
    columns = (int) (box.width() / cell) + 1;
    rows = (int) (box.height() / cell) + 1;
    firsts = new Emitter[columns * rows];
  }

  void add(Emitter emitter) {
    int at = cellOf(emitter.spot);
    emitter.width = model.width(emitter.spot.z);
    emitter.nextInCell = firsts[at];
    firsts[at] = emitter;
  }

  void remove(Emitter emitter) {
    int at = cellOf(emitter.spot);
    if (firsts[at] == emitter) {
      firsts[at] = emitter.nextInCell;
    }
    for (Emitter other = firsts[at]; other != null; other = other.nextInCell) {
      if (other.nextInCell == emitter) {
        other.nextInCell = emitter.nextInCell;
      }
    }
  }

  /** Fills {@code out}, the closest for their widths first, and without the spot's own emitter. */
  void find(EmitterParameters spot, double inWidths, List<Emitter> out) {
    out.clear();
    double width = model.width(spot.z);
    double reach = inWidths * (width + widest) / 2;
    int left = column(spot.x - reach);
    int right = column(spot.x + reach);
    for (int row = row(spot.y - reach), last = row(spot.y + reach); row <= last; row++) {
      for (int at = row * columns + left; at <= row * columns + right; at++) {
        for (Emitter other = firsts[at]; other != null; other = other.nextInCell) {
          double mean = (width + other.width) / 2;
          double squared = spot.squaredDistance(other.spot);
          if (squared < inWidths * inWidths * mean * mean && other.spot != spot) {
            insert(other, squared / (mean * mean), out);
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

  private int cellOf(EmitterParameters spot) {
    return row(spot.y) * columns + column(spot.x);
  }

  private int column(double x) {
    return Math.max(0, Math.min(columns - 1, (int) ((x - box.left) / cell)));
  }

  private int row(double y) {
    return Math.max(0, Math.min(rows - 1, (int) ((y - box.top) / cell)));
  }
}
