package org.sasd.commands;

import java.util.Collections;
import java.util.List;
import org.sasd.rendering.Points;

/** Points to draw, and the channels that they are drawn in: all of a table's, or a single one. */
final class Layers {
  final Points all;

  private final List<String> labels;

  /** With one label, the points form one layer whatever their channels. */
  Layers(Points all, List<String> labels) {
    this.all = all;
    this.labels = labels;
  }

  static Layers single(Points points) {
    return new Layers(points, Collections.singletonList(""));
  }

  /** The same channels, for other points. */
  Layers with(Points others) {
    return new Layers(others, labels);
  }

  int count() {
    return labels.size();
  }

  /** The layer of one of {@link #all}. */
  int of(int i) {
    return count() == 1 ? 0 : all.channel(i);
  }

  /** A copy, if there are several layers. */
  Points points(int layer) {
    return count() == 1 ? all : all.inChannel(layer);
  }

  /** Such as "channel 2". */
  String label(int layer) {
    return labels.get(layer);
  }

  int plotColour(int layer) {
    return count() == 1 ? Markers.colour(0) : Pictures.darkTint(layer);
  }
}
