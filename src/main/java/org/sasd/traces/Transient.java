package org.sasd.traces;

/** The form of a calcium trace's kernel. */
public enum Transient {
  /** An exponential rise and an exponential decay. */
  AR2,
  /** An instant rise and an exponential decay. */
  AR1,
  /** Any nonnegative shape. Bursts tend to leak into it. */
  FREE
}
