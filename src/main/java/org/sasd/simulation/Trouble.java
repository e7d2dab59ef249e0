package org.sasd.simulation;

/** What befalls a real movie; see {@link Movies#withTroubles}. */
public enum Trouble {
  /** In the first 12 frames every dye is on, and fades. The truth lists only those that blink. */
  CARPET,
  /** The structure keeps a sharp glow, up to a third as bright as a molecule, which bleaches. */
  STEADY,
  /** The light falls tenfold from the middle to the corners. */
  BEAM,
  /** The background and the number of blinks fall to a third over the movie. */
  BLEACHING,
  /** Two beads of eight times a molecule's light shine in every frame, as the first two blinks. */
  FIDUCIALS,
  /** The stage moves by 0.8 nm a frame, along an arc. */
  DRIFT,
  /** Each pixel's median over time is subtracted, and the result cut at 0. */
  CLIPPED
}
