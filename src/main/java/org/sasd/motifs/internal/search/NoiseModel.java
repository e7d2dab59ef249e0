package org.sasd.motifs.internal.search;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleBinaryOperator;
import org.sasd.convolution.RealFourier;
import org.sasd.convolution.Spectrum;
import org.sasd.convolution.Vectors;
import org.sasd.motifs.internal.base.Inpainting;
import org.sasd.motifs.internal.base.MaskedImage;
import org.sasd.motifs.internal.base.Masks;
import org.sasd.motifs.internal.levelling.HuberBackground;
import org.sasd.motifs.internal.levelling.NoiseSpectrum;
import org.sasd.motifs.internal.shapelets.ShapeletBasis;
import org.sasd.preprocessing.Filters;
import org.sasd.preprocessing.Robust;

/**
 * What an image holds besides its motifs: a smooth background, and noise of any spectrum whose
 * level changes from line to line. A residual r costs ½ rᵀ D C⁻¹ D r, where the diagonal D holds
 * each line's weight and C is stationary. Thread-safe.
 */
public final class NoiseModel {
  /**
   * Occurrences differ from their motif most in fine detail, where the noise is least. So no
   * frequency counts as quieter than this share of the noise in the motifs' band.
   */
  private static final double FLOOR = 0.3;

  /** The scale of motifs, in pixels, that is assumed unless they are larger. */
  public static final double USUAL_SCALE = 2.5;

  /** The background bends over this many times the scale. */
  public static final double BACKGROUND = 24;

  /** Data is scaled to unit range; without noise, it still is no more exact than this. */
  private static final double LEAST_DEVIATION = 1e-3;

  /** This share of the usual line's variance is on every line. */
  private static final double SHARED = 0.3;

  final int width;
  final int height;

  /** By channel. */
  final float[][] background;

  /** D; 0 where a pixel is left out. */
  final float[] weights;

  /** The share of each pixel's surroundings that counts: ½ at an edge. */
  final float[] seen;

  /** The scale of the motifs, as far as it is known. */
  final double scale;

  final Inpainting inpainting;

  /** Whether it varies more from line to line than along them. */
  final boolean streaked;

  private final DoubleBinaryOperator[] precisions;
  private final Spectrum[] filters;
  private final Map<Integer, ShapeletBasis> bases = new ConcurrentHashMap<>();

  /** {@code lines} says whether each line has an offset of its own. */
  public NoiseModel(MaskedImage residual, boolean lines, double scale) {
    this.scale = scale;
    width = residual.width;
    height = residual.height;
    int channels = residual.planes.length;
    background = new float[channels][];
    float[][] rest = new float[channels][];
    for (int c = 0; c < channels; c++) {
      background[c] = HuberBackground.under(residual.planes[c], width, BACKGROUND * scale, lines);
      rest[c] = Filters.minus(residual.planes[c], background[c]);
    }
    weights = lineWeights(rest);
    float[] known = new float[weights.length];
    for (float[] plane : rest) {
      Vectors.multiply(weights, Masks.extract(plane));
    }
    for (int i = 0; i < known.length; i++) {
      known[i] = Math.signum(weights[i]);
    }
    float[] taps = Filters.gaussian(scale);
    seen = Filters.separable(known, width, taps, taps);
    precisions = new DoubleBinaryOperator[channels];
    filters = new Spectrum[channels];
    inpainting = new Inpainting(weights, width);
    RealFourier fourier = inpainting.newFourier();
    for (int c = 0; c < channels; c++) {
      Vectors.multiply(rest[c], weights);
      precisions[c] = precision(new NoiseSpectrum(rest[c], known, width), scale);
      filters[c] = fourier.newSpectrum(precisions[c]);
    }
    streaked =
        lines
            || Arrays.stream(precisions)
                .anyMatch(p -> p.applyAsDouble(0.2, 0) > 2 * p.applyAsDouble(0, 0.2));
  }

  /** One over the power at each frequency, which falls to 0 where the background takes over. */
  private static DoubleBinaryOperator precision(NoiseSpectrum spectrum, double scale) {
    double floor = FLOOR * spectrum.medianBelow(0.4 / scale) + LEAST_DEVIATION * LEAST_DEVIATION;
    double slow = Math.pow(0.5 / (BACKGROUND * scale), 2);
    return (u, v) ->
        (u * u + v * v + 1e-3 * slow) / (u * u + v * v + slow) / (spectrum.at(u, v) + floor);
  }

  /** One over each line's noise at the motifs' scale, relative to the usual line's. */
  private float[] lineWeights(float[][] rest) {
    float[] levels = new float[height];
    double[] line = new double[width];
    for (float[] plane : rest) {
      float[] along = Filters.blur(plane, width, scale * 0.5, 0);
      float[] detail = Filters.minus(along, Filters.blur(along, width, 0, scale * 0.7));
      for (int y = 0; y < height; y++) {
        int start = y * width;
        Arrays.setAll(
            line, x -> Float.isNaN(plane[start + x]) ? Double.NaN : Math.abs(detail[start + x]));
        levels[y] += (float) Math.pow(Robust.quantile(line, 0.6), 2);
      }
    }
    float[] smooth = Filters.blur(levels, height, 1.5, 0);
    double usual = Robust.median(Robust.sample(smooth, height)) + LEAST_DEVIATION * LEAST_DEVIATION;
    float[] lineWeights = new float[width * height];
    for (int y = 0; y < height; y++) {
      double weight = 1 / Math.sqrt(SHARED + (1 - SHARED) * smooth[y] / usual);
      Arrays.fill(
          lineWeights, y * width, (y + 1) * width, Double.isNaN(weight) ? 0 : (float) weight);
    }
    return lineWeights;
  }

  /** C⁻¹ for a channel. */
  Spectrum filter(int channel) {
    return filters[channel];
  }

  /** The shapelets of one of {@link ShapeletBasis}' sizes, as this noise sees them. */
  ShapeletBasis basis(int size) {
    return bases.computeIfAbsent(size, s -> new ShapeletBasis(s, precisions, weights, width));
  }
}
