package org.sasd.motifs;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.sasd.convolution.Vectors;
import org.sasd.motifs.internal.base.MaskedImage;
import org.sasd.motifs.internal.base.Masks;
import org.sasd.motifs.internal.base.MotifFit;
import org.sasd.motifs.internal.scalespace.Reading;
import org.sasd.motifs.internal.scalespace.ReadingScore;
import org.sasd.motifs.internal.scalespace.ReadingSearch;
import org.sasd.motifs.internal.scalespace.ScaleSpace;
import org.sasd.motifs.internal.varied.Lobes;
import org.sasd.preprocessing.Filters;
import org.sasd.progress.Progress;
import org.sasd.solver.Size;

/** The readings of a sample of an image, and those among them that the settings choose. */
final class Survey {
  /** The sample of a plane has at most this side, and that of a volume so many voxels. */
  private static final int SIDE = 1024;

  private static final int VOXELS = 2_000_000;

  /** Small frames are joined up to so many pixels, with so many blank lines between them. */
  private static final int JOINED = 512 * 512;

  private static final int GAP = 16;

  /** Objects of another kind lie this many times the larger scale away; gaps and rims do not. */
  private static final double APART = 3;

  /** See {@link Lobes#share}. */
  private static final double MOST_LOBED = 0.25;

  /** A further kind scores less than the first, whose objects set the skewness. */
  private static final double FURTHER_KIND = 2;

  /** At this contrast, noise does not lower a score. */
  private static final double CLEAR = 8;

  private static final int MOST_OTHERS = 3;

  final PreparedImage scan;
  final ChannelMix mix;

  /** Its planes are slices of the {@link ChannelMix#sum}. */
  final MaskedImage sample;

  /** One for each kind, the best first; none if the image has too few peaks. */
  final List<Reading> chosen = new ArrayList<>();

  /** The first frame of the sample. */
  final int frame;

  private final MotifSettings settings;
  private final List<Reading> all;
  private int[] corner = {0, 0};

  Survey(PreparedImage scan, MotifSettings settings, Progress progress) {
    this.scan = scan;
    this.settings = settings;
    mix = new ChannelMix(scan, progress);
    // Examples lie in the first frame.
    frame = settings.examples.isEmpty() ? scan.liveliestFrame(progress) : 0;
    sample = sample(progress);
    all = ReadingSearch.of(sample.width, sample.planes, progress);
    List<Reading> allowed = all.stream().filter(this::isAllowed).collect(Collectors.toList());
    for (List<Interval> examples : settings.examples) {
      new ExampleMatch(examples, corner, sample).best(allowed).ifPresent(chosen::add);
    }
    int wanted = settings.wantedKinds();
    for (Reading reading : allowed) {
      if (chosen.isEmpty()
          || (chosen.size() < (wanted > 0 ? wanted : settings.mostKinds)
              && (wanted > 0 || (reading.standsOut() && reading.score > FURTHER_KIND))
              && reading.significant
              && chosen.stream().allMatch(kind -> areApart(kind, reading)))) {
        chosen.add(reading);
      }
    }
  }

  /**
   * A lattice or terraces that were taken off unasked may have been the objects themselves, so the
   * image is then surveyed with them too.
   */
  static Survey best(
      RandomAccessibleInterval<? extends RealType<?>> image,
      PreparedImage corrected,
      MotifSettings settings,
      Progress progress) {
    Survey without = new Survey(corrected, settings, progress);
    if ((corrected.first.braggPeaks.isEmpty() || settings.removeLattice != null)
        && (!corrected.first.stepped || settings.level != Level.AUTO || corrected.hasLines())) {
      return without;
    }
    MotifSettings plain = settings.uncorrected(corrected.hasLines() ? Level.LINES : Level.NONE);
    Survey with = new Survey(new PreparedImage(image, plain, progress), settings, progress);
    return without.score() >= with.score() || without.plainScale() > 0 ? without : with;
  }

  /** The finest scale at which objects plainly stand out; 0 if none do. */
  double plainScale() {
    return chosen.stream()
        .filter(reading -> reading.standsOut() && isPlain(reading))
        .mapToDouble(Reading::scale)
        .min()
        .orElse(0);
  }

