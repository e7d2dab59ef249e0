package org.sasd.solver;

/**
 * One appearance of a motif. Between pixels it activates several neighbouring sites; this is their
 * sum, at their centre of mass. Immutable.
 */
public final class Occurrence {
  private final int frame;
  private final int motif;
  private final double x;
  private final double y;
  private final double amplitude;
  private final double signalToNoise;
  private final double angle;
  private final boolean mirrored;

  /** Frames and motifs count from 0; the centre of pixel (i, j) is at (i + 0.5, j + 0.5). */
  public Occurrence(
      int frame, int motif, double x, double y, double amplitude, double signalToNoise) {
    this.frame = frame;
    this.motif = motif;
    this.x = x;
    this.y = y;
    this.amplitude = amplitude;
    this.signalToNoise = signalToNoise;
    angle = 0;
    mirrored = false;
  }

  private Occurrence(Occurrence upright, double angle, boolean mirrored) {
    frame = upright.frame;
    motif = upright.motif;
    x = upright.x;
    y = upright.y;
    amplitude = upright.amplitude;
    signalToNoise = upright.signalToNoise;
    this.angle = angle;
    this.mirrored = mirrored;
  }

  /** The same occurrence in another orientation. */
  public Occurrence turned(double degrees, boolean mirror) {
    return new Occurrence(this, degrees, mirror);
  }

  public int frame() {
    return frame;
  }

  public int motif() {
    return motif;
  }

  public double x() {
    return x;
  }

  public double y() {
    return y;
  }

  /** The factor on the motif, in the data's units. */
  public double amplitude() {
    return amplitude;
  }

  /** The amplitude over the deviation of the residual's correlation with the motif. */
  public double signalToNoise() {
    return signalToNoise;
  }

  /** By how many degrees the motif is turned, clockwise on the screen, after any mirroring. */
  public double angle() {
    return angle;
  }

  /** Whether the motif is mirrored left to right. */
  public boolean isMirrored() {
    return mirrored;
  }
}
