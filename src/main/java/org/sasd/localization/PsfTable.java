package org.sasd.localization;

import org.sasd.convolution.Vectors;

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

  /** By phase. */
  private final Patch[] patches;

  /** The PSF on the pixels around an emitter, and its derivatives by the emitter's x and y. */
  static final class Patch {
    final float[] values;
    final float[] slopesX;
    final float[] slopesY;

    private Patch(Psf psf, double x, double y, float[] scratch) {
      float[][] parts = new float[3][psf.size() * psf.size()];
      for (int part = 0; part < parts.length; part++) {
        new SplineSampler(psf, x, y, part).sample(psf.coefficients, scratch, parts[part]);
      }
      values = parts[0];
      slopesX = parts[1];
      slopesY = parts[2];
    }
  }

  PsfTable(Psf psf) {
    this.psf = psf;
    fwhm = psf.fwhm();
    radius = psf.radius;
    side = psf.size();
    core = Math.min(radius, (int) Math.max(2, Math.round(1.15 * fwhm)));
    phases = (int) Math.ceil(34 / Math.max(1, fwhm));
    patches = new Patch[phases * phases];
    float[] scratch = SplineSampler.newScratch(psf);
    for (int row = 0; row < phases; row++) {
      for (int column = 0; column < phases; column++) {
        patches[row * phases + column] =
            new Patch(psf, (column + 0.5) / phases, (row + 0.5) / phases, scratch);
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
  Patch patch(double x, double y) {
    return patches[phase(y) * phases + phase(x)];
  }

  /** How far a coordinate lies from the one that its {@link #patch} was made for. */
  float remainder(double coordinate) {
    return (float) (coordinate - Math.floor(coordinate) - (phase(coordinate) + 0.5) / phases);
  }

  private int phase(double coordinate) {
    return Math.min(phases - 1, (int) ((coordinate - Math.floor(coordinate)) * phases));
  }

  /** Adds {@code counts} times the PSF at (x, y) to a stamp, which is shaped like its patch. */
  void add(double x, double y, double counts, float[] stamp) {
    Patch patch = patch(x, y);
    Vectors.addScaled(stamp, (float) counts, patch.values);
    Vectors.addScaled(stamp, (float) counts * remainder(x), patch.slopesX);
    Vectors.addScaled(stamp, (float) counts * remainder(y), patch.slopesY);
  }
}
