package org.sasd.motifs;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sasd.solver.Motifs;
import org.sasd.solver.Occurrence;
import org.sasd.solver.Solution;

/** Motifs and where they occur in a whole scan, as either model has found them. */
final class Findings {
  final Motifs motifs;

  /** The Bilinear Lasso's, if that was the model. */
  final @Nullable Solution solution;

  final List<Layer> frames = new ArrayList<>();
  final List<Occurrence> detections = new ArrayList<>();

  /** By frame, the pixels that hold something which does not repeat. */
  final List<BitSet> setAside = new ArrayList<>();

  /** The pixels that were searched, over all frames. */
  long pixels;

  /** How many of the detections noise is expected to have made; NaN if that is not known. */
  double expectedFalse = Double.NaN;

  /** Whether the objects were large enough to be found on a coarser grid. */
  boolean binned;

  Findings(Motifs motifs, @Nullable Solution solution) {
    this.motifs = motifs;
    this.solution = solution;
  }

  boolean isCrowded() {
    return solution != null && solution.isCrowded();
  }

  double setAsideShare() {
    return setAside.stream().mapToDouble(BitSet::cardinality).sum() / Math.max(1, pixels);
  }

  void addFrame(Layer layer, List<Occurrence> found, BitSet searched, BitSet aside) {
    found.stream()
        .sorted(Comparator.comparingInt(Occurrence::motif).thenComparingDouble(Occurrence::y))
        .forEach(detections::add);
    frames.add(layer);
    setAside.add(aside);
    pixels += searched.cardinality();
  }
}
