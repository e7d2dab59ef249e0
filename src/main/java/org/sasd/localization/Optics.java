package org.sasd.localization;

import org.sasd.preprocessing.SmoothSurface;

/** All that a frame's fit takes as known, in a {@link Frame}'s units. Immutable. */
final class Optics {
  /**
   * The distances, in FWHM, over which the background may bend. Any less than the first, and it
   * would compete with the spots.
   */
  static final double[] BACKGROUND_SCALES = {5, 10, 20, 80};

  final PsfTable table;
  final NoiseCurve noise;

  /**
   * The share by which a spot's pixels differ from the PSF, as when it is a little out of focus.
   */
  final double mismatch;

  final Brightness brightness;

  /** What an emitter must save in χ² to be kept. */
  final double emitterCost;

  private final double backgroundScale;

  Optics(Psf psf, NoiseCurve noise, double mismatch) {
    this(new PsfTable(psf), noise, mismatch, Brightness.ANY, 14, BACKGROUND_SCALES[0]);
  }

  private Optics(
      PsfTable table,
      NoiseCurve noise,
      double mismatch,
      Brightness brightness,
      double emitterCost,
      double backgroundScale) {
    this.table = table;
    this.noise = noise;
    this.mismatch = mismatch;
    this.brightness = brightness;
    this.emitterCost = emitterCost;
    this.backgroundScale = backgroundScale;
  }

  Optics with(Psf psf) {
    return new Optics(new PsfTable(psf), noise, mismatch, brightness, emitterCost, backgroundScale);
  }

  Optics with(NoiseCurve newNoise, double newMismatch) {
    return new Optics(table, newNoise, newMismatch, brightness, emitterCost, backgroundScale);
  }

  Optics with(Brightness newBrightness, double newEmitterCost) {
    return new Optics(table, noise, mismatch, newBrightness, newEmitterCost, backgroundScale);
  }

  Optics withBackgroundScale(double scale) {
    return new Optics(table, noise, mismatch, brightness, emitterCost, scale);
  }

  SmoothSurface surface(int width, int height) {
    return new SmoothSurface(width, height, backgroundScale * table.fwhm);
  }

  /** Counts in a frame's units: deviations of the curve's dark noise above its dark level. */
  static float[] normalized(float[] counts, NoiseCurve curve) {
    double scale = 1 / Math.sqrt(curve.variance);
    float[] values = new float[counts.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) ((counts[i] - curve.level) * scale);
    }
    return values;
  }

  /** The curve itself in those units. */
  static NoiseCurve normalized(NoiseCurve curve) {
    return new NoiseCurve(0, 1, curve.slope / Math.sqrt(curve.variance));
  }
}
