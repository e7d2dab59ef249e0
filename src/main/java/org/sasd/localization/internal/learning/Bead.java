package org.sasd.localization.internal.learning;

import static org.sasd.localization.internal.base.Numbers.clamp;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sasd.convolution.Vectors;
import org.sasd.localization.internal.base.Box;
import org.sasd.localization.internal.base.Cholesky;
import org.sasd.localization.internal.base.EmitterParameters;
import org.sasd.localization.internal.camera.PhotonTransferCurve;
import org.sasd.localization.internal.camera.Tile;
import org.sasd.localization.internal.psf.EmitterModel;
import org.sasd.localization.internal.psf.PsfVolume;
import org.sasd.localization.internal.psf.SplineSampler;
import org.sasd.preprocessing.Filters;
import org.sasd.preprocessing.Robust;

/** The pixels about one bead in every slice, and where the bead is, while a PSF is fitted to it. */
public final class Bead implements Patch {
  /** Beads differ from each other by about this share, however bright they are. */
  private static final double MISMATCH = 0.02;

  /** Its z is the depth at which the middle slice shows it. */
  public EmitterParameters spot;

  public final Box box;

  /** By slice, less the background; NaN outside the image. */
  public final float[][] slices;

  /** The same less the light of the beads around; 0 where a pixel does not count. */
  private final float[][] own;

  /** One over each pixel's standard deviation, or 0. */
  private final float[][] scales;

  /** The distance between slices, in planes of the PSF. */
  private final double step;

  public double background;
  private PsfVolume volume;

  /** Its slices are still to be {@link #read}. */
  public Bead(EmitterParameters spot, PsfVolume volume, int count, double step) {
    this.spot = spot;
    this.volume = volume;
    this.step = step;
    box = Box.around(spot.x, spot.y, volume.radius(), volume.radius());
    slices = new float[count][box.area()];
    own = new float[count][box.area()];
    scales = new float[count][box.area()];
  }

  public void read(int slice, Tile tile) {
    Arrays.fill(slices[slice], Float.NaN);
    Box part = box.within(tile.box);
    for (int row = part.top; row < part.bottom; row++) {
      System.arraycopy(
          tile.values,
          tile.box.index(part.left, row),
          slices[slice],
          box.index(part.left, row),
          part.width());
    }
  }

  /**
   * Takes off the background, as the sharpest slices show it far from all beads, and sets the
   * weights.
   */
  public void prepare(List<EmitterParameters> others, int sharpest, PhotonTransferCurve noise) {
    double[] distances = new double[box.area()];
    boolean[] mine = new boolean[box.area()];
    for (int i = 0; i < mine.length; i++) {
      int row = i / box.width();
      EmitterParameters pixel =
          new EmitterParameters(box.left + i % box.width() + 0.5, box.top + row + 0.5, 0, 0);
      double nearest =
          others.stream().mapToDouble(pixel::squaredDistance).min().orElse(Double.MAX_VALUE);
      mine[i] = pixel.squaredDistance(spot) < nearest;
      distances[i] =
          Float.isNaN(slices[sharpest][i])
              ? Double.NaN
              : Math.min(nearest, pixel.squaredDistance(spot));
    }
    double far = Robust.quantile(distances, 0.9);
    background =
        IntStream.range(0, mine.length)
            .filter(i -> distances[i] >= far)
            .mapToDouble(
                i ->
                    IntStream.rangeClosed(sharpest - 2, sharpest + 2)
                        .filter(s -> s >= 0 && s < slices.length)
                        .mapToDouble(s -> slices[s][i])
                        .average()
                        .orElse(0))
            .filter(Double::isFinite)
            .average()
            .orElse(0);
    for (int s = 0; s < slices.length; s++) {
      float[] level = Filters.blur(slices[s], box.width(), 1);
      for (int i = 0; i < mine.length; i++) {
        slices[s][i] -= (float) background;
        double variance = noise.at(level[i]) + Math.pow(MISMATCH * (level[i] - background), 2);
        scales[s][i] =
            mine[i] && !Float.isNaN(slices[s][i]) ? (float) (1 / Math.sqrt(variance)) : 0;
      }
    }
  }

  /** Takes on a PSF, and the light that it gives the beads around. */
  public void update(PsfVolume newVolume, List<EmitterParameters> others) {
    volume = newVolume;
    for (int s = 0; s < slices.length; s++) {
      for (int i = 0; i < own[s].length; i++) {
        own[s][i] = scales[s][i] > 0 ? slices[s][i] : 0;
      }
    }
    for (EmitterParameters other : others) {
      float[][] light = light(volume.planes, other);
      Arrays.setAll(light, s -> own[s] = Filters.minus(own[s], light[s]));
    }
  }

  public double depth(EmitterParameters bead, int slice) {
    return bead.z + (slice - (slices.length - 1) / 2.0) * step;
  }

