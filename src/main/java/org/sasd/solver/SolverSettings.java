package org.sasd.solver;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.sasd.convolution.Boundary;

/** What {@link BilinearLasso} looks for, and how. Immutable: each method returns a changed copy. */
public final class SolverSettings implements Cloneable {
  int width;
  int height;
  int count = 1;
  boolean countIsLimit;
  Boundary boundary = Boundary.OPEN;
  Background background = Background.CONSTANT;
  boolean nonnegative = true;
  boolean nonnegativeMotifs;
  @Nullable Motifs given;
  boolean fixed;
  @Nullable Thresholds thresholds;

  /** One for each motif, or none if all fill the window. */
  List<Size> sizes = Collections.emptyList();

  Start start = Start.DATA;
  int starts = 6;
  long seed = 1;
  double threshold;
  boolean correlatedNoise = true;

  /** Whether the data is known to be a {@link ResidualKind#CROWD}. */
  boolean crowded;

  double penalty;
  Algorithm algorithm = Algorithm.TUNED;
  double momentum = 0.9;
  double decay = 0.9;
  double precision = 0.1;
  boolean homotopy = true;
  boolean reweighting;
  int iterations = 2000;
  ShiftCorrection shiftCorrection = ShiftCorrection.ENERGY;

  private SolverSettings(Size size) {
    width = size.width;
    height = size.height;
  }

  /** The defaults for one motif of this size (the paper's n₀), with nonnegative activations. */
  public static SolverSettings forSize(int width, int height) {
    return new SolverSettings(Size.of(width, height));
  }

  /** The defaults for refining these motifs. */
  public static SolverSettings startingFrom(Motifs motifs) {
    SolverSettings settings = forSize(motifs.width, motifs.height);
    settings.given = motifs;
    settings.count = motifs.count();
    return settings;
  }

  /** The defaults for refining a solution on the same data, in a window of another size. */
  public static SolverSettings refining(Solution solution, Size window) {
    return startingFrom(solution.motifs().resized(window.width, window.height))
        .with(s -> s.crowded = solution.isCrowded());
  }

  /** The defaults for finding the activations of these motifs, which stay as they are. */
  public static SolverSettings holding(Motifs motifs) {
    return startingFrom(motifs).with(s -> s.fixed = true);
  }

  /**
   * The defaults for finding a solution's motifs in more data, by the same thresholds. Parts of one
   * image then agree where they overlap.
   */
  public static SolverSettings applying(Solution solution) {
    return holding(solution.motifs()).with(s -> s.thresholds = solution.thresholds);
  }

  /**
   * A size for each motif, none larger than the common one. The motif that spreads widest gets the
   * largest. For the tuned algorithm.
   */
  public SolverSettings withSizes(List<Size> sizes) {
    require(
        sizes.stream().allMatch(size -> size.width <= width && size.height <= height),
        "A motif's size must fit the common one.");
    return withCount(sizes.size()).with(s -> s.sizes = new ArrayList<>(sizes));
  }

  /** Lets the tuned algorithm add motifs, up to {@code most}, for as long as it finds new kinds. */
  public SolverSettings withCountUpTo(int most) {
    return withCount(most).with(s -> s.countIsLimit = true);
  }

  /** How many motifs to learn, those that are given among them. */
  public SolverSettings withCount(int count) {
    require(count >= 1, "There must be at least one motif.");
    require(
        given == null || (fixed ? count == given.count() : count >= given.count()),
        "The count does not match the number of given motifs.");
    return with(s -> s.count = count);
  }

  public Boundary boundary() {
    return boundary;
  }

  public Algorithm algorithm() {
    return algorithm;
  }

  /** See {@link #withPenalty}. */
  public double penalty() {
    return penalty;
  }

  /** See {@link #withThreshold}. */
  public double threshold() {
    return threshold;
  }

  public boolean hasSignedActivations() {
    return !nonnegative;
  }

