package org.sasd.fiji;

import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.Line;
import ij.gui.Roi;
import ij.process.FloatPolygon;
import org.sasd.commands.Input;
import org.sasd.io.Calibration;
import org.sasd.io.ImageJImages;

/** The line that the user drew on a rendered picture, in the nanometres of its table. */
final class LineSelection {
  private LineSelection() {}

  /** Hands the active image's line to a command, if there is one. */
  static Input addTo(Input input) {
    ImagePlus image = WindowManager.getCurrentImage();
    Roi line = image == null ? null : image.getRoi();
    if (image == null || line == null || !line.isLine()) {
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
      corners[2 * k] = (path.xpoints[k] + 0.5) * pixels.pixelWidth() * unit;
      corners[2 * k + 1] = (path.ypoints[k] + 0.5) * pixels.pixelHeight() * unit;
    }
    double width = line.getStrokeWidth() > 1 ? line.getStrokeWidth() : 0;
    return input.withLine(corners, width * pixels.pixelWidth() * unit);
  }
}
