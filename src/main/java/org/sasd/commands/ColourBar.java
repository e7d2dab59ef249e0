package org.sasd.commands;

import org.sasd.io.ImageData;
import org.sasd.rendering.DepthColours;
import org.sasd.rendering.DepthRange;

/** Puts the scale of depth below a picture, where it hides nothing and moves no coordinate. */
final class ColourBar {
  /** A narrower picture is widened, to leave room for the numbers. */
  private static final int LEAST_WIDTH = 240;

  private static final int MOST_STEPS = 5;

  private ColourBar() {}

  static ImageData below(int[] picture, int pictureWidth, DepthRange range) {
    int width = Math.max(LEAST_WIDTH, pictureWidth);
    int top = picture.length / pictureWidth;
    // The size of a digit follows the picture's, so that it can be read when all is on show.
    int size = Math.max(8, Math.min(width / 36, Math.max(width / 100, top / 16)));
    int[] pixels = new int[width * (top + 5 * size)];
    for (int y = 0; y < top; y++) {
      System.arraycopy(picture, y * pictureWidth, pixels, y * width, pictureWidth);
    }
    int left = 3 * size;
    int length = Math.min(width - 10 * size, 30 * size);
    for (int y = top + size; y < top + 2 * size; y++) {
      for (int x = 0; x < length; x++) {
        pixels[y * width + left + x] = DepthColours.colour((x + 0.5) / length);
      }
    }
    Lettering pen = new Lettering(pixels, width, size);
    pen.write("z (nm)", left + length + size, top + size);
    double span = range.high() - range.low();
    long step = roundStep(span / MOST_STEPS);
    for (long z = step * (long) Math.ceil(range.low() / step); z <= range.high(); z += step) {
      double x = left + length * (z - range.low()) / span;
      pen.line(x, top + 2.15 * size, x, top + 2.5 * size);
      pen.write(Long.toString(z), x - pen.widthOf(Long.toString(z)) / 2, top + 3.0 * size);
    }
    return ImageData.ofColours(width, top + 5 * size, pixels);
  }

  /** The least of 1, 2, 5, 10, 20 and so on that is no less than a step. */
  private static long roundStep(double least) {
    long power = (long) Math.pow(10, Math.max(0, Math.floor(Math.log10(least))));
    return power * (least <= power ? 1 : least <= 2 * power ? 2 : least <= 5 * power ? 5 : 10);
  }
}
