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

/** Tables by their titles. ImageJ keeps them in windows, so with no display they are kept here. */
final class OpenTables {
  /** The title of the table that a macro's nResults and getResult read. */
  static final String RESULTS = "Results";

  /** A macro cannot close a table that has no window, so a long batch must not gather them. */
  private static final int MOST_HIDDEN = 8;

  /** The oldest first. */
  private static final Map<String, ResultsTable> hidden = new LinkedHashMap<>();

  private OpenTables() {}

  static void show(String title, ResultsTable table) {
    if (GraphicsEnvironment.isHeadless()) {
      hide(title, table);
    } else {
      table.show(title);
    }
    if (IJ.isMacro() || GraphicsEnvironment.isHeadless()) {
      Analyzer.setResultsTable((ResultsTable) table.clone());
    }
  }

  private static synchronized void hide(String title, ResultsTable table) {
    hidden.remove(title);
    hidden.put(title, table);
    if (hidden.size() > MOST_HIDDEN) {
      hidden.remove(hidden.keySet().iterator().next());
    }
  }

  /** The newest first. */
  static List<String> titles() {
    List<String> titles;
    synchronized (OpenTables.class) {
      titles = new ArrayList<>(hidden.keySet());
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
    if (title.equals(RESULTS) && Analyzer.getResultsTable().size() > 0) {
      return Analyzer.getResultsTable();
    }
    synchronized (OpenTables.class) {
      if (hidden.containsKey(title)) {
        return hidden.get(title);
      }
    }
    return ResultsTable.getResultsTable(title);
  }
}
