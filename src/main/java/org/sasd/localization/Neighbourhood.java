package org.sasd.localization;

import java.util.ArrayList;
import java.util.List;

/** Finds the emitters within a fixed reach of one, in constant time. */
final class Neighbourhood {
  private final double reach;
  private final int columns;
  private final int rows;
  private final List<List<Emitter>> cells = new ArrayList<>();

  Neighbourhood(int width, int height, double reach) {
    this.reach = reach;
    columns = (int) (width / (2 * reach)) + 1;
    rows = (int) (height / (2 * reach)) + 1;
    for (int cell = 0; cell < columns * rows; cell++) {
      cells.add(new ArrayList<>());
    }
  }

  void add(Emitter emitter) {
    cellOf(emitter).add(emitter);
  }

  void remove(Emitter emitter) {
    cellOf(emitter).remove(emitter);
  }

  /** Fills {@code out}, nearest first and without the emitter itself. */
  void find(Emitter emitter, List<Emitter> out) {
    out.clear();
    for (int row = place(emitter.y - reach, rows); row <= place(emitter.y + reach, rows); row++) {
      int last = place(emitter.x + reach, columns);
      for (int column = place(emitter.x - reach, columns); column <= last; column++) {
        for (Emitter other : cells.get(row * columns + column)) {
          double distance = emitter.squaredDistance(other);
          if (other != emitter && distance < reach * reach) {
            int at = out.size();
            while (at > 0 && emitter.squaredDistance(out.get(at - 1)) > distance) {
              at--;
            }
            out.add(at, other);
          }
        }
      }
    }
  }

  private List<Emitter> cellOf(Emitter emitter) {
    return cells.get(place(emitter.y, rows) * columns + place(emitter.x, columns));
  }

  private int place(double coordinate, int count) {
    return Math.max(0, Math.min(count - 1, (int) (coordinate / (2 * reach))));
  }
}
