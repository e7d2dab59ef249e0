package org.sasd.commands;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What previews of one input have computed: the latest of each class, and under which options. */
final class PreviewCache {
  private final Map<Class<?>, Map<String, String>> options = new HashMap<>();
  private final Map<Class<?>, Object> values = new HashMap<>();

  synchronized <T> @Nullable T find(Class<T> type, Map<String, String> wanted) {
    return wanted.equals(options.get(type)) ? type.cast(values.get(type)) : null;
  }

  synchronized void keep(Object value, Map<String, String> used) {
    options.put(value.getClass(), used);
    values.put(value.getClass(), value);
  }
}
