package org.sasd.drawing;

import org.sasd.io.ImageData;
import org.sasd.rendering.DepthColours;
import org.sasd.rendering.DepthRange;

/** Puts the scale of depth below a picture, where it hides nothing and moves no coordinate. */
public final class ColourBar {
  /** A narrower picture is widened, to leave room for the numbers. */
  private static final int LEAST_WIDTH = 240;

  private static final int MOST_STEPS = 5;

  private ColourBar() {}

  public static ImageData below(int[] picture, int pictureWidth, DepthRange range) {
    int width = Math.max(LEAST_WIDTH, pictureWidth);
    int top = picture.length / pictureWidth;
    // The size of a digit follows the picture's, so that it can be read when all is on show.
    int size = Math.max(8, Math.min(width / 36, Math.max(width / 100, top / 16)));
    Raster raster = new Raster(width, top + 5 * size, 0);
    raster.paste(picture, pictureWidth, 0, 0);
    int left = 3 * size;
    int length = Math.min(width - 10 * size, 30 * size);
    for (int x = 0; x < length; x++) {
      raster.fill(left + x, top + size, 1, size, DepthColours.colour((x + 0.5) / length));
    }
    Lettering pen = new Lettering(raster, size, Raster.WHITE);
    pen.write("z (nm)", left + length + size, top + size);
    for (double z : RoundNumbers.ticks(range.low(), range.high(), MOST_STEPS)) {
      double x = left + length * (z - range.low()) / (range.high() - range.low());
      pen.line(x, top + 2.15 * size, x, top + 2.5 * size);
      pen.writeCentred(RoundNumbers.text(z), x, top + 3.0 * size);
    }
    return ImageData.ofColours(width, raster.height, raster.pixels);
  }
}
