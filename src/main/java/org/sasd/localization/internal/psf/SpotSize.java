package org.sasd.localization.internal.psf;

import java.util.ArrayList;
import java.util.List;
import org.sasd.localization.internal.camera.PhotonTransferCurve;
import org.sasd.localization.internal.camera.Tile;
import org.sasd.preprocessing.Filters;
import org.sasd.preprocessing.Peaks;
import org.sasd.preprocessing.Robust;

/** A first guess of the PSF's width, from the scale at which each spot stands out most. */
public final class SpotSize {
  /** The largest FWHM that is looked for, in pixels. */
  public static final double LARGEST = 14;

  private static final double STEP = 1.3;
  private static final double FIRST_SIGMA = 0.5;

  private SpotSize() {}

  /** The FWHM of the narrower spots, since overlaps only widen; NaN if there are none. */
  public static double guess(List<Tile> tiles, PhotonTransferCurve noise) {
    List<ScalePeak> spots = new ArrayList<>();
    for (int f = 0; f < tiles.size() && spots.size() < 300; f++) {
      findSpots(tiles.get(f), noise, spots);
    }
    // Faint spots include the flanks and rings of bright ones, and noisy pixels; these may be most.
    double[] strengths = spots.stream().mapToDouble(spot -> spot.strength).toArray();
    double strongest = Robust.quantile(strengths, Math.max(0.9, 1 - 3.0 / strengths.length));
    double bright = Math.max(Robust.quantile(strengths, 0.9) / 3, strongest / 20);
    return Robust.quantile(
        spots.stream()
            .filter(spot -> spot.strength >= bright)
            .mapToDouble(spot -> spot.fwhm)
            .toArray(),
        0.3);
  }

  /** Adds each maximum in a scale space of differences of Gaussians. */
  private static void findSpots(Tile tile, PhotonTransferCurve noise, List<ScalePeak> spots) {
    float[] frame = tile.blinkingLight(noise.variance);
    int width = tile.box.width();
    List<float[]> layers = new ArrayList<>();
    float[] finer = Filters.blur(frame, width, FIRST_SIGMA);
    float[] levels = tile.addSteady(1, finer.clone());
    double largest = Math.min(LARGEST, Math.min(width, frame.length / width) / 2.0);
    for (double sigma = FIRST_SIGMA;
        sigma * PsfPlane.FWHM_PER_SIGMA < largest * STEP;
        sigma *= STEP) {
      float[] coarser = Filters.blur(frame, width, sigma * STEP);
      layers.add(Filters.minus(finer, coarser));
      finer = coarser;
    }
    for (int s = 0; s < layers.size() - 1; s++) {
      float[] layer = layers.get(s);
      float[] below = layers.get(Math.max(0, s - 1));
      float[] above = layers.get(s + 1);
      double sigma = FIRST_SIGMA * Math.pow(STEP, s + 0.5);
      // White noise of deviation 1 leaves about 0.11 / sigma in a layer.
      double least = 6 * 0.11 / sigma;
      for (int at = 0; at < layer.length; at++) {
        boolean best = layer[at] > 0 && layer[at] >= below[at] && layer[at] > above[at];
        if (best
            && layer[at] > least * Math.sqrt(noise.at(levels[at]))
            && isInterior(at, width, layer.length, sigma)
            && Peaks.isPeak(layer, width, at, 1)) {
          double shift =
              s == 0
                  ? 0
                  : (above[at] - below[at]) / (2 * (2.0 * layer[at] - above[at] - below[at]));
          spots.add(
              new ScalePeak(
                  PsfPlane.FWHM_PER_SIGMA * sigma * Math.pow(STEP, shift), layer[at] / least));
        }
      }
    }
  }

  private static boolean isInterior(int at, int width, int length, double sigma) {
    int x = at % width;
    int y = at / width;
    return Math.min(Math.min(x, width - 1 - x), Math.min(y, length / width - 1 - y)) >= 2 * sigma;
  }

  private static final class ScalePeak {
    final double fwhm;
    final double strength;

    ScalePeak(double fwhm, double strength) {
      this.fwhm = fwhm;
      this.strength = strength;
    }
  }
}
