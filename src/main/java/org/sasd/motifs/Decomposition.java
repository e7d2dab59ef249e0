package org.sasd.motifs;

import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sasd.Internal;
import org.sasd.convolution.Vectors;
import org.sasd.motifs.internal.base.Masks;
import org.sasd.motifs.internal.base.MotifFit;
import org.sasd.preprocessing.Filters;
import org.sasd.progress.Progress;
import org.sasd.solver.Background;
import org.sasd.solver.BilinearLasso;
import org.sasd.solver.Motifs;
import org.sasd.solver.Occurrence;
import org.sasd.solver.Solution;
import org.sasd.solver.SolverSettings;

/**
 * An image as the sum of its parts: components + background + lattice + residual. Immutable.
 *
 * <p>Planes are in row order and in the image's units. They are made when asked for, so a large
 * result takes little memory. Frames, channels and motifs count from 0.
 */
public final class Decomposition {
  private final PreparedImage scan;
  private final MotifSettings settings;
  private final MotifFit motifFit;
  private final int motifSize;
  private final Baseline baseline;
  private final List<String> warnings;
  private final List<String> notes;
  private final List<OtherReading> others;
  private @Nullable Solution solution;
  private double[] variances = {};
  private int latestIndex = -1;
  private float[] latest = {};

  Decomposition(PreparedImage scan, MotifSettings settings, MotifFit motifFit) {
    this(scan, settings, motifFit, null);
  }

  /** {@code survey} is null if the settings left no choice of reading. */
  Decomposition(
      PreparedImage scan, MotifSettings settings, MotifFit motifFit, @Nullable Survey survey) {
    others = survey == null ? Collections.emptyList() : survey.others(motifFit);
    this.scan = scan;
    this.settings = settings;
    this.motifFit = motifFit;
    solution = motifFit.solution;
    motifSize = Math.max(motifs().width(), motifs().height());
    baseline = scan.baseline(motifSize);
    MotifWarnings judged = new MotifWarnings(scan.first, motifFit, settings.fixed);
    if (survey != null && !settings.choosesReading()) {
      judged.judgeReading(survey.score(), others);
    }
    judged.judgeCount(settings.wantedKinds());
    warnings = judged.warnings;
    notes = judged.notes;
  }

  /** Centred, and ordered by their share of the image unless they were held fixed. */
  public Motifs motifs() {
    return motifFit.motifs;
  }

  /** The occurrences that lie in the searched pixels, by frame, motif and y. */
  public List<Occurrence> detections() {
    return Collections.unmodifiableList(motifFit.detections);
  }

  /** About as many occurrences again, which fell short of the threshold. They are in no image. */
  public List<Occurrence> belowThreshold() {
    if (isFromLasso()) {
      return IntStream.range(0, scan.frames)
          .mapToObj(frame -> WeakMatches.in(scan, motifFit, frame, scaledResidual(frame)))
          .flatMap(List::stream)
          .collect(Collectors.toList());
    }
    return Collections.unmodifiableList(motifFit.belowThreshold);
  }

  private float[][] scaledResidual(int frame) {
    float[][] planes = new float[scan.channels][];
    for (int c = 0; c < planes.length; c++) {
      planes[c] = unexplained(frame, c);
      Vectors.scale(planes[c], (float) (1 / scan.unit));
    }
    return planes;
  }

  /** Whether each occurrence has a size and a stretch of its own. */
  public boolean hasVariedOccurrences() {
    return motifFit.varied;
  }

  /**
   * Up to three other ways to see the image, the best first.
   *
   * @hidden
   */
  @Internal
  public List<OtherReading> otherReadings() {
    return Collections.unmodifiableList(others);
  }

  /** How many pixels were searched, over all frames. */
  public long searchedPixels() {
    return motifFit.pixels;
  }

  /** Whether the image was fitted by the Bilinear Lasso, and not as objects in measured noise. */
  public boolean isFromLasso() {
    return motifFit.solution != null;
  }

  /**
   * The Bilinear Lasso's account, which for a large image covers a sample alone. If the result is
   * not {@linkplain #isFromLasso from it}, it is run on the first call, with the motifs held.
   */
  public Solution solution() {
    return lasso();
  }

  private synchronized Solution lasso() {
    if (solution == null) {
      LearningSample sample =
          new LearningSample(scan, motifSize, settings.learningPixels, false, Progress.SILENT);
      Background background =
          scan.background(baseline, motifSize, sample.tiling.width, sample.tiling.height);
      solution =
          BilinearLasso.solve(
              sample.image,
              settings.solver.apply(SolverSettings.holding(motifs()).withBackground(background)),
              Progress.SILENT);
    }
    return solution;
  }

  /** How many of the detections noise is expected to have made; NaN if they are the Lasso's. */
  public double expectedFalseDetections() {
    return motifFit.expectedFalse;
  }

  /** The levelling that was done on the first plane that is not blank. */
  public Level level() {
    return scan.first.level;
  }

  /** The baseline that was fitted. */
  public Baseline baseline() {
    return baseline;
  }

  /** The share of the searched pixels that hold something strong which does not repeat. */
  public double setAsideShare() {
    return motifFit.setAsideShare();
  }

