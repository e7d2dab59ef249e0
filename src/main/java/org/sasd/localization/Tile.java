package org.sasd.localization;

import org.jspecify.annotations.Nullable;

/** A frame of a movie, or a part of one. Immutable. */
final class Tile {
  /** Its place in the movie's field. */
  final Box box;

  /** NaN where a pixel is left out. */
  final float[] values;

  /** The variance that each pixel has beyond the usual, if any has. */
  final float @Nullable [] extraVariances;

  Tile(Box box, float[] values, float @Nullable [] extraVariances) {
    this.box = box;
    this.values = values;
    this.extraVariances = extraVariances;
  }

  Tile cut(Box part) {
    if (part.shortOf(box) == 0) {
      return this;
    }
    return new Tile(
        part, part.cut(values, box), extraVariances == null ? null : part.cut(extraVariances, box));
  }

  /** In a {@link Frame}'s units. */
  Tile normalized(NoiseCurve curve) {
    return new Tile(box, curve.normalizedCounts(values), curve.normalizedVariances(extraVariances));
  }

  /** Sets to NaN the pixels of a plane that have more than so much extra variance. */
  float[] withoutNoisy(float[] plane, double variance) {
    for (int i = 0; extraVariances != null && i < plane.length; i++) {
      plane[i] = extraVariances[i] > variance ? Float.NaN : plane[i];
    }
    return plane;
  }
}
