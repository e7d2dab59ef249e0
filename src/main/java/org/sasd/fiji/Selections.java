package org.sasd.fiji;

import ij.gui.PointRoi;
import ij.gui.Roi;
import ij.process.FloatPolygon;
import ij.process.ImageProcessor;
import java.awt.Point;
import java.awt.Rectangle;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sasd.commands.Input;
import org.sasd.commands.Region;

/** ImageJ's selections as a command's regions. */
final class Selections {
  private Selections() {}

  /** Equal for two selections that are alike. */
  static List<Object> outline(@Nullable Roi roi) {
    if (roi == null) {
      return Collections.emptyList();
    }
    FloatPolygon corners = roi.getFloatPolygon();
    return Arrays.asList(
        nameOf(roi),
        roi.getBounds(),
        roi.getStrokeWidth(),
        Arrays.hashCode(corners.xpoints),
        Arrays.hashCode(corners.ypoints));
  }

  /** Each point is a mark of its own. */
  static void addMarks(Roi roi, Input input) {
    if (!(roi instanceof PointRoi)) {
      input.withMark(region(roi));
      return;
    }
    for (Point point : roi.getContainedPoints()) {
      input.withMark(Region.rectangle(nameOf(roi), point.x, point.y, 1, 1));
    }
  }

  static Region region(Roi roi) {
    Roi area = roi.isLine() ? Roi.convertLineToArea(roi) : roi;
    Rectangle box = area.getBounds();
    ImageProcessor mask = area.getMask();
    BitSet inside = new BitSet();
    for (int i = 0; i < box.width * box.height; i++) {
      inside.set(i, mask == null || mask.getPixel(i % box.width, i / box.width) != 0);
    }
    return new Region(nameOf(roi), box.x, box.y, box.width, box.height, inside);
  }

  private static String nameOf(Roi roi) {
    return roi.getName() == null ? "selection" : roi.getName();
  }
}
