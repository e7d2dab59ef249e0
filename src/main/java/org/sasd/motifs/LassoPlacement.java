package org.sasd.motifs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.sasd.convolution.Boundary;
import org.sasd.convolution.Geometry;
import org.sasd.motifs.internal.base.MotifFit;
import org.sasd.motifs.internal.base.Tiling;
import org.sasd.preprocessing.Robust;
import org.sasd.progress.Progress;
import org.sasd.progress.Workers;
import org.sasd.solver.Activations;
import org.sasd.solver.BilinearLasso;
import org.sasd.solver.Occurrence;
import org.sasd.solver.Solution;
import org.sasd.solver.SolverSettings;

/** Where the motifs that the Bilinear Lasso learned occur in a whole scan. */
final class LassoPlacement {
  private static final int TILE = 512;

  private final MotifFit motifFit;
  private final PreparedImage scan;
  private final Geometry geometry;
  private final Solution learned;

  /** A motif is learned at any offset below the pixel; positions allow for it. */
  private final double[][] centres;

  LassoPlacement(PreparedImage scan, Solution learned, Boundary boundary) {
    geometry =
        new Geometry(
            scan.width, scan.height, learned.motifs().width(), learned.motifs().height(), boundary);
    this.scan = scan;
    this.learned = learned;
    motifFit = new MotifFit(learned.motifs(), learned);
    centres = new double[learned.motifs().count()][];
    Arrays.setAll(
        centres,
        k ->
            Arrays.stream(learned.motifs().centre(k))
                .map(offset -> Math.abs(offset) < 1 ? offset : 0)
                .toArray());
  }

  /** The motifs were learned on the whole scan, so their places are known. */
  MotifFit takeFrom(LearningSample sample, Progress progress) {
    for (int frame = 0; frame < scan.frames; frame++) {
      int index = frame;
      PreparedPlane plane = scan.prepared(frame, 0, progress);
      add(
          frame,
          plane.searched,
          sample.tiling,
          t -> Optional.of(new TileActivations(learned, index)));
    }
    return motifFit;
  }

  /** Searches every frame in tiles, whose margins are wide enough to leave no seams. */
  MotifFit search(MotifSettings settings, Progress progress) {
    int size = Math.max(learned.motifs().width(), learned.motifs().height());
    Tiling tiling = new Tiling(scan.width, scan.height, TILE, 2 * size);
    SolverSettings solver =
        settings.solver.apply(
            SolverSettings.applying(learned).withBackground(scan.background(size, tiling)));
    for (int frame = 0; frame < scan.frames; frame++) {
      BitSet searched = new BitSet();
      float[][] planes = scan.prepare(frame, searched, progress);
      int done = frame * tiling.count();
      add(
          frame,
          searched,
          tiling,
          tile -> {
            progress.report(
                (double) (done + tile) / (scan.frames * tiling.count()), "Applying the motifs");
            float[] values = new float[scan.channels * tiling.width * tiling.height];
            tiling.cut(planes, tile, values, 0);
            return Robust.isFlat(values)
                ? Optional.empty()
                : Optional.of(
                    new TileActivations(
                        BilinearLasso.solve(
                            tiling.image(values, scan.channels), solver, progress.quiet()),
                        0));
          });
    }
    return motifFit;
  }

  /** Takes from each tile what it owns. */
  private void add(
      int frame, BitSet searched, Tiling tiling, IntFunction<Optional<TileActivations>> tiles) {
    List<Optional<TileActivations>> parts = Workers.map(tiling.count(), tiles);
    GridLayer layer = new GridLayer(geometry);
    List<Occurrence> found = new ArrayList<>();
    for (int tile = 0; tile < parts.size(); tile++) {
      if (parts.get(tile).isPresent()) {
        parts.get(tile).get().addTo(layer, found, frame, searched, tiling, tile);
      }
    }
    found.removeIf(o -> !scan.holds(searched, o.x(), o.y()));
    motifFit.addFrame(layer, found, searched, new BitSet());
  }

  /** The sparse part of one frame of a solution; the rest can then be freed. */
  private final class TileActivations {
    private final Activations activations;
    private final List<Occurrence> occurrences = new ArrayList<>();

    TileActivations(Solution solution, int frame) {
      activations = solution.activations(frame);
      solution.occurrences().stream().filter(o -> o.frame() == frame).forEach(occurrences::add);
    }

    void addTo(
        GridLayer layer,
        List<Occurrence> found,
        int frame,
        BitSet searched,
        Tiling tiling,
        int tile) {
      int left = tiling.left(tile);
      int top = tiling.top(tile);
      for (int i = 0; i < activations.size(); i++) {
        int x = left + activations.x(i);
        int y = top + activations.y(i);
        if (tiling.owner(x + 0.5, y + 0.5) == tile) {
          layer.add(
              x, y, activations.motif(i), activations.amplitude(i), scan.holds(searched, x, y));
        }
      }
      for (Occurrence o : occurrences) {
        if (tiling.owner(Math.floor(left + o.x()) + 0.5, Math.floor(top + o.y()) + 0.5) == tile) {
          double[] centre = centres[o.motif()];
          found.add(
              new Occurrence(
                  frame,
                  o.motif(),
                  left + o.x() + centre[0],
                  top + o.y() + centre[1],
                  o.amplitude(),
                  o.signalToNoise()));
        }
      }
    }
  }
}
