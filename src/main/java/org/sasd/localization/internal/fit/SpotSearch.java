package org.sasd.localization.internal.fit;

import static org.sasd.localization.internal.base.Numbers.clamp;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sasd.convolution.Vectors;
import org.sasd.localization.internal.base.Box;
import org.sasd.localization.internal.base.EmitterParameters;
import org.sasd.localization.internal.psf.EmitterModel;
import org.sasd.localization.internal.psf.Footprint;
import org.sasd.localization.internal.psf.PsfPlane;
import org.sasd.preprocessing.Filters;
import org.sasd.preprocessing.Peaks;

/** Looks for spots in a frame's residual: first with a plain blur, then with the PSF itself. */
public final class SpotSearch {
  /** A blur sees at least this share of a spot's signal-to-noise ratio. */
  private static final double SEEN = 0.7;

  /**
   * Each blur is so much wider than the last. The third finds rings, where molecules lie so deep.
   */
  private static final double WIDER = 2.2;

  private final Frame frame;
  private final EmitterModel model;

  SpotSearch(Frame frame) {
    this.frame = frame;
    model = frame.context().model;
  }

  /**
   * The pixels at which a spot of this signal-to-noise ratio may peak; the wide and strong first.
   */
  List<Integer> peaks(double threshold) {
    float[] weighted = frame.residual.clone();
    Vectors.multiply(weighted, frame.weights);
    List<Integer> peaks = peaks(weighted, model.fwhm, threshold);
    RangePrior depth = frame.context().depth;
    double widest =
        Math.max(
            model.width(clamp(depth.low - 2 * depth.below, -model.reach, model.reach)),
            model.width(clamp(depth.high + 2 * depth.above, -model.reach, model.reach)));
    for (double blur = WIDER * model.fwhm;
        !model.isFlat() && blur < 6 * model.fwhm;
        blur *= WIDER) {
      if (blur < Math.max(1.5 * widest, 1.1 * WIDER * model.fwhm)) {
        peaks.addAll(0, peaks(weighted, blur, threshold));
      }
    }
    return peaks;
  }

  public static float[] taps(double fwhm) {
    int radius = (int) Math.max(1, Math.round(0.9 * fwhm));
    float[] taps = new float[2 * radius + 1];
    for (int i = -radius; i <= radius; i++) {
      taps[radius + i] = (float) Math.exp(-0.5 * Math.pow(i * PsfPlane.FWHM_PER_SIGMA / fwhm, 2));
    }
    Vectors.scale(taps, (float) (1 / Math.sqrt(Vectors.dot(taps, taps))));
    return taps;
  }

  private List<Integer> peaks(float[] weighted, double fwhm, double threshold) {
    int width = frame.box.width();
    float[] match = Filters.separable(weighted, width, taps(fwhm), taps(fwhm));
    float least = (float) Math.pow(SEEN * threshold, 2);
    int reach = (int) Math.max(1, fwhm / 2);
    List<Integer> peaks = new ArrayList<>();
    for (int at = nextAbove(match, 0, least);
        at < match.length;
        at = nextAbove(match, at + 1, least)) {
      if (Peaks.isPeak(match, width, at, reach)) {
        peaks.add(at);
      }
    }
    peaks.sort(Comparator.comparingDouble(at -> -match[at]));
    return peaks;
  }

  /** A loop of its own, since it passes over nearly every pixel. */
  private int nextAbove(float[] match, int from, float least) {
    float[] weights = frame.weights;
    for (int at = from; at < match.length; at++) {
      if (match[at] * Math.abs(match[at]) > least * weights[at]) {
        return at;
      }
    }
    return match.length;
  }

  /** The spot that best explains a peak, if it has this signal-to-noise ratio. */
  @Nullable EmitterParameters spotAt(int pixel, double threshold) {
    // A little below the threshold, since the spot may lie between pixels and planes.
    return spotAt(
        frame.box.left + pixel % frame.box.width(),
        frame.box.top + pixel / frame.box.width(),
        Math.pow(0.9 * threshold, 2));
  }

  /** The spot that best explains the residual about a pixel, if it saves more than so much χ². */
  @Nullable EmitterParameters spotAt(int column, int row, double least) {
    EmitterParameters best = null;
    double most = least;
    double[] sums = new double[2];
    RangePrior depth = frame.context().depth;
    // Every other plane, from the middle outwards.
    double start = model.isFlat() ? 0 : (1 - model.reach) % 2;
    for (int side = 1; side >= (model.isFlat() ? 1 : -1); side -= 2) {
      double last = Double.NEGATIVE_INFINITY;
      for (double z = start + (side > 0 ? 0 : -2); Math.abs(z) <= model.reach; z += 2 * side) {
        Footprint footprint = model.footprint(z);
        double cost = model.isFlat() ? 0 : depth.cost(z);
        double here = Double.NEGATIVE_INFINITY;
        for (int[] lobe : footprint.lobes) {
          int x = column - lobe[0];
          int y = row - lobe[1];
          match(footprint, x, y, sums);
          double saving = sums[0] * Math.abs(sums[0]) / sums[1] - cost;
          here = Math.max(here, saving);
          if (saving > most) {
            most = saving;
            best = new EmitterParameters(x + 0.5, y + 0.5, z, sums[0] / sums[1]);
          }
        }
        // The widest spots cost the most to try, and few molecules lie so deep.
        if (here < last && side * depth.gap(z) < 0) {
          break;
        }
        last = here;
      }
    }
    return best;
  }

  /** Writes the weighted inner products of a spot with the residual, and with itself. */
  private void match(Footprint footprint, int x, int y, double[] sums) {
    Box box = Box.around(x, y, footprint.across, footprint.down).within(frame.box);
    float[] image = footprint.image;
    float match = 0;
    float information = 1e-20f;
    for (int row = box.top; row < box.bottom; row++) {
      int i = footprint.pixels.index(box.left - x, row - y);
      for (int at = frame.box.index(box.left, row), end = at + box.width(); at < end; at++, i++) {
        float weighted = frame.weights[at] * image[i];
        match += weighted * frame.residual[at];
        information += weighted * image[i];
      }
    }
    sums[0] = match;
    sums[1] = information;
  }
}
