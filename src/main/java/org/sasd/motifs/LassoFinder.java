package org.sasd.motifs;

import java.util.List;
import net.imglib2.util.Intervals;
import org.sasd.convolution.Boundary;
import org.sasd.motifs.internal.base.MotifFit;
import org.sasd.progress.Progress;
import org.sasd.solver.OpenEndedProgress;
import org.sasd.solver.Size;
import org.sasd.solver.Solution;

/**
 * Takes a scan for occurrences in white noise, however they overlap: the Bilinear Lasso's model.
 */
final class LassoFinder {
  /** Stands in for the motifs' size while the image is cut up for guessing it. */
  private static final int PROVISIONAL_SIZE = 25;

  /** Learning from a pixel takes about so many times as long as applying the motifs to it. */
  private static final double LEARNING_COST = 10;

  private LassoFinder() {}

  /** Learns on a sample if the scan is large, and then applies the motifs tile by tile. */
  static MotifFit find(PreparedImage scan, MotifSettings settings, Progress progress) {
    return find(scan, settings, true, progress);
  }

  /** The same without adapting the motifs' size. */
  static MotifFit findRoughly(PreparedImage scan, MotifSettings settings, Progress progress) {
    return find(scan, settings, false, progress);
  }

  private static MotifFit find(
      PreparedImage scan, MotifSettings settings, boolean thorough, Progress progress) {
    List<Size> sizes = settings.knownSizes();
    Size window =
        sizes.isEmpty() ? guessSize(scan, settings, progress) : LassoLearner.enclosing(sizes);
    int size = Math.max(window.width(), window.height());
    window = Size.of(scan.width == 1 ? 1 : window.width(), scan.height == 1 ? 1 : window.height());
    Boundary boundary = settings.solverSettings().boundary();
    // A cyclic image cannot be cut.
    LearningSample sample =
        new LearningSample(
            scan, size, settings.learningPixels, boundary == Boundary.CYCLIC, progress);
    double learning = (settings.fixed ? 1.0 : LEARNING_COST) * Intervals.numElements(sample.image);
    double applying =
        sample.whole ? 0 : (double) scan.width * scan.height * scan.channels * scan.frames;
    OpenEndedProgress stages = new OpenEndedProgress(progress);
    Solution solution =
        new LassoLearner(scan, sample, settings, scan.background(size, sample.tiling))
            .learn(
                window, thorough && sizes.isEmpty(), stages.next(learning / (learning + applying)));
    LassoPlacement placement = new LassoPlacement(scan, solution, boundary);
    return sample.whole
        ? placement.takeFrom(sample, progress)
        : placement.search(settings, stages.next(1));
  }

  private static Size guessSize(PreparedImage scan, MotifSettings settings, Progress progress) {
    LearningSample sample =
        new LearningSample(scan, PROVISIONAL_SIZE, settings.learningPixels, false, progress);
    int size = MotifSize.guess(sample.mostVariedPlane(), sample.tiling.width);
    return Size.of(size, size);
  }
}
