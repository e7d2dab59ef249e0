package org.sasd.progress;

import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;

/**
 * Where long work says how far it is, and learns that it should stop. Any thread may call it.
 *
 * <p>Work that is cancelled ends with a {@link CancellationException}.
 */
public interface Progress {
  /** Shows nothing and never cancels. */
  Progress SILENT = (fraction, stage) -> {};

  /** Tells that the work is {@code fraction} done, from 0 to 1, and what it is doing. */
  void report(double fraction, String stage);

  /** Whether the user has asked to stop. Polled many times a second, so it must be cheap. */
  default boolean isCancelled() {
    return false;
  }

  /** Throws {@link CancellationException} if the user has asked to stop. */
  default void checkCancelled() {
    if (isCancelled()) {
      throw new CancellationException("Stopped by the user.");
    }
  }

  /** For work that runs beside other work: it can be cancelled, but shows nothing. */
  default Progress quiet() {
    return Progress.of((fraction, stage) -> {}, this::isCancelled);
  }

  /** A progress that reports to {@code display}, and cancels once {@code cancelled} is true. */
  static Progress of(Progress display, BooleanSupplier cancelled) {
    return new Progress() {
      @Override
      public void report(double fraction, String stage) {
        display.report(fraction, stage);
      }

      @Override
      public boolean isCancelled() {
        return cancelled.getAsBoolean();
      }
    };
  }

  /** The progress of a stage that takes this work from fraction {@code from} to {@code to}. */
  default Progress part(double from, double to) {
    return of((fraction, stage) -> report(from + fraction * (to - from), stage), this::isCancelled);
  }
}
