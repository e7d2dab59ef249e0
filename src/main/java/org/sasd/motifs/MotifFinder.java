package org.sasd.motifs;

import java.util.Optional;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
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
    progress.report(0, "Preparing the image");
    PreparedImage scan = new PreparedImage(image, settings.forPreparing(), progress);
    if (!settings.asksForVaried() && needsLasso(scan, settings)) {
      return new Decomposition(scan, settings, LassoFinder.find(scan, settings, progress));
    }
    // The slices of a spectrum differ in sign, and have no sum to survey.
    if (!settings.asksForVaried() && (scan.channels > 1 || settings.given != null)) {
      MotifFit objects = ObjectFinder.find(scan, settings, progress.part(0.05, 0.7));
      return new Decomposition(
          scan, settings, ModelSelector.select(objects, scan, settings, progress.part(0.7, 1)));
    }
    progress.report(0.03, "Looking at every scale");
    Survey survey = Survey.best(image, scan, settings, progress);
    Progress rest = progress.part(0.2, 1);
    if (survey.chosen.isEmpty() && settings.asksForVaried()) {
      throw new IllegalArgumentException(
          "The image has no objects of that size and contrast; it may be too small for them.");
    }
    if (!settings.asksForVaried()) {
      Optional<MotifFit> copies = new CopiesTrial(survey, scan, settings).run(rest.part(0, 0.9));
      if (copies.isPresent()) {
        return new Decomposition(scan, settings, copies.get(), survey);
      }
    }
    return new Decomposition(
        survey.scan, settings, VariedFinder.find(survey, settings, rest), survey);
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
