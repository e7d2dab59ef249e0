package org.sasd.motifs;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.sasd.progress.Progress;
import org.sasd.progress.Workers;
import org.sasd.solver.Occurrence;

/** The copies of known shapes in one frame of a scan, in the scan's pixels and units. */
final class Count {
  /** A larger field is counted in tiles, so that memory stays bounded. */
  private static final int LARGEST_WHOLE = 1024 - 2 * Surround.MARGIN;

  private static final int TILE = 512 - 2 * Surround.MARGIN;

  final BitSet searched = new BitSet();
  final BitSet aside = new BitSet();
  final List<Occurrence> copies = new ArrayList<>();
  final double expectedFalse;
  private final Scan scan;
  private final int frame;
  private final double bin;

  Count(Scan scan, int frame, List<Shape> shapes, Rules rules, Grain grain, Progress progress) {
    this.scan = scan;
    this.frame = frame;
    bin = grain.bin;
    Field field = scan.field(frame, searched, progress).binned(bin);
    int margin =
        (int) (Surround.MARGIN + 4 * shapes.stream().mapToDouble(Shape::radius).max().orElse(0));
    int side = Math.max(field.width, field.height) > LARGEST_WHOLE ? TILE : 2 * LARGEST_WHOLE;
    Tiling tiling = new Tiling(field.width, field.height, side, margin);
    List<Part> parts =
        Workers.map(
            tiling.count(),
            tile -> {
              progress.checkCancelled();
              Field cut =
                  field.cropped(tiling.left(tile), tiling.top(tile), tiling.width, tiling.height);
              BitSet left = new BitSet();
              return new Part(
                  Census.take(cut, shapes, rules, grain.noiseScale(), left),
                  left,
                  rules.turns,
                  tiling,
                  tile);
            });
    BitSet coarse = new BitSet();
    for (Part part : parts) {
      copies.addAll(part.copies);
      part.aside.forEach(at -> coarse.set(at[1] * field.width + at[0]));
    }
    expectedFalse = parts.stream().mapToDouble(part -> part.expectedFalse).sum();
    for (int y = 0; y < scan.height && !coarse.isEmpty(); y++) {
      int line = Math.min(field.height - 1, (int) ((y + 0.5) / bin)) * field.width;
      for (int x = 0; x < scan.width; x++) {
        aside.set(
            y * scan.width + x,
            coarse.get(line + Math.min(field.width - 1, (int) ((x + 0.5) / bin))));
      }
    }
  }

  /** {@code norms} turns a shape's amplitudes into its motif's. */
  Prints prints(double[] norms) {
    Prints prints = new Prints(scan.width, scan.height);
    for (Occurrence o : copies) {
      boolean inside = scan.holds(searched, o.x(), o.y());
      // The activations end at the outer pixels' centres.
      double x = inside ? Math.max(0.5, Math.min(scan.width - 0.5, o.x())) : o.x();
      double y = inside ? Math.max(0.5, Math.min(scan.height - 0.5, o.y())) : o.y();
      double amplitude = o.amplitude() * norms[o.motif()];
      (inside ? prints.inside : prints.outside)
          .add(
              new Occurrence(frame, o.motif(), x, y, amplitude, o.signalToNoise())
                  .turned(o.angle(), o.isMirrored()));
    }
    return prints;
  }

  /** What a tile owns of its census; the rest can then be freed. */
  private final class Part {
    final List<Occurrence> copies = new ArrayList<>();

    /** As x and y in the binned frame. */
    final List<int[]> aside = new ArrayList<>();

    final double expectedFalse;

    Part(Census census, BitSet left, Turns turns, Tiling tiling, int tile) {
      for (Copy copy : census.copies()) {
        double x = tiling.left(tile) + copy.x + 0.5;
        double y = tiling.top(tile) + copy.y + 0.5;
        if (tiling.owner(x, y) == tile) {
          copies.add(
              new Occurrence(
                      frame,
                      census.kinds.indexOf(copy.kind),
                      x * bin,
                      y * bin,
                      copy.amplitude * scan.unit,
                      copy.signalToNoise())
                  .turned(Math.toDegrees(turns.radians(copy.turn)), turns.isMirrored(copy.turn)));
        }
      }
      left.stream()
          .mapToObj(
              i ->
                  new int[] {
                    tiling.left(tile) + i % tiling.width, tiling.top(tile) + i / tiling.width
                  })
          .filter(at -> tiling.owner(at[0] + 0.5, at[1] + 0.5) == tile)
          .forEach(aside::add);
      expectedFalse =
          census.kinds.stream().mapToDouble(k -> census.falseRate(k).expected(k.threshold)).sum();
    }
  }
}
