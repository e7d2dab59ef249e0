package org.sasd.fiji;

import ij.ImagePlus;
import ij.gui.Overlay;
import ij.gui.PointRoi;
import ij.gui.Roi;
import ij.macro.Interpreter;
import ij.plugin.frame.RoiManager;
import java.awt.Color;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.sasd.commands.Markers;

/** Markers as point selections, one for each plane and kind, coloured by kind. */
final class MarkerOverlay {
  private static final String PREFIX = "SaSD motif ";

  private MarkerOverlay() {}

  /** Replaces SaSD's earlier markers, and leaves the rest of the overlay. */
  static void show(ImagePlus image, Markers markers) {
    Overlay overlay = new Overlay();
    for (Roi roi : image.getOverlay() == null ? new Roi[0] : image.getOverlay().toArray()) {
      if (roi.getName() == null || !roi.getName().startsWith(PREFIX)) {
        overlay.add(roi);
      }
    }
    selections(image, markers).forEach(overlay::add);
    image.setOverlay(overlay.size() == 0 ? null : overlay);
  }

  static void addToManager(ImagePlus image, Markers markers) {
    RoiManager manager = Interpreter.getBatchModeRoiManager();
    selections(image, markers)
        .forEach((manager != null ? manager : RoiManager.getRoiManager())::addRoi);
  }

  private static List<Roi> selections(ImagePlus image, Markers markers) {
    List<Roi> selections = new ArrayList<>();
    for (int from = 0, to; from < markers.size(); from = to) {
      to = from + 1;
      while (to < markers.size()
          && markers.plane(to) == markers.plane(from)
          && markers.kind(to) == markers.kind(from)) {
        to++;
      }
      selections.add(points(image, markers, from, to));
    }
    return selections;
  }

  private static Roi points(ImagePlus image, Markers markers, int from, int to) {
    float[] xs = new float[to - from];
    float[] ys = new float[to - from];
    // ImageJ puts a point with whole coordinates at the centre of its pixel.
    IntStream.range(from, to).forEach(i -> xs[i - from] = (float) (markers.x(i) - 0.5));
    IntStream.range(from, to).forEach(i -> ys[i - from] = (float) (markers.y(i) - 0.5));
    PointRoi points = new PointRoi(xs, ys);
    points.setName(PREFIX + (markers.kind(from) + 1));
    points.setPointType(PointRoi.DOT);
    points.setSize(2);
    points.setShowLabels(false);
    points.setStrokeColor(new Color(Markers.colour(markers.kind(from))));
    int plane = markers.plane(from) + 1;
    if (plane > 0 && image.isHyperStack()) {
      int[] position = image.convertIndexToPosition(plane);
      points.setPosition(position[0], position[1], position[2]);
    } else if (plane > 0 && image.getStackSize() > 1) {
      points.setPosition(plane);
    }
    return points;
  }
}
