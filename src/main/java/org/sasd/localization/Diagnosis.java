package org.sasd.localization;

import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sasd.Internal;
import org.sasd.localization.internal.base.Box;
import org.sasd.localization.internal.base.PositionEstimate;
import org.sasd.localization.internal.fit.Emitter;
import org.sasd.localization.internal.fit.Frame;
import org.sasd.localization.internal.learning.EmitterPriors;
import org.sasd.localization.internal.learning.FittedSample;
import org.sasd.localization.internal.linking.EmitterMatcher;
import org.sasd.localization.internal.linking.NenaHistogram;
import org.sasd.localization.internal.linking.PairDistances;
import org.sasd.localization.internal.psf.EmitterModel;
import org.sasd.localization.internal.steady.SteadyLight;
import org.sasd.preprocessing.Robust;

/**
 * How well a model suits a movie, judged on a sample of its frames, each fitted alone. Immutable.
 */
public final class Diagnosis {
  /** In neighbours to an emitter. Beyond it, a third of the molecules or more are lost. */
  private static final double TOO_DENSE = 2.2;

  private final double recurring;
  private final double predicted;
  private final double spread;

  /** The spread without the moves that all molecules share. */
  private final double ownSpread;

  private final boolean moving;
  private final double residual;
  private final double doubled;
  private final double chanceDensity;
  private final double occupancy;
  private final double paired;
  private final double crowding;
  private final boolean hasShotNoise;
  private final @Nullable SteadyLight steady;
  private final double censored;

  /** The sample holds the first runs of the movie's {@link LearningFrames}. */
  Diagnosis(FittedSample sample, CorrectedMovie movie, LearningFrames source) {
    int run = source.sample.run;
    steady = source.steady;
    censored = movie.censoring == null ? 0 : movie.censoring.share;
    hasShotNoise = sample.frames.get(0).context().noise.slope > 0;

    double fwhm = sample.frames.get(0).context().model.fwhm;
    List<List<PositionEstimate>> frames =
        sample.frames.stream().map(Diagnosis::placed).collect(Collectors.toList());
    NenaHistogram same = new NenaHistogram(fwhm);
    NenaHistogram next = new NenaHistogram(fwhm);
    NenaHistogram later = new NenaHistogram(fwhm);
    NenaHistogram chance = new NenaHistogram(fwhm);
    PairDistances together = new PairDistances(fwhm);
    PairDistances apart = new PairDistances(fwhm);
    NenaHistogram unshared = new NenaHistogram(fwhm);
    // Even odds that a molecule stays on are enough to find the stage's steps.
    EmitterMatcher stage =
        new EmitterMatcher(
            1 / Math.max(1e-4, EmitterPriors.density(sample)),
            1,
            sample.frames.get(0).context().model);
    for (int f = 0; f < frames.size(); f++) {
      same.add(frames.get(f), frames.get(f));
      together.add(frames.get(f), frames.get(f));
      if (f % run + 1 < run && f + 1 < frames.size()) {
        next.add(frames.get(f), frames.get(f + 1));
        unshared.add(stage.carried(frames.get(f), frames.get(f + 1)), frames.get(f + 1));
      }
      if (f % run + 2 < run && f + 2 < frames.size()) {
        later.add(stage.carried(frames.get(f), frames.get(f + 2)), frames.get(f + 2));
      }
      for (int other = f + run, used = 0; other < frames.size() && used < 3; other += run) {
        if (sample.frames.get(f).box.shortOf(sample.frames.get(other).box) == 0) {
          chance.add(frames.get(f), frames.get(other));
          apart.add(frames.get(f), frames.get(other));
          used++;
        }
      }
    }
    recurring = next.share(chance);
    chanceDensity = chance.density();
    occupancy = movie.frames < SteadyLight.FEWEST_FRAMES ? 0 : chance.occupancy();
    crowding = together.neighbours();
    paired = together.paired(apart);
    spread = next.spread(chance);
    ownSpread = unshared.spread(chance);
    // Errors that are too small look alike at any lag, but a molecule that moves goes on moving.
    double growth = later.spread(chance) / ownSpread - 1;
    moving =
        ownSpread > 6 || (ownSpread > 1.5 && growth > 0.2 + 4 / Math.sqrt(later.count(chance)));
    predicted =
        Math.sqrt(
            Robust.median(
                frames.stream()
                    .flatMap(List::stream)
                    .mapToDouble(PositionEstimate::variance)
                    .toArray()));
    doubled = chance.isEmpty() ? 0 : same.share(chance);
    residual =
        Robust.median(
            sample.frames.stream()
                .flatMapToDouble(
                    frame ->
                        frame
                            .molecules()
                            .filter(frame::isPlaced)
                            .mapToDouble(e -> misfit(frame, e)))
                .toArray());
  }

