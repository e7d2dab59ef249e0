package org.sasd.commands;

import java.io.File;
import org.jspecify.annotations.Nullable;
import org.sasd.io.Calibration;
import org.sasd.io.Decimals;

/** The size of a camera's pixel in the sample. */
final class PixelSize {
  /** What most localisation microscopes are built to have, in nanometres. */
  static final double USUAL = 100;

  /** A file that claims more than this many nanometres gives the pixel on the chip, or on paper. */
  private static final double LARGEST = 2000;

  private PixelSize() {}

  /** In nanometres: the user's, or else the file's, or else {@link Calibration#NONE}. */
  static Calibration of(@Nullable Double given, Calibration file, Report report) {
    double width = given != null ? given : file.pixelWidth() * file.nanometresPerUnit();
    double height = given != null ? given : file.pixelHeight() * file.nanometresPerUnit();
    if (given == null && width > LARGEST) {
      report.warn(
          "The image claims pixels of "
              + Decimals.significant(width, 4)
              + " nm, which cannot be their size in the sample.");
      return Calibration.NONE;
    }
    return Calibration.of(width, height, "nm").withFrameInterval(file.frameSeconds(), "s");
  }

  /** Warns if something was saved from an image with other pixels. */
  static void compare(Calibration saved, Calibration image, File file, Report report) {
    double ratio =
        saved.pixelWidth()
            * saved.nanometresPerUnit()
            / (image.pixelWidth() * image.nanometresPerUnit());
    if (Math.abs(ratio - 1) > 0.02) {
      report.warn(
          "The pixels of "
              + file.getName()
              + " are "
              + Decimals.significant(ratio, 3)
              + " times the size of this image's, and it was not rescaled.");
    }
  }
}
