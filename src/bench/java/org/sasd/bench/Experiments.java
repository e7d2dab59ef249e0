package org.sasd.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.sasd.preprocessing.Robust;
import org.sasd.progress.Progress;
import org.sasd.progress.Workers;
import org.sasd.solver.Algorithm;
import org.sasd.solver.Background;
import org.sasd.solver.Solution;
import org.sasd.solver.SolverSettings;
import org.sasd.solver.Stage;
import org.sasd.solver.Start;
import org.sasd.traces.TraceDeconvolver;
import org.sasd.traces.TraceFit;
import org.sasd.traces.TraceKind;
import org.sasd.traces.TraceSettings;

/**
 * Repeats the paper's synthetic experiments: prints their figures, and plots them into a folder.
 */
public final class Experiments {
  private static final int DRAWS = 5;
  private static final int LENGTH = 100;
  private static final int SAMPLES = 10_000;
  private static final int MOST_ITERATIONS = 1024;

  /** The paper's bound on 1 − |cosine| for a kernel to count as recovered. */
  private static final double RECOVERED = 0.01;

  private static final int[] LENGTHS = {10, 20, 40, 80};

  /** The rate of spikes is the kernel's length to the minus this. */
  private static final double[] EXPONENTS = {1.25, 1, 0.75, 0.5, 0.25};

  private Experiments() {}

  /** The one argument is the folder for the plots. */
  public static void main(String[] arguments) throws IOException {
    System.setProperty("java.awt.headless", "true");
    Path folder = Files.createDirectories(Paths.get(arguments[0]));
    phaseTransitions().save(folder.resolve("experiment-phases.png"));
    convergence(
            Arrays.asList("ADM, data", "iADM, data", "ADM, random", "iADM, random"),
            Arrays.asList(
                s -> s.withHomotopy(false).withAlgorithm(Algorithm.ADM),
                s -> s.withHomotopy(false),
                s -> s.withHomotopy(false).withAlgorithm(Algorithm.ADM).withStart(Start.RANDOM),
                s -> s.withHomotopy(false).withStart(Start.RANDOM)))
        .save(folder.resolve("experiment-starts.png"));
    convergence(
            Arrays.asList("ADM", "iADM", "ADM, homotopy", "iADM, homotopy"),
            Arrays.asList(
                s -> s.withHomotopy(false).withAlgorithm(Algorithm.ADM),
                s -> s.withHomotopy(false),
                s -> s.withAlgorithm(Algorithm.ADM),
                s -> s))
        .save(folder.resolve("experiment-algorithms.png"));
    reweighting().save(folder.resolve("experiment-reweighting.png"));
  }

