package org.sasd.commands;

import ij.CompositeImage;
import ij.ImagePlus;
import ij.process.LUT;
import java.util.stream.IntStream;
import org.sasd.commands.Results.Look;
import org.sasd.drawing.Palette;
import org.sasd.io.Channels;
import org.sasd.io.ImageData;
import org.sasd.io.ImageJImages;

/** The colours and the contrast of each {@link Look}, alike in Fiji and in the overview. */
public final class Shading {
  private Shading() {}

  /** The colour at a level from 0 to 255, as 0xRRGGBB. */
  public static int colour(Look look, int level) {
    return palette(look).colour(level);
  }

  /** The values to show as levels 0 and 255. A few outliers of a large plane saturate. */
  public static double[] range(Look look, float[] plane) {
    return palette(look).range(plane);
  }

  /**
   * Coloured, and each channel in its own contrast; a virtual stack if a copy would crowd the
   * memory.
   */
  public static ImagePlus imagePlus(String title, ImageData data, Look look) {
    double bytes = (double) Float.BYTES * data.width() * data.height() * data.planeCount();
    boolean lazy = data.planeCount() > 1 && Memory.available(0) < 5 * bytes;
    ImagePlus image = ImageJImages.toImagePlus(title, data, lazy);
    if (image.getType() == ImagePlus.COLOR_RGB || data.isComposite()) {
      return image;
    }
    if (data.channels() > 1) {
      CompositeImage channels = new CompositeImage(image, CompositeImage.COLOR);
      channels.setLuts(
          IntStream.range(0, data.channels())
              .mapToObj(c -> lut(look, data.plane(c)))
              .toArray(LUT[]::new));
      // Commands take the channel on show.
      channels.setPosition(Channels.measured(data) + 1, 1, 1);
      image = channels;
    } else if (look == Look.HOT && data.calibration().sliceNanometres() > 0) {
      // The outer slices of a z-stack are all but empty, and would give a useless contrast.
      image.setPosition(1, data.slices() / 2 + 1, 1);
    }
    image.getProcessor().setLut(lut(look, (float[]) image.getProcessor().getPixels()));
    return image;
  }

  private static LUT lut(Look look, float[] plane) {
    byte[][] table = new byte[3][256];
    for (int level = 0; level < 256; level++) {
      for (int part = 0; part < 3; part++) {
        table[part][level] = (byte) (colour(look, level) >> (16 - 8 * part));
      }
    }
    LUT lut = new LUT(table[0], table[1], table[2]);
    double[] range = range(look, plane);
    lut.min = range[0];
    lut.max = range[1];
    return lut;
  }

  static Palette palette(Look look) {
    return Palette.valueOf(look.name());
  }
}
