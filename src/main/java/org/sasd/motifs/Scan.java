package org.sasd.motifs;

import java.util.BitSet;
import java.util.stream.IntStream;
import net.imglib2.Cursor;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.view.Views;
import org.sasd.convolution.Vectors;
import org.sasd.preprocessing.SmoothSurface;
import org.sasd.progress.Progress;
import org.sasd.solver.Background;

/** The input image, and its planes as the solver should see them. */
final class Scan {
  /** A smooth baseline bends over this many motif widths. */
  private static final double BASELINE_IN_MOTIFS = 3;

  final int width;
  final int height;
  final int channels;
  final int frames;

  private final RandomAccessibleInterval<? extends RealType<?>> image;
  private final MotifSettings settings;

  /** The width of the largest motif, as far as it is known. */
  private final int motifSize;

  Scan(
      RandomAccessibleInterval<? extends RealType<?>> image,
      MotifSettings settings,
      int motifSize) {
    if (image.numDimensions() > 4) {
      throw new IllegalArgumentException("An image has at most four axes: x, y, channel, frame.");
    }
    RandomAccessibleInterval<? extends RealType<?>> full = Views.zeroMin(image);
    while (full.numDimensions() < 4) {
      full = Views.addDimension(full, 0, 0);
    }
    this.image = full;
    this.settings = settings;
    this.motifSize = motifSize;
    width = (int) full.dimension(0);
    height = (int) full.dimension(1);
    channels = (int) full.dimension(2);
    frames = (int) full.dimension(3);
  }

  /** A copy of one plane, with NaN for what is not finite. */
  float[] raw(int frame, int channel) {
    Cursor<? extends RealType<?>> cursor =
        Views.flatIterable(Views.hyperSlice(Views.hyperSlice(image, 3, frame), 2, channel))
            .cursor();
    float[] plane = new float[width * height];
    for (int i = 0; i < plane.length; i++) {
      float value = cursor.next().getRealFloat();
      plane[i] = Float.isFinite(value) ? value : Float.NaN;
    }
    return plane;
  }

  /** Every channel of a frame, prepared; {@code searched} receives the first channel's. */
  float[][] prepare(int frame, BitSet searched, Progress progress) {
    PreparedPlane first = prepared(frame, 0, progress);
    searched.or(first.searched);
    return IntStream.range(0, channels)
        .mapToObj(
            channel -> channel == 0 ? first.values : prepared(frame, channel, progress).values)
        .toArray(float[][]::new);
  }

  PreparedPlane prepared(int frame, int channel, Progress progress) {
    return new PreparedPlane(raw(frame, channel), width, settings, motifSize, progress);
  }

  /** The baseline to fit, given a prepared plane to judge by. */
  Baseline baselineFor(float[] plane) {
    if (settings.baseline != Baseline.AUTO) {
      return settings.baseline;
    }
    if (settings.level != Level.NONE) {
      return Baseline.SMOOTH;
    }
    float[] rough = plane.clone();
    float[] mask = Masks.extract(rough);
    Background.CONSTANT.absorb(rough, mask, new float[rough.length]);
    Masks.normalize(rough);
    new SmoothSurface(width, height, 3 * BASELINE_IN_MOTIFS * motifSize)
        .absorb(rough, mask, new float[rough.length]);
    return Vectors.dot(rough, rough) < 0.9 ? Baseline.SMOOTH : Baseline.CONSTANT;
  }

  /** The solver's form of a baseline, for planes or tiles of this size. */
  Background background(Baseline baseline, int w, int h) {
    SmoothSurface surface = new SmoothSurface(w, h, BASELINE_IN_MOTIFS * motifSize);
    Background base =
        baseline == Baseline.SMOOTH
            ? surface::absorb
            : baseline == Baseline.NONE ? Background.NONE : Background.CONSTANT;
    if (settings.level != Level.LINES || h == 1) {
      return base;
    }
    return (residual, mask, level) -> {
      ScanLines.absorbOffsets(residual, mask, level, w);
      base.absorb(residual, mask, level);
    };
  }
}
