package org.sasd.localization;

/** When localisations get a z. Each emitter is fitted at its own depth either way. */
public enum Depth {
  /** If the PSF tells the two sides of the focus apart. */
  AUTO,
  ON,
  OFF
}
