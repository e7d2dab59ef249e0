package org.sasd.motifs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import org.sasd.convolution.Boundary;
import org.sasd.convolution.Convolver;
import org.sasd.convolution.Geometry;
import org.sasd.motifs.internal.base.MotifFit;
import org.sasd.preprocessing.Peaks;
import org.sasd.preprocessing.Robust;
import org.sasd.solver.Motifs;
import org.sasd.solver.Occurrence;

/** The occurrences that the Lasso's penalty held back: the peaks of its residual's matches. */
final class WeakMatches {
  private static final double LEAST_RATIO = 2;

  private WeakMatches() {}

  /** In one frame, from the residual of each channel in the image's {@code unit}. */
  static List<Occurrence> in(PreparedImage scan, MotifFit fit, int frame, float[][] residual) {
    Motifs motifs = fit.motifs;
    Geometry geometry =
        new Geometry(scan.width, scan.height, motifs.width(), motifs.height(), Boundary.OPEN);
    Convolver convolver = new Convolver(geometry, motifs.count(), motifs.channels());
    float[][] kernels = new float[motifs.count()][];
    Arrays.setAll(kernels, motifs::get);
    convolver.setMotifs(kernels);
    float[][] matches = new float[motifs.count()][geometry.mapWidth * geometry.mapHeight];
    convolver.correlateEverywhere(residual, matches);
    List<Occurrence> strong =
        fit.detections.stream().filter(o -> o.frame() == frame).collect(Collectors.toList());
    // Under each occurrence the residual still holds what the penalty took from it.
    BitSet taken = new BitSet();
    for (Occurrence o : strong) {
      for (int y = Math.max(0, (int) o.y() - 2); y <= (int) o.y() + 2; y++) {
        taken.set(y * scan.width + Math.max(0, (int) o.x() - 2), y * scan.width + (int) o.x() + 3);
      }
    }
    double most = 0.99 * strong.stream().mapToDouble(Occurrence::signalToNoise).min().orElse(1e9);
    List<Occurrence> weak = new ArrayList<>();
    for (int k = 0; k < matches.length; k++) {
      double deviation = Robust.deviation(Robust.sample(matches[k], 20_000));
      for (int at = taken.nextClearBit(0);
          at < scan.width * scan.height && deviation > 0;
          at = taken.nextClearBit(at + 1)) {
        int x = at % scan.width;
        int y = at / scan.width;
        int site = geometry.mapIndex(x, y);
        double match = matches[k][site];
        if (match > LEAST_RATIO * deviation
            && Peaks.isPeak(matches[k], geometry.mapWidth, site, 2)) {
          weak.add(
              new Occurrence(
                  frame,
                  k,
                  x + 0.5,
                  y + 0.5,
                  scan.unit * match,
                  Math.min(most, match / deviation)));
        }
      }
    }
    return MotifFit.nextWeaker(weak, strong);
  }
}
