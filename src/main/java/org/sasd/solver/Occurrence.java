package org.sasd.solver;

import java.util.Arrays;
import org.sasd.Internal;

/**
 * One appearance of a motif. Between pixels it activates several neighbouring sites; this is their
 * sum, at their centre of mass. Immutable.
 */
public final class Occurrence implements Cloneable {
  private final int frame;
  private final int motif;
  private final double signalToNoise;
  private double x;
  private double y;
  private double amplitude;
  private double[] channelAmplitudes = {};
  private double z = 0.5;
  private double angle;
  private boolean mirrored;
  private double size = 1;
  private double stretch = 1;
  private double stretchAngle;

  /** Frames and motifs count from 0; the centre of pixel (i, j) is at (i + 0.5, j + 0.5). */
  public Occurrence(
      int frame, int motif, double x, double y, double amplitude, double signalToNoise) {
    this.frame = frame;
    this.motif = motif;
    this.x = x;
    this.y = y;
    this.amplitude = amplitude;
    this.signalToNoise = signalToNoise;
  }

  /** The same occurrence in another orientation. */
  public Occurrence turned(double degrees, boolean mirror) {
    Occurrence copy = copy();
    copy.angle = degrees;
    copy.mirrored = mirror;
    return copy;
  }

  /**
   * The same occurrence at another place.
   *
   * @hidden
   */
  @Internal
  public Occurrence at(double newX, double newY) {
    Occurrence copy = copy();
    copy.x = newX;
    copy.y = newY;
    return copy;
  }

  /**
   * The same occurrence at a depth in a volume.
   *
   * @hidden
   */
  @Internal
  public Occurrence atDepth(double newZ) {
    Occurrence copy = copy();
    copy.z = newZ;
    return copy;
  }

  /**
   * The same occurrence with a size and a stretch of its own.
   *
   * @hidden
   */
  @Internal
  public Occurrence deformed(double newSize, double newStretch, double degrees) {
    Occurrence copy = copy();
    copy.size = newSize;
    copy.stretch = newStretch;
    copy.stretchAngle = degrees;
    return copy;
  }

  /**
   * The same occurrence with an amplitude for each channel.
   *
   * @hidden
   */
  @Internal
  public Occurrence withAmplitudes(double... each) {
    Occurrence copy = copy();
    copy.channelAmplitudes = each.length > 1 ? each.clone() : new double[0];
    copy.amplitude = Arrays.stream(each).average().orElse(0);
    return copy;
  }

  private Occurrence copy() {
    try {
      return (Occurrence) clone();
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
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

  /** The same in one channel, counted from 0. Where channels differ, the above is their mean. */
  public double amplitude(int channel) {
    return channelAmplitudes.length == 0 ? amplitude : channelAmplitudes[channel];
  }

  /** In slices, where the middle of the first is at 0.5; that too in a plane. */
  public double z() {
    return z;
  }

  /** By what factor the motif is magnified. */
  public double size() {
    return size;
  }

  /** By what factor the motif is made longer than wide, at the same area; 1 or more. */
  public double stretch() {
    return stretch;
  }

  /** The direction of the {@link #stretch}, in degrees from x, clockwise on the screen. */
  public double stretchAngle() {
    return stretchAngle;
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
