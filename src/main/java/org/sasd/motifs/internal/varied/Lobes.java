package org.sasd.motifs.internal.varied;

import java.util.Arrays;
import java.util.List;
import org.sasd.convolution.Vectors;
import org.sasd.motifs.internal.base.MaskedImage;
import org.sasd.motifs.internal.base.SampledMotif;
import org.sasd.motifs.internal.scalespace.Blob;
import org.sasd.motifs.internal.scalespace.Reading;
import org.sasd.preprocessing.Filters;
import org.sasd.preprocessing.Robust;
import org.sasd.solver.Occurrence;

/** Tells whether a reading's blobs are only lobes of a motif, such as a defect's standing waves. */
public final class Lobes {
  /** Their surroundings are sampled this often to a scale, out to so many samples. */
  private static final double PER_SCALE = 1.5;

  private static final int RADIUS = 6;
  private static final int SIDE = 2 * RADIUS + 1;
  private static final int MOST = 300;

  private Lobes() {}

  /** The share of the mean surroundings' variance that is not round. It is near 0 for objects. */
  public static double share(Reading reading, MaskedImage sample) {
    float[][] smooth = {Filters.blur(sample.planes[0], sample.width, reading.scale() / 3)};
    SampledMotif window = new SampledMotif(SIDE, new float[SIDE * SIDE]);
    List<Blob> blobs = reading.blobs.subList(0, Math.min(MOST, reading.blobs.size()));
    // What two halves share is free of their noise.
    double[][] halves = new double[2][SIDE * SIDE];
    for (int i = 0; i < blobs.size(); i++) {
      Blob blob = blobs.get(i);
      Occurrence o =
          new Occurrence(0, 0, blob.x + 0.5, blob.y + 0.5, 1, 0)
              .deformed(reading.scale() / PER_SCALE, 1, 0);
      float[] patch = window.cut(o, smooth, sample.width, Float.NaN)[0];
      double[] known = Robust.sample(patch, patch.length);
      double level = Robust.median(known);
      for (int at = 0; at < patch.length; at++) {
        halves[i % 2][at] += Float.isNaN(patch[at]) ? 0 : (patch[at] - level) / blob.strength;
      }
    }
    double[][] rest = {withoutRings(halves[0]), withoutRings(halves[1])};
    return Vectors.dot(rest[0], rest[1]) / Vectors.dot(halves[0], halves[1]);
  }

  private static double[] withoutRings(double[] patch) {
    double[] sums = new double[2 * RADIUS * RADIUS + 1];
    int[] counts = new int[sums.length];
    for (int at = 0; at < patch.length; at++) {
      sums[ring(at)] += patch[at];
      counts[ring(at)]++;
    }
    double[] rest = new double[patch.length];
    Arrays.setAll(rest, at -> patch[at] - sums[ring(at)] / counts[ring(at)]);
    return rest;
  }

  /** Rings are half a sample wide. */
  private static int ring(int at) {
    return (int) Math.round(2 * Math.hypot(at % SIDE - RADIUS, Math.floorDiv(at, SIDE) - RADIUS));
  }
}
