package org.sasd.localization;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import org.sasd.Truth;
import org.sasd.preprocessing.Robust;
import org.sasd.progress.Progress;
import org.sasd.simulation.Simulation;
import org.sasd.solver.Occurrence;

/** Localises a simulated movie, and pairs its rows with the truth. */
final class Trial {
  final Simulation made;
  final Localizer localizer;
  final ImagingModel model;
  final Localizations found;

  /** Pairs of a row of the truth and a found row, away from the border. */
  final List<int[]> pairs = new ArrayList<>();

  private final int inner;

  Trial(Simulation made) {
    this(made, Truth.movie(made), LocalizerSettings.DEFAULTS, null);
  }

  /** With a saved model, or null to learn one. */
  Trial(Simulation made, Img<FloatType> movie, LocalizerSettings settings, ImagingModel saved) {
    this.made = made;
    localizer = new Localizer(movie, settings, Progress.SILENT);
    model = saved == null ? localizer.learn(Progress.SILENT) : localizer.adopt(saved);
    found = localizer.localize(model, Progress.SILENT);
    // The row's number travels as the occurrence's last field.
    List<Occurrence> truth = new ArrayList<>();
    for (Occurrence one : made.truth()) {
      truth.add(new Occurrence(one.frame(), 0, one.x(), one.y(), one.amplitude(), truth.size()));
    }
    List<Occurrence> rows =
        IntStream.range(0, found.size())
            .mapToObj(i -> new Occurrence(found.frame(i), 0, found.x(i), found.y(i), 0, i))
            .collect(Collectors.toList());
    for (Occurrence[] pair : Truth.pairs(truth, rows, 2.5)) {
      if (isInner(pair[1])) {
        pairs.add(new int[] {(int) pair[0].signalToNoise(), (int) pair[1].signalToNoise()});
      }
    }
    inner = (int) rows.stream().filter(this::isInner).count();
  }

  private boolean isInner(Occurrence one) {
    return Math.min(
            Math.min(one.x(), made.width() - one.x()), Math.min(one.y(), made.height() - one.y()))
        > 4;
  }

  double falseShare() {
    return 1 - (double) pairs.size() / inner;
  }

  /** The share of the molecules with so many photons that have a row. */
  double recall(double photons) {
    return (double)
            pairs.stream().filter(p -> made.truth().get(p[0]).amplitude() >= photons).count()
        / made.truth().stream().filter(one -> isInner(one) && one.amplitude() >= photons).count();
  }

  /** Each pair's error in x, for some x of each found row, less the usual one. */
  double[] errors(IntToDoubleFunction x) {
    return centred(
        pairs.stream()
            .mapToDouble(p -> x.applyAsDouble(p[1]) - made.truth().get(p[0]).x())
            .toArray());
  }

  /** The same in z, which is taken either way up. */
  double[] depthErrors() {
    double sign = Math.signum(pairs.stream().mapToDouble(p -> made.z(p[0]) * found.z(p[1])).sum());
    return centred(pairs.stream().mapToDouble(p -> sign * found.z(p[1]) - made.z(p[0])).toArray());
  }

  private static double[] centred(double[] values) {
    double median = Robust.median(values);
    return IntStream.range(0, values.length).mapToDouble(i -> values[i] - median).toArray();
  }

  /** The spread of some errors in units of each found row's uncertainty; 1 if that is honest. */
  double pull(double[] errors, IntToDoubleFunction uncertainty) {
    return Robust.deviation(
        IntStream.range(0, errors.length)
            .mapToDouble(i -> errors[i] / uncertainty.applyAsDouble(pairs.get(i)[1]))
            .toArray());
  }

  Diagnosis diagnosis() {
    return localizer.diagnose(model, Progress.SILENT);
  }
}
