package org.sasd.solver;

import org.jspecify.annotations.Nullable;

/** The width and height of a motif's window, in pixels. Immutable. */
public final class Size {
  final int width;
  final int height;

  private Size(int width, int height) {
    this.width = width;
    this.height = height;
  }

  public static Size of(int width, int height) {
    if (width < 1 || height < 1) {
      throw new IllegalArgumentException("A motif must be at least 1 pixel wide and high.");
    }
    return new Size(width, height);
  }

  public int width() {
    return width;
  }

  public int height() {
    return height;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Size
        && ((Size) other).width == width
        && ((Size) other).height == height;
  }

  @Override
  public int hashCode() {
    return 31 * width + height;
  }

  /** Such as "25x15". */
  @Override
  public String toString() {
    return width + "x" + height;
  }
}
