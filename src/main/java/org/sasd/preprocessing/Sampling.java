package org.sasd.preprocessing;

import java.util.Random;

/** Draws and samples that are the same on every run. */
public final class Sampling {
  private Sampling() {}

  /** A generator whose first draws differ even for seeds that are close, as Random's own do not. */
  public static Random random(long seed) {
    return new Random(seed * 0x9E3779B97F4A7C15L);
  }

  /**
   * A rank from 0 to 1 by the golden ratio. The indices below any rank are spread evenly, and
   * follow no period that data could share.
   */
  public static double rank(int index) {
    return index * 0.6180339887498949 % 1;
  }
}
