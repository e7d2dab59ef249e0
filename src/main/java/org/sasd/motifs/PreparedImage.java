package org.sasd.motifs;

import java.util.BitSet;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import net.imglib2.Cursor;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.view.Views;
import org.jspecify.annotations.Nullable;
import org.sasd.convolution.Vectors;
import org.sasd.motifs.internal.base.MaskedImage;
import org.sasd.motifs.internal.base.Masks;
import org.sasd.motifs.internal.base.Tiling;
import org.sasd.motifs.internal.levelling.ScanLines;
import org.sasd.preprocessing.Robust;
import org.sasd.preprocessing.SmoothSurface;
import org.sasd.progress.Progress;
import org.sasd.solver.Background;

/** The input image, and its planes as the solver should see them. */
final class PreparedImage {
  /** A smooth baseline bends over this many motif widths. */
  private static final double BASELINE_IN_MOTIFS = 3;

  /** A camera's or a compression's pattern varies by less than this share of the rest. */
  private static final double STRONG_LATTICE = 0.3;

  /** So many pixels of prepared planes are kept. */
  private static final int MOST_KEPT = 4_000_000;

  final int width;
  final int height;

  /** A frame's planes: its channels, times its slices if it is a volume. */
  final int channels;

  /** The slices of a volume; else 1. */
  final int depth;

  final int frames;

  private final RandomAccessibleInterval<? extends RealType<?>> image;
  private final MotifSettings settings;

  /** The first frame that is not blank. */
  final int lit;

  /** That frame's first channel that is not blank. */
  final PreparedPlane first;

  /** The range of that frame's prepared values. */
  final double unit;

  /** Where {@link #first} is in the scan, by frame and then channel. */
  private final int firstIndex;

  private final float[] firstRaw;

  /** Measured when first asked for. */
  private @Nullable Boolean probeScan;

  /** The outputs ask for the same plane several times over. */
  private final Map<Integer, PreparedPlane> latest = new ConcurrentHashMap<>();

  PreparedImage(
      RandomAccessibleInterval<? extends RealType<?>> image,
      MotifSettings settings,
      Progress progress) {
    if (image.numDimensions() > 4) {
      throw new IllegalArgumentException("An image has at most four axes: x, y, channel, frame.");
    }
    RandomAccessibleInterval<? extends RealType<?>> full = Views.zeroMin(image);
    while (full.numDimensions() < 4) {
      full = Views.addDimension(full, 0, 0);
    }
    this.image = full;
    this.settings = settings;

    width = (int) full.dimension(0);
    height = (int) full.dimension(1);
    channels = (int) full.dimension(2);
    frames = (int) full.dimension(3);
    depth = settings.depth;
    if (channels % depth != 0) {
      throw new IllegalArgumentException("Each channel of a volume needs " + depth + " planes.");
    }
    int index = 0;
    float[] plane = read(0);
    while (Robust.isFlat(plane)) {
      if (++index == frames * channels) {
        throw blank();
      }
      plane = read(index);
    }
    firstIndex = index;
    firstRaw = plane;
    lit = index / channels;
    first = new PreparedPlane(plane.clone(), width, settings, progress.part(0, 1.0 / channels));
    double widest = 0;
    for (int c = 0; c < channels; c++) {
      widest = Math.max(widest, range(prepared(lit, c, progress).values));
      progress.report((c + 1.0) / channels, PreparedPlane.STAGE);
    }
    unit = widest;
    if (!(unit > 0)) {
      throw blank();
    }
  }

  private IllegalArgumentException blank() {
    boolean anyFinite =
        IntStream.range(0, frames)
            .anyMatch(f -> Vectors.sum(Masks.extract(read(f * channels))) > 0);
    return new IllegalArgumentException(
        anyFinite
            ? "The image is constant, so nothing in it repeats."
            : "The image has no finite pixels in the selected region.");
  }

  private static double range(float[] plane) {
    double[] sample = Robust.sample(plane, 20_000);
    double most = Robust.quantile(sample, 0.999) - Robust.quantile(sample, 0.001);
    if (most > 0) {
      return most;
    }
    DoubleSummaryStatistics all =
        IntStream.range(0, plane.length)
            .mapToDouble(i -> plane[i])
            .filter(Double::isFinite)
            .summaryStatistics();
    return Math.max(0, all.getMax() - all.getMin());
  }

  /** Whether each line has an offset of its own. */
  boolean hasLines() {
    return first.level == Level.LINES;
  }

  /**
   * Whether it bears the marks of a scanning probe: offsets or streaks of its lines, or a strong
   * lattice.
   */
  synchronized boolean isProbeScan() {
    if (probeScan == null) {
      probeScan = hasLines() || ScanLines.areStreaked(first.values, width) || hasStrongLattice();
    }
    return probeScan;
  }

