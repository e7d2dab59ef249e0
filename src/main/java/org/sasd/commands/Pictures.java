package org.sasd.commands;

import java.util.Arrays;
import java.util.List;
import org.sasd.drawing.Palette;
import org.sasd.io.Calibration;
import org.sasd.io.Decimals;
import org.sasd.io.ImageData;
import org.sasd.rendering.Canvas;

/** Sizes a super-resolution image so that it never costs the user the table. */
final class Pictures {
  /** ImageJ's TIFF writer counts a plane's bytes in an int. */
  private static final double MOST_PIXELS = 1 << 28;

  /** The picture is copied for showing and saving, and the table must have room to grow. */
  private static final double BYTES_PER_PIXEL = 5 * Float.BYTES;

  /** Magenta and green first, which all readers can tell apart, and which add up to white. */
  private static final int[] TINTS = {
    0xFF00FF, 0x00FF00, 0x00BFFF, 0xFFBF00, 0xFF0000, 0x4040FF, 0xFFFFFF
  };

  private Pictures() {}

  /** The largest magnification up to {@code wanted} that fits, with a warning if it is less. */
  static double affordable(double wanted, double cameraPixels, Report report) {
    double bytes = BYTES_PER_PIXEL * cameraPixels * wanted * wanted;
    double most =
        Math.sqrt(Math.min(MOST_PIXELS, Memory.available(bytes) / BYTES_PER_PIXEL) / cameraPixels);
    if (most >= wanted) {
      return wanted;
    }
    double used = most >= 1 ? Math.floor(most) : most;
    report.warn(
        "The super-resolution image would not fit in memory, so its magnification was lowered to "
            + Decimals.significant(used, 2)
            + "; the table is complete.");
    return used;
  }

  /** A canvas over a camera's field; {@code pixels} is in nanometres. */
  static Canvas canvas(double columns, double rows, Calibration pixels, double magnification) {
    return new Canvas(
        (int) Math.ceil(columns * magnification),
        (int) Math.ceil(rows * magnification),
        pixels.pixelWidth() / magnification,
        pixels.pixelHeight() / magnification);
  }

  static ImageData image(Canvas canvas) {
    return ImageData.of(canvas.width(), canvas.height(), canvas.pixels())
        .withCalibration(calibration(canvas));
  }

  /** One channel for each canvas; several make a composite. */
  static ImageData image(List<Canvas> channels) {
    Canvas first = channels.get(0);
    return composite(
        new ImageData(
                first.width(), first.height(), channels.size(), 1, 1, c -> channels.get(c).pixels())
            .withCalibration(calibration(first)));
  }

  /** Each channel gets its colour, and the contrast of its middle slice. One is left as it is. */
  static ImageData composite(ImageData image) {
    if (image.channels() == 1) {
      return image;
    }
    double[] fullScales = new double[image.channels()];
    // The hot colour table, too, reaches its first full colour at a third.
    Arrays.setAll(fullScales, c -> Palette.HOT.range(image.plane(c, image.slices() / 2, 0))[1] / 3);
    return image.asComposite(Arrays.copyOf(TINTS, fullScales.length), fullScales);
  }

  /** A channel's colour as 0xRRGGBB, darkened to be seen on white. */
  static int darkTint(int channel) {
    return TINTS[channel] & 0xBFBFBF;
  }

  /** Adds a picture of one channel, or of several in their colours. */
  static Overview addPanel(Overview overview, String caption, ImageData picture) {
    return picture.isComposite()
        ? overview.composite(caption, picture, Arrays.copyOf(TINTS, picture.channels()))
        : overview.image(caption, picture, Results.Look.HOT);
  }

  static Calibration calibration(Canvas canvas) {
    return Calibration.of(canvas.pixelWidth(), canvas.pixelHeight(), "nm")
        .withCorner(canvas.left(), canvas.top());
  }
}
