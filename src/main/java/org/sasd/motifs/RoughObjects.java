package org.sasd.motifs;

import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import net.imglib2.img.array.ArrayImgs;
import org.sasd.Internal;
import org.sasd.motifs.internal.base.MaskedImage;
import org.sasd.motifs.internal.levelling.ScanLines;
import org.sasd.motifs.internal.scalespace.Reading;
import org.sasd.motifs.internal.scalespace.ReadingScore;
import org.sasd.preprocessing.Robust;
import org.sasd.progress.Progress;

/**
 * A first look at a plane's objects, in a time that hardly depends on its size: the best reading of
 * a small copy.
 *
 * @hidden
 */
@Internal
public final class RoughObjects {
  /** The copy has about the pixels of a square of this side, at most. */
  private static final int SIDE = 192;

  private RoughObjects() {}

  /**
   * Their x and y, from the plane's corner; none if the plane may hold only noise.
   *
   * @param plane in row order, with NaN where a pixel is left out
   */
  public static List<double[]> in(
      float[] plane, int width, MotifSettings settings, Progress progress) {
    MaskedImage whole = new MaskedImage(width, plane);
    if (Math.min(whole.width, whole.height) < MaskedImage.LEAST_SIDE) {
      return Collections.emptyList();
    }
    int bin = (int) Math.ceil(Math.sqrt(plane.length) / SIDE);
    // Looking for terraces and a lattice doubles the wait, so at first only a raw scan gets that.
    boolean raw = ScanLines.haveOffsets(plane, width);
    List<double[]> found =
        in(whole, 0, 0, bin, raw ? settings : settings.uncorrected(Level.NONE), progress);
    if (!found.isEmpty() || bin == 1) {
      return found;
    }
    // Objects may be too small to outlast the binning.
    int across = Math.min(whole.width, SIDE);
    int down = Math.min(whole.height, SIDE);
    int left = (whole.width - across) / 2;
    int top = (whole.height - down) / 2;
    return in(whole.cropped(left, top, across, down), left, top, 1, settings, progress);
  }

  private static List<double[]> in(
      MaskedImage part, int left, int top, int bin, MotifSettings asked, Progress progress) {
    MaskedImage small = part.binned(bin);
    if (Math.min(small.width, small.height) < MaskedImage.LEAST_SIDE
        || Robust.isFlat(small.planes[0])) {
      return Collections.emptyList();
    }
    MotifSettings settings = asked.forFirstLook(bin);
    PreparedImage scan =
        new PreparedImage(
            ArrayImgs.floats(small.planes[0], small.width, small.height), settings, progress);
    Survey survey = new Survey(scan, settings, progress);
    return survey.chosen.stream()
        .filter(reading -> isConvincing(reading, survey))
        .flatMap(reading -> reading.blobs.stream())
        .map(blob -> new double[] {left + bin * (blob.x + 0.5), top + bin * (blob.y + 0.5)})
        .collect(Collectors.toList());
  }

  /** No fit follows that would reject a doubtful reading. */
  private static boolean isConvincing(Reading reading, Survey survey) {
    return !ReadingScore.mayBeNoise(reading, survey.all)
        && (reading.score > ReadingScore.GAUSSIAN || reading.standsOut());
  }
}
