package org.sasd.fiji;

import ij.IJ;
import ij.WindowManager;
import ij.gui.GUI;
import ij.gui.ImageWindow;
import ij.gui.PlotWindow;
import java.awt.Dialog;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.Window;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import javax.swing.Timer;
import org.jspecify.annotations.Nullable;

/** Keeps a window from hiding the one that it is about, and others as far as there is room. */
final class WindowPlacement {
  /** The component name of a preview's window, which Advanced must not cover. */
  static final String PREVIEW_NAME = "SaSD preview";

  /** What covering a pixel costs, where that of an unrelated window costs 1. */
  private static final double SUBJECT = 1e6;

  private static final double PREVIEW = 1e4;
  private static final double DIALOG = 1000;
  private static final double IMAGE_J = 300;
  private static final double LOG = 100;
  private static final double EARLIER_RESULT = 10;

  private static final int SETTLING_MILLISECONDS = 300;

  /** Where the windows that were just moved are to be. */
  private static final Map<Window, Point> MOVING = new ConcurrentHashMap<>();

  private WindowPlacement() {}

  /** Along the bottom of the screen, where ImageJ opens no other window. */
  static void alongBottom(Window window, @Nullable Window subject) {
    Rectangle screen = GUI.getMaxWindowBounds(window);
    int height = Math.min(window.getHeight(), screen.height / 4);
    int width = Math.max(window.getWidth(), screen.width / 2);
    window.setSize(width, height);
    move(window, new Point(screen.x, screen.y + screen.height - height));
    uncover(subject, window);
  }

  /** Moves a window only if it covers the subject. */
  static void uncover(@Nullable Window subject, Window window) {
    if (subject != null && covers(bounds(window), subject)) {
      beside(subject, window);
    }
  }

  /** At the left edge, which leaves the rest of the screen to a preview. */
  static void atLeftEdge(Window window) {
    Rectangle screen = GUI.getMaxWindowBounds(window);
    move(window, new Point(screen.x, screen.y + spareHeight(window) / 4));
  }

  static void beside(@Nullable Window subject, Window window) {
    place(window, subject, Collections.emptyList());
  }

  /** The most important comes first, and gets the best place. */
  static void arrange(@Nullable Window subject, List<Window> results) {
    results.forEach(window -> place(window, subject, results));
  }

  /** Where there is no room, the subject moves to the screen's edge, and a picture zooms out. */
  private static void place(Window window, @Nullable Window subject, List<Window> results) {
    Rectangle best = bestFor(window, subject, results);
    if (subject != null && covers(best, subject)) {
      move(subject, new Point(GUI.getMaxWindowBounds(subject).x, bounds(subject).y));
      best = bestFor(window, subject, results);
      for (int step = 0; step < 4 && covers(best, subject) && zoomOut(window); step++) {
        best = bestFor(window, subject, results);
      }
    }
    move(window, best.getLocation());
  }

  /** The window manager's late news of a window that has just opened may undo a first move. */
  private static void move(Window window, Point place) {
    MOVING.put(window, place);
    window.setLocation(place.x, place.y);
    Timer again =
        new Timer(
            SETTLING_MILLISECONDS,
            event -> {
              if (MOVING.remove(window, place) && window.isShowing()) {
                window.setLocation(place.x, place.y);
                keepOnScreen(window);
              }
            });
    again.setRepeats(false);
    again.start();
  }

  private static Rectangle bounds(Window window) {
    return new Rectangle(MOVING.getOrDefault(window, window.getLocation()), window.getSize());
  }

  private static boolean covers(Rectangle place, Window subject) {
    return subject.isShowing() && place.intersects(bounds(subject));
  }

  private static boolean zoomOut(Window window) {
    boolean picture = window instanceof ImageWindow && !(window instanceof PlotWindow);
    if (picture) {
      ((ImageWindow) window).getCanvas().zoomOut(0, 0);
    }
    return picture;
  }

  private static Rectangle bestFor(Window window, @Nullable Window subject, List<Window> results) {
    Rectangle screen = GUI.getMaxWindowBounds(subject != null ? subject : window);
    FreeSpace space = new FreeSpace(screen);
    List<Window> unplaced = results.subList(Math.max(0, results.indexOf(window)), results.size());
    for (Window other : Window.getWindows()) {
      if (other.isShowing() && !other.equals(window) && !unplaced.contains(other)) {
        space.avoid(bounds(other), other.equals(subject) ? SUBJECT : weight(other, results));
      }
    }
    int right = subject != null ? bounds(subject).x + subject.getWidth() : screen.x;
    return space.bestFor(window.getSize(), new Point(right, screen.y));
  }

  private static double weight(Window other, List<Window> results) {
    if (other.getName().equals(PREVIEW_NAME)) {
      return PREVIEW;
    } else if (other instanceof Dialog || other instanceof MotifWindow) {
      return DIALOG;
    } else if (other.equals(IJ.getInstance())) {
      return IMAGE_J;
    } else if (other.equals(WindowManager.getWindow("Log"))) {
      return LOG;
    }
    return results.contains(other) ? EARLIER_RESULT : 1;
  }

  /** How much taller a window could be. */
  static int spareHeight(Window window) {
    return Math.max(0, GUI.getMaxWindowBounds(window).height - window.getHeight());
  }

  /** Moves up a window that has grown past the screen's bottom. */
  static void keepOnScreen(Window window) {
    Rectangle screen = GUI.getMaxWindowBounds(window);
    int lastY = screen.y + screen.height - window.getHeight();
    if (window.getY() > lastY) {
      window.setLocation(window.getX(), Math.max(screen.y, lastY));
    }
  }
}
