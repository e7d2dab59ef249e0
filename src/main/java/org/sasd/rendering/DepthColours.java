package org.sasd.rendering;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.sasd.preprocessing.Robust;
import org.sasd.progress.Progress;

/**
 * Draws localisations in a hue for their depth, from blue to red, and as bright as they are dense.
 *
 * <p>Colours add up, so where two depths overlap the result is paler than any of the scale. A mean
 * depth would show a structure between the two that is not there.
 */
public final class DepthColours {
  /** Red, green and blue at even steps; the blue is lightened, to be seen on black. */
  private static final double[][] STOPS = {
    {0.2, 0.32, 1}, {0, 0.92, 1}, {0.12, 1, 0.2}, {1, 0.95, 0}, {1, 0.12, 0.12}
  };

  /** Lifts faint structure, whose hue could not be told otherwise. */
  private static final double GAMMA = 0.7;

  private DepthColours() {}

  /** The colour, as 0xRRGGBB, at a share of the range; beyond it, that of the nearer end. */
  public static int colour(double share) {
    return rgb(part(share, 0), part(share, 1), part(share, 2), 1);
  }

  private static double part(double share, int channel) {
    double at = Math.max(0, Math.min(1, share)) * (STOPS.length - 1);
    int stop = Math.min(STOPS.length - 2, (int) at);
    return STOPS[stop][channel] + (at - stop) * (STOPS[stop + 1][channel] - STOPS[stop][channel]);
  }

  private static int rgb(double red, double green, double blue, double scale) {
    return (int) (255 * scale * red + 0.5) << 16
        | (int) (255 * scale * green + 0.5) << 8
        | (int) (255 * scale * blue + 0.5);
  }

  /**
   * The picture as 0xRRGGBB, in row order.
   *
   * @param field gives the size and the pixels, and is not changed
   * @param blur whether each point is as wide as its uncertainty, or fills one pixel
   */
  public static int[] paint(
      Points points, DepthRange range, Canvas field, boolean blur, Progress progress) {
    Canvas[] channels = {field.blank(), field.blank(), field.blank()};
    for (int i = 0; i < points.size(); i++) {
      if (i % 100_000 == 0) {
        progress.checkCancelled();
        progress.report((double) i / points.size(), "Colouring by depth");
      }
      double share = (points.z(i) - range.low()) / (range.high() - range.low());
      double deviation = blur ? points.uncertainty(i) : 0;
      for (int c = 0; c < 3 && points.hasZ(i); c++) {
        channels[c].blur(points.x(i), points.y(i), deviation, deviation, part(share, c));
      }
    }
    return exposed(channels[0].pixels(), channels[1].pixels(), channels[2].pixels());
  }

  /** The brightest 1% of what is lit saturates, and keeps its hue. */
  private static int[] exposed(float[] red, float[] green, float[] blue) {
    // Every colour has some green.
    long lit = IntStream.range(0, green.length).filter(i -> green[i] > 0).count();
    int stride = (int) (lit / 100_000) | 1;
    double full =
        Robust.quantile(
            IntStream.range(0, green.length)
                .filter(i -> green[i] > 0 && i % stride == 0)
                .mapToDouble(i -> Math.max(red[i], Math.max(green[i], blue[i])))
                .toArray(),
            0.99);
    int[] picture = new int[red.length];
    Arrays.setAll(
        picture,
        i -> {
          double most = Math.max(red[i], Math.max(green[i], blue[i]));
          return most > 0
              ? rgb(red[i], green[i], blue[i], Math.pow(Math.min(1, most / full), GAMMA) / most)
              : 0;
        });
    return picture;
  }
}
