package org.sasd.motifs;

import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The orientations in which a motif may lie, numbered from 0, which leaves it as it is. A motif is
 * first mirrored left to right, and then turned clockwise on the screen.
 */
final class Turns {
  static final Turns NONE = new Turns(1, false);

  /** Steps of 2° stand for any angle. */
  static final int ANY = 180;

  /** A motif turned by half of such a step still matches well enough to be noticed. */
  private static final int COARSE = 12;

  final int rotations;
  final boolean mirror;

  Turns(int rotations, boolean mirror) {
    this.rotations = rotations;
    this.mirror = mirror;
  }

  int count() {
    return mirror ? 2 * rotations : rotations;
  }

  double radians(int turn) {
    return 2 * Math.PI * (turn % rotations) / rotations;
  }

  boolean isMirrored(int turn) {
    return turn >= rotations;
  }

  /** Puts a shape's terms into an orientation. */
  UnaryOperator<double[]> forth(int turn) {
    return Harmonics.turning(radians(turn), isMirrored(turn));
  }

  /** The inverse; a mirroring with a turn is its own. */
  UnaryOperator<double[]> back(int turn) {
    return isMirrored(turn) ? forth(turn) : Harmonics.turning(-radians(turn), false);
  }

  /** Enough of the orientations to search an image with. */
  int[] coarse() {
    int step = Math.max(1, rotations / COARSE);
    return IntStream.range(0, count()).filter(turn -> turn % rotations % step == 0).toArray();
  }
}
