package org.sasd.fiji;

import ij.ImagePlus;
import ij.gui.Roi;
import ij.macro.Interpreter;
import ij.plugin.frame.RoiManager;
import java.awt.GraphicsEnvironment;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.sasd.commands.Markers;

/**
 * The selections in the ROI Manager. That is a window even when hidden, so with no display the
 * image's overlay stands in for it.
 */
final class KeptSelections {
  private KeptSelections() {}

  static List<Roi> of(ImagePlus image) {
    if (GraphicsEnvironment.isHeadless()) {
      return MarkerOverlay.others(image);
    }
    RoiManager manager =
        RoiManager.getInstance() != null
            ? RoiManager.getInstance()
            : Interpreter.getBatchModeRoiManager();
    return manager == null ? Collections.emptyList() : Arrays.asList(manager.getRoisAsArray());
  }

  /** Keeps the markers that the image shows, which the next run would replace. */
  static void add(ImagePlus image, Markers markers) {
    if (GraphicsEnvironment.isHeadless()) {
      MarkerOverlay.keep(image);
      return;
    }
    RoiManager manager = Interpreter.getBatchModeRoiManager();
    MarkerOverlay.selections(image, markers)
        .forEach((manager != null ? manager : RoiManager.getRoiManager())::addRoi);
  }
}
