package org.sasd.motifs;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.stream.IntStream;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import org.sasd.motifs.internal.base.Masks;
import org.sasd.motifs.internal.base.Tiling;
import org.sasd.preprocessing.Sampling;
import org.sasd.progress.Progress;

/** The part of a scan that motifs are learned from: all of it, unless it is large. */
final class LearningSample {
  private static final int TILE = 360;

  final Tiling tiling;

  /** Whether the sample is the whole scan, frame by frame. */
  final boolean whole;

  final Img<FloatType> image;

  /** Every channel of the first frame. */
  final float[][] firstFrame;

  private final float[] values;

  LearningSample(
      PreparedImage scan, int motifSize, long mostPixels, boolean mustBeWhole, Progress progress) {
    long framePixels = (long) scan.width * scan.height;
    boolean wholeFrames = mustBeWhole || framePixels <= mostPixels;
    whole = mustBeWhole || framePixels * scan.frames <= mostPixels;
    tiling =
        new Tiling(
            scan.width,
            scan.height,
            wholeFrames ? 1 << 15 : (int) Math.min(TILE, Math.sqrt((double) mostPixels)),
            2 * motifSize);
    int area = tiling.width * tiling.height;
    int wanted = whole ? scan.frames : (int) Math.max(1, mostPixels / area);
    int frames = Math.min(scan.frames, wanted);
    int perFrame = Math.min(tiling.count(), wanted / frames);
    values = new float[Math.multiplyExact(frames * perFrame, area * scan.channels)];
    firstFrame = scan.prepare(0, new BitSet(), progress);
    for (int f = 0; f < frames; f++) {
      float[][] planes =
          f == 0
              ? firstFrame
              : scan.prepare((int) ((long) f * scan.frames / frames), new BitSet(), progress);
      int[] tiles = filledFirst(planes[0], f);
      for (int t = 0; t < perFrame; t++) {
        tiling.cut(planes, tiles[t], values, (f * perFrame + t) * area * scan.channels);
      }
    }
    image = tiling.image(values, scan.channels);
  }

  /** The tiles in a scattered order, with those that are mostly NaN last. */
  private int[] filledFirst(float[] plane, int turn) {
    float[] tile = new float[tiling.width * tiling.height];
    double[] ranks = new double[tiling.count()];
    for (int t = 0; t < ranks.length; t++) {
      tiling.cut(new float[][] {plane}, t, tile, 0);
      long missing = IntStream.range(0, tile.length).filter(i -> Float.isNaN(tile[i])).count();
      ranks[t] = Math.ceil(2.0 * missing / tile.length - 0.5) + Sampling.rank(t + turn);
    }
    return IntStream.range(0, ranks.length)
        .boxed()
        .sorted(Comparator.comparingDouble(t -> ranks[t]))
        .mapToInt(t -> t)
        .toArray();
  }

  /** A copy of the sample's plane with the most variance. */
  float[] mostVariedPlane() {
    int area = tiling.width * tiling.height;
    return IntStream.range(0, values.length / area)
        .mapToObj(p -> Arrays.copyOfRange(values, p * area, (p + 1) * area))
        .max(Comparator.comparingDouble(Masks::spread))
        .orElseThrow(IllegalStateException::new);
  }
}
