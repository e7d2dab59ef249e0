package org.sasd.localization.internal.psf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sasd.convolution.Vectors;
import org.sasd.localization.internal.base.Box;
import org.sasd.preprocessing.Peaks;

/** Which pixels matter to a spot at one depth. Immutable. */
public final class Footprint {
  /** The share of the information that a fit's window may leave out along each axis. */
  private static final double LOST = 0.02;

  /** The window reaches so many pixels from the emitter's. */
  public final int across;

  public final int down;

  /** Where a blur of the spot peaks: in its middle, or else at its two brightest lobes. */
  public final List<int[]> lobes = new ArrayList<>();

  /** The spot of an emitter in the middle of pixel (0, 0), on {@link #pixels}. */
  public final float[] image;

  public final Box pixels;

  /** The sum of the squared pixels beyond each distance. */
  private final double[] beyond;

  Footprint(float[] image, int radius) {
    this.image = image;
    pixels = Box.around(0, 0, radius, radius);
    int side = pixels.width();
    float peak = 0;
    for (float value : image) {
      peak = Math.max(peak, value);
    }
    double[] columns = new double[radius + 1];
    double[] rows = new double[radius + 1];
    beyond = new double[radius + 1];
    for (int at = 0; at < image.length; at++) {
      int x = at % side - radius;
      int y = at / side - radius;
      double square = (double) image[at] * image[at];
      // Shot noise makes the brightest pixels count for less.
      double information = square / (Math.abs(image[at]) + 0.3 * peak);
      columns[Math.abs(x)] += information;
      rows[Math.abs(y)] += information;
      if (x != 0 || y != 0) {
        beyond[Math.max(Math.abs(x), Math.abs(y)) - 1] += square;
      }
      if (image[at] > 0.6 * peak && Peaks.isPeak(image, side, at, Math.max(2, radius / 4))) {
        lobes.add(image[at] == peak ? 0 : lobes.size(), new int[] {x, y});
      }
    }
    // A ring or a bar is found at its middle, and not by its brightest pixel.
    double[] stretch = ellipticity();
    if (lobes.isEmpty()
        || image[image.length / 2] > 0.4 * peak
        || Math.hypot(stretch[0], stretch[1]) < 0.5) {
      lobes.clear();
      lobes.add(new int[2]);
    }
    lobes.subList(Math.min(2, lobes.size()), lobes.size()).clear();
    for (int r = radius - 1; r >= 0; r--) {
      beyond[r] += beyond[r + 1];
    }
    across = holding(columns);
    down = holding(rows);
  }

  private static int holding(double[] information) {
    double spare = LOST * Arrays.stream(information).sum();
    int reach = information.length - 1;
    while (reach > 2 && spare > information[reach]) {
      spare -= information[reach--];
    }
    return reach;
  }

  /** Whether the spot is one piece about its emitter. */
  public boolean isCentred() {
    return lobes.get(0)[0] == 0 && lobes.get(0)[1] == 0;
  }

  /** The sum of the squared pixels that a window with a margin leaves out, roughly. */
  public double outside(int margin) {
    return beyond[Math.min(beyond.length - 1, Math.min(across, down) + margin)];
  }

  /** The least distance beyond which the squared pixels sum to no more than this. */
  public int reach(double negligible) {
    int reach = 0;
    while (beyond[reach] > negligible) {
      reach++;
    }
    return reach;
  }

  /** How much longer the spot is along x than y, and along one diagonal than the other; -1 to 1. */
  double[] ellipticity() {
    double[] sums = new double[6];
    for (int i = 0; i < image.length; i++) {
      int x = pixels.left + i % pixels.width();
      int y = pixels.top + i / pixels.width();
      // Cubed, so that the tails have no say.
      Vectors.addScaled(
          sums, Math.pow(Math.max(0, image[i]), 3), new double[] {1, x, y, x * x, x * y, y * y});
    }
    double xx = sums[3] - sums[1] * sums[1] / sums[0];
    double xy = sums[4] - sums[1] * sums[2] / sums[0];
    double yy = sums[5] - sums[2] * sums[2] / sums[0];
    return new double[] {(xx - yy) / (xx + yy), 2 * xy / (xx + yy)};
  }

  /** The cosine between two spots. */
  double likeness(Footprint other) {
    return Vectors.dot(image, other.image)
        / Math.sqrt(Vectors.dot(image, image) * Vectors.dot(other.image, other.image));
  }
}
