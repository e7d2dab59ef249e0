package org.sasd.motifs.internal.base;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sasd.solver.Motifs;
import org.sasd.solver.Occurrence;
import org.sasd.solver.Solution;

/** Motifs and where they occur in a whole scan, as either model has found them. */
public final class MotifFit {
  private static final long FEWEST_WEAK = 20;

  public final Motifs motifs;

  /** The Bilinear Lasso's, if that was the model. */
  public final @Nullable Solution solution;

  public final List<OccurrenceLayer> frames = new ArrayList<>();
  public final List<Occurrence> detections = new ArrayList<>();

  /** The next weaker occurrences, which are not drawn. */
  public final List<Occurrence> belowThreshold = new ArrayList<>();

  /** By frame, the pixels that hold something which does not repeat. */
  public final List<BitSet> setAside = new ArrayList<>();

  /** The pixels that were searched, over all frames. */
  public long pixels;

  /** How many of the detections noise is expected to have made; NaN if that is not known. */
  public double expectedFalse = Double.NaN;

  /** Whether the objects were large enough to be found on a coarser grid. */
  public boolean binned;

  /** Whether each occurrence has a size and a stretch of its own. */
  public boolean varied;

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
        .sorted(
            Comparator.comparingInt(Occurrence::motif)
                .thenComparingInt(o -> (int) o.z())
                .thenComparingDouble(Occurrence::y))
        .forEach(detections::add);
    frames.add(layer);
    setAside.add(aside);
    pixels += searched.cardinality();
  }

  /** For each kind, about as many of the strongest weak occurrences as it has strong ones. */
  public static List<Occurrence> nextWeaker(List<Occurrence> weak, List<Occurrence> strong) {
    Map<Integer, Long> counts =
        strong.stream().collect(Collectors.groupingBy(Occurrence::motif, Collectors.counting()));
    Map<Integer, Long> taken = new HashMap<>();
    return weak.stream()
        .sorted(Comparator.comparingDouble(o -> -o.signalToNoise()))
        .filter(
            o ->
                taken.merge(o.motif(), 1L, Long::sum)
                    <= Math.max(FEWEST_WEAK, counts.getOrDefault(o.motif(), 0L)))
        .collect(Collectors.toList());
  }
}
