package org.sasd.motifs;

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
    PreparedImage scan = new PreparedImage(image, settings, progress);
    return new Decomposition(scan, settings, find(scan, settings, progress));
  }

  private static MotifFit find(PreparedImage scan, MotifSettings settings, Progress progress) {
    boolean turned = settings.rotations.count() > 1;
    // The Lasso refuses motifs that do not suit the image.
    boolean fits =
        (settings.given == null || settings.given.channels() == scan.channels)
            && settings.knownSizes().stream()
                .allMatch(s -> s.width() <= scan.width && s.height() <= scan.height);
    if (settings.asksForLasso()
        || !fits
        || Math.min(scan.width, scan.height) < MaskedImage.LEAST_SIDE) {
      if (turned && fits) {
        throw new IllegalArgumentException(
            "Turned and mirrored motifs need an image of at least "
                + MaskedImage.LEAST_SIDE
                + " pixels a side, the tuned algorithm, an open boundary and no penalty.");
      }
      return LassoFinder.find(scan, settings, progress);
    }
    MotifFit objects = ObjectFinder.find(scan, settings, progress.part(0.05, 0.7));
    return turned ? objects : ModelSelector.select(objects, scan, settings, progress.part(0.7, 1));
  }
}
