package org.sasd.localization;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sasd.convolution.Vectors;
import org.sasd.preprocessing.Filters;
import org.sasd.preprocessing.NoiseCurve;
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

  private final float[] change;
  private Optics optics;
  private Neighbourhood neighbourhood;

  /** {@code data} is in the units of {@link Optics#normalized}. */
  Frame(float[] data, int width, Optics optics) {
    this.data = data;
    this.width = width;
    this.optics = optics;
    height = data.length / width;
    background = optics.surface(width, height).floor(data, optics.noise);
    signal = new float[data.length];
    scales = new float[data.length];
    excess = new float[data.length];
    change = new float[data.length];
    neighbourhood = new Neighbourhood(width, height, optics.table.fwhm * GroupFit.REACH);
    // Until there are emitters, the data itself must say how noisy each pixel is.
    float[] light = Filters.minus(Filters.blur(data, width, optics.table.fwhm / 5), background);
    reweight(light);
  }

  Optics optics() {
    return optics;
  }

  /** Takes on a new PSF or noise curve; the emitters stay where they are. */
  void setOptics(Optics newOptics) {
    optics = newOptics;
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

  void move(Emitter emitter, double x, double y, double counts) {
    neighbourhood.remove(emitter);
    draw(emitter, -1);
    emitter.x = x;
    emitter.y = y;
    emitter.counts = counts;
    neighbourhood.add(emitter);
    draw(emitter, 1);
  }

  private void draw(Emitter emitter, int sign) {
    optics.table.add(emitter.x, emitter.y, sign * emitter.counts, signal, width, height);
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
    NoiseCurve noise = optics.noise;
    float[] weights = new float[change.length];
    for (int i = 0; i < weights.length; i++) {
      float weight = scales[i] * scales[i] * (float) noise.at(background[i]);
      weights[i] = weight < 1 ? weight : 1;
    }
    // An unweighted fit of the weighted residual can only fall short, so a few of them converge.
    SmoothSurface surface = optics.surface(width, height);
    for (int pass = 0; pass < 3; pass++) {
      for (int i = 0; i < change.length; i++) {
        // Clipped, because a spot that is not yet fitted is no background.
        float residual = excess[i] - signal[i];
        change[i] = weights[i] * (residual * scales[i] > CLIP ? CLIP / scales[i] : residual);
      }
      surface.project(change);
      Vectors.addScaled(background, OVERSHOOT, change);
      Vectors.addScaled(excess, -OVERSHOOT, change);
    }
    reweight(signal);
  }

  private void reweight(float[] light) {
    NoiseCurve noise = optics.noise;
    float mismatch = (float) optics.mismatch;
    for (int i = 0; i < scales.length; i++) {
      float own = light[i] > 0 ? light[i] : 0;
      float variance = (float) noise.at(background[i] + own) + mismatch * own * mismatch * own;
      boolean known = !Float.isNaN(data[i]);
      scales[i] = known ? 1 / (float) Math.sqrt(variance) : 0;
      excess[i] = known ? data[i] - background[i] : 0;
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
