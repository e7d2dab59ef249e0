package org.sasd.motifs;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import net.imglib2.Interval;
import org.sasd.motifs.internal.base.MaskedImage;
import org.sasd.motifs.internal.base.Masks;
import org.sasd.progress.Progress;

/** The part of an image that is surveyed: a window of one frame, or of several below each other. */
final class SurveySample {
  /** The sample of a plane has at most this side, and that of a volume so many voxels. */
  private static final int SIDE = 1024;

  private static final int VOXELS = 2_000_000;

  /** Small frames are joined up to so many pixels, with so many blank lines between them. */
  private static final int JOINED = 512 * 512;

  private static final int GAP = 16;

  /** Its planes are the slices of the {@link ChannelMix#sum}. */
  final MaskedImage slices;

  /** The frame that comes first, and where the window lies in each. */
  final int frame;

  final int left;
  final int top;

  /** Examples lie in the first frame. */
  SurveySample(
      PreparedImage scan, ChannelMix mix, List<List<Interval>> examples, Progress progress) {
    frame = examples.isEmpty() ? scan.liveliestFrame(progress) : 0;
    int side = scan.depth == 1 ? SIDE : Math.max(96, (int) Math.sqrt((double) VOXELS / scan.depth));
    int width = Math.min(scan.width, side);
    int height = Math.min(scan.height, side * side / width);
    MaskedImage first = new MaskedImage(scan.width, mix.sum(frame, new BitSet(), progress));
    int[] corner = corner(first, width, height, examples);
    left = corner[0];
    top = corner[1];
    List<MaskedImage> parts = new ArrayList<>();
    parts.add(first.cropped(left, top, width, height));
    int count = Math.min(scan.frames, JOINED / (width * height * scan.depth));
    for (int i = 1; i < count; i++) {
      int next = (int) ((frame + (long) i * scan.frames / count) % scan.frames);
      MaskedImage whole = new MaskedImage(scan.width, mix.sum(next, new BitSet(), progress));
      parts.add(whole.cropped(left, top, width, height));
    }
    slices = parts.size() == 1 ? parts.get(0) : MaskedImage.stacked(parts, GAP);
  }

  /** About how many times its sample an image holds. */
  static double timesIn(PreparedImage scan) {
    double frame = (double) scan.width * scan.height * scan.depth;
    double sample = Math.max(JOINED, Math.min(frame, scan.depth == 1 ? SIDE * SIDE : VOXELS));
    return Math.max(1, frame * scan.frames / sample);
  }

  /** Of the window around the first example, or else of the one with the most contrast. */
  private static int[] corner(
      MaskedImage whole, int width, int height, List<List<Interval>> examples) {
    int spareX = whole.width - width;
    int spareY = whole.height - height;
    if (spareX + spareY == 0) {
      return new int[2];
    }
    if (!examples.isEmpty()) {
      Interval box = examples.get(0).get(0);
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
}
