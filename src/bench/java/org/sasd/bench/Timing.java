package org.sasd.bench;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.util.function.LongSupplier;
import net.imglib2.parallel.Parallelization;

/** Each time is the best of a few runs, so the JIT is warm. */
final class Timing {
  private static final OperatingSystemMXBean SYSTEM =
      (OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean();

  private Timing() {}

  static double seconds(LongSupplier clock, int threads, int runs, Runnable work) {
    double least = Double.POSITIVE_INFINITY;
    for (int run = 0; run < runs; run++) {
      long start = clock.getAsLong();
      Parallelization.runWithNumThreads(threads, work);
      least = Math.min(least, (clock.getAsLong() - start) / 1e9);
    }
    return least;
  }

  /** The whole process's CPU time, on one thread. */
  static double cpu(int runs, Runnable work) {
    return seconds(SYSTEM::getProcessCpuTime, 1, runs, work);
  }

  /** The two take turns, so that a busy spell of the machine meets both. */
  static void printSpeedUp(String name, int runs, Runnable work) {
    double one = Double.POSITIVE_INFINITY;
    double two = Double.POSITIVE_INFINITY;
    for (int run = 0; run < runs; run++) {
      one = Math.min(one, seconds(System::nanoTime, 1, 1, work));
      two = Math.min(two, seconds(System::nanoTime, 2, 1, work));
    }
    Scores.print(name + ": two threads against one", one / two, "x");
  }
}