  private static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }

  private static <T> double median(List<T> items, ToDoubleFunction<T> figure) {
    return Robust.median(items.stream().mapToDouble(figure).toArray());
  }

  private static String kindOf(boolean coherent) {
    return coherent ? "coherent" : "incoherent";
  }

  private static ExperimentsFigure phaseTransitions() {
    ExperimentsFigure figure = new ExperimentsFigure(2, 2, 420, 280);
    for (int panel = 0; panel < 4; panel++) {
      boolean coherent = panel % 2 == 1;
      boolean signed = panel < 2;
      String title = kindOf(coherent) + (signed ? ", signed" : ", nonnegative");
      figure.panel(
          title,
          "kernel length n",
          "p, for a spike rate of n^-p",
          -0.5,
          LENGTHS.length - 0.5,
          -0.5,
          EXPONENTS.length - 0.5);
      figure.ticks(i -> Integer.toString(LENGTHS[i]), i -> Double.toString(EXPONENTS[i]));
      int total = 0;
      for (int column = 0; column < LENGTHS.length; column++) {
        for (int row = 0; row < EXPONENTS.length; row++) {
          int count = recovered(LENGTHS[column], EXPONENTS[row], coherent, signed);
          figure.cell(column, row, (float) count / DRAWS, count + "/" + DRAWS);
          total += count;
        }
      }
      print("%s: %d of %d recovered", title, total, DRAWS * LENGTHS.length * EXPONENTS.length);
    }
    return figure;
  }

  private static int recovered(int n, double exponent, boolean coherent, boolean signed) {
    double rate = Math.pow(n, -exponent);
    List<Double> errors =
        Workers.map(
            DRAWS,
            i -> {
              long seed = 1000L * n + Math.round(100 * exponent) + i;
              double[] shape = ExperimentsDraw.shape(n, coherent, seed);
              ExperimentsDraw draw = new ExperimentsDraw(shape, 100 * n, rate, signed, seed);
              SolverSettings settings =
                  draw.settings(0.01 / Math.sqrt(rate * n))
                      .withBackground(Background.NONE)
                      .withDecay(0.8)
                      .withIterations(100);
              return draw.error(draw.solve(settings).motifs());
            });
    return (int) errors.stream().filter(error -> error <= RECOVERED).count();
  }

  private static ExperimentsFigure convergence(
      List<String> names, List<UnaryOperator<SolverSettings>> methods) {
    ExperimentsFigure figure = new ExperimentsFigure(2, 1, 480, 340);
    for (boolean coherent : new boolean[] {false, true}) {
      figure.panel(kindOf(coherent), "convolutions", "1 - |cosine|", 1, 4.5, coherent ? -3 : -7, 0);
      figure.ticks(i -> "1e" + i, i -> "1e" + i);
      for (int m = 0; m < methods.size(); m++) {
        int method = m;
        List<List<double[]>> curves =
            Workers.map(
                DRAWS,
                i ->
                    curve(
                        coherent, i + 1, methods.get(method), names.get(method).contains("homo")));
        for (List<double[]> curve : curves) {
          figure.line(
              curve.stream().mapToDouble(point -> Math.log10(point[0])).toArray(),
              curve.stream().mapToDouble(point -> Math.log10(point[1])).toArray(),
              m);
        }
        figure.legend(names.get(m), m);
        print(
            "%s, %s: %d of %d recovered; medians: %.0f convolutions to recover, %.0f in all,"
                + " error %.1e, objective %.2f",
            kindOf(coherent),
            names.get(m),
            curves.stream().filter(curve -> last(curve)[1] <= RECOVERED).count(),
            DRAWS,
            median(curves, Experiments::workToRecover),
            median(curves, curve -> last(curve)[0]),
            median(curves, curve -> last(curve)[1]),
            median(curves, curve -> last(curve)[2]));
      }
    }
    return figure;
  }

  private static double[] last(List<double[]> curve) {
    return curve.get(curve.size() - 1);
  }

  private static double workToRecover(List<double[]> curve) {
    return curve.stream()
        .filter(point -> point[1] <= RECOVERED)
        .mapToDouble(point -> point[0])
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** Points of convolutions, error and objective: one a stage, or one a doubling of the budget. */
  private static List<double[]> curve(
      boolean coherent, long seed, UnaryOperator<SolverSettings> method, boolean staged) {
    double rate = Math.pow(LENGTH, -0.75);
    double[] shape = ExperimentsDraw.shape(LENGTH, coherent, seed);
    ExperimentsDraw draw = new ExperimentsDraw(shape, SAMPLES, rate, true, seed).disturbed(1, 0);
    SolverSettings settings = method.apply(draw.settings(0.1 / Math.sqrt(LENGTH)));
    List<double[]> points = new ArrayList<>();
    for (int budget = staged ? MOST_ITERATIONS : 2; budget <= MOST_ITERATIONS; budget *= 2) {
      Solution solution = draw.solve(settings.withIterations(budget));
      double work = 0;
      for (Stage stage : solution.path()) {
        work += stage.convolutions();
        points.add(new double[] {work, draw.error(stage.motifs()), stage.objective()});
      }
      if (solution.converged()) {
        break;
      }
    }
    return points;
  }

  private static ExperimentsFigure reweighting() {
    String[] names = {"iADM", "reweighted iADM", "Deconvolve Traces"};
    ExperimentsFigure figure = new ExperimentsFigure(3, 2, 380, 240);
    for (int order = 1; order <= 2; order++) {
      boolean rises = order == 2;
      double[] shape =
          ExperimentsDraw.shape(
              LENGTH, t -> rises ? Math.exp(-t / 20.0) - Math.exp(-t / 3.0) : Math.exp(-t / 25.0));
      List<ExperimentsDraw> draws =
          Workers.map(
              DRAWS,
              i ->
                  new ExperimentsDraw(shape, SAMPLES, Math.pow(LENGTH, -0.8), false, i + 1)
                      .disturbed(1, 0.05));
      for (int m = 0; m < names.length; m++) {
        int method = m;
        List<double[][]> found = Workers.map(DRAWS, i -> calcium(draws.get(i), method));
        List<Integer> all = Workers.map(DRAWS, i -> i);
        String title = "AR(" + order + "), " + names[m];
        print(
            "%s: medians: kernel error %.1e, distance %.2f",
            title,
            median(all, i -> draws.get(i).error(found.get(i)[0])),
            median(all, i -> draws.get(i).distance(found.get(i)[1])));
        figure.panel(title, "time (s)", "activation; the truth below", 1, 5, -1.2, 1.6);
        figure.ticks(Integer::toString, i -> Integer.toString(Math.abs(i)));
        double[] times = ExperimentsDraw.shape(SAMPLES, t -> t / 100.0);
        figure.line(times, Arrays.stream(draws.get(0).spikes).map(v -> -v).toArray(), -1);
        figure.line(times, found.get(0)[1], m);
      }
    }
    return figure;
  }

  /** The kernel and the aligned activations, by iADM (0), reweighted (1), or our default (2). */
  private static double[][] calcium(ExperimentsDraw draw, int method) {
    if (method == 2) {
      TraceSettings settings = TraceSettings.of(TraceKind.CALCIUM).withSize(LENGTH);
      TraceFit fit = TraceDeconvolver.deconvolve(draw.trace, settings, Progress.SILENT);
      return new double[][] {fit.kernel(0), draw.aligned(fit.activations(0))};
    }
    Solution solution =
        draw.solve(draw.settings(0.1).withIterations(300).withReweighting(method == 1));
    return new double[][] {
      ExperimentsDraw.doubles(solution.motifs().get(0)),
      draw.aligned(ExperimentsDraw.doubles(solution.activations(0).map(0, SAMPLES, 1)))
    };
  }
}
