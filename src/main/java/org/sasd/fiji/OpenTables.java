package org.sasd.fiji;

import ij.IJ;
import ij.WindowManager;
import ij.measure.ResultsTable;
import ij.plugin.filter.Analyzer;
import ij.text.TextWindow;
import java.awt.Frame;
import java.awt.GraphicsEnvironment;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sasd.io.ImageJTables;
import org.sasd.io.Table;

/** Tables by their titles. ImageJ keeps them in windows; those that have none are kept here. */
final class OpenTables {
  /** A macro cannot close a table that has no window, so a long batch must not gather them. */
  private static final int MOST_HIDDEN = 8;

  /** The oldest first. */
  private static final Map<String, ResultsTable> hidden =
      Collections.synchronizedMap(new LinkedHashMap<>());

  private OpenTables() {}

  /** Shows a command's main table, which a macro also finds as Results. */
  static void showMain(String title, Table table) {
    if (IJ.isMacro() || GraphicsEnvironment.isHeadless()) {
      // Not a clone, which would share the decimals that ImageJ resets there.
      SystemTable.replace(ImageJTables.toResultsTable(table));
    }
    show(title, ImageJTables.toResultsTable(table));
  }

  static void show(String title, ResultsTable table) {
    if (GraphicsEnvironment.isHeadless()) {
      hide(title, table);
      return;
    }
    hidden.remove(title);
    Frame reused = WindowManager.getFrame(title);
    table.show(title);
    if (reused != null) {
      // ImageJ lists windows by their age, and this one's rows are now the newest.
      WindowManager.removeWindow(reused);
      WindowManager.addWindow(reused);
      WindowManager.setWindow(reused);
    }
  }

  /** Lets {@link #named} find a table that gets no window. */
  static void hide(String title, ResultsTable table) {
    synchronized (hidden) {
      hidden.remove(title);
      hidden.put(title, table);
      if (hidden.size() > MOST_HIDDEN) {
        hidden.remove(hidden.keySet().iterator().next());
      }
    }
  }

  /** The newest first. With a display, only those in windows. */
  static List<String> titles() {
    List<String> titles = new ArrayList<>();
    if (GraphicsEnvironment.isHeadless()) {
      synchronized (hidden) {
        titles.addAll(hidden.keySet());
      }
    }
    for (Frame window : WindowManager.getNonImageWindows()) {
      if (window instanceof TextWindow && ((TextWindow) window).getResultsTable() != null) {
        titles.add(window.getTitle());
      }
    }
    Collections.reverse(titles);
    return titles;
  }

  static @Nullable ResultsTable named(String title) {
    // In a macro, Results often has rows and no window.
    if (title.equals(SystemTable.TITLE) && Analyzer.getResultsTable().size() > 0) {
      return Analyzer.getResultsTable();
    }
    ResultsTable table = hidden.get(title);
    return table != null ? table : ResultsTable.getResultsTable(title);
  }
}