  boolean hasStrongLattice() {
    return first.lattice.length > 0
        && Robust.deviation(Robust.sample(first.lattice, 5000))
            > STRONG_LATTICE * Robust.deviation(Robust.sample(first.values, 5000));
  }

  /** Whether a place lies on one of these pixels. */
  boolean holds(BitSet pixels, double x, double y) {
    return x >= 0 && x < width && y >= 0 && y < height && pixels.get(width * (int) y + (int) x);
  }

  /** A copy of one plane, with NaN for what is not finite. */
  float[] raw(int frame, int channel) {
    int index = frame * channels + channel;
    return index == firstIndex ? firstRaw.clone() : read(index);
  }

  private float[] read(int index) {
    Cursor<? extends RealType<?>> cursor =
        Views.flatIterable(
                Views.hyperSlice(Views.hyperSlice(image, 3, index / channels), 2, index % channels))
            .cursor();
    float[] plane = new float[width * height];
    for (int i = 0; i < plane.length; i++) {
      float value = cursor.next().getRealFloat();
      plane[i] = Float.isFinite(value) ? value : Float.NaN;
    }
    return plane;
  }

  /**
   * A copy of every channel of a frame, prepared; {@code searched} receives the first channel's.
   */
  float[][] prepare(int frame, BitSet searched, Progress progress) {
    searched.or(prepared(frame, 0, progress).searched);
    return IntStream.range(0, channels)
        .mapToObj(channel -> prepared(frame, channel, progress).values.clone())
        .toArray(float[][]::new);
  }

  /** The same about 0 and in {@link #unit}s. A blank frame is left out. */
  MaskedImage masked(int frame, BitSet searched, Progress progress) {
    MaskedImage masked = new MaskedImage(width, prepare(frame, searched, progress));
    double known = masked.isFlat() ? Double.NaN : 1;
    for (float[] plane : masked.planes) {
      double median = Robust.median(Robust.sample(plane, 2000));
      double level = Double.isNaN(median) ? 0 : median;
      for (int i = 0; i < plane.length; i++) {
        plane[i] = (float) (known * (plane[i] - level) / unit);
      }
    }
    return masked;
  }

  PreparedPlane prepared(int frame, int channel, Progress progress) {
    int index = frame * channels + channel;
    PreparedPlane plane = index == firstIndex ? first : latest.get(index);
    if (plane == null) {
      plane = new PreparedPlane(raw(frame, channel), width, settings, progress.quiet());
      if ((long) latest.size() * width * height > MOST_KEPT) {
        latest.clear();
      }
      latest.put(index, plane);
    }
    return plane;
  }

  /** The baseline to fit under motifs of a size. */
  Baseline baseline(int motifSize) {
    if (settings.baseline != Baseline.AUTO) {
      return settings.baseline;
    }
    if (first.level != Level.NONE) {
      return Baseline.SMOOTH;
    }
    float[] rough = first.values.clone();
    float[] mask = Masks.extract(rough);
    Background.CONSTANT.absorb(rough, mask, new float[rough.length]);
    Masks.normalize(rough);
    new SmoothSurface(width, height, 3 * BASELINE_IN_MOTIFS * motifSize)
        .absorb(rough, mask, new float[rough.length]);
    return Vectors.dot(rough, rough) < 0.9 ? Baseline.SMOOTH : Baseline.CONSTANT;
  }

  /** The solver's form of a baseline, for planes or tiles of this size. */
  Background background(Baseline baseline, int motifSize, int w, int h) {
    SmoothSurface surface = new SmoothSurface(w, h, BASELINE_IN_MOTIFS * motifSize);
    Background base =
        baseline == Baseline.SMOOTH
            ? surface::absorb
            : baseline == Baseline.NONE ? Background.NONE : Background.CONSTANT;
    if (!hasLines() || h == 1) {
      return base;
    }
    return (residual, mask, level) -> {
      ScanLines.absorbOffsets(residual, mask, level, w);
      base.absorb(residual, mask, level);
    };
  }

  /** The same for a tile, with the baseline that suits the motifs. */
  Background background(int motifSize, Tiling tiling) {
    return background(baseline(motifSize), motifSize, tiling.width, tiling.height);
  }

  /** Of the first, the middle and the last one, since a z stack begins empty. */
  int liveliestFrame(Progress progress) {
    return IntStream.of(lit, frames / 2, frames - 1)
        .distinct()
        .boxed()
        .max(Comparator.comparingDouble(f -> Masks.spread(prepared(f, depth / 2, progress).values)))
        .orElse(lit);
  }
}