  /** What some planes give each slice, for a bead at a place. */
  public float[][] light(float[][] planes, EmitterParameters bead) {
    SplineSampler sampler = new SplineSampler(volume.knots, volume.spacing, box, bead.x, bead.y);
    float[][] images = new float[planes.length][box.area()];
    for (int p = 0; p < planes.length; p++) {
      sampler.sample(planes[p], images[p]);
      Vectors.scale(images[p], (float) bead.counts);
    }
    float[][] light = new float[slices.length][];
    Arrays.setAll(
        light,
        s ->
            PsfVolume.mix(
                images, PsfVolume.shares(depth(bead, s), planes.length), new float[box.area()]));
    return light;
  }

  /** In units of the noise, slice after slice. Those that the PSF does not reach do not count. */
  private float[] weighted(float[][] values) {
    float[] all = new float[slices.length * box.area()];
    for (int s = 0; s < slices.length; s++) {
      for (int i = 0; i < box.area() && counts(s); i++) {
        all[s * box.area() + i] = scales[s][i] * values[s][i];
      }
    }
    return all;
  }

  public boolean counts(int slice) {
    return Math.abs(depth(spot, slice)) <= volume.reach();
  }

  /** A slice without the background and the other beads; NaN where a pixel does not count. */
  public float[] alone(int slice) {
    float[] values = own[slice].clone();
    for (int i = 0; i < values.length; i++) {
      values[i] = scales[slice][i] > 0 ? values[i] : Float.NaN;
    }
    return values;
  }

  @Override
  public float[] residual() {
    return Filters.minus(weighted(own), response(volume.planes));
  }

  @Override
  public float[] response(float[][] change) {
    return weighted(light(change, spot));
  }

  @Override
  public void addAdjoint(float[] values, float[][] planes) {
    float[][] images = new float[planes.length][box.area()];
    float[] slice = new float[box.area()];
    for (int s = 0; s < slices.length; s++) {
      System.arraycopy(values, s * slice.length, slice, 0, slice.length);
      Vectors.multiply(slice, scales[s]);
      float[] shares = PsfVolume.shares(depth(spot, s), planes.length);
      for (int p = 0; p < planes.length && counts(s); p++) {
        if (shares[p] != 0) {
          Vectors.addScaled(images[p], shares[p] * (float) spot.counts, slice);
        }
      }
    }
    SplineSampler sampler = new SplineSampler(volume.knots, volume.spacing, box, spot.x, spot.y);
    for (int p = 0; p < planes.length; p++) {
      sampler.addAdjoint(images[p], planes[p]);
    }
  }

  /** One Gauss-Newton step for the bead's brightness and its place in x, y and z. */
  public void align() {
    int n = EmitterModel.UNKNOWNS;
    double h = 0.05;
    float[] here = response(volume.planes);
    float[] residual = Filters.minus(weighted(own), here);
    float[][] slopes = {here, here, here, here};
    for (int axis = 1; axis < n; axis++) {
      EmitterParameters there =
          new EmitterParameters(
              spot.x + (axis == 1 ? h : 0),
              spot.y + (axis == 2 ? h : 0),
              spot.z + (axis == 3 ? h : 0),
              spot.counts);
      slopes[axis] = Filters.minus(weighted(light(volume.planes, there)), here);
    }
    double[] matrix = new double[n * n];
    double[] change = new double[n];
    for (int i = 0; i < n; i++) {
      change[i] = Vectors.dot(slopes[i], residual);
      for (int j = 0; j <= i; j++) {
        matrix[i * n + j] = Vectors.dot(slopes[i], slopes[j]);
      }
    }
    Cholesky.factor(matrix, n, n);
    Cholesky.forward(matrix, n, n, change);
    Cholesky.backward(matrix, n, n, change);
    double most = 2 * volume.spacing;
    spot =
        new EmitterParameters(
            spot.x + clamp(h * change[1], -most, most),
            spot.y + clamp(h * change[2], -most, most),
            spot.z + clamp(h * change[3], -2, 2),
            spot.counts * Math.max(0.3, 1 + change[0]));
  }

  /** The share of the bead's light, as a root mean square, that the PSF leaves beyond the noise. */
  public double misfit() {
    float[] residual = residual();
    float[] light = response(volume.planes);
    double excess = 0;
    double signal = 1e-30;
    for (int i = 0; i < light.length; i++) {
      if (light[i] > 3) {
        excess += residual[i] * residual[i] - 1;
        signal += light[i] * light[i];
      }
    }
    return signal > 1 ? Math.sqrt(Math.max(0, excess) / signal) : 1;
  }

  /**
   * The data in units of its noise, and ones in the same units, from which a plain mean is made.
   */
  public float[][] dataAndOnes() {
    float[][] ones = new float[slices.length][box.area()];
    Arrays.stream(ones).forEach(slice -> Arrays.fill(slice, (float) spot.counts));
    return new float[][] {weighted(own), weighted(ones)};
  }
}
