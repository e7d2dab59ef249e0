package org.sasd.motifs.internal.levelling;

import java.util.Arrays;
import org.sasd.motifs.internal.base.Masks;
import org.sasd.preprocessing.Filters;
import org.sasd.preprocessing.Robust;
import org.sasd.preprocessing.RobustSurface;
import org.sasd.preprocessing.SmoothSurface;

/** A smooth background that objects do not pull, however high they are. */
public final class HuberBackground {
  private static final int PASSES = 4;

  private HuberBackground() {}

  /**
   * Huber's fit of a surface, by least squares on residuals that are clipped.
   *
   * @param lines whether each line also has an offset of its own
   */
  public static float[] under(float[] plane, int width, double spacing, boolean lines) {
    SmoothSurface surface = new SmoothSurface(width, plane.length / width, spacing);
    float[] background = new float[plane.length];
    double median = Robust.median(Robust.sample(plane, 2000));
    Arrays.fill(background, Double.isNaN(median) ? 0 : (float) median);
    RobustSurface.fit(
        surface,
        background,
        PASSES,
        () -> {
          float[] rest = Filters.minus(plane, background);
          float most = (float) (2.5 * Robust.deviation(Robust.sample(rest, 2000)));
          float[] mask = Masks.extract(rest);
          for (int i = 0; i < rest.length && most >= 0; i++) {
            rest[i] = Math.max(-most, Math.min(most, rest[i]));
          }
          if (lines) {
            ScanLines.absorbOffsets(rest, mask, background, width);
          }
          return rest;
        });
    return background;
  }
}
