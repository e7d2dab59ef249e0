package org.sasd.traces;

/** What several traces have in common. */
public enum Sharing {
  NOTHING,
  /** They are recordings with the same kernels, each with its own events. */
  KERNELS,
  /** They are the channels of one electrode: each sees the same events through its own kernels. */
  EVENTS
}
