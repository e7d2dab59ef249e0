package org.sasd.motifs;

import java.util.Collections;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;
import org.sasd.convolution.Vectors;
import org.sasd.motifs.internal.base.MaskedImage;
import org.sasd.motifs.internal.base.MotifFit;
import org.sasd.motifs.internal.scalespace.Reading;
import org.sasd.motifs.internal.scalespace.ReadingScore;
import org.sasd.motifs.internal.scalespace.ScaleSpace;
import org.sasd.motifs.internal.varied.Lobes;
import org.sasd.preprocessing.Filters;
import org.sasd.progress.Progress;
import org.sasd.solver.OpenEndedProgress;

/**
 * Decides whether an image that was surveyed is better taken for exact copies. Those are matched in
 * the noise's own metric, and may have any shape. That finds what is faint under a scan's streaks,
 * and motifs that are no blobs; but it takes packed objects for noise, and varied ones for dirt.
 */
final class CopiesTrial {
  /** See {@link Lobes#share}. */
  private static final double MOST_LOBED = 0.25;

  /** From this contrast on, noise does not lower a score. */
  private static final double CLEAR = 8;

  /** Copies must explain this share of what the survey saw; half that among a scan's faults. */
  private static final double LEAST_EXPLAINED = 0.6;

  private final Survey survey;
  private final PreparedImage scan;
  private final MotifSettings settings;
  private final boolean plain;

  /** Several examples of a kind leave no doubt of its reading. */
  private final boolean shown;

  /** {@code scan} has all the corrections, which the survey's own may lack. */
  CopiesTrial(Survey survey, PreparedImage scan, MotifSettings settings) {
    this.survey = survey;
    this.scan = scan;
    this.settings = settings;
    plain = survey.score() >= ReadingScore.PLAIN;
    shown = settings.examples.stream().anyMatch(boxes -> boxes.size() > 1);
  }

  /** The fit of copies, if it is asked for, or is worth trying and then holds. */
  Optional<MotifFit> run(Progress whole) {
    boolean certain = settings.asksForCopies() || survey.showsOnlyNoise();
    boolean lobed = !survey.chosen.isEmpty() && showsLobes();
    if (!certain && !lobed && !isPromising()) {
      return Optional.empty();
    }
    // An example's box is the object's outline, and too tight a window for its motif.
    boolean onlyChecked = shown && !certain && !lobed;
    MotifSettings search = onlyChecked ? settings.withExamples(Collections.emptyList()) : settings;

    // Round objects that stand out one by one are no crowd.
    boolean sparse =
        !survey.showsOnlyNoise()
            && (survey.chosen.get(0).standsOut() || survey.chosen.get(0).significant);
    boolean mayBeCrowd = lobed || !sparse;
    OpenEndedProgress progress = new OpenEndedProgress(whole);
    MotifFit objects =
        ObjectFinder.find(
            scan,
            search,
            survey,
            progress.next(mayBeCrowd ? ModelSelector.shareBefore(search) : 1));
    MotifFit copies =
        mayBeCrowd ? ModelSelector.select(objects, scan, search, progress.next(1)) : objects;
    return Optional.of(copies)
        .filter(fit -> certain || ((!shown || showsExamples(fit)) && holds(fit, progress)));
  }

  /** Whether the best blobs may be the lobes of a motif that is not round. */
  private boolean showsLobes() {
    Reading best = survey.chosen.get(0);
    Reading clearest = sparse().max(Comparator.comparingDouble(Reading::contrast)).orElse(best);
    // Packed objects have neighbours in fixed directions, and are plain all the same.
    return Stream.of(best, clearest)
        .filter(reading -> reading.standsOut() || !(reading.isPlain() || shown))
        .anyMatch(reading -> Lobes.share(reading, survey.sample.slices) > MOST_LOBED);
  }

  /** The readings that stand far out from the rest of the image, and are not far from the best. */
  private Stream<Reading> sparse() {
    double least = survey.score() - ReadingScore.PLAIN;
    return survey.all.stream().filter(reading -> reading.standsOut() && reading.score > least);
  }

  /** For a scan that is not packed, and for clear objects that score poorly, being unlike blobs. */
  private boolean isPromising() {
    Reading best = survey.chosen.get(0);
    boolean packed = (plain || (shown && !best.significant)) && !best.standsOut();
    return (survey.scan.isProbeScan() && !packed) || (!shown && !plain && best.contrast() > CLEAR);
  }

  private boolean showsExamples(MotifFit copies) {
    return ExampleMatch.mostAreFound(settings.examples, copies.detections, survey.chosen.get(0));
  }

  /** Copies must not have missed, or set aside, what the survey has seen. */
  private boolean holds(MotifFit copies, Progress progress) {
    if (copies.detections.isEmpty()) {
      return false;
    }
    // Streaks and steps make a reading that is not plain worthless.
    if (survey.scan.isProbeScan() && !plain && !shown) {
      return true;
    }
    // Objects that fill the image can be drawn by their gaps too, which a crowd of lobes cannot.
    return (sparse().findAny().isPresent() || copies.solution != null)
        && shareExplained(copies, progress) > (scan.isProbeScan() ? 0.5 : 1) * LEAST_EXPLAINED;
  }

  private double shareExplained(MotifFit copies, Progress progress) {
    SurveySample sample = survey.sample;
    float[] rest =
        Filters.minus(
            scan.prepared(sample.frame, 0, progress).values,
            copies.frames.get(sample.frame).model(copies.motifs, 0, false));
    Vectors.scale(rest, (float) (1 / survey.scan.unit));
    MaskedImage part =
        new MaskedImage(scan.width, rest)
            .cropped(
                sample.left,
                sample.top,
                sample.slices.width,
                Math.min(scan.height, sample.slices.height));
    return survey.chosen.get(0).shareExplained(new ScaleSpace(part.width, part.planes, 1));
  }
}
