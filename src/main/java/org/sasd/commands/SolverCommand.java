package org.sasd.commands;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sasd.convolution.Boundary;
import org.sasd.solver.Algorithm;
import org.sasd.solver.ShiftCorrection;
import org.sasd.solver.Solution;
import org.sasd.solver.SolverSettings;
import org.sasd.solver.Stage;
import org.sasd.solver.Start;
import org.scijava.plugin.Parameter;

/** A command that lays open the solver's settings. */
abstract class SolverCommand extends ImageCommand {
  @Parameter(
      label = "Threshold (SNR)",
      description =
          "The least signal-to-noise ratio of a detection. Auto derives it from how often the noise"
              + " would pass it; keep that for a crowded image, where nothing stands out.",
      min = "1",
      max = "1000",
      style = Option.ADVANCED,
      required = false,
      persist = false)
  @Nullable Double threshold;

  @Parameter(
      label = "Boundary",
      description =
          "Whether the sample goes on beyond the edge, or the data wraps round as in the paper.",
      choices = {"open", "cyclic"},
      style = Option.ADVANCED,
      persist = false)
  String boundary = "open";

  @Parameter(
      label = "Starts",
      description = "The most starting guesses to try for each motif; the best fit is kept.",
      min = "1",
      max = "1000",
      style = Option.ADVANCED,
      persist = false)
  private int starts = 6;

  @Parameter(
      label = "Start from",
      description =
          "The starting guess for a motif: a patch of the image (data), that patch after"
              + " the paper's power iteration (power), or random values.",
      choices = {"data", "power", "random"},
      style = Option.ADVANCED,
      persist = false)
  private String start = "data";

  @Parameter(
      label = "Seed",
      description = "The seed of the random starting guesses. The same seed gives the same result.",
      style = Option.ADVANCED,
      persist = false)
  private int seed = 1;

  @Parameter(
      label = "Algorithm",
      description = "The tuned solver, or the paper's plain ADM or inertial ADM from one start.",
      choices = {"tuned", "adm", "iadm"},
      style = Option.ADVANCED,
      persist = false)
  String algorithm = "tuned";

  @Parameter(
      label = "Penalty (lambda)",
      description =
          "The final sparsity penalty, in the data's units. Auto derives it from the noise.",
      min = "0",
      style = Option.ADVANCED,
      required = false,
      persist = false)
  @Nullable Double penalty;

  @Parameter(
      label = "Momentum (beta)",
      description = "The momentum of the algorithm iadm.",
      min = "0",
      max = "0.999",
      style = Option.ADVANCED,
      persist = false)
  private double momentum = 0.9;

  @Parameter(
      label = "Homotopy",
      description =
          "Whether the algorithms adm and iadm start with a high sparsity penalty and lower"
              + " it in stages.",
      style = Option.ADVANCED,
      persist = false)
  private boolean homotopy = true;

  @Parameter(
      label = "Decay (eta)",
      description =
          "The factor by which adm and iadm lower the penalty from one stage to the next.",
      min = "0.01",
      max = "0.999",
      style = Option.ADVANCED,
      persist = false)
  private double decay = 0.9;

  @Parameter(
      label = "Precision (delta)",
      description =
          "The tolerance to which adm and iadm solve each stage, as a fraction of its"
              + " penalty.",
      min = "0.000001",
      max = "0.999",
      style = Option.ADVANCED,
      persist = false)
  private double precision = 0.1;

  @Parameter(
      label = "Reweighting",
      description =
          "Whether adm and iadm end by reweighting the penalty, which shrinks strong"
              + " detections less.",
      style = Option.ADVANCED,
      persist = false)
  private boolean reweighting;

  @Parameter(
      label = "Iterations",
      description = "The most iterations for one stage.",
      min = "1",
      max = "1000000",
      style = Option.ADVANCED,
      persist = false)
  private int iterations = 2000;

  @Parameter(
      label = "Shift correction",
      description =
          "A motif is learned in a larger window and then cut to size: where it has the"
              + " most energy, or where it leaves the least residual.",
      choices = {"energy", "residual"},
      style = Option.ADVANCED,
      persist = false)
  private String shift_correction = "energy";

  final SolverSettings configure(SolverSettings settings) {
    return settings
        .withThreshold(threshold == null ? 0 : threshold)
        .withBoundary(Option.constant(Boundary.class, boundary))
        .withStarts(starts)
        .withStart(Option.constant(Start.class, start))
        .withSeed(seed)
        .withAlgorithm(Option.constant(Algorithm.class, algorithm))
        .withPenalty(penalty == null ? 0 : penalty)
        .withMomentum(momentum)
        .withHomotopy(homotopy)
        .withDecay(decay)
        .withPrecision(precision)
        .withReweighting(reweighting)
        .withIterations(iterations)
        .withShiftCorrection(Option.constant(ShiftCorrection.class, shift_correction));
  }

  static void reportPath(Solution solution, Report report) {
    reportPath(solution.converged(), solution.path(), report);
  }

  static void reportPath(boolean converged, List<Stage> path, Report report) {
    report.convergence("converged", converged);
    report.convergence("iterations", path.stream().mapToInt(Stage::iterations).sum());
    report.convergence(
        "path", path.stream().map(SolverCommand::describe).collect(Collectors.toList()));
  }

  private static Map<String, Object> describe(Stage stage) {
    Map<String, Object> entry = new LinkedHashMap<>();
    entry.put("penalty", stage.penalty());
    entry.put("objective", stage.objective());
    entry.put("activations", stage.nonzeros());
    entry.put("iterations", stage.iterations());
    entry.put("convolutions", stage.convolutions());
    return entry;
  }
}
