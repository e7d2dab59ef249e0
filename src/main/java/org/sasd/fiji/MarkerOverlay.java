package org.sasd.fiji;

import ij.ImagePlus;
import ij.gui.Overlay;
import ij.gui.PointRoi;
import ij.gui.PolygonRoi;
import ij.gui.Roi;
import ij.process.FloatPolygon;
import java.awt.Color;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sasd.commands.Markers;

/** Markers as point selections, one for each plane and kind, coloured by kind. */
final class MarkerOverlay {
  private static final String PREFIX = "SaSD motif ";

  private MarkerOverlay() {}

  /** Replaces SaSD's earlier markers, and leaves the rest of the overlay. */
  static void show(ImagePlus image, Markers markers) {
    List<Roi> all = selections(image, markers);
    all.addAll(flags(image, markers));
    for (boolean following : new boolean[] {false, true}) {
      selections(image, markers.onNeighbours(following)).forEach(roi -> all.add(faint(roi)));
    }
    replace(image, all);
  }

  /** The same, as rings in a colour that no kind has. */
  static void showProvisional(ImagePlus image, Markers markers) {
    List<Roi> all = selections(image, markers);
    for (Roi roi : all) {
      roi.setName(PREFIX + "provisional");
      roi.setStrokeColor(Color.MAGENTA);
      ((PointRoi) roi).setPointType(PointRoi.CIRCLE);
      ((PointRoi) roi).setSize(3);
    }
    replace(image, all);
  }

  /** For a marker of the next slice. Its name keeps it from being highlighted. */
  private static Roi faint(Roi roi) {
    roi.setName(roi.getName() + " nearby");
    roi.setStrokeColor(roi.getStrokeColor().darker());
    ((PointRoi) roi).setSize(0);
    return roi;
  }

  static void replace(ImagePlus image, List<Roi> markers) {
    Overlay overlay = new Overlay();
    others(image).forEach(overlay::add);
    markers.forEach(overlay::add);
    image.setOverlay(overlay.size() == 0 ? null : overlay);
  }

  static List<Roi> markers(ImagePlus image) {
    return overlay(image).filter(MarkerOverlay::isMarker).collect(Collectors.toList());
  }

  /** Turns one kind's dots into large rings. */
  static void highlight(ImagePlus image, int kind) {
    for (Roi roi : markers(image)) {
      if (roi instanceof PointRoi && roi.getName().equals(PREFIX + (kind + 1))) {
        ((PointRoi) roi).setPointType(PointRoi.CIRCLE);
        ((PointRoi) roi).setSize(5);
      }
    }
    image.draw();
  }

  /** What the overlay holds besides SaSD's markers. */
  static List<Roi> others(ImagePlus image) {
    return overlay(image).filter(roi -> !isMarker(roi)).collect(Collectors.toList());
  }

  /** Renames the markers, so that they count among the others. */
  static void keep(ImagePlus image) {
    markers(image).forEach(roi -> roi.setName(roi.getName().replace(PREFIX, "motif ")));
  }

  private static Stream<Roi> overlay(ImagePlus image) {
    return image.getOverlay() == null ? Stream.empty() : Stream.of(image.getOverlay().toArray());
  }

  private static boolean isMarker(Roi roi) {
    return roi.getName() != null && roi.getName().startsWith(PREFIX);
  }

  static List<Roi> selections(ImagePlus image, Markers markers) {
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
    points.setPointType(PointRoi.DOT);
    points.setSize(2);
    points.setShowLabels(false);
    return placed(points, image, markers, from);
  }

  /** A flag for each marker that has an orientation. */
  private static List<Roi> flags(ImagePlus image, Markers markers) {
    List<Roi> flags = new ArrayList<>();
    for (int i = 0; i < markers.size(); i++) {
      double[] corners = markers.flag(i, Math.max(image.getWidth(), image.getHeight()) / 36.0);
      FloatPolygon line = new FloatPolygon();
      for (int at = 0; at < corners.length; at += 2) {
        line.addPoint(corners[at] - 0.5, corners[at + 1] - 0.5);
      }
      if (line.npoints > 0) {
        flags.add(placed(new PolygonRoi(line, Roi.POLYLINE), image, markers, i));
      }
    }
    return flags;
  }

  /** Gives a selection the name, colour and plane of a marker. */
  private static Roi placed(Roi roi, ImagePlus image, Markers markers, int marker) {
    roi.setName(PREFIX + (markers.kind(marker) + 1));
    roi.setStrokeColor(new Color(Markers.colour(markers.kind(marker))));
    int plane = markers.plane(marker) + 1;
    if (plane > 0 && image.isHyperStack()) {
      int[] position = image.convertIndexToPosition(plane);
      roi.setPosition(markers.isInEveryChannel() ? 0 : position[0], position[1], position[2]);
    } else if (plane > 0 && image.getStackSize() > 1) {
      // The channels of a colour image are one plane.
      roi.setPosition(
          markers.isInEveryChannel() && image.getBitDepth() == 24 ? (plane + 2) / 3 : plane);
    }
    return roi;
  }
}
