package org.sasd.localization;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sasd.convolution.Vectors;
import org.sasd.preprocessing.Filters;
import org.sasd.preprocessing.SmoothSurface;

/**
 * One frame and the model of it so far: emitters on a smooth background.
 *
 * <p>Values are in units of the dark noise above the dark level, so that single precision and every
 * threshold suit any camera.
 */
final class Frame {
  /** Emitters follow the background, so a plain step goes only a part of the way. */
  private static final float OVERSHOOT = 1.3f;

  /** In standard deviations. */
  private static final float CLIP = 3;

  final int width;
  final int height;

  /** NaN where a pixel is left out. */
  final float[] data;

  final float[] background;

  /** The emitters' light. */
  final float[] signal;

  /** One over each pixel's standard deviation; 0 where it is left out. */
  final float[] scales;

  final List<Emitter> emitters = new ArrayList<>();

  /** The data less the background, with 0 for NaN. */
  final float[] excess;

  /** 1 where a pixel counts, else 0; and the data with 0 for NaN. */
  private final float[] known;

  private final float[] filled;
  private final float[] change;
  private Optics optics;

  /** Light on its way to the signal. */
  private float[] stamp;

  private Neighbourhood neighbourhood;

  /** {@code data} is in the units of {@link Optics#normalized}. */
  Frame(float[] data, int width, Optics optics) {
    this.data = data;
    this.width = width;
    this.optics = optics;
    stamp = new float[optics.table.side * optics.table.side];
    height = data.length / width;
    float[] blurred = Filters.blur(data, width, optics.table.fwhm / 4);
    background = Floor.under(data, width, optics.surface(width, height), blurred, optics.noise);
    known = new float[data.length];
    filled = new float[data.length];
    for (int i = 0; i < data.length; i++) {
      boolean missing = Float.isNaN(data[i]);
      known[i] = missing ? 0 : 1;
      filled[i] = missing ? 0 : data[i];
      blurred[i] = missing ? 0 : blurred[i] - background[i];
    }
    signal = new float[data.length];
    scales = new float[data.length];
    excess = new float[data.length];
    change = new float[data.length];
    neighbourhood = new Neighbourhood(width, height, optics.table.fwhm * GroupFit.REACH);
    // Until there are emitters, the data itself must say how noisy each pixel is.
    reweight(blurred);
  }

  Optics optics() {
    return optics;
  }

  /** Takes on a new PSF or noise curve; the emitters stay where they are. */
  void setOptics(Optics newOptics) {
    optics = newOptics;
    stamp = new float[optics.table.side * optics.table.side];
    optics.surface(width, height).project(background);
    List<Emitter> all = new ArrayList<>(emitters);
    emitters.clear();
    Arrays.fill(signal, 0);
    neighbourhood = new Neighbourhood(width, height, optics.table.fwhm * GroupFit.REACH);
    for (Emitter emitter : all) {
      emitter.unsettled = true;
      add(emitter);
    }
    reweight(signal);
  }

  void add(Emitter emitter) {
    emitters.add(emitter);
    neighbourhood.add(emitter);
    draw(emitter, 1);
  }

  /** The emitter stays in the list, marked, until {@link #tidy}. */
  void remove(Emitter emitter) {
    emitter.removed = true;
    neighbourhood.remove(emitter);
    draw(emitter, -1);
  }

  /** Gives an emitter the place and the counts of {@code target}. */
  void move(Emitter emitter, Emitter target) {
    neighbourhood.remove(emitter);
    optics.table.add(emitter.x, emitter.y, -emitter.counts, stamp);
    // Most moves stay within a pixel, and one stamp then serves for both places.
    if (Math.floor(emitter.x) != Math.floor(target.x)
        || Math.floor(emitter.y) != Math.floor(target.y)) {
      printStamp(emitter);
    }
    emitter.copy(target);
    neighbourhood.add(emitter);
    draw(emitter, 1);
  }

  private void draw(Emitter emitter, int sign) {
    optics.table.add(emitter.x, emitter.y, sign * emitter.counts, stamp);
    printStamp(emitter);
  }

