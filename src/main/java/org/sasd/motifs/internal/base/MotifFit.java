package org.sasd.motifs.internal.base;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sasd.solver.Motifs;
import org.sasd.solver.Occurrence;
import org.sasd.solver.Solution;

/** Motifs and where they occur in a whole scan, as either model has found them. */
public final class MotifFit {
  public final Motifs motifs;

  /** The Bilinear Lasso's, if that was the model. */
  public final @Nullable Solution solution;

  public final List<OccurrenceLayer> frames = new ArrayList<>();
  public final List<Occurrence> detections = new ArrayList<>();

  /** By frame, the pixels that hold something which does not repeat. */
  public final List<BitSet> setAside = new ArrayList<>();

  /** The pixels that were searched, over all frames. */
  public long pixels;

  /** How many of the detections noise is expected to have made; NaN if that is not known. */
  public double expectedFalse = Double.NaN;

  /** Whether the objects were large enough to be found on a coarser grid. */
  public boolean binned;

  public MotifFit(Motifs motifs, @Nullable Solution solution) {
    this.motifs = motifs;
    this.solution = solution;
  }

  public boolean isCrowded() {
    return solution != null && solution.isCrowded();
  }

  public double setAsideShare() {
    return setAside.stream().mapToDouble(BitSet::cardinality).sum() / Math.max(1, pixels);
  }

  public void addFrame(
      OccurrenceLayer layer, List<Occurrence> found, BitSet searched, BitSet aside) {
    found.stream()
        .sorted(Comparator.comparingInt(Occurrence::motif).thenComparingDouble(Occurrence::y))
        .forEach(detections::add);
    frames.add(layer);
    setAside.add(aside);
    pixels += searched.cardinality();
  }
}
