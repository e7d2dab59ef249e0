package org.sasd.localization;

import static org.sasd.localization.internal.base.Numbers.clamp;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sasd.convolution.Vectors;
import org.sasd.localization.internal.base.Box;
import org.sasd.localization.internal.base.EmitterParameters;
import org.sasd.localization.internal.camera.PhotonTransferCurve;
import org.sasd.localization.internal.camera.Tile;
import org.sasd.localization.internal.psf.SpotSize;
import org.sasd.preprocessing.Filters;
import org.sasd.preprocessing.Peaks;
import org.sasd.preprocessing.Robust;
import org.sasd.progress.Progress;

/**
 * Finds the beads in a stack through focus, the width of their light, and the slices that show
 * them.
 */
final class BeadFinder {
  /** Slices count while their contrast is this share of the best. */
  private static final double VISIBLE = 0.015;

  /** The middle of each bead, the brightest first. */
  final List<EmitterParameters> beads = new ArrayList<>();

  /** The width of the sharpest detail; NaN if there is none. */
  final double fwhm;

  /** How far a bead's light lies from its middle, if it is in lobes that turn about that. */
  final double orbit;

  /** How many slices show the beads nearly sharp. */
  final int sharpSlices;

  final int sharpest;
  final int first;
  final int end;

  /** The correlation of the detail in consecutive slices, near the focus. */
  final double persistence;

  private final CorrectedMovie stack;
  private final int width;

  BeadFinder(CorrectedMovie stack, Progress progress) {
    this.stack = stack;
    width = stack.field.width();
    double[] contrasts = new double[stack.frames];
    double[] products = new double[stack.frames];
    float[] last = new float[stack.field.area()];
    for (int s = 0; s < stack.frames; s++) {
      progress.checkCancelled();
      float[] detail = detail(stack.tile(s).values, 1, 4);
      contrasts[s] = Vectors.dot(detail, detail);
      products[s] = Vectors.dot(detail, last);
      last = detail;
    }
    sharpest =
        IntStream.range(0, stack.frames)
            .boxed()
            .max(Comparator.comparingDouble(s -> contrasts[s]))
            .orElse(0);
    persistence =
        Robust.median(
            IntStream.range(1, stack.frames)
                .filter(s -> Math.max(contrasts[s], contrasts[s - 1]) >= 0.3 * contrasts[sharpest])
                .mapToDouble(s -> products[s] / Math.sqrt(contrasts[s] * contrasts[s - 1]))
                .toArray());
    first = edge(contrasts, VISIBLE, -1);
    end = edge(contrasts, VISIBLE, 1) + 1;
    int from = edge(contrasts, 0.4, -1);
    int to = edge(contrasts, 0.4, 1);
    sharpSlices = to - from + 1;
    PhotonTransferCurve noise = stack.sample.roughNoise();
    Tile focus = stack.tile(sharpest).normalized(noise);
    fwhm = SpotSize.guess(Collections.singletonList(focus), noise.normalized());
    if (Double.isNaN(fwhm)) {
      orbit = 0;
      return;
    }

    double travel = travel(from, to);
    orbit = travel > fwhm ? 0.7 * travel : 0;
    float[] sum = new float[last.length];
    double sigma = Math.max(fwhm / 2, orbit);
    for (int s = from; s <= to; s += 1 + (to - from) / 30) {
      Vectors.addScaled(sum, 1, detail(stack.tile(s).values, sigma, 2.5 * sigma));
    }
    findPeaks(sum, sigma);
  }

  /** The last slice, going one way from the sharpest, that has a share of its contrast. */
  private int edge(double[] contrasts, double share, int way) {
    int s = sharpest;
    while (s + way >= 0
        && s + way < contrasts.length
        && contrasts[s + way] >= share * contrasts[sharpest]) {
      s += way;
    }
    return s;
  }

  private float[] detail(float[] slice, double fine, double coarse) {
    float[] detail =
        Filters.minus(Filters.blur(slice, width, fine), Filters.blur(slice, width, coarse));
    for (int i = 0; i < detail.length; i++) {
      detail[i] = Float.isNaN(detail[i]) ? 0 : detail[i];
    }
    return detail;
  }

  /** How far the brightest peak wanders between two slices, followed uphill from slice to slice. */
  private double travel(int from, int to) {
    float[] focus = detail(stack.tile(sharpest).values, fwhm / 2, 2 * fwhm);
    int top =
        IntStream.range(0, focus.length).reduce((a, b) -> focus[b] > focus[a] ? b : a).orElse(0);
    int[] ends = {top, top};
    int stride = 1 + (to - from) / 30;
    for (int way = -1; way <= 1; way += 2) {
      for (int s = sharpest + way * stride; s >= from && s <= to; s += way * stride) {
        ends[(way + 1) / 2] =
            climb(detail(stack.tile(s).values, fwhm / 2, 2 * fwhm), ends[(way + 1) / 2]);
      }
    }
    int rows = ends[0] / width - ends[1] / width;
    return Math.hypot(ends[0] % width - ends[1] % width, rows);
  }

  private int climb(float[] plane, int start) {
    int best = start;
    Box near = Box.around(start % width, Math.floorDiv(start, width), 1, 1).within(stack.field);
    for (int row = near.top; row < near.bottom; row++) {
      for (int at = row * width + near.left; at < row * width + near.right; at++) {
        best = plane[at] > plane[best] ? at : best;
      }
    }
    return best == start ? start : climb(plane, best);
  }

  private void findPeaks(float[] sum, double sigma) {
    double least = 6 * Robust.whiteNoise(sum, width);
    List<Integer> peaks =
        IntStream.range(0, sum.length)
            .filter(at -> sum[at] > least && Peaks.isPeak(sum, width, at, (int) Math.ceil(sigma)))
            .boxed()
            .sorted(Comparator.comparingDouble(at -> -sum[at]))
            .collect(Collectors.toList());
    if (peaks.isEmpty()) {
      return;
    }
    // Of those that are clear, the usual one sets the scale; a clump may be far brighter.
    double clear =
        Math.max(
            sum[peaks.get(0)] / 30,
            Math.min(sum[peaks.get(0)] / 2, 8 * Robust.deviation(Robust.sample(sum, 20_000))));
    double usual =
        Robust.median(
            peaks.stream().mapToDouble(at -> sum[at]).filter(height -> height >= clear).toArray());
    for (int at : peaks) {
      if (sum[at] >= Math.max(clear, usual / 5)) {
        int row = at / width;
        beads.add(
            new EmitterParameters(
                at % width + 0.5 + summit(sum, at, 1),
                row + 0.5 + summit(sum, at, width),
                0,
                sum[at] / usual));
      }
    }
  }

  private static double summit(float[] plane, int at, int step) {
    double before = plane[Math.max(0, at - step)];
    double after = plane[Math.min(plane.length - 1, at + step)];
    return clamp((after - before) / (2 * (2.0 * plane[at] - before - after) + 1e-30), -0.5, 0.5);
  }
}
