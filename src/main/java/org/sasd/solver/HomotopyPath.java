package org.sasd.solver;

import java.util.ArrayList;
import java.util.List;

/**
 * The steps that a homotopy has gone down, and the rules for where it stops.
 *
 * <p>White noise gives a plain lower bound. Real noise is often correlated, and a smooth motif can
 * fit any amount of it; so the rules also watch the {@link HomotopyStep#clearance} of λ over what
 * is left.
 */
final class HomotopyPath {
  /** A step is clear if λ is this many deviations above the residual's correlation. */
  static final double CLEAR = 2.8;

  /** The last λ in deviations of white noise; noise passes it at a few sites in a million. */
  static final double WHITE_THRESHOLD = 4.5;

  /**
   * On the first steps a motif is still finding its sign and shape, so none of them is the last.
   */
  static final int ROUGH_STEPS = 2;

  // The other clearances that the rules go by, from the top down.
  private static final double FAR_ABOVE = 6;
  private static final double PLAINLY_CLEAR = 3.5;
  private static final double NEARLY_CLEAR = 2.5;
  private static final double IN_NOISE = 2.1;

  /** Fewer occurrences than this may all be chance. */
  private static final int FEW = 5;

  /** Real occurrences differ from their motif; below this share of them, λ lets in patches. */
  private static final double MISMATCH = 0.12;

  /** Beyond this share of the pixels, activations are no longer sparse. */
  private static final double MOST_DENSITY = 0.08;

  private final Observation data;
  private final boolean crowded;
  private final List<HomotopyStep> pathSteps = new ArrayList<>();

  /** The white noise, which no residual so far has been below. */
  private double noise;

  /** The step to keep, and what it leaves. */
  static final class Stop {
    final HomotopyStep pathStep;
    final ResidualKind residualKind;

    Stop(HomotopyStep pathStep, ResidualKind residualKind) {
      this.pathStep = pathStep;
      this.residualKind = residualKind;
    }
  }

  /** In a crowd that is known, what stands out is a chance heap of occurrences. */
  HomotopyPath(Observation data, boolean crowded) {
    this.crowded = crowded;
    this.data = data;
    noise = data.whiteNoise;
  }

  void add(HomotopyStep pathStep) {
    pathSteps.add(pathStep);
    noise = Math.min(noise, pathStep.residual);
  }

  HomotopyStep last() {
    return pathSteps.get(pathSteps.size() - 1);
  }

  private HomotopyStep previous() {
    return pathSteps.get(pathSteps.size() - 2);
  }

  /** The lowest λ worth trying. */
  double lowestWeight() {
    return 3 * noise;
  }

  /** Whether the last step stands far above the noise and yet found hardly anything new. */
  boolean isOnPlateau() {
    return pathSteps.size() > ROUGH_STEPS
        && last().clearance() > FAR_ABOVE
        && last().occurrences() >= FEW
        && last().occurrences() <= 1.3 * previous().occurrences();
  }

  /** Whether a lower step could not be the one to keep. */
  boolean isAtBottom() {
    return (isAtLowestWeight() && pathSteps.size() > ROUGH_STEPS)
        || last().lasso.nonzeros() > MOST_DENSITY * data.samples / data.channels
        || (data.settings.correlatedNoise && last().clearance() < IN_NOISE && anyStoodOut());
  }

  private boolean isAtLowestWeight() {
    // Written so that a NaN ends the path too.
    return !(last().weight > 1.1 * lowestWeight());
  }

  /** Whether λ clears both the matched noise and the occurrences' mismatch. */
  private static boolean isClear(HomotopyStep pathStep) {
    return pathStep.clearance() >= CLEAR
        && pathStep.weight >= MISMATCH * pathStep.clusters.typicalAmplitude();
  }

  private boolean anyStoodOut() {
    return !crowded && pathSteps.stream().anyMatch(HomotopyPath::standsOut);
  }

  private static boolean standsOut(HomotopyStep pathStep) {
    return pathStep.sparse.nonzeros() >= FEW && pathStep.clearance() >= PLAINLY_CLEAR;
  }

  /** The last step if all that it fits are occurrences, and else the lowest that is clear. */
  Stop choose() {
    HomotopyStep last = last();
    if (!data.settings.correlatedNoise) {
      return new Stop(last, anyStoodOut() ? ResidualKind.CORRELATED : ResidualKind.CROWD);
    }
    Skewness skewness = new Skewness(last.sparse);
    if (skewness.fitsModel() && pathSteps.stream().anyMatch(this::isExact)) {
      return new Stop(
          last,
          last.clearance() >= NEARLY_CLEAR ? ResidualKind.WHITE_NOISE : ResidualKind.CORRELATED);
    }
    if (crowded || looksCrowded(skewness)) {
      return new Stop(last, ResidualKind.CROWD);
    }
    return new Stop(
        pathSteps.stream().reduce(pathSteps.get(0), (kept, lower) -> isClear(lower) ? lower : kept),
        ResidualKind.CORRELATED);
  }

  /** Whether the last step fits a crowd of occurrences, and not a few in correlated noise. */
  private boolean looksCrowded(Skewness skewness) {
    HomotopyStep last = last();
    // Whoever sets a threshold means the occurrences to stand out.
    return data.settings.threshold == 0
        && (isAtLowestWeight() || last.explained > 0.95)
        && skewness.fitsModel()
        && skewness.isSignificant()
        && !anyStoodOut();
  }

  /** Whether a step came down to white noise, left little else, and patched up no occurrence. */
  private boolean isExact(HomotopyStep pathStep) {
    return pathStep.weight <= 7.5 * noise
        && pathStep.clearance() >= NEARLY_CLEAR
        && pathStep.clusters.standalone(Clusters.SUSPECT).size() >= 0.75 * pathStep.occurrences();
  }
}