  /** 1 on those pixels, and on steps, scars and padding; 0 elsewhere. */
  public float[] setAside(int frame) {
    float[] raw = scan.raw(frame, 0);
    float[] prepared = scan.prepared(frame, 0, Progress.SILENT).values;
    float[] mask = new float[raw.length];
    for (int i = 0; i < mask.length; i++) {
      boolean leftOut = Float.isNaN(prepared[i]) && !Float.isNaN(raw[i]);
      mask[i] = leftOut || motifFit.setAside.get(frame).get(i) ? 1 : 0;
    }
    return mask;
  }

  /** The standard deviation of the residual, in the first frame that is not blank. */
  public double noise() {
    return motifFit.solution != null ? motifFit.solution.noise() : Math.sqrt(variances()[0]);
  }

  /** The share of that frame's variance about the background that the motifs explain. */
  public double explainedVariance() {
    return motifFit.solution != null
        ? motifFit.solution.explainedVariance()
        : Math.max(0, 1 - variances()[0] / variances()[1]);
  }

  /** That frame's variance about the background: less the motifs, and with them. */
  private synchronized double[] variances() {
    if (variances.length == 0) {
      variances = new double[2];
      double factor = scan.unit * scan.unit / scan.channels / scan.first.searched.cardinality();
      for (int c = 0; c < scan.channels; c++) {
        float[] rest = unexplained(scan.lit, c);
        // Squares of heights in metres would underflow.
        Vectors.scale(rest, (float) (1 / scan.unit));
        variances[0] += factor * Vectors.dot(rest, rest);
        Vectors.addScaled(
            rest, (float) (1 / scan.unit), motifFit.frames.get(scan.lit).model(motifs(), c, true));
        variances[1] += factor * Vectors.dot(rest, rest);
      }
    }
    return variances;
  }

  /** The Bragg peaks that were removed from the first plane, in cycles per pixel along x and y. */
  public List<double[]> braggPeaks() {
    return scan.first.braggPeaks.stream().map(double[]::clone).collect(Collectors.toList());
  }

  /** What the user should check, a sentence each. */
  public List<String> warnings() {
    return Collections.unmodifiableList(warnings);
  }

  /** What else is worth knowing of the fit, a sentence each. */
  public List<String> notes() {
    return Collections.unmodifiableList(notes);
  }

  public float[] activations(int frame, int motif) {
    return activations(frame, 0, motif);
  }

  /** The same on one slice of a volume. */
  public float[] activations(int frame, int slice, int motif) {
    return motifFit.frames.get(frame).map(motif, slice);
  }

  /** The motif convolved with its {@link #activations}. */
  public float[] component(int frame, int channel, int motif) {
    return motifFit.frames.get(frame).component(motifs(), motif, channel);
  }

  /** The atomic lattice that was removed; all 0 if it was kept. */
  public float[] lattice(int frame, int channel) {
    float[] lattice = scan.prepared(frame, channel, Progress.SILENT).lattice;
    return lattice.length > 0 ? lattice.clone() : new float[scan.width * scan.height];
  }

  /** What no part explains; 0 on steps, scars and padding, and NaN where the image is. */
  public float[] residual(int frame, int channel) {
    float[] residual = unexplained(frame, channel);
    float[] raw = scan.raw(frame, channel);
    for (int i = 0; i < raw.length; i++) {
      residual[i] = Float.isNaN(raw[i]) ? Float.NaN : residual[i];
    }
    return residual;
  }

  /**
   * The baseline, all that levelling took off, and the tails of motifs that are centred outside the
   * searched pixels. NaN where the image is.
   */
  public float[] background(int frame, int channel) {
    PreparedPlane prepared = scan.prepared(frame, channel, Progress.SILENT);
    float[] rest = unexplained(frame, channel);
    Vectors.addScaled(rest, 1, motifFit.frames.get(frame).model(motifs(), channel, true));
    if (prepared.lattice.length > 0) {
      Vectors.addScaled(rest, 1, prepared.lattice);
    }
    return Filters.minus(scan.raw(frame, channel), rest);
  }

  /** A prepared plane less the motifs and then the baseline; NaN becomes 0. */
  private synchronized float[] unexplained(int frame, int channel) {
    // The outputs ask for the same plane several times over.
    if (latestIndex != frame * scan.channels + channel) {
      latest = fitBaseline(frame, channel);
      latestIndex = frame * scan.channels + channel;
    }
    return latest.clone();
  }

  private float[] fitBaseline(int frame, int channel) {
    float[] plane =
        Filters.minus(
            scan.prepared(frame, channel, Progress.SILENT).values,
            motifFit.frames.get(frame).model(motifs(), channel, false));
    // What was set aside must not pull the baseline.
    float[] rest = plane.clone();
    motifFit.setAside.get(frame).stream().forEach(i -> rest[i] = Float.NaN);
    float[] mask = Masks.extract(rest);
    float[] level = new float[plane.length];
    if (baseline() != Baseline.NONE) {
      Background.CONSTANT.absorb(rest, mask, level);
    }
    Background background = scan.background(baseline, motifSize, scan.width, scan.height);
    for (int pass = 0; pass < 6; pass++) {
      background.absorb(rest, mask, level);
    }
    Vectors.addScaled(plane, -1, level);
    Masks.extract(plane);
    return plane;
  }
}
