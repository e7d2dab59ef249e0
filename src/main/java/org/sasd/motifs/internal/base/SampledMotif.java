package org.sasd.motifs.internal.base;

import org.sasd.solver.Motifs;
import org.sasd.solver.Occurrence;

/**
 * One channel of a motif as pixels or voxels, which can be laid on an image as any occurrence has
 * it: shifted, turned, magnified and stretched. Between its samples it is linear, and 0 beyond.
 */
public final class SampledMotif {
  public final int width;
  public final int height;

  /** In row order. The origin is in the middle of the middle one. */
  public final float[][] slices;

  public SampledMotif(int width, float[]... slices) {
    this.width = width;
    this.slices = slices;
    height = slices[0].length / width;
  }

  /** From motifs whose planes are {@code depth} slices for each channel. */
  public static SampledMotif of(Motifs motifs, int motif, int channel, int depth) {
    float[][] slices = new float[depth][];
    for (int z = 0; z < depth; z++) {
      slices[z] = motifs.get(motif, channel * depth + z);
    }
    return new SampledMotif(motifs.width(), slices);
  }

  /** Takes a pixel of an image, by its index, and the motif's value there. */
  public interface PixelVisitor {
    void visit(int at, double value);
  }

  /** Visits the pixels of one slice of an image that an occurrence reaches. */
  public void visit(
      Occurrence o, int slice, int imageWidth, int imageHeight, PixelVisitor visitor) {
    double z = (slices.length >> 1) + slice + 0.5 - o.z();
    if (z <= -1 || z >= slices.length) {
      return;
    }
    Warp warp = new Warp(o);
    double across = warp.reachX((width >> 1) + 1, (height >> 1) + 1);
    double down = warp.reachY((width >> 1) + 1, (height >> 1) + 1);
    for (int y = (int) Math.max(0, o.y() - down); y < Math.min(imageHeight, o.y() + down); y++) {
      for (int x = (int) Math.max(0, o.x() - across);
          x < Math.min(imageWidth, o.x() + across);
          x++) {
        double dx = x + 0.5 - o.x();
        double dy = y + 0.5 - o.y();
        visitor.visit(
            y * imageWidth + x,
            interpolate(
                slices,
                width,
                (width >> 1) + warp.u(dx, dy),
                (height >> 1) + warp.v(dx, dy),
                z,
                0));
      }
    }
  }

  /** Adds {@code factor} times what an occurrence draws on one slice of an image. */
  public void draw(Occurrence o, double factor, int slice, float[] plane, int planeWidth) {
    visit(
        o,
        slice,
        planeWidth,
        plane.length / planeWidth,
        (at, value) -> plane[at] += (float) (factor * value));
  }

  /** What an image holds at each of this motif's samples; {@code beyond} lies around the image. */
  public float[][] cut(Occurrence o, float[][] image, int imageWidth, float beyond) {
    Warp warp = new Warp(o);
    float[][] cut = new float[slices.length][width * height];
    for (int z = 0; z < slices.length; z++) {
      for (int at = 0; at < width * height; at++) {
        int u = at % width - (width >> 1);
        int v = at / width - (height >> 1);
        cut[z][at] =
            (float)
                interpolate(
                    image,
                    imageWidth,
                    o.x() - 0.5 + warp.x(u, v),
                    o.y() - 0.5 + warp.y(u, v),
                    o.z() - 0.5 + z - (slices.length >> 1),
                    beyond);
      }
    }
    return cut;
  }

  private static double interpolate(
      float[][] volume, int width, double x, double y, double z, float beyond) {
    int k = (int) Math.floor(z);
    double lower = k >= 0 && k < volume.length ? bilinear(volume[k], width, x, y, beyond) : beyond;
    if (z == k) {
      return lower;
    }
    double upper =
        k >= -1 && k + 1 < volume.length ? bilinear(volume[k + 1], width, x, y, beyond) : beyond;
    return lower + (z - k) * (upper - lower);
  }

  private static double bilinear(float[] plane, int width, double x, double y, float beyond) {
    int i = (int) Math.floor(x);
    int j = (int) Math.floor(y);
    double s = x - i;
    double t = y - j;
    return (1 - t)
            * ((1 - s) * at(plane, width, i, j, beyond) + s * at(plane, width, i + 1, j, beyond))
        + t
            * ((1 - s) * at(plane, width, i, j + 1, beyond)
                + s * at(plane, width, i + 1, j + 1, beyond));
  }

  private static float at(float[] plane, int width, int x, int y, float beyond) {
    int index = y * width + x;
    return x >= 0 && x < width && y >= 0 && index < plane.length ? plane[index] : beyond;
  }
}
