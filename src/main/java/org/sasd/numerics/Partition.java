package org.sasd.numerics;

import org.sasd.Internal;

/**
 * An axis cut into the fewest equal parts of at most some length. Immutable.
 *
 * @hidden
 */
@Internal
public final class Partition {
  public final int length;
  public final int count;

  public Partition(int length, int longest) {
    this.length = length;
    count = (length - 1) / longest + 1;
  }

  /** A part's first pixel; {@link #length} for the one after the last. */
  public int start(int part) {
    return (int) ((long) part * length / count);
  }

  public int middle(int part) {
    return (int) ((2L * part + 1) * length / (2L * count));
  }

  /** The length of the longest part. */
  public int size() {
    return (length - 1) / count + 1;
  }

  /** The part nearest to a place, with the borders between parts not rounded to pixels. */
  public int partAt(double place) {
    return (int) Math.max(0, Math.min(count - 1, place * count / length));
  }
}