  public boolean hasNonnegativeMotifs() {
    return nonnegativeMotifs;
  }

  public SolverSettings withBoundary(Boundary boundary) {
    return with(s -> s.boundary = boundary);
  }

  public SolverSettings withBackground(Background background) {
    return with(s -> s.background = background);
  }

  /** Whether a motif may also occur negated. */
  public SolverSettings withSignedActivations(boolean signed) {
    return with(s -> s.nonnegative = !signed);
  }

  public SolverSettings withNonnegativeMotifs(boolean nonnegative) {
    return with(s -> s.nonnegativeMotifs = nonnegative);
  }

  public SolverSettings withStart(Start start) {
    return with(s -> s.start = start);
  }

  /** How many starts the tuned algorithm compares for each motif. */
  public SolverSettings withStarts(int starts) {
    require(starts >= 1, "There must be at least one start.");
    return with(s -> s.starts = starts);
  }

  public SolverSettings withSeed(long seed) {
    return with(s -> s.seed = seed);
  }

  /**
   * Whether the noise may be correlated. If not, all structure in the data is put down to motifs.
   */
  public SolverSettings withCorrelatedNoise(boolean correlated) {
    return with(s -> s.correlatedNoise = correlated);
  }

  /**
   * The least signal-to-noise ratio of an occurrence; 0 chooses the one that makes the fewest
   * mistakes. Any other value rules out a {@linkplain Solution#isCrowded crowd}. {@link
   * #withPenalty} overrides it.
   */
  public SolverSettings withThreshold(double deviations) {
    require(deviations >= 0, "The threshold must not be negative.");
    return with(s -> s.threshold = deviations);
  }

  /** The final λ in the data's units; 0 derives it from the noise. */
  public SolverSettings withPenalty(double penalty) {
    require(penalty >= 0, "The penalty must not be negative.");
    return with(s -> s.penalty = penalty);
  }

  public SolverSettings withAlgorithm(Algorithm algorithm) {
    return with(s -> s.algorithm = algorithm);
  }

  /** β, for iADM. */
  public SolverSettings withMomentum(double momentum) {
    require(momentum >= 0 && momentum < 1, "The momentum must be at least 0 and below 1.");
    return with(s -> s.momentum = momentum);
  }

  /** Whether ADM and iADM lower λ stage by stage. */
  public SolverSettings withHomotopy(boolean homotopy) {
    return with(s -> s.homotopy = homotopy);
  }

  /** η: each stage of the paper's homotopy multiplies λ by it. */
  public SolverSettings withDecay(double decay) {
    require(decay > 0 && decay < 1, "The decay must be above 0 and below 1.");
    return with(s -> s.decay = decay);
  }

  /** δ: each stage of the paper's homotopy is solved to δ λ. */
  public SolverSettings withPrecision(double precision) {
    require(precision > 0 && precision < 1, "The precision must be above 0 and below 1.");
    return with(s -> s.precision = precision);
  }

  /** Whether ADM and iADM end with rounds of reweighting. */
  public SolverSettings withReweighting(boolean reweighting) {
    return with(s -> s.reweighting = reweighting);
  }

  /** The most iterations for one stage. */
  public SolverSettings withIterations(int iterations) {
    require(iterations >= 1, "There must be at least one iteration.");
    return with(s -> s.iterations = iterations);
  }

  public SolverSettings withShiftCorrection(ShiftCorrection correction) {
    return with(s -> s.shiftCorrection = correction);
  }

  /** The signal-to-noise ratio that an occurrence needs in white noise. */
  double leastDeviations() {
    return threshold > 0 ? threshold : HomotopyPath.WHITE_THRESHOLD;
  }

  private SolverSettings with(Consumer<SolverSettings> change) {
    try {
      SolverSettings copy = (SolverSettings) clone();
      change.accept(copy);
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  private static void require(boolean condition, String message) {
    if (!condition) {
      throw new IllegalArgumentException(message);
    }
  }
}
