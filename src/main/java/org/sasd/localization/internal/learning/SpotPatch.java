package org.sasd.localization.internal.learning;

import java.util.ArrayList;
import java.util.List;
import org.sasd.convolution.Vectors;
import org.sasd.localization.internal.base.Box;
import org.sasd.localization.internal.base.EmitterParameters;
import org.sasd.localization.internal.fit.Emitter;
import org.sasd.localization.internal.fit.FitContext;
import org.sasd.localization.internal.fit.Frame;
import org.sasd.localization.internal.psf.EmitterModel;
import org.sasd.localization.internal.psf.PsfVolume;
import org.sasd.localization.internal.psf.SplineSampler;

/**
 * How the pixels about one fitted emitter answer to a change of the PSF, in units of their noise.
 *
 * <p>When the PSF changes, the emitter and the background under it follow. What they would take up
 * is left out; without that, the width and the tails would take dozens of rounds to settle.
 */
public final class SpotPatch implements Patch {
  /** A spot is alone if no other lies within so many widths. */
  private static final double ALONE = 4;

  final EmitterParameters spot;

  /** The spot's χ² on these pixels. */
  double significance;

  /** One number a pixel, then one each for the priors on the emitter's depth and the background. */
  private final float[] residual;

  private final float[] gains;
  private final float[] shares;
  private final SplineSampler sampler;
  private final int knots;

  /** Orthonormal. */
  private final List<float[]> absorbed = new ArrayList<>();

  private SpotPatch(EmitterParameters spot, Box box, int knots, PsfVolume volume) {
    this.spot = spot;
    this.knots = knots;
    sampler = new SplineSampler(knots, volume.spacing, box, spot.x, spot.y);
    shares = PsfVolume.shares(spot.z, volume.planes.length);
    residual = new float[box.area() + 2];
    gains = new float[residual.length];
  }

  /** For changes to the middle so many knots of the PSF. */
  static SpotPatch of(Frame frame, EmitterParameters spot, int knots) {
    FitContext context = frame.context();
    PsfVolume volume = context.model.psf.middle;
    int radius = (int) Math.max(2, (knots / 2 - 1) * volume.spacing - 0.5);
    Box box = Box.around(spot.x, spot.y, radius, radius);
    SpotPatch patch = new SpotPatch(spot, box, knots, volume);
    float[][] shape = context.model.jacobian(spot.x, spot.y, spot.z, box);
    float[][] own = new float[EmitterModel.UNKNOWNS + 1][patch.residual.length];
    Box seen = box.within(frame.box);
    for (int row = seen.top; row < seen.bottom; row++) {
      for (int column = seen.left; column < seen.right; column++) {
        int i = box.index(column, row);
        int at = frame.box.index(column, row);
        float scale = (float) Math.sqrt(frame.weights[at]);
        patch.residual[i] = scale * frame.residual[at];
        patch.gains[i] = scale * (float) spot.counts;
        for (int k = 0; k < EmitterModel.UNKNOWNS; k++) {
          own[k][i] = patch.gains[i] * shape[k][i];
        }
        own[EmitterModel.UNKNOWNS][i] = scale;
      }
    }
    // A depth near the focus cannot follow freely.
    double hold = context.depth.precision(spot.z);
    patch.significance = Vectors.dot(own[0], own[0]);
    double bend = 0.1 * Math.sqrt(patch.significance) - Vectors.dot(own[3], own[3]);
    double stiffness = Math.sqrt(hold + Math.max(0, bend));
    own[3][box.area()] = (float) stiffness;
    // The pixels around the patch say about as much of the background as its own do, unless
    // other spots' tails lie on them.
    List<Emitter> near = new ArrayList<>();
    frame.neighbours(spot, ALONE, near);
    float[] level = own[EmitterModel.UNKNOWNS];
    level[box.area() + 1] = near.isEmpty() ? (float) Math.sqrt(Vectors.dot(level, level)) : 0;
    patch.residual[box.area()] =
        volume.isFlat() ? 0 : (float) (hold * context.depth.gap(spot.z) / stiffness);
    for (float[] change : own) {
      patch.absorb(change);
    }
    patch.projectOff(patch.residual);
    return patch;
  }

  private void absorb(float[] change) {
    projectOff(change);
    double norm = Math.sqrt(Vectors.dot(change, change));
    if (norm > 1e-6) {
      Vectors.scale(change, (float) (1 / norm));
      absorbed.add(change);
    }
  }

  private void projectOff(float[] values) {
    for (float[] direction : absorbed) {
      Vectors.addScaled(values, (float) -Vectors.dot(values, direction), direction);
    }
  }

  @Override
  public float[] residual() {
    return residual;
  }

  @Override
  public float[] response(float[][] change) {
    float[] values = new float[residual.length];
    sampler.sample(PsfVolume.mix(change, shares, new float[knots * knots]), values);
    Vectors.multiply(values, gains);
    projectOff(values);
    return values;
  }

  @Override
  public void addAdjoint(float[] values, float[][] planes) {
    addAdjoint(values, new double[] {1}, new float[][][] {planes});
  }

  /** The same for several sets of planes, each with a factor of its own. */
  void addAdjoint(float[] values, double[] factors, float[][][] sets) {
    float[] weighted = values.clone();
    Vectors.multiply(weighted, gains);
    float[] plane = new float[knots * knots];
    sampler.addAdjoint(weighted, plane);
    for (int p = 0; p < shares.length; p++) {
      for (int set = 0; set < sets.length && shares[p] != 0; set++) {
        Vectors.addScaled(sets[set][p], (float) (factors[set] * shares[p]), plane);
      }
    }
  }
}
