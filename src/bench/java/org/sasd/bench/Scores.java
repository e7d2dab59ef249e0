package org.sasd.bench;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sasd.Truth;
import org.sasd.localization.Localizations;
import org.sasd.preprocessing.Robust;
import org.sasd.simulation.Simulation;
import org.sasd.solver.Occurrence;

/** The SMLM challenge's measure, and printing. */
final class Scores {
  private static final double RADIUS = 2.5;
  private static final double BORDER = 4.5;
  private static final double PIXEL_NM = 100;

  private Scores() {}

  static void print(String label, double value, String unit) {
    System.out.println(String.format(Locale.ROOT, "%-68s %9.3f %s", label, value, unit));
  }

  static List<Occurrence> rows(Localizations table) {
    return IntStream.range(0, table.size())
        .mapToObj(
            i -> new Occurrence(table.frame(i), 0, table.x(i), table.y(i), table.photons(i), 0))
        .collect(Collectors.toList());
  }

  /** 100 − √((100 − Jaccard)² + RMSE²), away from the border and after one common shift. */
  static double efficiency(Simulation movie, List<Occurrence> found) {
    List<Occurrence[]> first = pairs(movie.truth(), found);
    double dx = median(first, pair -> pair[1].x() - pair[0].x());
    double dy = median(first, pair -> pair[1].y() - pair[0].y());
    List<Occurrence> shifted =
        found.stream()
            .map(o -> new Occurrence(o.frame(), 0, o.x() - dx, o.y() - dy, 0, 0))
            .collect(Collectors.toList());
    Predicate<Occurrence> inside =
        o -> Math.min(o.x(), o.y()) > BORDER && Math.max(o.x(), o.y()) < movie.width() - BORDER;
    List<Occurrence[]> pairs = pairs(movie.truth(), shifted);
    double[] errors =
        pairs.stream()
            .filter(p -> inside.test(p[0]))
            .mapToDouble(p -> Math.pow(PIXEL_NM * Truth.distance(p[0], p[1]), 2))
            .toArray();
    long spurious =
        shifted.stream().filter(inside).count()
            - pairs.stream().filter(p -> inside.test(p[1])).count();
    double jaccard =
        100.0 * errors.length / (movie.truth().stream().filter(inside).count() + spurious);
    return 100 - Math.hypot(100 - jaccard, Math.sqrt(Arrays.stream(errors).average().orElse(0)));
  }

  private static double median(List<Occurrence[]> pairs, ToDoubleFunction<Occurrence[]> error) {
    return Robust.median(pairs.stream().mapToDouble(error).toArray());
  }

  private static List<Occurrence[]> pairs(List<Occurrence> truth, List<Occurrence> found) {
    Map<Integer, List<Occurrence>> byFrame =
        found.stream().collect(Collectors.groupingBy(Occurrence::frame));
    return truth.stream().collect(Collectors.groupingBy(Occurrence::frame)).entrySet().stream()
        .filter(frame -> byFrame.containsKey(frame.getKey()))
        .flatMap(
            frame -> Truth.pairs(frame.getValue(), byFrame.get(frame.getKey()), RADIUS).stream())
        .collect(Collectors.toList());
  }
}
