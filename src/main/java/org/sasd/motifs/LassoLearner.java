package org.sasd.motifs;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import net.imglib2.Interval;
import net.imglib2.img.array.ArrayImgs;
import org.sasd.preprocessing.Robust;
import org.sasd.progress.Progress;
import org.sasd.solver.Background;
import org.sasd.solver.BilinearLasso;
import org.sasd.solver.Motifs;
import org.sasd.solver.OpenEndedProgress;
import org.sasd.solver.Size;
import org.sasd.solver.Solution;
import org.sasd.solver.SolverSettings;

/** Learns motifs from a sample, and chooses their number and sizes where the user has not. */
final class LassoLearner {

  private static final int MOST_ENLARGEMENTS = 2;

  private final PreparedImage scan;
  private final LearningSample sample;
  private final MotifSettings settings;
  private final Background background;

  LassoLearner(
      PreparedImage scan, LearningSample sample, MotifSettings settings, Background background) {
    this.scan = scan;
    this.sample = sample;
    this.settings = settings;
    this.background = background;
  }

  /** {@code window} holds every motif, or is a first guess of that. */
  Solution learn(Size window, boolean guessed, Progress whole) {
    if (!guessed) {
      return solve(firstSettings(window), whole);
    }
    OpenEndedProgress progress = new OpenEndedProgress(whole);
    Solution solution = solve(firstSettings(window), progress.next(0.85));
    for (int i = 0; i < MOST_ENLARGEMENTS && isAnyTight(solution); i++) {
      Motifs motifs = solution.motifs();
      int width = enlarged(motifs.width(), sample.tiling.width);
      int height = enlarged(motifs.height(), sample.tiling.height);
      Solution larger =
          solve(SolverSettings.refining(solution, Size.of(width, height)), progress.next(0.5));
      // More room that explains less has led the motifs astray.
      if (larger.explainedVariance() < 0.97 * solution.explainedVariance()) {
        break;
      }
      solution = larger;
    }
    List<Size> sizes = new ArrayList<>();
    for (int k = 0; k < solution.motifs().count(); k++) {
      sizes.add(MotifSize.measure(solution.motifs(), k, variance(solution, k)));
    }

    return solve(
        SolverSettings.refining(solution, enclosing(sizes)).withSizes(sizes), progress.next(1));
  }

  private static int enlarged(int size, int limit) {
    return Math.max(size, Math.min(limit / 3, 3 * size / 2) - 1 | 1);
  }

  static Size enclosing(List<Size> sizes) {
    return Size.of(
        sizes.stream().mapToInt(Size::width).max().orElse(1),
        sizes.stream().mapToInt(Size::height).max().orElse(1));
  }

  private boolean isAnyTight(Solution solution) {
    return IntStream.range(0, solution.motifs().count())
        .anyMatch(k -> MotifSize.fillsWindow(solution.motifs(), k, variance(solution, k)));
  }

  /** The noise in each value of a learned motif. */
  static double variance(Solution solution, int motif) {
    double noise = solution.noise();
    double energy =
        solution.occurrences().stream()
            .filter(occurrence -> occurrence.motif() == motif)
            .mapToDouble(occurrence -> Math.pow(occurrence.amplitude() / noise, 2))
            .sum();
    return 1 / Math.max(1, energy);
  }

  private SolverSettings firstSettings(Size window) {
    SolverSettings solver;
    if (settings.given != null) {
      solver =
          settings.fixed
              ? SolverSettings.holding(settings.given)
              : SolverSettings.startingFrom(
                  settings.given.resized(window.width(), window.height()));
    } else if (!settings.examples.isEmpty()) {
      solver = SolverSettings.startingFrom(examples(window.width(), window.height()));
    } else {
      solver = SolverSettings.forSize(window.width(), window.height());
      solver =
          settings.count == 0 && settings.sizes.size() < 2
              ? solver.withCountUpTo(settings.mostKinds)
              : solver;
    }
    if (settings.sizes.size() > 1) {

      return solver.withSizes(settings.sizes);
    }
    return settings.count > 0 ? solver.withCount(settings.count) : solver;
  }

  /** The windows around the marked places in the first frame, less their surroundings. */
  private Motifs examples(int width, int height) {
    float[] planes = new float[settings.examples.size() * scan.channels * width * height];
    int at = 0;
    for (List<Interval> boxes : settings.examples) {
      Interval box = boxes.get(0);
      int left = (int) (box.min(0) + box.dimension(0) / 2) - width / 2;
      int top = (int) (box.min(1) + box.dimension(1) / 2) - height / 2;
      for (float[] plane : sample.firstFrame) {
        double[] window =
            IntStream.range(0, width * height)
                .mapToDouble(i -> valueAt(plane, left + i % width, top + i / width))
                .toArray();
        double level = Robust.median(window);
        if (Double.isNaN(window[height / 2 * width + width / 2])) {
          throw new IllegalArgumentException("An example lies outside the region that is fitted.");
        }
        for (double value : window) {
          planes[at++] = Double.isNaN(value) ? 0 : (float) (value - level);
        }
      }
    }
    return Motifs.of(
        ArrayImgs.floats(planes, width, height, planes.length / (width * height)), scan.channels);
  }

  private double valueAt(float[] plane, int x, int y) {
    return x >= 0 && x < scan.width && y >= 0 && y < scan.height
        ? plane[y * scan.width + x]
        : Double.NaN;
  }

  private Solution solve(SolverSettings solver, Progress progress) {
    return BilinearLasso.solve(
        sample.image, settings.solver.apply(solver.withBackground(background)), progress);
  }
}
