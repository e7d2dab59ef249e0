package org.sasd.solver;

import java.util.Locale;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.sasd.progress.Progress;

/**
 * Learns short motifs and their sparse activations from data alone.
 *
 * <pre>{@code
 * SolverSettings settings = SolverSettings.forSize(21, 21).withCount(2);
 * Solution solution = BilinearLasso.solve(image, settings, Progress.SILENT);
 * Img<FloatType> motifs = solution.motifs().image();
 * }</pre>
 */
public final class BilinearLasso {
  private BilinearLasso() {}

  /**
   * Solves for motifs and activations. The same data and settings give the same result, with any
   * number of threads.
   *
   * @param data with axes x, y, channel and frame, or the first of them. Channels share the
   *     activations, and frames share the motifs. Pixels that are not finite are left out.
   * @throws IllegalArgumentException if the data is constant, or does not suit the settings
   */
  public static Solution solve(
      RandomAccessibleInterval<? extends RealType<?>> data,
      SolverSettings settings,
      Progress progress) {
    Observation observation = new Observation(data, settings);
    if (settings.width > observation.width || settings.height > observation.height) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "The image or region (%d x %d pixels) is smaller than the motif (%d x %d).",
              observation.width,
              observation.height,
              settings.width,
              settings.height));
    }
    if (settings.given != null && settings.given.channels() != observation.channels) {
      throw new IllegalArgumentException("The given motifs and the data differ in their channels.");
    }
    return settings.algorithm == Algorithm.TUNED
        ? new TunedSolver(observation).solve(progress)
        : new PaperSolver(observation, progress).solve();
  }
}
