package org.sasd.fiji;

import java.awt.Dimension;
import java.awt.Point;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Finds the place on a screen where a window covers least. It knows only rectangles. */
final class FreeSpace {
  private static final int GAP = 8;

  /** A window that lies behind others can be brought to the front if its title bar shows. */
  private static final int TITLE_BAR = 26;

  private static final double TITLE_WEIGHT = 30;

  private final Rectangle screen;
  private final List<Rectangle> taken = new ArrayList<>();
  private final List<Double> weights = new ArrayList<>();

  FreeSpace(Rectangle screen) {
    this.screen = screen;
  }

  /** Each covered pixel of this area costs its weight. */
  void avoid(Rectangle area, double weight) {
    taken.add(area);
    weights.add(weight);
  }

  /** Of equally good places, the nearest to a point. */
  Rectangle bestFor(Dimension size, Point near) {
    int lastX = Math.max(screen.x, screen.x + screen.width - size.width);
    int lastY = Math.max(screen.y, screen.y + screen.height - size.height);
    Set<Integer> xs = new TreeSet<>();
    Set<Integer> ys = new TreeSet<>();
    addPlaces(xs, screen.x, screen.width, size.width, screen.x, lastX);
    addPlaces(ys, screen.y, screen.height, size.height, screen.y, lastY);
    for (Rectangle area : taken) {
      addPlaces(xs, area.x, area.width, size.width, screen.x, lastX);
      addPlaces(ys, area.y, area.height, size.height, screen.y, lastY);
    }
    Rectangle best = new Rectangle(screen.getLocation(), size);
    double least = Double.POSITIVE_INFINITY;
    for (int x : xs) {
      for (int y : ys) {
        Rectangle place = new Rectangle(x, y, size.width, size.height);
        double cost =
            covered(place)
                + TITLE_WEIGHT * covered(new Rectangle(x, y, size.width, TITLE_BAR))
                + 1e-3 * near.distance(x, y);
        if (cost < least) {
          least = cost;
          best = place;
        }
      }
    }
    return best;
  }

  /** Along one axis: before an area, level with it, and after it. */
  private static void addPlaces(
      Set<Integer> places, int start, int length, int size, int first, int last) {
    for (int place : new int[] {start - GAP - size, start, start + length + GAP}) {
      places.add(Math.max(first, Math.min(last, place)));
    }
  }

  private double covered(Rectangle place) {
    double sum = 0;
    for (int i = 0; i < taken.size(); i++) {
      Rectangle shared = place.intersection(taken.get(i));
      sum += shared.isEmpty() ? 0 : weights.get(i) * shared.width * shared.height;
    }
    return sum;
  }
}
