package org.sasd.drawing;

import java.util.List;
import java.util.stream.Collectors;

/** Panels in a row, and graphs below them. */
public final class Sheet {
  private static final int GAP = 8;

  private final Raster raster;

  public Sheet(List<Panel> panels, List<Graph> graphs) {
    List<Raster> row = panels.stream().map(Panel::draw).collect(Collectors.toList());
    int top = row.stream().mapToInt(panel -> panel.height).max().orElse(0);
    int width = Math.max(row.size() * (Panel.SIDE + GAP), graphs.isEmpty() ? 0 : Graph.WIDTH + GAP);
    int height = top + graphs.stream().mapToInt(graph -> graph.raster.height).sum();
    raster = new Raster(GAP + width, height, Raster.WHITE);
    for (int p = 0; p < row.size(); p++) {
      raster.paste(row.get(p).pixels, Panel.SIDE, GAP + p * (Panel.SIDE + GAP), 0);
    }
    for (Graph graph : graphs) {
      raster.paste(graph.raster.pixels, Graph.WIDTH, GAP, top);
      top += graph.raster.height;
    }
  }

  public int width() {
    return raster.width;
  }

  /** In row order. */
  public int[] pixels() {
    return raster.pixels.clone();
  }
}