  /** Adds the stamp to the signal around an emitter's pixel, and clears it. */
  private void printStamp(Emitter emitter) {
    int radius = optics.table.radius;
    addPatch(
        stamp,
        1,
        (int) Math.floor(emitter.x) - radius,
        (int) Math.floor(emitter.y) - radius,
        signal);
    Arrays.fill(stamp, 0);
  }

  /**
   * Adds a multiple of a patch of the PSF's size to a plane of the frame's, as far as they meet.
   */
  void addPatch(float[] patch, float factor, int left, int top, float[] plane) {
    int side = optics.table.side;
    int from = Math.max(0, left);
    int to = Math.min(width, left + side);
    for (int row = Math.max(0, top); row < Math.min(height, top + side); row++) {
      int p = (row - top) * side + from - left;
      for (int at = row * width + from, end = row * width + to; at < end; at++, p++) {
        plane[at] += factor * patch[p];
      }
    }
  }

  void tidy() {
    emitters.removeIf(emitter -> emitter.removed);
  }

  /** Fills {@code out} with the emitters that share light with this one, nearest first. */
  void neighbours(Emitter emitter, List<Emitter> out) {
    neighbourhood.find(emitter, out);
  }

  /** Fits the background to what the emitters leave, and the noise to the new model. */
  void updateBackground() {
    float[] weights = new float[change.length];
    float[] limits = new float[change.length];
    optics.noise.variances(background, weights);
    for (int i = 0; i < weights.length; i++) {
      weights[i] = Math.min(1, scales[i] * scales[i] * weights[i]);
      limits[i] = CLIP / scales[i];
    }
    // An unweighted fit of the weighted residual can only fall short, so a few of them converge.
    SmoothSurface surface = optics.surface(width, height);
    for (int pass = 0; pass < 3; pass++) {
      clippedResidual(weights, limits);
      surface.project(change);
      Vectors.addScaled(background, OVERSHOOT, change);
      Vectors.addScaled(excess, -OVERSHOOT, change);
    }
    reweight(signal);
  }

  /** Clipped, because a spot that is not yet fitted is no background. */
  private void clippedResidual(float[] weights, float[] limits) {
    for (int i = 0; i < change.length; i++) {
      change[i] = weights[i] * Math.min(excess[i] - signal[i], limits[i]);
    }
  }

  /** In several short loops, since the JIT vectorises only those. */
  private void reweight(float[] light) {
    for (int i = 0; i < scales.length; i++) {
      scales[i] = background[i] + Math.max(0, light[i]);
    }
    optics.noise.variances(scales, scales);
    float mismatch = (float) (optics.mismatch * optics.mismatch);
    for (int i = 0; i < scales.length; i++) {
      scales[i] = known[i] / (float) Math.sqrt(scales[i] + mismatch * light[i] * light[i]);
    }
    for (int i = 0; i < scales.length; i++) {
      excess[i] = known[i] * (filled[i] - background[i]);
    }
  }

  /** Minus twice the log likelihood, up to a constant. Outliers count no more than 4 deviations. */
  double misfit() {
    double sum = 0;
    for (int i = 0; i < scales.length; i++) {
      if (scales[i] > 0) {
        sum +=
            Math.min(16, Math.pow((excess[i] - signal[i]) * scales[i], 2))
                - 2 * Math.log(scales[i]);
      }
    }
    return sum;
  }

  /** The data less the model; NaN where a pixel is left out. */
  float[] residual() {
    return Filters.minus(Filters.minus(data, background), signal);
  }

  /** The index of the pixel nearest to an emitter. */
  int pixelOf(Emitter emitter) {
    int x = (int) Math.max(0, Math.min(width - 1, emitter.x));
    return width * (int) Math.max(0, Math.min(height - 1, emitter.y)) + x;
  }

  boolean contains(Emitter emitter) {
    return emitter.x >= 0 && emitter.x < width && emitter.y >= 0 && emitter.y < height;
  }
}
