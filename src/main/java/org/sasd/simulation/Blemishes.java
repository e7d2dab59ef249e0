package org.sasd.simulation;

import java.util.Random;
import org.sasd.convolution.Vectors;
import org.sasd.preprocessing.Filters;
import org.sasd.preprocessing.Sampling;

/** What spoils a real scan: streaks along its lines, and dirt that occurs once. */
public final class Blemishes {
  private static final double DIRT_RADIUS = 8;

  /** Dirt is about ten times as high as one of the {@link Defects}. */
  private static final double DIRT_HEIGHT = 2;

  private Blemishes() {}

  /**
   * A scan of {@link Defects} with blemishes; its truth stays.
   *
   * @param streaks their usual deviation, which is larger in some bands of lines than in others
   * @param dirt how many lumps
   */
  public static Simulation add(Simulation scan, double streaks, int dirt, long seed) {
    Random random = Sampling.random(~seed);
    int width = scan.width();
    int height = scan.height();
    float[] image = scan.frame(0);
    float[] along = smooth(random, width, height, 12, 0.4);
    float[] bands = smooth(random, height, 1, height / 20.0, 0);
    for (int at = 0; at < image.length; at++) {
      image[at] += (float) (streaks * Math.exp(0.4 * bands[at / width]) * along[at]);
    }
    float[] lumps = smooth(random, width, height, 2, 2);
    for (int n = 0; n < dirt; n++) {
      double x = width * random.nextDouble();
      double y = height * random.nextDouble();
      for (int j = (int) Math.max(0, y - 2 * DIRT_RADIUS);
          j < Math.min(height, y + 2 * DIRT_RADIUS);
          j++) {
        for (int i = (int) Math.max(0, x - 2 * DIRT_RADIUS);
            i < Math.min(width, x + 2 * DIRT_RADIUS);
            i++) {
          double outline = Math.exp(-Math.pow(Math.hypot(i - x, j - y) / DIRT_RADIUS, 4));
          image[j * width + i] += (float) (DIRT_HEIGHT * outline * Math.abs(lumps[j * width + i]));
        }
      }
    }
    return new Simulation(width, height, 1, frame -> image.clone(), scan.motifs(), scan.truth());
  }

  /** Gaussian noise of unit deviation, blurred along each axis. */
  private static float[] smooth(
      Random random, int width, int height, double alongX, double alongY) {
    float[] noise = new float[width * height];
    for (int i = 0; i < noise.length; i++) {
      noise[i] = (float) random.nextGaussian();
    }
    float[] smooth = Filters.blur(noise, width, alongX, alongY);
    Vectors.scale(smooth, (float) Math.sqrt(smooth.length / Vectors.dot(smooth, smooth)));
    return smooth;
  }
}
