package org.sasd.solver;

import org.sasd.Internal;
import org.sasd.progress.Progress;

/**
 * The progress of work whose course is not known beforehand. Each stage gets a share of what is
 * left, so one that ends early or is skipped makes no jump. It never goes back. Thread-safe.
 *
 * @hidden
 */
@Internal
public final class OpenEndedProgress implements Progress {
  private final Progress whole;
  private double done;

  public OpenEndedProgress(Progress whole) {
    this.whole = whole;
  }

  /** The progress of a stage that is expected to take this share of the time that is left. */
  public synchronized Progress next(double share) {
    return part(done, done + share * (1 - done));
  }

  /** Counts one step of about so many. The steps shorten, so there is room for any number. */
  public synchronized void step(double expected, String stage) {
    next(-Math.expm1(-1.5 / expected)).report(1, stage);
  }

  @Override
  public synchronized void report(double fraction, String stage) {
    done = fraction > done ? Math.min(1, fraction) : done;
    whole.report(done, stage);
  }

  @Override
  public boolean isCancelled() {
    return whole.isCancelled();
  }
}
