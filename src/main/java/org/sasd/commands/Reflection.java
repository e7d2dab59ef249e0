package org.sasd.commands;

import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Calls methods of the Fiji classes that SaSD is not compiled against. */
final class Reflection {
  private Reflection() {}

  static boolean has(Object target, String name) {
    return Arrays.stream(target.getClass().getMethods())
        .anyMatch(method -> method.getName().equals(name));
  }

  static Object call(Object target, String name, Object... index) {
    return Objects.requireNonNull(callOrNull(target, name, index), name);
  }

  /** The method takes one int, or nothing. */
  static @Nullable Object callOrNull(Object target, String name, Object... index) {
    Class<?> type = target.getClass();
    try {
      Method method = index.length == 0 ? type.getMethod(name) : type.getMethod(name, int.class);
      // The method is public, but its class need not be.
      method.setAccessible(true);
      return method.invoke(target, index);
    } catch (ReflectiveOperationException e) {
      throw new IllegalArgumentException(
          "This " + type.getSimpleName() + " cannot be read: " + e + ".", e);
    }
  }
}
