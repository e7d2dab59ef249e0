package org.sasd.localization;

/**
 * A PSF and its slopes, tabulated by the emitter's position within its pixel. Between table entries
 * the slopes carry it on, so a pixel costs two multiplications instead of sixteen. Immutable.
 */
final class PsfTable {
  final Psf psf;
  final double fwhm;
  final int radius;
  final int side;

  /** The pixels within this distance of an emitter hold nearly all that is known of it. */
  final int core;

  /** The PSF's profiles across its core; their product stands in for it in the search for spots. */
  final float[] profileX;

  final float[] profileY;

  private final int phases;

  /** By phase: for each pixel the value, and its derivatives by the emitter's x and y. */
  private final float[][] patches;

  PsfTable(Psf psf) {
    this.psf = psf;
    fwhm = psf.fwhm();
    radius = psf.radius;
    side = psf.size();
    core = Math.min(radius, (int) Math.max(2, Math.round(1.15 * fwhm)));
    phases = (int) Math.ceil(34 / Math.max(1, fwhm));
    patches = new float[phases * phases][3 * side * side];
    float[] scratch = SplineSampler.newScratch(psf);
    float[] patch = new float[side * side];
    for (int phase = 0; phase < patches.length; phase++) {
      int row = phase / phases;
      for (int part = 0; part < 3; part++) {
        new SplineSampler(psf, (phase % phases + 0.5) / phases, (row + 0.5) / phases, part)
            .sample(psf.coefficients, scratch, patch);
        for (int i = 0; i < patch.length; i++) {
          patches[phase][3 * i + part] = patch[i];
        }
      }
    }
    profileX = new float[2 * core + 1];
    profileY = new float[2 * core + 1];
    for (int i = -core; i <= core; i++) {
      profileX[core + i] = (float) psf.value(i, 0);
      profileY[core + i] = (float) (psf.value(0, i) / psf.value(0, 0));
    }
  }

  /** The patch for an emitter at (x, y); its middle pixel is the one that holds the emitter. */
  float[] patch(double x, double y) {
    return patches[phase(y) * phases + phase(x)];
  }

  /** How far a coordinate lies from the one that its {@link #patch} was made for. */
  float remainder(double coordinate) {
    return (float) (coordinate - Math.floor(coordinate) - (phase(coordinate) + 0.5) / phases);
  }

  private int phase(double coordinate) {
    return Math.min(phases - 1, (int) ((coordinate - Math.floor(coordinate)) * phases));
  }

  /** Adds {@code counts} times the PSF at (x, y) to a plane. */
  void add(double x, double y, double counts, float[] plane, int width, int height) {
    float[] patch = patch(x, y);
    float value = (float) counts;
    float slopeX = value * remainder(x);
    float slopeY = value * remainder(y);
    int left = (int) Math.floor(x) - radius;
    int top = (int) Math.floor(y) - radius;
    int from = Math.max(0, left);
    int to = Math.min(width, left + side);
    for (int row = Math.max(0, top); row < Math.min(height, top + side); row++) {
      int p = 3 * ((row - top) * side + from - left);
      for (int at = row * width + from, end = row * width + to; at < end; at++, p += 3) {
        plane[at] += value * patch[p] + slopeX * patch[p + 1] + slopeY * patch[p + 2];
      }
    }
  }
}
