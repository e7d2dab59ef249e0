package org.sasd.localization.internal.steady;

import java.util.stream.IntStream;
import org.sasd.convolution.Vectors;
import org.sasd.localization.internal.base.Box;
import org.sasd.localization.internal.camera.PhotonTransferCurve;
import org.sasd.localization.internal.fit.StaticBackgroundEstimator;
import org.sasd.preprocessing.Filters;
import org.sasd.preprocessing.Robust;
import org.sasd.preprocessing.SmoothSurface;

/** A stretch of a movie over which steady light changes about linearly, and frames from it. */
final class Epoch {
  final int first;
  final int end;
  final Box field;
  final double fwhm;

  /** In counts, as all planes here are. */
  final PhotonTransferCurve noise;

  Epoch(int first, int end, Box field, double fwhm, PhotonTransferCurve noise) {
    this.first = first;
    this.end = end;
    this.field = field;
    this.fwhm = fwhm;
    this.noise = noise;
  }

  /** At most so many frames, evenly spread and in order. */
  int[] frames(int most) {
    int count = Math.min(most, end - first);
    return IntStream.range(0, count)
        .map(i -> first + (int) ((i + 0.5) * (end - first) / count))
        .toArray();
  }

  /** From -1/2 at its start to 1/2 at its end. */
  float time(int frame) {
    return (frame + 0.5f - first) / (end - first) - 0.5f;
  }

  /** A plane with less noise, and nearly all that the optics pass. */
  float[] blurred(float[] plane) {
    return Filters.blur(plane, field.width(), blur());
  }

  /** The share of a pixel's variance that {@link #blurred} leaves. */
  double blurredVariance() {
    float[] taps = Filters.gaussian(blur());
    return Math.pow(Vectors.dot(taps, taps), 2);
  }

  private double blur() {
    return fwhm / 3;
  }

  /** What a smooth background could not follow of a plane without NaN. */
  float[] sharp(float[] plane) {
    float[] smooth = plane.clone();
    new SmoothSurface(field.width(), field.height(), StaticBackgroundEstimator.SCALE * fwhm)
        .project(smooth);
    return Filters.minus(plane, smooth);
  }

  /** Gives a plane's NaN the usual value. */
  static float[] completed(float[] plane) {
    float usual = (float) Robust.median(Robust.sample(plane, 5000));
    for (int i = 0; i < plane.length; i++) {
      plane[i] = Float.isFinite(plane[i]) ? plane[i] : Float.isFinite(usual) ? usual : 0;
    }
    return plane;
  }

  /** The level of a plane between its spots. */
  static float darkLevel(float[] plane) {
    return (float) Robust.quantile(Robust.sample(plane, 2000), 0.25);
  }
}
