package org.sasd.fiji;

import ij.measure.ResultsTable;
import java.io.File;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;

/**
 * Which table each output of Render came from. A second Render is usually a second try, and must
 * not filter the filtered rows, or merge the merged ones.
 */
final class RenderedTables {
  /** By the table and not its title, which another command's table may take over. */
  private static final Map<ResultsTable, String> SOURCES =
      Collections.synchronizedMap(new WeakHashMap<>());

  private RenderedTables() {}

  /** Notes that the newest table came from an open table or a file of this name. */
  static void noteNewest(String source) {
    OpenTables.titles().stream()
        .limit(1)
        .map(OpenTables::named)
        .forEach(table -> SOURCES.put(table, source));
  }

  /** If the first choice came from Render, puts its source before it, unless that is gone. */
  static void putSourceFirst(List<String> choices) {
    ResultsTable first = choices.isEmpty() ? null : OpenTables.named(choices.get(0));
    String source = first == null ? null : SOURCES.get(first);
    if (source != null && (choices.remove(source) || new File(source).exists())) {
      choices.add(0, source);
    }
  }
}
