package org.sasd.motifs.internal.search;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sasd.convolution.RealFourier;
import org.sasd.convolution.Spectrum;
import org.sasd.convolution.Vectors;
import org.sasd.motifs.internal.base.MaskedImage;
import org.sasd.motifs.internal.shapelets.MotifShape;
import org.sasd.motifs.internal.shapelets.Shapelets;

/**
 * What instances leave of an image, and its pull on the model: the loss's slope D C⁻¹ D r. Not
 * thread-safe.
 */
public final class Residual {
  private static final int MOST_KEPT = 4;

  final int width;
  final int height;
  final NoiseModel noise;
  final MaskedImage image;
  private final float[][] rest;
  private final float[][] pulls;
  private final RealFourier fourier;
  private final float[] plane;
  private final Spectrum spectrum;
  private final Spectrum product;
  private final Map<MotifShape, Spectrum> upright = new HashMap<>();

  /** The pulls' spectra, while they are up to date. */
  private Spectrum[] spectra = {};

  public Residual(MaskedImage image, NoiseModel noise) {
    this.image = image;
    this.noise = noise;
    width = image.width;
    height = image.height;
    rest = new float[image.planes.length][image.area()];
    pulls = new float[rest.length][image.area()];
    fourier = noise.inpainting.newFourier();
    plane = new float[fourier.width() * fourier.height()];
    spectrum = fourier.newSpectrum();
    product = fourier.newSpectrum();
  }

  /** With no instances taken off. */
  public static Residual of(MaskedImage image, NoiseModel noise) {
    Residual residual = new Residual(image, noise);
    residual.update(Collections.emptyList());
    return residual;
  }

  int channels() {
    return rest.length;
  }

  /** The image less the instances of the last {@link #update}. */
  MaskedImage left() {
    return new MaskedImage(width, rest).map(width, float[]::clone);
  }

  void update(List<Instance> instances) {
    for (int c = 0; c < rest.length; c++) {
      System.arraycopy(image.planes[c], 0, rest[c], 0, rest[c].length);
      for (Instance instance : instances) {
        instance.kind.basis.shapelets.draw(
            instance.kind.poses[instance.orientation].terms[c],
            -instance.amplitude,
            instance.x,
            instance.y,
            rest[c],
            width);
      }
      float[] pull = pulls[c];
      for (int i = 0; i < pull.length; i++) {
        pull[i] =
            noise.weights[i] > 0 ? noise.weights[i] * (rest[c][i] - noise.background[c][i]) : 0;
      }
      noise.inpainting.extend(pull, plane, fourier.width());
      fourier.forward(plane, fourier.width(), spectrum);
      product.clear();
      product.addProduct(spectrum, noise.filter(c));
      fourier.inverse(product, pull, width);
      Vectors.multiply(pull, noise.weights);
    }
    spectra = new Spectrum[0];
  }

  /** The pixel nearest to a place. */
  int index(double x, double y) {
    int line = (int) Math.max(0, Math.min(height - 1, Math.round(y)));
    return line * width + (int) Math.max(0, Math.min(width - 1, Math.round(x)));
  }

  /** By channel, the pull on each term at a place. */
  double[][] project(Shapelets shapelets, double x, double y, int order) {
    double[][] projections = new double[pulls.length][];
    Arrays.setAll(projections, c -> shapelets.project(pulls[c], width, x, y, order));
    return projections;
  }

  /**
   * A pose's match at each pixel, in the deviations that the noise model expects. It is NaN where
   * too little of the pose is seen.
   */
  float[] match(MotifKind kind, int orientation) {
    if (spectra.length == 0) {
      spectra = new Spectrum[pulls.length];
      for (int c = 0; c < pulls.length; c++) {
        spectra[c] = fourier.newSpectrum();
        fourier.forward(pulls[c], width, spectra[c]);
      }
    }
    product.clear();
    for (int c = 0; c < pulls.length; c++) {
      double[] terms = kind.poses[orientation].terms[c];
      if (Vectors.dot(terms, terms) > 0) {
        product.addCorrelation(spectra[c], spectrumOf(kind, orientation, c));
      }
    }
    float[] match = new float[image.area()];
    fourier.inverse(product, match, width);
    float energy = (float) kind.poses[orientation].energy;
    float[] weights = kind.basis.weights;
    for (int i = 0; i < match.length; i++) {
      match[i] = weights[i] > 0 ? match[i] / (float) Math.sqrt(energy * weights[i]) : Float.NaN;
    }
    return match;
  }

  /** A shape is matched several times over, so its spectrum is kept where there is just one. */
  private Spectrum spectrumOf(MotifKind kind, int orientation, int channel) {
    if (orientation > 0 || pulls.length > 1) {
      return transform(kind, orientation, channel, spectrum);
    }
    if (upright.size() > MOST_KEPT) {
      upright.clear();
    }
    return upright.computeIfAbsent(
        kind.shape, shape -> transform(kind, 0, 0, fourier.newSpectrum()));
  }

  private Spectrum transform(MotifKind kind, int orientation, int channel, Spectrum out) {
    Arrays.fill(plane, 0);
    for (int corner = 0; corner < 4; corner++) {
      kind.basis.shapelets.draw(
          kind.poses[orientation].terms[channel],
          1,
          corner % 2 * fourier.width(),
          (corner >> 1) * fourier.height(),
          plane,
          fourier.width());
    }
    fourier.forward(plane, fourier.width(), out);
    return out;
  }
}
