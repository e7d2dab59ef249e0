package org.sasd.localization.internal.base;

/** A rectangle of pixels, which may be empty. The right and bottom ends lie outside it. */
public final class Box {
  public static final Box EMPTY = new Box(0, 0, 0, 0);

  public final int left;
  public final int top;
  public final int right;
  public final int bottom;

  public Box(int left, int top, int right, int bottom) {
    this.left = left;
    this.top = top;
    this.right = Math.max(left, right);
    this.bottom = Math.max(top, bottom);
  }

  /** The pixel that holds (x, y), and so many more on each side. */
  public static Box around(double x, double y, int across, int down) {
    int column = (int) Math.floor(x);
    int row = (int) Math.floor(y);
    return new Box(column - across, row - down, column + across + 1, row + down + 1);
  }

  public int width() {
    return right - left;
  }

  public int height() {
    return bottom - top;
  }

  public int area() {
    return width() * height();
  }

  public Box within(Box other) {
    return new Box(
        Math.max(left, other.left),
        Math.max(top, other.top),
        Math.min(right, other.right),
        Math.min(bottom, other.bottom));
  }

  public Box joined(Box other) {
    if (area() == 0 || other.area() == 0) {
      return area() == 0 ? other : this;
    }
    return new Box(
        Math.min(left, other.left),
        Math.min(top, other.top),
        Math.max(right, other.right),
        Math.max(bottom, other.bottom));
  }

  /** How far another box sticks out of this one, on its worst side. */
  public int shortOf(Box other) {
    return Math.max(
        Math.max(left - other.left, top - other.top),
        Math.max(other.right - right, other.bottom - bottom));
  }

  public boolean contains(double x, double y) {
    return x >= left && x < right && y >= top && y < bottom;
  }

  /** The place of a pixel in a plane that covers this box. */
  public int index(int column, int row) {
    return (row - top) * (right - left) + column - left;
  }

  /** Copies this box's pixels between two planes that cover other boxes. */
  public void copy(float[] from, Box source, float[] to, Box target) {
    for (int row = top; row < bottom; row++) {
      System.arraycopy(from, source.index(left, row), to, target.index(left, row), width());
    }
  }

  /** This box's part of a plane that covers {@code whole}. */
  public float[] cut(float[] plane, Box whole) {
    float[] part = new float[area()];
    copy(plane, whole, part, this);
    return part;
  }
}
