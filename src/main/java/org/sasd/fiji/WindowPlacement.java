package org.sasd.fiji;

import ij.gui.GUI;
import java.awt.Rectangle;
import java.awt.Window;
import java.util.List;

/** Keeps a window from hiding the one that it is about. */
final class WindowPlacement {
  private static final int GAP = 12;
  private static final int TITLE_BAR = 26;

  private WindowPlacement() {}

  /** Along the bottom of the screen, where ImageJ opens no other window. */
  static void alongBottom(Window window) {
    Rectangle screen = GUI.getMaxWindowBounds(window);
    int height = Math.min(window.getHeight(), screen.height / 5);
    window.setBounds(
        screen.x,
        screen.y + screen.height - height,
        Math.max(window.getWidth(), 2 * screen.width / 3),
        height);
  }

  /** Shows the title bar of each, since ImageJ opens tables, and plots, exactly on each other. */
  static void cascade(List<? extends Window> oldestFirst) {
    for (int i = 1; i < oldestFirst.size(); i++) {
      Window window = oldestFirst.get(i);
      for (Window below : oldestFirst.subList(0, i)) {
        if (below.getLocation().distance(window.getLocation()) < GAP) {
          window.setLocation(below.getX() + TITLE_BAR, below.getY() + TITLE_BAR);
        }
      }
    }
  }

  /** As far below the anchor as the screen allows. */
  static void below(Window anchor, Window window) {
    Rectangle screen = GUI.getMaxWindowBounds(anchor);
    int lastY = screen.y + screen.height - window.getHeight();
    window.setLocation(anchor.getX(), Math.min(anchor.getY() + anchor.getHeight() + GAP, lastY));
  }

  /** To the right of the anchor, or to its left if only that has room; always on the screen. */
  static void beside(Window anchor, Window window) {
    Rectangle screen = GUI.getMaxWindowBounds(anchor);
    int lastX = screen.x + screen.width - window.getWidth();
    int right = anchor.getX() + anchor.getWidth() + GAP;
    int left = anchor.getX() - window.getWidth() - GAP;
    int x = right <= lastX || right - lastX < screen.x - left ? Math.min(right, lastX) : left;
    int y = Math.min(anchor.getY(), screen.y + screen.height - window.getHeight());
    window.setLocation(Math.max(screen.x, x), Math.max(screen.y, y));
  }
}
