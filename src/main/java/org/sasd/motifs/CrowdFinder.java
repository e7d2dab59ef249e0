package org.sasd.motifs;

import java.util.List;
import org.sasd.convolution.Boundary;
import org.sasd.progress.Progress;
import org.sasd.solver.Size;
import org.sasd.solver.Solution;

/**
 * Takes a scan for occurrences in white noise, however they overlap: the Bilinear Lasso's model.
 */
final class CrowdFinder {
  /** Stands in for the motifs' size while the image is cut up for guessing it. */
  private static final int PROVISIONAL_SIZE = 25;

  /** The side of the part on which the model is tried. */
  private static final int TRIAL_SIDE = 128;

  /** With larger motifs, that part would hold too few. */
  private static final int LARGEST_IN_TRIAL = 41;

  /** A motif can memorise fewer places than this, and they are no crowd. */
  private static final int FEWEST = 12;

  /**
   * A quick trial may be longer by so many nats a pixel, and still be worth the whole fit. Twice
   * that holds against plain objects, of which the part has few to learn from.
   */
  private static final double HANDICAP = 0.02;

  /** Objects that save so many nats a pixel are plain. */
  private static final double PLAIN = 0.04;

  /** The side of the part on which the two models are then compared. */
  private static final int JUDGED_SIDE = 400;

  private CrowdFinder() {}

  /** Learns on a sample if the scan is large, and then applies the motifs tile by tile. */
  static Findings find(Scan scan, MotifSettings settings, Progress progress) {
    return find(scan, settings, true, progress);
  }

  private static Findings find(
      Scan scan, MotifSettings settings, boolean thorough, Progress progress) {
    List<Size> sizes = settings.knownSizes();
    Size window = sizes.isEmpty() ? guessSize(scan, progress) : MotifLearner.enclosing(sizes);
    int size = Math.max(window.width(), window.height());
    window = Size.of(scan.width == 1 ? 1 : window.width(), scan.height == 1 ? 1 : window.height());
    Boundary boundary = settings.solverSettings().boundary();
    // A cyclic image cannot be cut.
    Sample sample = new Sample(scan, size, boundary == Boundary.CYCLIC, progress);
    Solution solution =
        new MotifLearner(scan, sample, settings, scan.background(size, sample.tiling))
            .learn(
                window, thorough && sizes.isEmpty(), progress.part(0.02, sample.whole ? 1 : 0.5));
    Placement placement = new Placement(scan, solution, boundary);
    return sample.whole
        ? placement.takeFrom(sample, progress)
        : placement.search(settings, progress.part(0.5, 1));
  }

  private static Size guessSize(Scan scan, Progress progress) {
    Sample sample = new Sample(scan, PROVISIONAL_SIZE, false, progress);
    int size = MotifSize.guess(sample.liveliestPlane(), sample.tiling.width);
    return Size.of(size, size);
  }

  /** This model's findings if they describe the scan more briefly; else {@code objects}. */
  static Findings ifBetter(Findings objects, Scan scan, MotifSettings settings, Progress progress) {
    if (Math.max(objects.motifs.width(), objects.motifs.height()) > LARGEST_IN_TRIAL) {
      return objects;
    }
    Description small = new Description(scan, TRIAL_SIDE, settings.fixed, progress);
    if (small.data.isFlat()) {
      return objects;
    }
    double asObjects = small.of(objects, false);
    // Dense motifs can draw any image with edges more briefly than Gaussian noise can. So against
    // plain objects, the Lasso is held to its claim that white noise is left.
    boolean plain = asObjects < small.ofNothing() - PLAIN * small.data.area();
    // The trial would only cost time on objects that are both plain and finely sampled.
    if (plain && objects.binned) {
      return objects;
    }
    MotifSettings quick = settings.inWhiteNoise().forTrial();
    Findings trial =
        find(new Scan(small.data.image(), quick, progress), quick, false, progress.quiet());
    if ((!settings.fixed && trial.detections.size() < FEWEST)
        || small.ofOwn(trial, plain) > asObjects + (plain ? 2 : 1) * HANDICAP * small.data.area()) {
      return objects;
    }
    // Whoever sets a threshold means the occurrences to stand out.
    if (trial.isCrowded() && settings.solverSettings().threshold() > 0) {
      return objects;
    }
    // Where occurrences stand out, the Lasso should stop before it patches up each one's misfit.
    Findings crowd = find(scan, trial.isCrowded() ? settings.inWhiteNoise() : settings, progress);
    Description large = new Description(scan, JUDGED_SIDE, settings.fixed, progress);
    return large.of(crowd, plain) < large.of(objects, false) ? crowd : objects;
  }
}
