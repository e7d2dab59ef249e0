package org.sasd.motifs;

import java.util.Optional;
import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.util.Intervals;
import org.sasd.motifs.internal.base.MaskedImage;
import org.sasd.motifs.internal.base.MotifFit;
import org.sasd.progress.Progress;
import org.sasd.solver.OpenEndedProgress;

/**
 * Finds the motifs of an image, and where they occur.
 *
 * <pre>{@code
 * Decomposition parts = MotifFinder.find(scan, MotifSettings.DEFAULTS, Progress.SILENT);
 * parts.detections().forEach(d -> System.out.println(d.x() + " " + d.y()));
 * }</pre>
 */
public final class MotifFinder {
  /** Learning copies takes about as long as a survey of so many pixels, whatever the image. */
  private static final double COPIES_COST = 1.2e6;

  private MotifFinder() {}

  /**
   * Takes the image for objects that vary, for exact copies that stand out from its noise, or for a
   * crowd of copies in white noise, whichever suits it and the settings.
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
    OpenEndedProgress stages = new OpenEndedProgress(progress);
    stages.report(0, PreparedPlane.STAGE);
    Decomposition found = decompose(image, settings, stages);
    stages.report(1, "Measuring the motifs");
    return found;
  }

  private static Decomposition decompose(
      RandomAccessibleInterval<? extends RealType<?>> image,
      MotifSettings settings,
      OpenEndedProgress progress) {
    PreparedImage scan =
        new PreparedImage(image, settings.forPreparing(), progress.next(preparingShare(image)));
    if (!settings.asksForVaried() && needsLasso(scan, settings)) {
      return new Decomposition(scan, settings, LassoFinder.find(scan, settings, progress.next(1)));
    }
    // The slices of a spectrum differ in sign, and have no sum to survey.
    if (!settings.asksForVaried() && (scan.channels > 1 || settings.given != null)) {
      MotifFit objects =
          ObjectFinder.find(scan, settings, progress.next(ModelSelector.shareBefore(settings)));
      return new Decomposition(
          scan, settings, ModelSelector.select(objects, scan, settings, progress.next(1)));
    }
    Survey survey = Survey.best(image, scan, settings, progress.next(surveyShare(scan, settings)));
    if (survey.chosen.isEmpty() && settings.asksForVaried()) {
      throw new IllegalArgumentException(
          "The image has no objects of that size and contrast; it may be too small for them.");
    }
    if (!settings.asksForVaried()) {
      Optional<MotifFit> copies = new CopiesTrial(survey, scan, settings).run(progress.next(0.97));
      if (copies.isPresent()) {
        return new Decomposition(scan, settings, copies.get(), survey);
      }
    }
    return new Decomposition(
        survey.scan, settings, VariedFinder.find(survey, settings, progress.next(1)), survey);
  }

  /** Only the first frame is prepared at once. */
  private static double preparingShare(Interval image) {
    double pixels = (double) Intervals.numElements(image);
    double frames = image.numDimensions() > 3 ? image.dimension(3) : 1;
    return 0.25 * pixels / frames / (pixels + COPIES_COST / 3);
  }

  /** Of the time that is left. A scan is nearly always tried as copies, and other planes may be. */
  private static double surveyShare(PreparedImage scan, MotifSettings settings) {
    double pixels = (double) scan.width * scan.height * scan.depth * scan.frames;
    double sample = pixels / SurveySample.timesIn(scan);
    double copies = settings.asksForVaried() ? 0 : scan.isProbeScan() ? 1 : 0.3;
    return sample / (1.3 * sample + 0.3 * pixels + copies * COPIES_COST);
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
}
