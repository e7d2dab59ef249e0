package org.sasd.solver;

import java.util.Arrays;
import net.imglib2.Cursor;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.view.Views;
import org.sasd.convolution.Geometry;
import org.sasd.convolution.Vectors;

/**
 * The paper's y, with its background taken off roughly and scaled to unit variance, so that single
 * precision serves data in any unit.
 */
final class Observation {
  final int width;
  final int height;
  final int channels;
  final int frames;
  final SolverSettings settings;

  /** By frame and channel; 0 where the mask is. */
  final float[][][] planes;

  /** By frame: 1 for a pixel that is finite in every channel, else 0. */
  final float[][] masks;

  /** By frame and channel: whether the plane is constant. */
  final boolean[][] blank;

  /** The number of values that count. */
  final double samples;

  /** The input is {@code scale * planes + baseline}. */
  final double scale;

  final float[][][] baseline;

  /** See {@link NoiseLevel#white}. */
  final double whiteNoise;

  /** {@code image} has axes x, y, channel and frame, or the first of them. */
  Observation(RandomAccessibleInterval<? extends RealType<?>> image, SolverSettings settings) {
    if (image.numDimensions() > 4) {
      throw new IllegalArgumentException("An image has at most four axes: x, y, channel, frame.");
    }
    this.settings = settings;
    width = length(image, 0);
    height = length(image, 1);
    channels = length(image, 2);
    frames = length(image, 3);
    planes = new float[frames][channels][width * height];
    baseline = new float[frames][channels][width * height];
    masks = new float[frames][width * height];
    Cursor<? extends RealType<?>> cursor = Views.flatIterable(image).cursor();
    blank = new boolean[frames][channels];
    boolean anyFinite = false;
    double valid = 0;
    double largest = 0;
    for (int f = 0; f < frames; f++) {
      read(cursor, planes[f], masks[f]);
      double pixels = Vectors.sum(masks[f]);
      anyFinite |= pixels > 0;
      int lit = 0;
      for (int c = 0; c < channels; c++) {
        // A blank plane has no noise, and would lower the estimate for the others.
        blank[f][c] = isConstant(planes[f][c], masks[f]);
        lit += blank[f][c] ? 0 : 1;
        double peak = level(planes[f][c], masks[f], baseline[f][c]);
        largest = blank[f][c] ? largest : Math.max(largest, peak);
      }
      valid += lit * pixels;
      if (lit == 0) {
        Arrays.fill(masks[f], 0);
        Arrays.stream(planes[f]).forEach(plane -> Arrays.fill(plane, 0));
      }
    }
    if (largest == 0) {
      throw new IllegalArgumentException(
          !anyFinite
              ? "The image has no finite pixels in the selected region."
              : "The image is constant, so nothing in it repeats.");
    }
    samples = valid;
    // In two steps, because the squares of raw values may underflow or overflow.
    double deviation = Math.sqrt(rescale(1 / largest) / samples);
    rescale(1 / deviation);
    scale = largest * deviation;
    whiteNoise = NoiseLevel.white(this);
  }

  private static int length(RandomAccessibleInterval<?> image, int axis) {
    return axis < image.numDimensions() ? Math.toIntExact(image.dimension(axis)) : 1;
  }

  private static void read(Cursor<? extends RealType<?>> cursor, float[][] frame, float[] mask) {
    Arrays.fill(mask, 1);
    for (float[] plane : frame) {
      for (int i = 0; i < plane.length; i++) {
        float value = cursor.next().getRealFloat();
        if (Float.isFinite(value)) {
          plane[i] = value;
        } else {
          mask[i] = 0;
        }
      }
    }
    for (float[] plane : frame) {
      Vectors.multiply(plane, mask);
    }
  }

  private static boolean isConstant(float[] plane, float[] mask) {
    int first = -1;
    for (int i = 0; i < plane.length; i++) {
      first = first < 0 && mask[i] > 0 ? i : first;
      if (mask[i] > 0 && plane[i] != plane[first]) {
        return false;
      }
    }
    return true;
  }

  /** Takes the background off a plane and returns the largest magnitude left. */
  private double level(float[] plane, float[] mask, float[] level) {
    if (!settings.background.equals(Background.NONE)) {
      // The second pass takes what rounding left of a large offset.
      Background.CONSTANT.absorb(plane, mask, level);
      Background.CONSTANT.absorb(plane, mask, level);
      for (int pass = 0; pass < 4; pass++) {
        settings.background.absorb(plane, mask, level);
      }
    }
    double largest = 0;
    for (float value : plane) {
      largest = Math.max(largest, Math.abs(value));
    }
    return largest;
  }

  /** Scales every plane and returns the new sum of squares. */
  private double rescale(double factor) {
    double energy = 0;
    for (float[][] frame : planes) {
      for (float[] plane : frame) {
        Vectors.scale(plane, (float) factor);
        energy += Vectors.dot(plane, plane);
      }
    }
    return energy;
  }

  /** Whether the pixel nearest to a site is in the image, and counts. */
  boolean sees(int frame, double siteX, double siteY) {
    long x = Math.round(siteX);
    long y = Math.round(siteY);
    return x >= 0 && x < width && y >= 0 && y < height && masks[frame][(int) (y * width + x)] > 0;
  }

  Geometry geometry(int motifWidth, int motifHeight) {
    return new Geometry(width, height, motifWidth, motifHeight, settings.boundary);
  }
}