  private static List<PositionEstimate> placed(Frame frame) {
    return frame.molecules().filter(frame::isPlaced).map(Emitter::own).collect(Collectors.toList());
  }

  /**
   * The mean squared residual under a spot, over the camera's noise, weighted by the spot's light.
   */
  private static double misfit(Frame frame, Emitter emitter) {
    Box box = emitter.jacobian.box;
    double squares = 0;
    double sum = 0;
    for (int row = box.top; row < box.bottom; row++) {
      for (int column = box.left; column < box.right; column++) {
        int at = frame.box.index(column, row);
        if (frame.weights[at] > 0) {
          double share = Math.max(0, emitter.jacobian.value[box.index(column, row)]);
          double variance = frame.context().noise.at(frame.tile.values[at] - frame.residual[at]);
          squares += share * frame.residual[at] * frame.residual[at] / variance;
          sum += share;
        }
      }
    }
    return squares / sum;
  }

  /** What links the movie's frames, or null if its molecules do not stay on in one place. */
  @Nullable EmitterMatcher matcher(EmitterModel model) {
    if (recurring < 0.05 || moving) {
      return null;
    }
    double staying = Math.min(0.9, recurring);
    return new EmitterMatcher(
        staying / (1 - staying) / chanceDensity, ownSpread > 1 ? ownSpread : 1, model);
  }

  /** The share of the molecules that are still on in the next frame. */
  public double recurring() {
    return recurring;
  }

  /** The median uncertainty of x or y, in pixels. */
  public double predictedPrecision() {
    return predicted;
  }

  /** The same, as the seeming moves between consecutive frames show it; NaN if too few recur. */
  public double measuredPrecision() {
    return predicted * Math.sqrt(spread);
  }

  /** Whether molecules move between frames by more than their errors. */
  public boolean isMoving() {
    return moving;
  }

  /**
   * The variance that is left under a usual spot, over that of the noise; near 1 for a good model.
   */
  public double residual() {
    return residual;
  }

  /** The share of the rows with a close neighbour in their frame that chance does not explain. */
  public double excessNeighbours() {
    return doubled;
  }

  /** Whether {@link #residual} is more than a model that fits would leave. */
  public boolean hasLargeResidual() {
    return residual > 1.3;
  }

  /**
   * Whether {@link #residual} is so far below the noise that the noise must be misjudged.
   *
   * @hidden
   */
  @Internal
  public boolean hasSmallResidual() {
    return hasShotNoise && residual < 0.4;
  }

  /**
   * How many neighbours lie within one and a half widths of an emitter, on average.
   *
   * @hidden
   */
  @Internal
  public double crowding() {
    return crowding;
  }

  /**
   * Whether that is more than can be parted.
   *
   * @hidden
   */
  @Internal
  public boolean isTooDense() {
    return crowding > TOO_DENSE;
  }

  /**
   * How often a row's place has a row in a frame far away in time.
   *
   * @hidden
   */
  @Internal
  public double occupancy() {
    return occupancy;
  }

  /**
   * Whether that is more than blinking gives.
   *
   * @hidden
   */
  @Internal
  public boolean hasRecurringRows() {
    return occupancy > 0.5;
  }

  /**
   * Whether many rows have a partner at one distance, as the lobes of a double helix do.
   *
   * @hidden
   */
  @Internal
  public boolean hasPairedSpots() {
    return paired > 0.3;
  }

  /**
   * Whether the background has a part that is sharp but does not blink.
   *
   * @hidden
   */
  @Internal
  public boolean hasGlow() {
    return steady != null && steady.glows();
  }

  /**
   * How many points shine throughout.
   *
   * @hidden
   */
  @Internal
  public int fiducials() {
    return steady == null ? 0 : steady.fiducials();
  }

  /**
   * The share of the pixels that were cut off at the bottom.
   *
   * @hidden
   */
  @Internal
  public double censoredShare() {
    return censored;
  }

  /** Whether {@link #excessNeighbours} is enough to matter. */
  public boolean hasSplitSpots() {
    return doubled > 0.05;
  }
}
