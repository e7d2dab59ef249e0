package org.sasd.progress;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import net.imglib2.parallel.Parallelization;
import net.imglib2.parallel.TaskExecutor;

/**
 * Runs numbered tasks on the threads that the caller chose through ImgLib2's {@link
 * Parallelization}; by default, all cores.
 *
 * <p>Callers cut their work into tasks without regard to the number of threads, and combine the
 * results in task order. That is why a result never depends on the number of threads.
 */
public final class Workers {
  private Workers() {}

  /** Runs tasks 0 to {@code count - 1}. The first failure stops the rest and is rethrown. */
  public static void forEach(int count, IntConsumer task) {
    TaskExecutor executor = Parallelization.getTaskExecutor();
    int threads = Math.min(count, executor.getParallelism());
    if (threads <= 1) {
      for (int i = 0; i < count; i++) {
        task.accept(i);
      }
      return;
    }
    AtomicInteger next = new AtomicInteger();
    AtomicReference<Throwable> failure = new AtomicReference<>();
    Runnable worker =
        () -> {
          try {
            for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
              task.accept(i);
            }
          } catch (RuntimeException | Error e) {
            // Kept aside, because the executor would wrap it and hide its kind and message.
            failure.compareAndSet(null, e);
            next.set(count);
          }
        };
    executor.runAll(Collections.nCopies(threads, () -> Parallelization.runSingleThreaded(worker)));
    Throwable thrown = failure.get();
    if (thrown instanceof Error) {
      throw (Error) thrown;
    }
    if (thrown != null) {
      throw (RuntimeException) thrown;
    }
  }

  /** The results of tasks 0 to {@code count - 1}, in that order. */
  public static <T> List<T> map(int count, IntFunction<T> task) {
    List<T> results = new ArrayList<>(Collections.nCopies(count, null));
    forEach(count, i -> results.set(i, task.apply(i)));
    return results;
  }
}
