package org.sasd.simulation;

/** A kind of camera. Each has a gain of 2 counts a photon and an offset of 100 counts. */
public enum Sensor {
  /** Shot noise, and a read noise of 1.3 photons in every pixel. */
  CCD,

  /**
   * Multiplication doubles the shot noise's variance and skews it, and a fifth of each pixel's
   * charge trails into the next one of its row.
   */
  EMCCD,

  /**
   * Offsets differ by 1.5 counts among pixels and by 1 among columns, and read noises by 30%. One
   * pixel in 70 is seven times as noisy. The same size and seed give the same chip.
   */
  SCMOS
}
