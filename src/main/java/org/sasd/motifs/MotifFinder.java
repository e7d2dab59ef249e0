package org.sasd.motifs;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.jspecify.annotations.Nullable;
import org.sasd.motifs.internal.base.MaskedImage;
import org.sasd.motifs.internal.base.MotifFit;
import org.sasd.progress.Progress;

/**
 * Finds the motifs of an image, and where they occur.
 *
 * <pre>{@code
 * Decomposition parts = MotifFinder.find(scan, MotifSettings.DEFAULTS, Progress.SILENT);
 * parts.detections().forEach(d -> System.out.println(d.x() + " " + d.y()));
 * }</pre>
 */
public final class MotifFinder {
  /** Copies must explain this share of what a survey saw; half that among a scan's own faults. */
  private static final double LEAST_EXPLAINED = 0.6;

  private MotifFinder() {}

  /**
   * Takes the image for objects that stand out from its noise, or for a crowd of occurrences in
   * white noise if that describes it more briefly.
   *
   * @param image with axes x, y, channel and frame, or the first of them. Channels share the
   *     activations, and frames the motifs. Pixels that are not finite are left out. The result
   *     reads it again when asked for a background or a residual.
   */
  public static Decomposition find(
      RandomAccessibleInterval<? extends RealType<?>> image,
      MotifSettings settings,
      Progress progress) {
    settings.check();
    progress.report(0, "Preparing the image");

    PreparedImage scan = new PreparedImage(image, settings.forPreparing(), progress);
    if (!settings.needsVaried() && needsLasso(scan, settings)) {
      return new Decomposition(scan, settings, LassoFinder.find(scan, settings, progress));
    }
    // The slices of a spectrum differ in sign, and have no sum to survey.
    if (!settings.needsVaried() && (scan.channels > 1 || settings.given != null)) {
      return new Decomposition(scan, settings, copies(scan, settings, null, progress));
    }
    progress.report(0.03, "Looking at every scale");
    Survey survey = Survey.best(image, scan, settings, progress);
    Progress rest = progress.part(0.2, 1);
    if (survey.chosen.isEmpty() && (settings.asksForVaried() || scan.channels > 1)) {
      throw new IllegalArgumentException(
          "The image has no objects of that size and contrast; it may be too small for them.");
    }
    if (!settings.asksForVaried() && (settings.asksForCopies() || suggestsCopies(survey))) {
      MotifFit copies = copies(scan, settings, survey, rest.part(0, 0.9));
      if (settings.asksForCopies() || accountsFor(copies, scan, survey, progress)) {
        return new Decomposition(scan, settings, copies, survey);
      }
      rest = rest.part(0.9, 1);
    }
    return new Decomposition(
        survey.scan, settings, VariedFinder.find(survey, settings, rest), survey);
  }

  /**
   * Copies are matched in the noise's own metric, and may have any shape. That finds what is faint
   * under a scan's streaks, and motifs that are no blobs; but it takes packed objects for noise.
   */
  private static boolean suggestsCopies(Survey survey) {
    return survey.showsOnlyNoise()
        || survey.showsLobes()
        || survey.showsOddObjects()
        || (survey.scan.isProbeScan() && !survey.showsPacked() && !survey.isShown());
  }

  /** Copies must not have missed, or set aside, what the survey has seen. */
  private static boolean accountsFor(
      MotifFit copies, PreparedImage scan, Survey survey, Progress progress) {
    if (survey.showsOnlyNoise()) {
      return true;
    }
    if (copies.detections.isEmpty()) {
      return false;
    }
    // Streaks and steps make a reading that is not plain worthless.
    if (survey.scan.isProbeScan() && !survey.isPlain() && !survey.isShown()) {
      return true;
    }
    // Objects that fill the image can be drawn by their gaps too, which a crowd of lobes cannot.
    return (survey.showsSparse() || copies.solution != null)
        && survey.shareExplained(copies, scan, progress)
            > (scan.isProbeScan() ? 0.5 : 1) * LEAST_EXPLAINED;
  }

  private static boolean needsLasso(PreparedImage scan, MotifSettings settings) {
    // The Lasso refuses motifs that do not suit the image.
    boolean fits =
        (settings.given == null || settings.given.channels() == scan.channels)
            && settings.knownSizes().stream()
                .allMatch(s -> s.width() <= scan.width && s.height() <= scan.height);
    boolean needed =
        settings.asksForLasso() || Math.min(scan.width, scan.height) < MaskedImage.LEAST_SIDE;
    if (needed && fits && settings.rotations.count() > 1) {
      throw new IllegalArgumentException(
          "Turned and mirrored motifs need an image of at least "
              + MaskedImage.LEAST_SIDE
              + " pixels a side, the tuned algorithm, an open boundary and no penalty.");
    }
    return needed || !fits;
  }

  /** Exact copies that stand out from the noise, or a crowd if that describes the image better. */
  private static MotifFit copies(
      PreparedImage scan, MotifSettings settings, @Nullable Survey survey, Progress progress) {
    MotifFit objects = ObjectFinder.find(scan, settings, survey, progress.part(0, 0.7));
    boolean roundAndSparse = survey != null && survey.plainScale() > 0 && !survey.showsLobes();
    return settings.rotations.count() > 1 || roundAndSparse
        ? objects
        : ModelSelector.select(objects, scan, settings, progress.part(0.7, 1));
  }
}