  private MaskedImage sample(Progress progress) {
    int side = scan.depth == 1 ? SIDE : Math.max(96, (int) Math.sqrt((double) VOXELS / scan.depth));
    int width = Math.min(scan.width, side);
    int height = Math.min(scan.height, side * side / width);
    int count = Math.max(1, Math.min(scan.frames, JOINED / (width * height * scan.depth)));
    List<MaskedImage> frames = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int next = (int) ((frame + (long) i * scan.frames / count) % scan.frames);
      MaskedImage whole = new MaskedImage(scan.width, mix.sum(next, new BitSet(), progress));
      corner = i == 0 ? corner(whole, width, height) : corner;
      frames.add(whole.cropped(corner[0], corner[1], width, height));
    }
    return count == 1 ? frames.get(0) : MaskedImage.stacked(frames, GAP);
  }

  /** Of the window around the first example, or else of the one with the most contrast. */
  private int[] corner(MaskedImage whole, int width, int height) {
    int spareX = whole.width - width;
    int spareY = whole.height - height;
    if (spareX + spareY == 0) {
      return new int[2];
    }
    if (!settings.examples.isEmpty()) {
      Interval box = settings.examples.get(0).get(0);
      return new int[] {
        (int) Math.max(0, Math.min(spareX, (box.min(0) + box.max(0) - width) / 2)),
        (int) Math.max(0, Math.min(spareY, (box.min(1) + box.max(1) - height) / 2))
      };
    }
    MaskedImage middle = new MaskedImage(whole.width, whole.planes[whole.planes.length / 2]);
    int[] best = middle.fullest(width, height);
    double most = 0;
    for (int i = 0; i < 25; i++) {
      int[] at = {spareX * (i % 5) / 4, spareY * (i / 5) / 4};
      double spread = Masks.spread(middle.cropped(at[0], at[1], width, height).planes[0]);
      if (spread > most) {
        most = spread;
        best = at;
      }
    }
    return best;
  }

  private boolean isAllowed(Reading reading) {
    int sign = settings.solverSettings().hasNonnegativeMotifs() ? 1 : settings.sign;
    if (reading.sign == -sign) {
      return false;
    }
    if (settings.diameter > 0) {
      long level = Math.round(ScaleSpace.levelOfDiameter(settings.diameter));
      return reading.level == Math.max(ScaleSpace.FINEST, level);
    }
    return settings.sizes.isEmpty() || settings.sizes.stream().anyMatch(s -> suits(reading, s));
  }

  /** An object is between a third of its window and all of it. */
  private static boolean suits(Reading reading, Size window) {
    int side = Math.max(window.width(), window.height());
    double diameter = ScaleSpace.diameter(reading.level);
    return (diameter <= side || reading.level == ScaleSpace.FINEST) && 3.5 * diameter >= side;
  }

  private static boolean isPlain(Reading reading) {
    return reading.score >= ReadingScore.PLAIN;
  }

  private static boolean areApart(Reading kind, Reading other) {
    double reach = APART * Math.max(kind.scale(), other.scale());
    return (kind.sign != other.sign || Math.abs(kind.level - other.level) >= ScaleSpace.PER_OCTAVE)
        && other.shareNear(kind, reach) < 0.3
        && kind.shareNear(other, reach) < 0.3;
  }

  /** Whether the user has chosen nothing, and the best reading is no better than noise's. */
  boolean showsOnlyNoise() {
    return chosen.isEmpty()
        || (!settings.choosesReading() && ReadingScore.mayBeNoise(chosen.get(0), all));
  }

  /** Whether the best blobs may be the lobes of a motif that is not round. */
  boolean showsLobes() {
    // Packed objects have neighbours in fixed directions, and are plain all the same.
    Reading best = chosen.get(0);
    Reading clearest =
        all.stream()
            .filter(reading -> reading.standsOut() && reading.score > score() - ReadingScore.PLAIN)
            .max(Comparator.comparingDouble(Reading::contrast))
            .orElse(best);
    return Stream.of(best, clearest)
        .filter(reading -> reading.standsOut() || !(isPlain(reading) || isShown()))
        .anyMatch(reading -> Lobes.share(reading, sample) > MOST_LOBED);
  }

  /** Whether objects stand far out, and yet score poorly: they are of several kinds, or odd. */
  boolean showsOddObjects() {
    return !isPlain() && !isShown() && chosen.get(0).contrast() > CLEAR;
  }

  /** The share of the best reading's objects that a fit of planes accounts for. */
  double shareExplained(MotifFit fit, PreparedImage fitted, Progress progress) {
    float[] rest =
        Filters.minus(
            fitted.masked(frame, new BitSet(), progress).planes[0],
            scaled(fit.frames.get(frame).model(fit.motifs, 0, false), 1 / fitted.unit));
    MaskedImage left =
        new MaskedImage(scan.width, scaled(rest, fitted.unit / scan.unit))
            .cropped(corner[0], corner[1], sample.width, Math.min(scan.height, sample.height));
    return chosen.get(0).shareExplained(new ScaleSpace(left.width, left.planes, 1));
  }

  private static float[] scaled(float[] plane, double factor) {
    Vectors.scale(plane, (float) factor);
    return plane;
  }

  /** Whether several examples of a kind chose its reading, which leaves no doubt of it. */
  boolean isShown() {
    return settings.examples.stream().anyMatch(boxes -> boxes.size() > 1);
  }

  boolean isPlain() {
    return score() >= ReadingScore.PLAIN;
  }

  /** Whether a reading that is nearly the best stands far out from the rest of the image. */
  boolean showsSparse() {
    return all.stream().anyMatch(r -> r.standsOut() && r.score > score() - ReadingScore.PLAIN);
  }

  /** Whether plain objects fill the image. */
  boolean showsPacked() {
    return isPlain() && !chosen.get(0).standsOut();
  }

  /** The best score of those that are chosen. */
  double score() {
    return chosen.stream().mapToDouble(reading -> reading.score).max().orElse(-1e9);
  }

  /** The best readings that show other things than a fit does, and than each other. */
  List<OtherReading> others(MotifFit fit) {
    List<Reading> taken =
        new ArrayList<>(fit.varied && !fit.detections.isEmpty() ? chosen : Collections.emptyList());
    List<OtherReading> others = new ArrayList<>();
    for (Reading reading : all) {
      if (others.size() < MOST_OTHERS
          && reading.score > 0
          && taken.stream().noneMatch(other -> areAlike(other, reading))) {
        taken.add(reading);
        others.add(new OtherReading(reading, this));
      }
    }
    return others;
  }

  private static boolean areAlike(Reading one, Reading other) {
    return one.sign == other.sign
        && (Math.abs(one.level - other.level) < ScaleSpace.PER_OCTAVE
            || one.agreement(other) > 0.6);
  }

  /** The left and top of the sample in a frame. */
  int[] corner() {
    return corner.clone();
  }
}
