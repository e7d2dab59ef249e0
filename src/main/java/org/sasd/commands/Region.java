package org.sasd.commands;

import java.util.Arrays;
import java.util.BitSet;

/** A named set of pixels of any shape. It may reach beyond its image. Immutable. */
public final class Region {
  final String name;
  final int left;
  final int top;
  final int width;
  final int height;
  private final BitSet inside;

  /** {@code inside} has a bit for each pixel of the bounding box, in row order. */
  public Region(String name, int left, int top, int width, int height, BitSet inside) {
    this.name = name;
    this.left = left;
    this.top = top;
    this.width = width;
    this.height = height;
    this.inside = (BitSet) inside.clone();
  }

  public static Region rectangle(String name, int left, int top, int width, int height) {
    BitSet all = new BitSet();
    all.set(0, width * height);
    return new Region(name, left, top, width, height, all);
  }

  boolean contains(int x, int y) {
    return x >= left
        && x < left + width
        && y >= top
        && y < top + height
        && inside.get((y - top) * width + x - left);
  }

  /** The part within an image, in the least box that holds it. */
  Region within(int imageWidth, int imageHeight) {
    int[] box = {imageWidth, imageHeight, -1, -1};
    for (int y = Math.max(0, top); y < Math.min(imageHeight, top + height); y++) {
      for (int x = Math.max(0, left); x < Math.min(imageWidth, left + width); x++) {
        if (contains(x, y)) {
          box[0] = Math.min(box[0], x);
          box[1] = Math.min(box[1], y);
          box[2] = Math.max(box[2], x);
          box[3] = y;
        }
      }
    }
    if (box[2] < 0) {
      throw new IllegalArgumentException("The region \"" + name + "\" has no pixels in the image.");
    }
    int w = box[2] - box[0] + 1;
    int h = box[3] - box[1] + 1;
    BitSet kept = new BitSet();
    for (int i = 0; i < w * h; i++) {
      kept.set(i, contains(box[0] + i % w, box[1] + i / w));
    }
    return new Region(name, box[0], box[1], w, h, kept);
  }

  /** The part in the middle of the bounding box, of at most so many pixels a side. */
  Region middle(int side) {
    int w = Math.min(width, side);
    int h = Math.min(height, side);
    int x = left + (width - w) / 2;
    int y = top + (height - h) / 2;
    BitSet kept = new BitSet();
    for (int i = 0; i < w * h; i++) {
      kept.set(i, contains(x + i % w, y + i / w));
    }
    return new Region(name, x, y, w, h, kept);
  }

  private boolean isAll(int imageWidth, int imageHeight) {
    return width == imageWidth && height == imageHeight && inside.cardinality() == width * height;
  }

  /** A plane's pixels in the bounding box, which must lie within it; NaN outside the region. */
  float[] cut(float[] plane, int imageWidth) {
    if (isAll(imageWidth, plane.length / imageWidth)) {
      return plane;
    }
    float[] box = new float[width * height];
    for (int i = 0; i < box.length; i++) {
      box[i] = inside.get(i) ? plane[(top + i / width) * imageWidth + left + i % width] : Float.NaN;
    }
    return box;
  }

  /** The reverse of {@link #cut}: a whole plane, with {@code outside} around the bounding box. */
  float[] paste(float[] box, int imageWidth, int imageHeight, float outside) {
    if (box.length == imageWidth * imageHeight) {
      return box;
    }
    float[] plane = new float[imageWidth * imageHeight];
    Arrays.fill(plane, outside);
    for (int y = 0; y < height; y++) {
      System.arraycopy(box, y * width, plane, (top + y) * imageWidth + left, width);
    }
    return plane;
  }
}
