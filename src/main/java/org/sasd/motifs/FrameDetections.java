package org.sasd.motifs;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import org.sasd.motifs.internal.base.Inpainting;
import org.sasd.motifs.internal.base.MaskedImage;
import org.sasd.motifs.internal.base.MotifFit;
import org.sasd.motifs.internal.base.Tiling;
import org.sasd.motifs.internal.search.Instance;
import org.sasd.motifs.internal.search.MatchingPursuit;
import org.sasd.motifs.internal.search.ScaleSelection;
import org.sasd.motifs.internal.search.SearchOptions;
import org.sasd.motifs.internal.shapelets.MotifShape;
import org.sasd.motifs.internal.shapelets.RotationSet;
import org.sasd.numerics.TaskProgress;
import org.sasd.progress.Progress;
import org.sasd.progress.Workers;
import org.sasd.solver.Occurrence;

/** The instances of known shapes in one frame of a scan, in the scan's pixels and units. */
final class FrameDetections {
  /** A larger frame is searched in tiles, so that memory stays bounded. */
  private static final int LARGEST_WHOLE = 1024 - 2 * Inpainting.MARGIN;

  private static final int TILE = 512 - 2 * Inpainting.MARGIN;

  final BitSet searched = new BitSet();
  final BitSet aside = new BitSet();
  final List<Occurrence> instances = new ArrayList<>();
  private final List<Occurrence> weak = new ArrayList<>();
  final double expectedFalse;
  private final PreparedImage scan;
  private final int frame;
  private final double bin;

  FrameDetections(
      PreparedImage scan,
      int frame,
      List<MotifShape> shapes,
      SearchOptions options,
      ScaleSelection scaling,
      Progress progress) {
    this.scan = scan;
    this.frame = frame;
    bin = scaling.bin;
    MaskedImage masked = scan.masked(frame, searched, progress).binned(bin);
    int margin =
        (int)
            (Inpainting.MARGIN
                + 4 * shapes.stream().mapToDouble(MotifShape::radius).max().orElse(0));
    int side = Math.max(masked.width, masked.height) > LARGEST_WHOLE ? TILE : 2 * LARGEST_WHOLE;
    Tiling tiling = new Tiling(masked.width, masked.height, side, margin);
    TaskProgress bar = new TaskProgress(progress, tiling.count());
    List<TileDetections> parts =
        Workers.map(
            tiling.count(),
            tile -> {
              progress.checkCancelled();
              MaskedImage cut =
                  masked.cropped(tiling.left(tile), tiling.top(tile), tiling.width, tiling.height);
              BitSet left = new BitSet();
              Progress part = bar.of(tile);
              return new TileDetections(
                  MatchingPursuit.detect(cut, shapes, options, scaling.noiseScale(), left, part),
                  left,
                  options.rotations,
                  tiling,
                  tile);
            });
    BitSet coarse = new BitSet();
    for (TileDetections part : parts) {
      instances.addAll(part.instances);
      weak.addAll(part.weak);
      part.aside.forEach(at -> coarse.set(at[1] * masked.width + at[0]));
    }
    expectedFalse = parts.stream().mapToDouble(part -> part.expectedFalse).sum();
    for (int y = 0; y < scan.height && !coarse.isEmpty(); y++) {
      int line = Math.min(masked.height - 1, (int) ((y + 0.5) / bin)) * masked.width;
      for (int x = 0; x < scan.width; x++) {
        aside.set(
            y * scan.width + x,
            coarse.get(line + Math.min(masked.width - 1, (int) ((x + 0.5) / bin))));
      }
    }
  }

  /** {@code norms} turns a shape's amplitudes into its motif's. */
  SubpixelLayer layer(double[] norms) {
    SubpixelLayer layer = new SubpixelLayer(scan);
    for (Occurrence o : instances) {
      boolean inside = scan.holds(searched, o.x(), o.y());
      // The activations end at the outer pixels' centres.
      double x = inside ? Math.max(0.5, Math.min(scan.width - 0.5, o.x())) : o.x();
      double y = inside ? Math.max(0.5, Math.min(scan.height - 0.5, o.y())) : o.y();
      double amplitude = o.amplitude() * norms[o.motif()];
      (inside ? layer.inside : layer.outside)
          .add(
              new Occurrence(frame, o.motif(), x, y, amplitude, o.signalToNoise())
                  .turned(o.angle(), o.isMirrored()));
    }
    return layer;
  }

  List<Occurrence> belowThreshold(double[] norms) {
    return MotifFit.nextWeaker(weak, instances).stream()
        .filter(o -> scan.holds(searched, o.x(), o.y()))
        .map(o -> o.withAmplitudes(o.amplitude() * norms[o.motif()]))
        .collect(Collectors.toList());
  }

  /** What a tile owns of its pursuit; the rest can then be freed. */
  private final class TileDetections {
    final List<Occurrence> instances;
    final List<Occurrence> weak;

    /** As x and y in the binned frame. */
    final List<int[]> aside = new ArrayList<>();

    final double expectedFalse;

    TileDetections(
        MatchingPursuit pursuit, BitSet left, RotationSet rotations, Tiling tiling, int tile) {
      instances = owned(pursuit.instances(), pursuit, rotations, tiling, tile);
      left.stream()
          .mapToObj(
              i ->
                  new int[] {
                    tiling.left(tile) + i % tiling.width, tiling.top(tile) + i / tiling.width
                  })
          .filter(at -> tiling.owner(at[0] + 0.5, at[1] + 0.5) == tile)
          .forEach(aside::add);
      expectedFalse =
          pursuit.kinds.stream().mapToDouble(k -> pursuit.falseRate(k).expected(k.threshold)).sum();
      List<Instance> matches = pursuit.weakMatches();
      matches.removeIf(match -> left.get((int) (match.y * tiling.width + match.x)));
      weak = owned(matches, pursuit, rotations, tiling, tile);
    }

    private List<Occurrence> owned(
        List<Instance> all,
        MatchingPursuit pursuit,
        RotationSet rotations,
        Tiling tiling,
        int tile) {
      List<Occurrence> own = new ArrayList<>();
      for (Instance instance : all) {
        double x = tiling.left(tile) + instance.x + 0.5;
        double y = tiling.top(tile) + instance.y + 0.5;
        if (tiling.owner(x, y) == tile) {
          own.add(
              new Occurrence(
                      frame,
                      pursuit.kinds.indexOf(instance.kind),
                      x * bin,
                      y * bin,
                      instance.amplitude * scan.unit,
                      instance.signalToNoise())
                  .turned(
                      Math.toDegrees(rotations.radians(instance.orientation)),
                      rotations.isMirrored(instance.orientation)));
        }
      }
      return own;
    }
  }
}
