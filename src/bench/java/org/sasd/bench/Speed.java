package org.sasd.bench;

import static org.sasd.bench.Timing.cpu;
import static org.sasd.bench.Timing.printSpeedUp;
import static org.sasd.bench.Timing.seconds;

import java.lang.management.ManagementFactory;
import java.nio.file.Paths;
import java.util.Collections;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.FloatType;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.sasd.Truth;
import org.sasd.convolution.Vectors;
import org.sasd.localization.GroupKernels;
import org.sasd.motifs.MotifFinder;
import org.sasd.motifs.MotifSettings;
import org.sasd.progress.Progress;
import org.sasd.simulation.Defects;
import org.sasd.simulation.Recordings;
import org.sasd.simulation.Simulation;
import org.sasd.solver.BilinearLasso;
import org.sasd.solver.Motifs;
import org.sasd.solver.Size;
import org.sasd.solver.SolverSettings;
import org.sasd.solver.Stage;
import org.sasd.traces.TraceDeconvolver;
import org.sasd.traces.TraceKind;
import org.sasd.traces.TraceSettings;

/** The figures of docs/performance.md. */
public final class Speed {
  private static final MotifSettings TWO_MOTIFS =
      MotifSettings.DEFAULTS.withCount(2).withSizes(Collections.singletonList(Size.of(21, 21)));

  private Speed() {}

  /** A second argument names the parts to run, such as "movie,motifs". */
  public static void main(String[] arguments) throws RunnerException {
    String parts = arguments.length > 1 ? arguments[1] : "all";
    if (parts.matches(".*(all|movie).*")) {
      MovieSpeed.run();
    }
    if (parts.matches(".*(all|frame).*")) {
      MovieSpeed.large();
    }
    if (parts.matches(".*(all|volume).*")) {
      VolumeSpeed.run(Paths.get(arguments[0]));
    }
    if (parts.matches(".*(all|scans).*")) {
      ScanSpeed.run();
    }
    if (parts.matches(".*(all|motifs).*")) {
      motifs();
    }
    if (parts.matches(".*(all|large).*")) {
      largeImage();
    }
    if (parts.matches(".*(all|traces).*")) {
      traces();
    }
    if (parts.matches(".*(all|kernels).*")) {
      kernels();
    }
  }

  /**
   * Defects on the pixel grid, where the similarity to the true motifs is not blurred by shifts.
   */
  private static float[] onGrid(Simulation made) {
    int side = made.width();
    float[] image = Truth.noise(side * side, 1);
    Vectors.scale(image, 0.02f);
    Motifs motifs = made.motifs();
    made.truth()
        .forEach(
            defect -> {
              float[] motif = motifs.get(defect.motif());
              for (int i = 0; i < motif.length; i++) {
                int x = (int) defect.x() + i % motifs.width() - motifs.width() / 2;
                int y = (int) defect.y() + i / motifs.width() - motifs.height() / 2;
                if (Math.min(x, y) >= 0 && Math.max(x, y) < side) {
                  image[y * side + x] += (float) (defect.amplitude() * motif[i]);
                }
              }
            });
    return image;
  }

  private static Img<FloatType> defects(int side) {
    int count = 70 * side * side / (256 * 256);
    return ArrayImgs.floats(
        onGrid(Defects.simulate(side, new int[] {count, count}, 0.02, false, 1)), side, side);
  }

  private static void motifs() {
    Simulation made = Defects.simulate(256, new int[] {70, 70}, 0.02, false, 1);
    float[] pixels = onGrid(made);
    Img<FloatType> image = ArrayImgs.floats(pixels, 256, 256);
    SolverSettings tuned = SolverSettings.forSize(21, 21).withCount(2);
    double time = cpu(40, () -> BilinearLasso.solve(image, tuned, Progress.SILENT));
    double similarity =
        Truth.similarity(
            made.motifs(), BilinearLasso.solve(image, tuned, Progress.SILENT).motifs());
    Scores.print("256 x 256, two motifs: all starts", time, "s");
    Scores.print("256 x 256, two motifs: similarity", similarity, "");
    plainIadm(made.motifs(), pixels, similarity, time);
  }

