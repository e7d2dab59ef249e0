package org.sasd.progress;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import net.imglib2.parallel.ForkJoinExecutorService;
import net.imglib2.parallel.Parallelization;
import net.imglib2.parallel.TaskExecutor;
import net.imglib2.parallel.TaskExecutors;

/**
 * Runs numbered tasks on the threads that the caller chose through ImgLib2's {@link
 * Parallelization}; by default, all cores.
 *
 * <p>Callers cut their work into tasks without regard to the number of threads, and combine the
 * results in task order. That is why a result never depends on the number of threads.
 */
public final class Workers {
  private Workers() {}

  /** How many tasks run at a time. */
  public static int threads() {
    TaskExecutor executor = Parallelization.getTaskExecutor();
    // ImgLib2's default is the common pool, which leaves one core to its caller.
    boolean common =
        executor.getExecutorService() instanceof ForkJoinExecutorService
            && !ForkJoinTask.inForkJoinPool();
    int cores = Runtime.getRuntime().availableProcessors();
    return common ? Math.min(cores, executor.getParallelism() + 1) : executor.getParallelism();
  }

  /** Runs tasks 0 to {@code count - 1}. The first failure stops the rest and is rethrown. */
  public static void forEach(int count, IntConsumer task) {
    int threads = count <= 1 ? 1 : Math.min(count, threads());
    if (threads == 1) {
      for (int i = 0; i < count; i++) {
        task.accept(i);
      }
      return;
    }
    AtomicInteger next = new AtomicInteger();
    Semaphore done = new Semaphore(0);
    AtomicReference<Throwable> failure = new AtomicReference<>();
    Runnable worker =
        () -> {
          for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
            try {
              if (failure.get() == null) {
                task.accept(i);
              }
            } catch (RuntimeException | Error e) {
              failure.compareAndSet(null, e);
            } finally {
              done.release();
            }
          }
        };
    for (int helper = 1; helper < threads; helper++) {
      Parallelization.getExecutorService().execute(() -> alone(worker));
    }
    // The caller works too, so it never waits for a helper that has yet to start.
    alone(worker);
    done.acquireUninterruptibly(count);
    Throwable thrown = failure.get();
    if (thrown instanceof Error) {
      throw (Error) thrown;
    }
    if (thrown != null) {
      throw (RuntimeException) thrown;
    }
  }

  private static void alone(Runnable worker) {
    Parallelization.runWithExecutor(TaskExecutors.singleThreaded(), worker);
  }

  /** The results of tasks 0 to {@code count - 1}, in that order. */
  public static <T> List<T> map(int count, IntFunction<T> task) {
    List<T> results = new ArrayList<>(Collections.nCopies(count, null));
    forEach(count, i -> results.set(i, task.apply(i)));
    return results;
  }
}
