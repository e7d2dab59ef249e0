package org.sasd.motifs;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.sasd.convolution.Vectors;
import org.sasd.preprocessing.Filters;
import org.sasd.preprocessing.Robust;
import org.sasd.progress.Progress;

/** The sum of an image's channels in which objects are looked for, and each channel alone. */
final class ChannelMix {
  /** A channel whose objects reach fewer deviations of its noise than this counts for less. */
  private static final double CLEAR = 12;

  final int channels;
  private final PreparedImage scan;
  private final float[] offsets;
  private final float[] weights;

  ChannelMix(PreparedImage scan, Progress progress) {
    this.scan = scan;
    channels = scan.channels / scan.depth;
    offsets = new float[channels];
    weights = new float[channels];
    for (int c = 0; c < channels; c++) {
      double offset =
          Robust.median(Robust.sample(plane(scan.lit, c, scan.depth / 2, progress), 2000));
      offsets[c] = Double.isNaN(offset) ? 0 : (float) offset;
      weights[c] = channels == 1 ? 1 : weight(c, progress);
    }
  }

  /** So that the objects of all channels are about as high, but noise is not raised to them. */
  private float weight(int channel, Progress progress) {
    double contrast = 0;
    for (int z = 0; z < scan.depth; z += 1 + scan.depth / 8) {
      float[] smooth = Filters.blur(slice(scan.lit, channel, z, progress), scan.width, 1);
      double[] sample = Robust.sample(smooth, 20_000);
      double range = Robust.quantile(sample, 0.999) - Robust.quantile(sample, 0.001);
      double noise =
          Robust.deviation(
              Robust.sample(Filters.minus(smooth, Filters.blur(smooth, scan.width, 3)), 20_000));
      double larger = Math.max(range, CLEAR * noise);
      contrast = larger > contrast ? larger : contrast;
    }
    return contrast > 0 ? (float) (1 / contrast) : 0;
  }

  private float[] plane(int frame, int channel, int slice, Progress progress) {
    return scan.prepared(frame, channel * scan.depth + slice, progress).values;
  }

  /**
   * One channel of a frame, about 0 and in the scan's {@code unit}. A lone channel is not read
   * again: it takes over the slices of the frame's {@link #sum}.
   */
  float[][] slices(int frame, int channel, float[][] sum, Progress progress) {
    return IntStream.range(0, scan.depth)
        .mapToObj(
            z ->
                channels == 1 && !Robust.isFlat(sum[z])
                    ? sum[z]
                    : slice(frame, channel, z, progress))
        .toArray(float[][]::new);
  }

  private float[] slice(int frame, int channel, int slice, Progress progress) {
    progress.checkCancelled();
    float[] values = plane(frame, channel, slice, progress).clone();
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) ((values[i] - offsets[channel]) / scan.unit);
    }
    return values;
  }

  /** The sum in one frame; NaN on blank slices. {@code searched} receives the pixels that count. */
  float[][] sum(int frame, BitSet searched, Progress progress) {
    float[][] sum = new float[scan.depth][scan.width * scan.height];
    for (int z = 0; z < scan.depth; z++) {
      for (int c = 0; c < channels; c++) {
        Vectors.addScaled(sum[z], weights[c], slice(frame, c, z, progress));
      }
      searched.or(scan.prepared(frame, z, progress).searched);
      if (Robust.isFlat(sum[z])) {
        Arrays.fill(sum[z], Float.NaN);
      }
    }
    return sum;
  }
}