  /** A start may end in a wrong minimum, so those that succeed are charged for those that fail. */
  private static void plainIadm(Motifs truth, float[] pixels, double similarity, double tunedTime) {
    int starts = 5;
    for (double gap : new double[] {0.002, 0.0005}) {
      double total = 0;
      double ofSuccesses = 0;
      int successes = 0;
      for (int seed = 1; seed <= starts; seed++) {
        PlainHomotopy run = new PlainHomotopy(pixels, 256, 21, 2, seed);
        boolean reached = false;
        double before = total;
        while (!reached && !run.isDone()) {
          total +=
              seconds(
                  ManagementFactory.getThreadMXBean()::getCurrentThreadCpuTime,
                  1,
                  1,
                  () -> run.advance(5));
          reached = Truth.similarity(truth, run.motifs()) > similarity - gap;
        }
        successes += reached ? 1 : 0;
        ofSuccesses += reached ? total - before : 0;
      }
      String name = String.format(Locale.ROOT, "plain iADM, stopped %.4f below that: ", gap);
      Scores.print(name + "successes of " + starts, successes, "");
      Scores.print(name + "over tuned", total / successes / tunedTime, "x");
      Scores.print(name + "the same, failures apart", ofSuccesses / successes / tunedTime, "x");
    }
    PlainHomotopy run = new PlainHomotopy(pixels, 256, 21, 2, 1);
    Scores.print(
        "plain iADM, one whole start: over tuned",
        cpu(1, () -> run.advance(Integer.MAX_VALUE)) / tunedTime,
        "x");
    Scores.print(
        "plain iADM, one whole start: similarity", Truth.similarity(truth, run.motifs()), "");
  }

  private static void largeImage() {
    Img<FloatType> image = defects(512);
    SolverSettings settings = SolverSettings.forSize(21, 21).withCount(2);
    SolverSettings again =
        SolverSettings.startingFrom(BilinearLasso.solve(image, settings, Progress.SILENT).motifs());
    int iterations =
        BilinearLasso.solve(image, again, Progress.SILENT).path().stream()
            .mapToInt(Stage::iterations)
            .sum();
    Scores.print(
        "512 x 512, two motifs: an iteration, with all overheads",
        1000 * cpu(2, () -> BilinearLasso.solve(image, again, Progress.SILENT)) / iterations,
        "ms");
    printSpeedUp(
        "512 x 512, two motifs", 15, () -> BilinearLasso.solve(image, settings, Progress.SILENT));
    Img<FloatType> large = defects(2048);
    printSpeedUp(
        "2048 x 2048, two motifs", 3, () -> MotifFinder.find(large, TWO_MOTIFS, Progress.SILENT));
    Scores.print("two motifs: ten times the pixels", findMotifs(810) / findMotifs(256), "x");
  }

  private static double findMotifs(int side) {
    Img<FloatType> image = defects(side);
    return cpu(2, () -> MotifFinder.find(image, TWO_MOTIFS, Progress.SILENT));
  }

  private static double deconvolve(Simulation made, TraceSettings settings, int runs) {
    float[] samples = made.frame(0);
    double[] trace = IntStream.range(0, samples.length).mapToDouble(i -> samples[i]).toArray();
    return cpu(runs, () -> TraceDeconvolver.deconvolve(trace, settings, Progress.SILENT));
  }

  private static void traces() {
    TraceSettings calcium = TraceSettings.of(TraceKind.CALCIUM);
    double time = deconvolve(Recordings.calcium(10_000, 3, 20, 0.025, 0.05, 1), calcium, 10);
    Scores.print("calcium trace of 10,000 samples", time, "s");
    Scores.print(
        "calcium trace: ten times the samples",
        deconvolve(Recordings.calcium(100_000, 3, 20, 0.025, 0.05, 1), calcium, 2) / time,
        "x");
    Scores.print(
        "three neurons in 100,000 samples",
        deconvolve(
            Recordings.spikes(100_000, 3, 20 / 24_000.0, 0.02, 1),
            TraceSettings.of(TraceKind.SPIKES).withCount(3).withSize(72),
            3),
        "s");
  }

  private static void kernels() throws RunnerException {
    Map<String, Double> vectorised = new HashMap<>();
    for (String flag : new String[] {"-XX:+UseSuperWord", "-XX:-UseSuperWord"}) {
      for (RunResult result :
          new Runner(
                  new OptionsBuilder()
                      .include(Kernels.class.getName())
                      .include(GroupKernels.class.getName())
                      .jvmArgs(flag)
                      .verbosity(VerboseMode.SILENT)
                      .build())
              .run()) {
        String name = result.getPrimaryResult().getLabel();
        Double on = vectorised.put(name, result.getPrimaryResult().getScore());
        if (on != null) {
          Scores.print(
              "kernel " + name + ": auto-vectoriser off over on",
              result.getPrimaryResult().getScore() / on,
              "x");
        }
      }
    }
  }
}
