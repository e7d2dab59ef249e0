package org.sasd.commands;

/** Refuses work that cannot fit, before it starts. */
final class Memory {
  static final String ADVICE =
      "give it more (Edit > Options > Memory & Threads in Fiji, JAVA_OPTS=-Xmx... on the command"
          + " line), use fewer threads, or select a smaller region.";

  private static final double MEGABYTE = 1 << 20;

  private Memory() {}

  /** The bytes that can still be had. Garbage is collected only if they seem fewer than wanted. */
  static double available(double wanted) {
    Runtime runtime = Runtime.getRuntime();
    if (runtime.maxMemory() - runtime.totalMemory() + runtime.freeMemory() < wanted) {
      System.gc();
    }
    return (double) runtime.maxMemory() - runtime.totalMemory() + runtime.freeMemory();
  }

  static void require(double bytes) {
    double free = available(bytes);
    if (bytes > free) {
      throw new IllegalArgumentException(
          "This needs about "
              + Math.round(bytes / MEGABYTE)
              + " MB of memory and Java has "
              + Math.round(free / MEGABYTE)
              + " MB free; "
              + ADVICE);
    }
  }
}
