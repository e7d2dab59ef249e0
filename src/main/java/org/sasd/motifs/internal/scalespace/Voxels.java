package org.sasd.motifs.internal.scalespace;

import java.util.Arrays;
import org.sasd.convolution.Vectors;
import org.sasd.preprocessing.Filters;

/**
 * A volume of finite values; an image is a volume of one slice. Beyond its edges lies its mirror
 * image. Never written to.
 */
final class Voxels {
  final int width;
  final int height;
  final int depth;
  final float[][] slices;

  /** The slices are in row order, and are not copied. */
  Voxels(int width, float[]... slices) {
    this.width = width;
    this.slices = slices;
    height = slices[0].length / width;
    depth = slices.length;
  }

  /** With NaN replaced by the values around it, so that a hole has no edge. */
  static Voxels filled(int width, float[]... slices) {
    float[][] whole = new float[slices.length][];
    Arrays.setAll(whole, z -> filled(slices[z], width));
    return new Voxels(width, whole);
  }

  /** Each hole takes its value from a copy of half the size, whose own holes are half as wide. */
  private static float[] filled(float[] plane, int width) {
    if (!Double.isNaN(Vectors.sum(plane))) {
      return plane;
    }
    if (plane.length == 1) {
      return new float[1];
    }
    Voxels half = new Voxels(width, Filters.blur(plane, width, 0.7)).halved();
    Voxels coarse = filled(half.width, half.slices);
    float[] whole = plane.clone();
    for (int at = 0; at < whole.length; at++) {
      if (Float.isNaN(whole[at])) {
        whole[at] = coarse.between(at % width / 2.0, Math.floorDiv(at, width) / 2.0, 0);
      }
    }
    return whole;
  }

  /** Every second pixel of every second line, from the first. */
  Voxels halved() {
    int w = (width + 1) / 2;
    float[][] half = new float[depth][w * ((height + 1) / 2)];
    for (int z = 0; z < depth; z++) {
      for (int y = 0, at = 0; y < height; y += 2) {
        for (int x = 0; x < width; x += 2) {
          half[z][at++] = slices[z][y * width + x];
        }
      }
    }
    return new Voxels(w, half);
  }

  /** Blurred by a Gaussian with these deviations, in pixels and in slices. */
  Voxels blurred(double sigma, double sigmaZ) {
    float[] taps = Filters.gaussian(sigma);
    float[][] flat = new float[depth][];
    Arrays.setAll(flat, z -> blurred(slices[z], taps));
    if (depth == 1 || sigmaZ == 0) {
      return new Voxels(width, flat);
    }
    float[] along = Filters.gaussian(sigmaZ);
    float[][] sums = new float[depth][width * height];
    for (int z = 0; z < depth; z++) {
      for (int tap = 0; tap < along.length; tap++) {
        Vectors.addScaled(sums[z], along[tap], flat[mirrored(z + tap - along.length / 2, depth)]);
      }
    }
    return new Voxels(width, sums);
  }

  private float[] blurred(float[] plane, float[] taps) {
    int margin = taps.length / 2;
    int wide = width + 2 * margin;
    float[] padded = new float[wide * (height + 2 * margin)];
    for (int y = -margin; y < height + margin; y++) {
      int from = mirrored(y, height) * width;
      int to = (y + margin) * wide + margin;
      System.arraycopy(plane, from, padded, to, width);
      for (int x = 1; x <= margin; x++) {
        padded[to - x] = plane[from + mirrored(-x, width)];
        padded[to + width - 1 + x] = plane[from + mirrored(width - 1 + x, width)];
      }
    }
    float[] smooth = Filters.separable(padded, wide, taps, taps);
    float[] inner = new float[plane.length];
    for (int y = 0; y < height; y++) {
      System.arraycopy(smooth, (y + margin) * wide + margin, inner, y * width, width);
    }
    return inner;
  }

  static int mirrored(int index, int length) {
    if (index >= 0 && index < length) {
      return index;
    }
    int folded = Math.floorMod(index, 2 * length);
    return folded < length ? folded : 2 * length - 1 - folded;
  }

  float at(int x, int y, int z) {
    return slices[mirrored(z, depth)][mirrored(y, height) * width + mirrored(x, width)];
  }

  /** Linear between the pixels of a slice, whose centres have whole coordinates. */
  float between(double x, double y, int z) {
    int i = (int) Math.floor(x);
    int j = (int) Math.floor(y);
    float s = (float) (x - i);
    float t = (float) (y - j);
    float[] slice = slices[mirrored(z, depth)];
    int left = mirrored(i, width);
    int right = mirrored(i + 1, width);
    int upper = mirrored(j, height) * width;
    int lower = mirrored(j + 1, height) * width;
    return (1 - t) * ((1 - s) * slice[upper + left] + s * slice[upper + right])
        + t * ((1 - s) * slice[lower + left] + s * slice[lower + right]);
  }
}
