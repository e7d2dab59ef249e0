package org.sasd.preprocessing;

import java.util.function.Predicate;
import java.util.function.Supplier;
import org.sasd.Internal;
import org.sasd.convolution.Vectors;

/**
 * Fits a {@link SmoothSurface} that outliers do not pull, by Huber's modified residuals: each pass
 * adds the least-squares fit of the residual's influence, in which outliers are clipped or dropped.
 *
 * @hidden
 */
@Internal
public final class RobustSurface {
  private RobustSurface() {}

  /**
   * Improves {@code level} in so many passes.
   *
   * @param influence gives that of the present residual, in a plane that may be overwritten
   */
  public static void fit(
      SmoothSurface surface, float[] level, int passes, Supplier<float[]> influence) {
    fit(surface, level, passes, influence, 1, step -> true);
  }

  /**
   * The same in at most so many.
   *
   * @param relaxation the multiple of each step that is taken
   * @param goesOn is shown each step once it is taken, and says whether another is needed
   */
  public static void fit(
      SmoothSurface surface,
      float[] level,
      int passes,
      Supplier<float[]> influence,
      float relaxation,
      Predicate<float[]> goesOn) {
    for (int pass = 0; pass < passes; pass++) {
      float[] step = influence.get();
      surface.project(step);
      Vectors.addScaled(level, relaxation, step);
      if (!goesOn.test(step)) {
        return;
      }
    }
  }
}
