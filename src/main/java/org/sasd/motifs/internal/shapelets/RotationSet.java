package org.sasd.motifs.internal.shapelets;

import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The orientations in which a motif may lie, numbered from 0, which leaves it as it is. A motif is
 * first mirrored left to right, and then turned clockwise on the screen.
 */
public final class RotationSet {
  public static final RotationSet NONE = new RotationSet(1, false);

  /** Steps of 2° stand for any angle. */
  public static final int ANY = 180;

  /** A motif turned by half of such a step still matches well enough to be noticed. */
  private static final int COARSE = 12;

  public final int rotations;
  public final boolean mirror;

  public RotationSet(int rotations, boolean mirror) {
    this.rotations = rotations;
    this.mirror = mirror;
  }

  public int count() {
    return mirror ? 2 * rotations : rotations;
  }

  public double radians(int turn) {
    return 2 * Math.PI * (turn % rotations) / rotations;
  }

  public boolean isMirrored(int turn) {
    return turn >= rotations;
  }

  /** Puts a shape's terms into an orientation. */
  public UnaryOperator<double[]> forth(int turn) {
    return Harmonics.turning(radians(turn), isMirrored(turn));
  }

  /** The inverse; a mirroring with a turn is its own. */
  public UnaryOperator<double[]> back(int turn) {
    return isMirrored(turn) ? forth(turn) : Harmonics.turning(-radians(turn), false);
  }

  /** Enough of the orientations to search an image with. */
  public int[] coarse() {
    int step = Math.max(1, rotations / COARSE);
    return IntStream.range(0, count()).filter(turn -> turn % rotations % step == 0).toArray();
  }
}
