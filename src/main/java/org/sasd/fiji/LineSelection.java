package org.sasd.fiji;

import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.Line;
import ij.gui.Roi;
import ij.process.FloatPolygon;
import org.jspecify.annotations.Nullable;
import org.sasd.commands.Input;
import org.sasd.io.Calibration;
import org.sasd.io.ImageJImages;

/** The line that the user drew on a rendered picture, in the nanometres of its table. */
final class LineSelection {
  private LineSelection() {}

  /**
   * The active image if it has a line. A dialog keeps the last such, since previews take the focus.
   */
  static @Nullable ImagePlus activeOr(@Nullable ImagePlus earlier) {
    ImagePlus active = WindowManager.getCurrentImage();
    return of(active) != null ? active : earlier;
  }

  static @Nullable Roi of(@Nullable ImagePlus image) {
    Roi roi = image == null ? null : image.getRoi();
    return roi != null && roi.isLine() ? roi : null;
  }

  /** Hands an image's line to a command, if there is one. */
  static Input addTo(Input input, @Nullable ImagePlus image) {
    Roi line = of(image);
    if (image == null || line == null) {
      return input;
    }
    Calibration pixels = ImageJImages.wrap(image).calibration();
    double unit = pixels.nanometresPerUnit();
    if (Double.isNaN(unit)) {
      throw new IllegalArgumentException(
          "The image \""
              + image.getTitle()
              + "\" has no pixel size; draw the line on the rendered picture.");
    }
    // A wide straight line would otherwise give its outline.
    FloatPolygon path =
        line.getType() == Roi.LINE ? ((Line) line).getFloatPoints() : line.getFloatPolygon();
    double[] corners = new double[2 * path.npoints];
    for (int k = 0; k < path.npoints; k++) {
      // The whole numbers of ImageJ's lines are the centres of pixels.
      corners[2 * k] =
          (path.xpoints[k] + 0.5 - image.getCalibration().xOrigin) * pixels.pixelWidth() * unit;
      corners[2 * k + 1] =
          (path.ypoints[k] + 0.5 - image.getCalibration().yOrigin) * pixels.pixelHeight() * unit;
    }
    double width = line.getStrokeWidth() > 1 ? line.getStrokeWidth() : 0;
    return input.withLine(corners, width * pixels.pixelWidth() * unit);
  }
}
