package org.sasd.commands;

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

  static Calibration calibration(Canvas canvas) {
    return Calibration.of(canvas.pixelWidth(), canvas.pixelHeight(), "nm");
  }
}
