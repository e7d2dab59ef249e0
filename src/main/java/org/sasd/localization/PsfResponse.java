package org.sasd.localization;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.sasd.convolution.Vectors;
import org.sasd.preprocessing.SmoothSurface;

/**
 * How one fitted frame's χ² depends on the PSF's coefficients.
 *
 * <p>When the PSF changes, emitters and background follow it. The curvature leaves out what they
 * would take up; without that, the width and the tails would take dozens of rounds to settle.
 */
final class PsfResponse {
  private final Frame frame;
  private final Psf psf;
  private final SmoothSurface surface;
  private final List<Spot> spots = new ArrayList<>();
  private final float[] plane;
  private final float[] smooth;
  private final float[] patch;
  private final float[] scratch;

  PsfResponse(Frame frame) {
    this.frame = frame;
    psf = frame.optics().table.psf;
    surface = frame.optics().surface(frame.width, frame.height);
    plane = new float[frame.data.length];
    smooth = new float[plane.length];
    patch = new float[psf.size() * psf.size()];
    scratch = SplineSampler.newScratch(psf);
    frame.emitters.forEach(emitter -> spots.add(new Spot(emitter)));
  }

  /** Minus half the gradient of χ². */
  float[] gradient() {
    for (int i = 0; i < plane.length; i++) {
      plane[i] = (frame.excess[i] - frame.signal[i]) * frame.scales[i];
    }
    return gatherUnexplained();
  }

  /** Half the Hessian of χ², times a change of the coefficients. */
  float[] curvature(float[] change) {
    Arrays.fill(plane, 0);
    for (Spot spot : spots) {
      spot.sampler.sample(change, scratch, patch);
      spot.addPatch();
    }
    Vectors.multiply(plane, frame.scales);
    return gatherUnexplained();
  }

  /** Roughly the Hessian's diagonal. */
  float[] diagonal() {
    for (int i = 0; i < plane.length; i++) {
      plane[i] = frame.scales[i] * frame.scales[i];
    }
    float[] diagonal = new float[psf.coefficients.length];
    for (Spot spot : spots) {
      spot.readPatch();
      Vectors.scale(patch, spot.counts / 4);
      spot.sampler.addAdjoint(patch, scratch, diagonal);
    }
    return diagonal;
  }

  /** Projects the plane off each emitter and the background, there and back to stay symmetric. */
  private float[] gatherUnexplained() {
    spots.forEach(Spot::projectOff);
    System.arraycopy(plane, 0, smooth, 0, plane.length);
    surface.project(smooth);
    Vectors.addScaled(plane, -0.9f, smooth);
    for (int s = spots.size() - 1; s >= 0; s--) {
      spots.get(s).projectOff();
    }
    Vectors.multiply(plane, frame.scales);
    float[] out = new float[psf.coefficients.length];
    for (Spot spot : spots) {
      spot.readPatch();
      spot.sampler.addAdjoint(patch, scratch, out);
    }
    return out;
  }

  /** One emitter's part. */
  private final class Spot {
    final SplineSampler sampler;
    final float counts;
    private final int left;
    private final int top;
    private final Window window = new Window(frame.optics().table);
    private final float[] shape;
    private final float[] values;
    private final double[] factor = new double[9];
    private final double[] weights = new double[3];

    Spot(Emitter emitter) {
      counts = (float) emitter.counts;
      left = (int) Math.floor(emitter.x) - psf.radius;
      top = (int) Math.floor(emitter.y) - psf.radius;
      sampler =
          new SplineSampler(
              psf, emitter.x - Math.floor(emitter.x), emitter.y - Math.floor(emitter.y), 0);
      window.cover(frame, Collections.singletonList(emitter));
      shape = new float[3 * window.area()];
      values = new float[window.area()];
      window.draw(emitter.x, emitter.y, 0, shape, values);
      window.overlap(emitter, shape, emitter, shape, factor, 0, 3);
      for (int i = 0; i < 3; i++) {
        factor[4 * i] *= 1.001;
      }
      Cholesky.factor(factor, 3, 3);
    }

    /** Adds the patch to the plane, times the counts. */
    void addPatch() {
      frame.addPatch(patch, counts, left, top, plane);
    }

    /** The adjoint: reads the patch from the plane, times the counts. */
    void readPatch() {
      int side = psf.size();
      int from = Math.max(0, left);
      int to = Math.min(frame.width, left + side);
      Arrays.fill(patch, 0);
      for (int y = Math.max(0, top); y < Math.min(frame.height, top + side); y++) {
        int offset = (y - top) * side - left - y * frame.width;
        for (int at = y * frame.width + from, end = y * frame.width + to; at < end; at++) {
          patch[at + offset] = counts * plane[at];
        }
      }
    }

    /** Takes off the plane what a change of this emitter's counts and position would explain. */
    void projectOff() {
      for (int y = 0; y < window.height; y++) {
        System.arraycopy(plane, rowStart(y), values, y * window.width, window.width);
      }
      window.project(shape, values, weights, 0);
      Cholesky.forward(factor, 3, 3, weights);
      Cholesky.backward(factor, 3, 3, weights);
      float value = (float) weights[0];
      float slopeX = (float) weights[1];
      float slopeY = (float) weights[2];
      for (int y = 0, i = 0; y < window.height; y++) {
        for (int at = rowStart(y), end = at + window.width; at < end; at++, i += 3) {
          plane[at] -= value * shape[i] + slopeX * shape[i + 1] + slopeY * shape[i + 2];
        }
      }
    }

    private int rowStart(int y) {
      return (window.top + y) * frame.width + window.left;
    }
  }
}
