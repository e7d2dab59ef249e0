package org.sasd.motifs;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.sasd.motifs.internal.base.MotifFit;
import org.sasd.motifs.internal.scalespace.Reading;
import org.sasd.motifs.internal.scalespace.ReadingScore;
import org.sasd.motifs.internal.scalespace.ReadingSearch;
import org.sasd.motifs.internal.scalespace.ScaleSpace;
import org.sasd.progress.Progress;
import org.sasd.solver.OpenEndedProgress;
import org.sasd.solver.Size;

/** The readings of a sample of an image, and those among them that the settings choose. */
final class Survey {
  /** Objects of another kind lie this many times the larger scale away; gaps and rims do not. */
  private static final double APART = 3;

  /** A further kind scores less than the first, whose objects set the skewness. */
  private static final double FURTHER_KIND = 2;

  /** A scan with more pixels a side is finely sampled. */
  private static final int FINE_SCAN = 600;

  /** Its finest scale is then the side of its sample over this. */
  private static final double FINEST_ACROSS = 300;

  private static final int MOST_OTHERS = 3;

  private final MotifSettings settings;
  final PreparedImage scan;
  final ChannelMix mix;
  final SurveySample sample;

  /** One for each kind, the best first; none if the image has too few peaks. */
  final List<Reading> chosen = new ArrayList<>();

  /** The best first. */
  final List<Reading> all;

  /** How badly the chosen readings show the examples, in the units of a score. */
  private double exampleCost;

  Survey(PreparedImage scan, MotifSettings settings, Progress progress) {
    this.scan = scan;
    this.settings = settings;
    mix = new ChannelMix(scan, progress);
    progress.report(0.05, ReadingSearch.STAGE);
    sample = new SurveySample(scan, mix, settings.examples, progress);
    progress.report(0.15, ReadingSearch.STAGE);
    all =
        ReadingSearch.of(
            sample.slices.width, sample.slices.planes, finestLevel(), progress.part(0.15, 1));
    List<Reading> allowed = all.stream().filter(this::isAllowed).collect(Collectors.toList());
    for (List<Interval> examples : settings.examples) {
      ExampleMatch match = new ExampleMatch(examples, sample);
      Optional<Reading> best = match.best(allowed);
      best.ifPresent(chosen::add);
      exampleCost += best.map(match::cost).orElse(0.0);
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
      Progress whole) {
    // A faint lattice under a scan's streaks is its atoms.
    boolean lattice =
        settings.removeLattice == null
            && !corrected.first.braggPeaks.isEmpty()
            && (corrected.hasStrongLattice() || !corrected.isProbeScan());
    boolean terraces =
        settings.level == Level.AUTO && corrected.first.stepped && !corrected.hasLines();
    OpenEndedProgress progress = new OpenEndedProgress(whole);
    Survey without = new Survey(corrected, settings, progress.next(lattice || terraces ? 0.65 : 1));
    if ((without.plainScale() > 0 && settings.examples.isEmpty()) || !(lattice || terraces)) {
      return without;
    }
    MotifSettings plain = settings.uncorrected(corrected.hasLines() ? Level.LINES : Level.NONE);
    Survey with =
        new Survey(new PreparedImage(image, plain, progress.next(0.1)), settings, progress.next(1));
    return without.score() - without.exampleCost >= with.score() - with.exampleCost
        ? without
        : with;
  }

  /** The finest scale at which objects plainly stand out; 0 if none do. */
  double plainScale() {
    return chosen.stream()
        .filter(reading -> reading.standsOut() && reading.isPlain())
        .mapToDouble(Reading::scale)
        .min()
        .orElse(0);
  }

  /** The finest levels take most of the time, and in a finely sampled scan hold only its noise. */
  private int finestLevel() {
    int side = Math.min(sample.slices.width, Math.min(scan.height, sample.slices.height));
    boolean free =
        !settings.asksForVaried() && settings.knownSizes().isEmpty() && settings.examples.isEmpty();
    return free && side > FINE_SCAN && scan.isProbeScan()
        ? (int) ScaleSpace.level(side / FINEST_ACROSS)
        : ScaleSpace.FINEST;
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
}
