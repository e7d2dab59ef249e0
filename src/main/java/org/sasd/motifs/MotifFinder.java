package org.sasd.motifs;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.sasd.convolution.Boundary;
import org.sasd.progress.Progress;
import org.sasd.solver.Size;
import org.sasd.solver.Solution;
import org.sasd.solver.SolverSettings;

/**
 * Finds the motifs of an image, and where they occur.
 *
 * <pre>{@code
 * MotifSettings settings = MotifSettings.DEFAULTS.withLevel(Level.LINES);
 * Decomposition parts = MotifFinder.find(scan, settings, Progress.SILENT);
 * parts.detections().forEach(d -> System.out.println(d.x() + " " + d.y()));
 * }</pre>
 */
public final class MotifFinder {
  /** Stands in for the motifs' size while the image is prepared for guessing it. */
  private static final int PROVISIONAL_SIZE = 25;

  private MotifFinder() {}

  /**
   * Learns on a sample if the image is large, and then applies the motifs tile by tile.
   *
   * @param image with axes x, y, channel and frame, or the first of them. Channels share the
   *     activations, and frames the motifs. Pixels that are not finite are left out. The result
   *     reads it again when asked for a background or a residual.
   */
  public static Decomposition find(
      RandomAccessibleInterval<? extends RealType<?>> image,
      MotifSettings settings,
      Progress progress) {
    progress.report(0, "Preparing the image");
    List<Size> sizes = knownSizes(settings);
    Size window =
        sizes.isEmpty() ? guessSize(image, settings, progress) : MotifLearner.enclosing(sizes);
    int size = Math.max(window.width(), window.height());
    Scan scan = new Scan(image, settings, size);
    window = Size.of(scan.width == 1 ? 1 : window.width(), scan.height == 1 ? 1 : window.height());
    Boundary boundary = settings.solver.apply(SolverSettings.forSize(1, 1)).boundary();
    // A cyclic image cannot be cut.
    Sample sample = new Sample(scan, size, boundary == Boundary.CYCLIC, progress);
    Baseline baseline = scan.baselineFor(sample.first.values);
    Solution solution =
        new MotifLearner(
                scan,
                sample,
                settings,
                scan.background(baseline, sample.tiling.width, sample.tiling.height))
            .learn(window, sizes.isEmpty(), progress.part(0.02, sample.whole ? 1 : 0.5));
    Placement placement = new Placement(scan, solution);
    if (sample.whole) {
      placement.takeFrom(sample, progress);
    } else {
      placement.search(baseline, settings, progress.part(0.5, 1));
    }
    return new Decomposition(
        scan, sample.first, baseline, boundary, solution, placement, settings.fixed);
  }

  private static List<Size> knownSizes(MotifSettings settings) {
    List<Size> sizes = new ArrayList<>(settings.sizes);
    if (settings.given != null && (sizes.isEmpty() || settings.fixed)) {
      sizes.clear();
      sizes.add(Size.of(settings.given.width(), settings.given.height()));
    }
    return !sizes.isEmpty()
        ? sizes
        : settings.examples.stream()
            .filter(box -> Math.min(box.dimension(0), box.dimension(1)) >= 3)
            .map(box -> Size.of((int) box.dimension(0) | 1, (int) box.dimension(1) | 1))
            .collect(Collectors.toList());
  }

  private static Size guessSize(
      RandomAccessibleInterval<? extends RealType<?>> image,
      MotifSettings settings,
      Progress progress) {
    Sample sample =
        new Sample(new Scan(image, settings, PROVISIONAL_SIZE), PROVISIONAL_SIZE, false, progress);
    int size = MotifSize.guess(sample.liveliestPlane(), sample.tiling.width);
    return Size.of(size, size);
  }
}
