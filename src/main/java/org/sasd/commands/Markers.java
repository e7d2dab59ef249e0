package org.sasd.commands;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.sasd.Internal;

/** Places in the input image, in pixels, in the order of their planes. Immutable. */
public final class Markers implements Cloneable {
  static final Markers NONE = new Markers(0, i -> 0, i -> 0, i -> 0, i -> 0);

  /** The Okabe-Ito colours, which stay apart for colour-blind readers. */
  private static final int[] COLOURS = {
    0xE69F00, 0x56B4E9, 0x009E73, 0xCC79A7, 0xF0E442, 0xD55E00, 0x0072B2
  };

  private final int size;
  private final IntUnaryOperator planes;
  private final IntUnaryOperator kinds;
  private final IntToDoubleFunction xs;
  private final IntToDoubleFunction ys;
  private IntToDoubleFunction angles = i -> Double.NaN;
  private IntPredicate mirrored = i -> false;
  private IntUnaryOperator before = i -> -1;
  private IntUnaryOperator after = i -> -1;
  private boolean everyChannel;

  Markers(
      int size,
      IntUnaryOperator planes,
      IntUnaryOperator kinds,
      IntToDoubleFunction xs,
      IntToDoubleFunction ys) {
    this.size = size;
    this.planes = planes;
    this.kinds = kinds;
    this.xs = xs;
    this.ys = ys;
  }

  /** Of one kind and in one plane, from their x and y within a region's box. */
  static Markers at(List<double[]> places, Region box, int plane) {
    return new Markers(
        places.size(),
        i -> plane,
        i -> 0,
        i -> box.left + places.get(i)[0],
        i -> box.top + places.get(i)[1]);
  }

  /** Those with these indices. */
  Markers keeping(int[] kept) {
    return new Markers(
            kept.length, i -> plane(kept[i]), i -> kind(kept[i]), i -> x(kept[i]), i -> y(kept[i]))
        .pointing(i -> angles.applyAsDouble(kept[i]), i -> mirrored.test(kept[i]))
        .between(i -> before.applyAsInt(kept[i]), i -> after.applyAsInt(kept[i]))
        .inEveryChannel(everyChannel);
  }

  /** With an orientation each, in degrees clockwise; NaN for none. */
  Markers pointing(IntToDoubleFunction degrees, IntPredicate mirror) {
    Markers copy = copy();
    copy.angles = degrees;
    copy.mirrored = mirror;
    return copy;
  }

  /** With the planes of the slices on either side of each; −1 for none. */
  Markers between(IntUnaryOperator planeBefore, IntUnaryOperator planeAfter) {
    Markers copy = copy();
    copy.before = planeBefore;
    copy.after = planeAfter;
    return copy;
  }

  Markers inEveryChannel(boolean every) {
    Markers copy = copy();
    copy.everyChannel = every;
    return copy;
  }

  private Markers copy() {
    try {
      return (Markers) clone();
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  /**
   * In a volume, the same places on the slices after their own, or before.
   *
   * @hidden
   */
  @Internal
  public Markers onNeighbours(boolean following) {
    IntUnaryOperator neighbours = following ? after : before;
    return new Markers(size, neighbours, kinds, xs, ys)
        .inEveryChannel(everyChannel)
        .keeping(IntStream.range(0, size).filter(i -> neighbours.applyAsInt(i) >= 0).toArray());
  }

  /**
   * Whether they hold in all channels of their slice and frame.
   *
   * @hidden
   */
  @Internal
  public boolean isInEveryChannel() {
    return everyChannel;
  }

  /** The colour of a kind, as 0xRRGGBB. */
  public static int colour(int kind) {
    return COLOURS[kind % COLOURS.length];
  }

  public int size() {
    return size;
  }

  /** The index of the image's plane, from 0; -1 for a place that holds in every plane. */
  public int plane(int i) {
    return planes.applyAsInt(i);
  }

  /** The motif, from 0. */
  public int kind(int i) {
    return kinds.applyAsInt(i);
  }

  public double x(int i) {
    return xs.applyAsDouble(i);
  }

  public double y(int i) {
    return ys.applyAsDouble(i);
  }

  /**
   * The corners, as x and y in turn, of a flag that shows a place's orientation; none if it has
   * none. The pole points up at an angle of 0, and the flag flies to the right unless it is
   * mirrored.
   */
  public double[] flag(int i, double length) {
    double angle = Math.toRadians(angles.applyAsDouble(i));
    double upX = length * Math.sin(angle);
    double upY = -length * Math.cos(angle);
    double side = mirrored.test(i) ? -0.4 : 0.4;
    return Double.isNaN(angle)
        ? new double[0]
        : new double[] {
          x(i),
          y(i),
          x(i) + upX,
          y(i) + upY,
          x(i) + 0.7 * upX - side * upY,
          y(i) + 0.7 * upY + side * upX
        };
  }
}
