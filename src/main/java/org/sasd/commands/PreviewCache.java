package org.sasd.commands;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What previews of one input have computed: the latest of each class, and under which options. */
final class PreviewCache {
  private final Map<Class<?>, Map<String, String>> options = new HashMap<>();
  private final Map<Class<?>, Object> values = new HashMap<>();

  /** The value, if it was computed with at least these options. */
  synchronized <T> @Nullable T find(Class<T> type, Map<String, String> wanted) {
    Map<String, String> used = options.get(type);
    return used != null && used.entrySet().containsAll(wanted.entrySet())
        ? type.cast(values.get(type))
        : null;
  }

  synchronized void keep(Object value, Map<String, String> used) {
    options.put(value.getClass(), used);
    values.put(value.getClass(), value);
  }
}
