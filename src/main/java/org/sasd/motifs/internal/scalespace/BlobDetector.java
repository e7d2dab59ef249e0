package org.sasd.motifs.internal.scalespace;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import org.sasd.preprocessing.Robust;

/** Finds the blobs of one level of a {@link ScaleSpace}, and measures the noise there. */
public final class BlobDetector {
  private static final int SAMPLES = 20_000;

  /** Towards the local noise, an object counts as a response of so many deviations. */
  private static final double MOST_NOISE = 2.5;

  /** The local noise is the mean over so many times the scale. */
  private static final double NOISE_REACH = 8;

  /** Within so many times its own scale, a blob hides weaker ones: they are its parts. */
  private static final double APART = 2;

  /** Noise has a peak in about every so many squared scales. */
  private static final double AREA_PER_PEAK = 17;

  /** The robust deviation of the responses. */
  public final double deviation;

  /** That of the responses; bright objects make it positive. */
  final double skewness;

  /** About how many peaks noise would have. */
  final double places;

  final int level;
  private final ScaleSpace space;
  private final ScaleLevel grid;
  private final Voxels responses;

  public BlobDetector(ScaleSpace space, int level) {
    this.space = space;
    this.level = level;
    grid = space.at(level);
    responses = grid.responses();
    int area = responses.width * responses.height;
    long count = (long) area * responses.depth;
    long stride = count / SAMPLES | 1;
    DoubleStream.Builder known = DoubleStream.builder();
    for (long i = 0; i < count; i += stride) {
      int at = (int) (i % area);
      int z = (int) (i / area);
      int row = at / responses.width;
      if (space.isKnown(at % responses.width * grid.step, row * grid.step, z)) {
        known.add(responses.slices[z][at]);
      }
    }
    double[] sample = known.build().toArray();
    // One speck of dirt would decide the third moment.
    double most = Robust.quantile(Arrays.stream(sample).map(Math::abs).toArray(), 0.998);
    double squares = Double.MIN_NORMAL;
    double cubes = 0;
    for (double value : sample) {
      double bounded = Math.max(-most, Math.min(most, value));
      squares += bounded * bounded / sample.length;
      cubes += bounded * bounded * bounded / sample.length;
    }
    skewness = cubes / squares / Math.sqrt(squares);
    double measured = Robust.deviation(sample);
    // Most of an image may be exactly black.
    deviation = measured > 1e-3 * most ? measured : most > 0 ? 1e-3 * most : 1e-6;
    places =
        sample.length
            * stride
            / (AREA_PER_PEAK * grid.sigma * grid.sigma)
            / Math.min(space.depth, Math.max(1, Math.sqrt(AREA_PER_PEAK) * grid.sigmaZ));
  }

  /**
   * The strongest first.
   *
   * @param sign 1 for bright blobs, −1 for dark ones
   * @param usualNoise the deviation at which a blob's strength is not corrected
   */
  public List<Blob> blobs(int sign, double usualNoise) {
    Voxels noise = localVariance(usualNoise);
    List<Blob> blobs = new ArrayList<>();
    for (int z = 0; z < responses.depth; z++) {
      float[] slice = responses.slices[z];
      for (int y = 0, at = 0; y < responses.height; y++) {
        for (int x = 0; x < responses.width; x++, at++) {
          double response = sign * slice[at];
          if (response > 0
              && isPeak(x, y, z, sign)
              && space.isKnown(x * grid.step, y * grid.step, z)) {
            double local = Math.max(1 / MOST_NOISE, Math.sqrt(noise.at(x / 2, y / 2, z)));
            blobs.add(new Blob(space, level, sign, place(x, y, z, sign), response, local));
          }
        }
      }
    }
    blobs.sort(Comparator.comparingDouble(blob -> -blob.strength));
    return withoutParts(blobs);
  }

  /**
   * Over the usual one, on a grid of half the size. It follows the brightness, or whatever else.
   */
  private Voxels localVariance(double usualNoise) {
    Voxels squares = responses.halved();
    for (float[] slice : squares.slices) {
      for (int at = 0; at < slice.length; at++) {
        double ratio = slice[at] / usualNoise;
        slice[at] = (float) Math.min(MOST_NOISE * MOST_NOISE, ratio * ratio);
      }
    }
    return squares.blurred(NOISE_REACH / 2 * grid.sigma, grid.sigmaZ);
  }

  /** Of equal neighbours, the first. */
  private boolean isPeak(int x, int y, int z, int sign) {
    float peak = sign * responses.slices[z][y * responses.width + x];
    for (int k = Math.max(0, z - 1); k <= Math.min(responses.depth - 1, z + 1); k++) {
      for (int j = Math.max(0, y - 1); j <= Math.min(responses.height - 1, y + 1); j++) {
        for (int i = Math.max(0, x - 1); i <= Math.min(responses.width - 1, x + 1); i++) {
          float other = sign * responses.slices[k][j * responses.width + i];
          if (other > peak || (other == peak && (k != z ? k < z : j != y ? j < y : i < x))) {
            return false;
          }
        }
      }
    }
    return true;
  }

  private double[] place(int x, int y, int z, int sign) {
    double[] place = {x, y, z};
    for (int axis = 0; axis < 3; axis++) {
      int[] d = new int[3];
      d[axis] = 1;
      place[axis] +=
          Blob.vertex(
              sign * responses.at(x - d[0], y - d[1], z - d[2]),
              sign * responses.at(x, y, z),
              sign * responses.at(x + d[0], y + d[1], z + d[2]));
    }
    return new double[] {
      Math.max(0, Math.min(space.width - 1, place[0] * grid.step)),
      Math.max(0, Math.min(space.height - 1, place[1] * grid.step)),
      Math.max(0, Math.min(space.depth - 1, place[2]))
    };
  }

  private List<Blob> withoutParts(List<Blob> sorted) {
    BlobIndex stronger =
        new BlobIndex(
            APART * ScaleSpace.scale(level + Blob.LEVELS_AROUND), Collections.emptyList());
    List<Blob> whole = new ArrayList<>();
    for (Blob blob : sorted) {
      if (!stronger.anyNear(blob, other -> covers(other, blob))) {
        stronger.add(blob);
        whole.add(blob);
      }
    }
    return whole;
  }

  private boolean covers(Blob blob, Blob part) {
    return BlobIndex.distance(blob, part, space.elongation) < APART * blob.largerScale;
  }
}
