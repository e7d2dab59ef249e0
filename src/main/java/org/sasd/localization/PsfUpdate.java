package org.sasd.localization;

import java.util.List;
import org.sasd.convolution.Vectors;
import org.sasd.progress.Progress;
import org.sasd.progress.Workers;

/**
 * One Gauss-Newton step for the PSF's coefficients, by conjugate gradients.
 *
 * <p>A prior keeps the PSF's departure from a Gaussian smooth, and small in the tails. Thousands of
 * spots overrule it; with a handful, it is most of the answer.
 */
final class PsfUpdate {
  private static final int STEPS = 16;

  private final Psf psf;
  private final List<PsfResponse> frames;

  /** For each knot, one over the prior variance of the departure's Laplacian. */
  private final float[] stiffness;

  private final float[] departure;

  private PsfUpdate(List<Frame> fitted, PsfTable table) {
    psf = table.psf;
    frames = Workers.map(fitted.size(), f -> new PsfResponse(fitted.get(f)));
    stiffness = new float[psf.coefficients.length];
    departure = new float[stiffness.length];
    double peak = psf.value(0, 0);
    double sigma = table.fwhm / Psf.FWHM_PER_SIGMA;
    for (int k = 0; k < stiffness.length; k++) {
      int row = k / psf.knots;
      int middle = psf.knots / 2;
      double r = psf.spacing * Math.hypot(k % psf.knots - middle, row - middle);
      double deviation = 0.08 * peak / (1 + Math.pow(r / (0.8 * table.fwhm), 3));
      stiffness[k] = (float) (1 / (deviation * deviation));
      departure[k] = (float) (peak * Math.exp(-r * r / (2 * sigma * sigma)));
    }
    BSpline.interpolate(departure, psf.knots);
    for (int k = 0; k < departure.length; k++) {
      departure[k] = psf.coefficients[k] - departure[k];
    }
  }

  /** The improved PSF, on the same knots; neither centred nor scaled. */
  static Psf improve(List<Frame> fitted, PsfTable table, Progress progress) {
    return new PsfUpdate(fitted, table).solve(progress);
  }

  private Psf solve(Progress progress) {
    float[] residual = sum(Workers.map(frames.size(), f -> frames.get(f).gradient()));
    Vectors.addScaled(residual, -1, prior(departure));
    float[] scaling = preconditioner();
    float[] coefficients = psf.coefficients.clone();
    float[] direction = new float[residual.length];
    double previous = Double.POSITIVE_INFINITY;
    for (int step = 0; step < STEPS; step++) {
      progress.checkCancelled();
      float[] scaled = residual.clone();
      Vectors.multiply(scaled, scaling);
      double product = Vectors.dot(scaled, residual);
      Vectors.scale(direction, (float) (product / previous));
      Vectors.addScaled(direction, 1, scaled);
      previous = product;
      float[] response = sum(Workers.map(frames.size(), f -> frames.get(f).curvature(direction)));
      Vectors.addScaled(response, 1, prior(direction));
      double length = product / Vectors.dot(direction, response);
      if (!(length > 0)) {
        break;
      }
      Vectors.addScaled(coefficients, (float) length, direction);
      Vectors.addScaled(residual, (float) -length, response);
      if (length * product < 1) {
        break; // The step gained less than 1 in χ².
      }
    }
    return new Psf(psf.radius, psf.spacing, coefficients);
  }

  private float[] preconditioner() {
    float[] diagonal = sum(Workers.map(frames.size(), f -> frames.get(f).diagonal()));
    for (int k = 0; k < diagonal.length; k++) {
      diagonal[k] = 1 / (diagonal[k] + 20 * stiffness[k]);
    }
    return diagonal;
  }

  /** The prior's Hessian times a vector. */
  private float[] prior(float[] values) {
    float[] bent = laplacian(values);
    Vectors.multiply(bent, stiffness);
    float[] out = laplacian(bent);
    for (int k = 0; k < out.length; k++) {
      out[k] += 0.2f * stiffness[k] * values[k];
    }
    return out;
  }

  private float[] laplacian(float[] values) {
    int n = psf.knots;
    float[] out = new float[values.length];
    for (int k = 0; k < out.length; k++) {
      float across = (k % n > 0 ? values[k - 1] : 0) + (k % n < n - 1 ? values[k + 1] : 0);
      float down = (k >= n ? values[k - n] : 0) + (k + n < out.length ? values[k + n] : 0);
      out[k] = across + down - 4 * values[k];
    }
    return out;
  }

  private float[] sum(List<float[]> parts) {
    float[] sum = new float[stiffness.length];
    parts.forEach(part -> Vectors.addScaled(sum, 1, part));
    return sum;
  }
}
