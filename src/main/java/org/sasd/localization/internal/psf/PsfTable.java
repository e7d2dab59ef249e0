package org.sasd.localization.internal.psf;

import java.util.Arrays;
import org.sasd.localization.internal.base.Box;
import org.sasd.localization.internal.base.EmitterParameters;
import org.sasd.progress.Workers;

/**
 * A PSF tabulated by the emitter's depth and its position within its pixel. Immutable.
 *
 * <p>Between entries it is linear on tetrahedra. That is continuous, and four entries give a
 * pixel's value with all three slopes.
 */
public final class PsfTable {
  /** Entries of depth to a plane of the volume. */
  public static final int LAYERS = 3;

  /** Pixels up to this far from the emitter's are in the table. */
  final int radius;

  final int side;
  private final int phases;
  private final double reach;

  /** By depth; then by the phases of y and x, row and column. */
  private final float[][] layers;

  /** {@code phases} is the number of entries across a pixel. */
  PsfTable(PsfVolume volume, int phases) {
    this.phases = phases;
    radius = volume.radius();
    reach = volume.reach();
    // One more row and column serve as the phase that ends the pixel.
    side = 2 * radius + 2;
    float[][] planes = new float[volume.planes.length][];
    Workers.forEach(planes.length, p -> planes[p] = sampled(volume, p));
    layers = new float[LAYERS * (planes.length - 1) + 1][];
    Arrays.setAll(
        layers,
        k ->
            k % LAYERS == 0
                ? planes[k / LAYERS]
                : PsfVolume.mix(
                    planes,
                    PsfVolume.shares((double) k / LAYERS - reach, planes.length),
                    new float[planes[0].length]));
  }

  private float[] sampled(PsfVolume volume, int plane) {
    Box box = new Box(-radius - 1, -radius - 1, radius + 1, radius + 1);
    float[] all = new float[phases * phases * side * side];
    float[] patch = new float[side * side];
    for (int k = 0; k < phases * phases; k++) {
      int row = k / phases;
      new SplineSampler(
              volume.knots,
              volume.spacing,
              box,
              (double) (k % phases) / phases,
              (double) row / phases)
          .sample(volume.planes[plane], patch);
      System.arraycopy(patch, 0, all, k * patch.length, patch.length);
    }
    return all;
  }

  /** The nearest spot that the table holds as it is. */
  EmitterParameters nearestEntry(EmitterParameters spot) {
    return new EmitterParameters(
        Math.rint(spot.x * phases) / phases,
        Math.rint(spot.y * phases) / phases,
        Math.rint(spot.z * LAYERS) / LAYERS,
        spot.counts);
  }

  /** The tetrahedron about an emitter, for the pixels within the table's radius of it. */
  PsfTableCell cell(double x, double y, double z) {
    Box pixels = Box.around(x, y, radius, radius);
    double[] at = {
      (x - Math.floor(x)) * phases,
      (y - Math.floor(y)) * phases,
      (Math.max(-reach, Math.min(reach, z)) + reach) * LAYERS
    };
    int[] entry = {
      Math.min(phases - 1, (int) at[0]),
      Math.min(phases - 1, (int) at[1]),
      Math.max(0, Math.min(layers.length - 2, (int) at[2]))
    };
    for (int axis = 0; axis < 3; axis++) {
      at[axis] -= entry[axis];
    }
    PsfTableCell cell = new PsfTableCell(pixels, side, at, phases, LAYERS);
    for (int corner = 0; corner < 4; corner++) {
      int endsX = entry[0] == phases ? 1 : 0;
      int endsY = entry[1] == phases ? 1 : 0;
      int phase = (entry[1] - endsY * phases) * phases + entry[0] - endsX * phases;
      cell.corners[corner] = layers[Math.min(layers.length - 1, entry[2])];
      cell.starts[corner] = (phase * side + 1 - endsY) * side + 1 - endsX;
      if (corner < 3) {
        entry[cell.axes[corner]]++;
      }
    }
    return cell;
  }
}
