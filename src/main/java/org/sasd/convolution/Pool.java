package org.sasd.convolution;

import java.util.ArrayDeque;
import java.util.function.Supplier;

/** Lends scratch space to tasks. Unlike a thread-local, it goes away with its owner. */
final class Pool<T> {
  private final ArrayDeque<T> idle = new ArrayDeque<>();
  private final Supplier<T> factory;

  Pool(Supplier<T> factory) {
    this.factory = factory;
  }

  synchronized T take() {
    T item = idle.poll();
    return item == null ? factory.get() : item;
  }

  synchronized void giveBack(T item) {
    idle.push(item);
  }
}
