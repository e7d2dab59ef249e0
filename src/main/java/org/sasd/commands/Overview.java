package org.sasd.commands;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.sasd.commands.Results.Look;
import org.sasd.drawing.Graph;
import org.sasd.drawing.Panel;
import org.sasd.drawing.Sheet;
import org.sasd.io.Calibration;
import org.sasd.io.ImageData;
import org.sasd.io.OutputFolder;

/** What one picture of a run shows, to check a batch by eye. */
final class Overview {
  private final Calibration pixels;
  private final List<Panel> panels = new ArrayList<>();
  private final List<Graph> graphs = new ArrayList<>();

  Overview() {
    this(Calibration.NONE);
  }

  /** {@code pixels} is the scale of the bare planes that will be added. */
  Overview(Calibration pixels) {
    this.pixels = pixels;
  }

  /** Adds an image's first plane. */
  Overview image(String caption, ImageData image, Look look) {
    panels.add(Panel.of(caption, image, Shading.palette(look)));
    return this;
  }

  Overview image(String caption, float[] plane, int width, Look look) {
    return image(
        caption, ImageData.of(width, plane.length / width, plane).withCalibration(pixels), look);
  }

  /** Rings, on the last image, the markers of the input's plane {@code index}. */
  Overview marked(Markers markers, int index) {
    Panel panel = panels.get(panels.size() - 1);
    for (int i = 0; i < markers.size(); i++) {
      if (markers.plane(i) == index || markers.plane(i) < 0) {
        panel.ring(markers.x(i), markers.y(i), Markers.colour(markers.kind(i)));
        panel.path(markers.flag(i, panel.imagePixels(12)), Markers.colour(markers.kind(i)));
      }
    }
    return this;
  }

  Overview colours(String caption, ImageData picture) {
    panels.add(Panel.ofColours(caption, picture));
    return this;
  }

  /** Adds an image whose channels are laid over each other, each in its colour. */
  Overview composite(String caption, ImageData picture, int[] tints) {
    panels.add(Panel.ofComposite(caption, picture, tints));
    return this;
  }

  /** Adds small planes of one size as a grid in one panel. */
  Overview montage(String caption, List<float[]> planes, int width, Look look) {
    panels.add(Panel.ofGrid(caption, planes, width, pixels, Shading.palette(look)));
    return this;
  }

  Overview chart(Chart chart, int page) {
    List<Chart.Series> all = chart.pages().get(page);
    Graph graph = new Graph(chart.labelX(), chart.labelY(), Chart.limits(all));
    all.forEach(one -> graph.add(one.name(), one.xs(), one.ys(), one.colour(), one.isLine()));
    graphs.add(graph);
    return this;
  }

  /** Adds the first page of each chart that was made. */
  Overview charts(Results results) {
    results.charts().values().forEach(chart -> chart(chart, 0));
    return this;
  }

  /** Writes nothing if there is nothing to show. */
  void writeTo(OutputFolder folder) throws IOException {
    if (!panels.isEmpty() || !graphs.isEmpty()) {
      Sheet sheet = new Sheet(panels, graphs);
      folder.write("overview.png", sheet.pixels(), sheet.width());
    }
  }
}
