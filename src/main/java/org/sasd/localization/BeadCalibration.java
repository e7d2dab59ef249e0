package org.sasd.localization;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sasd.convolution.Vectors;
import org.sasd.localization.internal.base.Box;
import org.sasd.localization.internal.base.EmitterParameters;
import org.sasd.localization.internal.base.PositionEstimate;
import org.sasd.localization.internal.camera.PhotonTransferCurve;
import org.sasd.localization.internal.camera.Tile;
import org.sasd.localization.internal.fit.Emitter;
import org.sasd.localization.internal.fit.FitContext;
import org.sasd.localization.internal.fit.Frame;
import org.sasd.localization.internal.fit.GroupFit;
import org.sasd.localization.internal.fit.PsfJacobian;
import org.sasd.localization.internal.fit.RangePrior;
import org.sasd.localization.internal.learning.Bead;
import org.sasd.localization.internal.psf.EmitterModel;
import org.sasd.localization.internal.psf.FieldPsf;
import org.sasd.progress.Progress;
import org.sasd.progress.Workers;

/**
 * A PSF measured on beads through focus, and how well it finds those beads' depths. Immutable.
 *
 * <p>For that check each bead is fitted in each slice alone, as a molecule would be. Lengths are in
 * nanometres, and z is 0 in focus.
 */
public final class BeadCalibration {
  private final ImagingModel model;
  private final int leftOut;
  private final double[] stage;
  private final double[] fitted;
  private final double[] precision;

  BeadCalibration(BeadLearner learner, int found, LocalizerSettings settings, Progress progress) {
    List<String> warnings = new ArrayList<>();
    Camera camera =
        settings.applyTo(
            learner.camera(
                Double.isNaN(settings.knownGain()) && Double.isNaN(settings.excessNoise)
                    ? warnings::add
                    : assumption -> {}));
    if (learner.misfit() > 0.15) {
      warnings.add(
          "The beads differ from each other by "
              + Math.round(100 * learner.misfit())
              + "%, so their PSF is unsure.");
    }
    EmitterModel emitters = new EmitterModel(new FieldPsf(learner.volume, null));
    model =
        new ImagingModel(
            learner.scaled ? emitters : new EmitterModel(new FieldPsf(emitters.inFocus())),
            new DepthScale(learner.scaled ? learner.planeNanometres : 0, 0, true, false),
            camera,
            learner.misfit(),
            learner.beads.size(),
            warnings);
    leftOut = found - learner.beads.size();
    PhotonTransferCurve noise = camera.noise();
    double unit = Math.sqrt(learner.units.variance);
    FitContext context =
        new FitContext(
                emitters,
                new PhotonTransferCurve(
                    (noise.level - learner.units.level) / unit,
                    noise.variance / unit / unit,
                    noise.slope / unit),
                0.02)
            .with(next -> next.depth = new RangePrior(-emitters.reach, emitters.reach, 1, 1, 1));
    Bead any = learner.beads.get(0);
    stage = new double[learner.scaled ? any.slices.length : 0];
    fitted = new double[stage.length];
    precision = new double[stage.length];
    Workers.forEach(stage.length, s -> check(s, learner, context, progress));
    // A few beads give a rough deviation, so each slice borrows from those beside it.
    double[] rough = precision.clone();
    Arrays.setAll(
        precision,
        s ->
            Math.sqrt(
                Arrays.stream(rough, Math.max(0, s - 2), Math.min(rough.length, s + 3))
                    .filter(Double::isFinite)
                    .map(d -> d * d)
                    .average()
                    .orElse(Double.NaN)));
  }

  private void check(int slice, BeadLearner learner, FitContext context, Progress progress) {
    progress.checkCancelled();
    double sum = 0;
    double squares = 0;
    double predicted = 0;
    int count = 0;
    for (Bead bead : learner.beads) {
      PositionEstimate found = bead.counts(slice) ? fit(bead, slice, context) : null;
      if (found != null) {
        double error = found.z - bead.depth(bead.spot, slice);
        sum += error;
        squares += error * error;
        predicted += found.zz;
        count++;
      }
    }
    double unit = learner.planeNanometres;
    stage[slice] =
        (learner.beads.get(0).depth(new EmitterParameters(0, 0, 0, 0), slice) - context.model.focus)
            * unit;
    fitted[slice] = stage[slice] + unit * sum / count;
    precision[slice] =
        unit
            * Math.sqrt(
                count > 2
                    ? Math.max(0, squares - sum * sum / count) / (count - 1)
                    : predicted / count);
  }

  /** From each of several depths, so that the stage's own has no say. */
  private static @Nullable PositionEstimate fit(Bead bead, int slice, FitContext context) {
    float[] values = bead.alone(slice);
    float[] background = new float[values.length];
    Arrays.fill(background, (float) bead.background);
    Vectors.addScaled(values, 1, background);
    Frame frame = new Frame(new Tile(bead.box, values, null), context, background);
    frame.reweight(frame.residual.clone());
    PositionEstimate best = null;
    double least = Double.POSITIVE_INFINITY;
    Box window =
        Box.around(bead.spot.x, bead.spot.y, context.model.widestWindow, context.model.widestWindow)
            .within(bead.box);
    GroupFit fit = new GroupFit(frame);
    for (double z = 0.5 - context.model.reach; z < context.model.reach; z += 3) {
      EmitterParameters start =
          new EmitterParameters(bead.spot.x, bead.spot.y, z, bead.spot.counts);
      fit.begin(Collections.emptyList());
      fit.mark(window);
      fit.introduce(new Emitter(start, new PsfJacobian(frame, start, window)));
      if (fit.optimize(8, least)) {
        least = fit.cost;
        best = fit.ownEstimate();
      }
      fit.undo();
    }
    return best;
  }

  /** Its {@link ImagingModel#spots} is the number of beads that were used. */
  public ImagingModel model() {
    return model;
  }

  /**
   * How many beads were found but not used: clumps, those at the border, and any beyond the first
   * 30.
   */
  public int beadsLeftOut() {
    return leftOut;
  }

  /** The z of each slice in which the beads can be seen; none if the step is not known. */
  public double[] stageZ() {
    return stage.clone();
  }

  /** The beads' mean fitted z in each of those slices; NaN if none could be fitted. */
  public double[] fittedZ() {
    return fitted.clone();
  }

  /**
   * The standard deviation of the fitted z among the beads; with fewer than three, its prediction.
   */
  public double[] precision() {
    return precision.clone();
  }
}
