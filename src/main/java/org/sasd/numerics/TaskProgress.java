package org.sasd.numerics;

import org.sasd.Internal;
import org.sasd.progress.Progress;

/**
 * Shows equal tasks that may run side by side as one bar, which never goes back.
 *
 * @hidden
 */
@Internal
public final class TaskProgress {
  private final Progress whole;
  private final double[] fractions;
  private double sum;

  public TaskProgress(Progress whole, int tasks) {
    this.whole = whole;
    fractions = new double[tasks];
  }

  /** The progress of one task, from 0. */
  public Progress of(int task) {
    return Progress.of((fraction, stage) -> advance(task, fraction, stage), whole::isCancelled);
  }

  private synchronized void advance(int task, double fraction, String stage) {
    if (fraction > fractions[task]) {
      sum += fraction - fractions[task];
      fractions[task] = fraction;
      whole.report(Math.min(1, sum / fractions.length), stage);
    }
  }
}
