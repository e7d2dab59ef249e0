package org.sasd.localization;

import static org.sasd.localization.internal.base.Numbers.clamp;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sasd.convolution.Vectors;
import org.sasd.localization.internal.camera.CameraNoise;
import org.sasd.localization.internal.camera.FrameSample;
import org.sasd.localization.internal.camera.NoiseSkew;
import org.sasd.localization.internal.camera.PhotonTransferCurve;
import org.sasd.localization.internal.camera.Tile;
import org.sasd.localization.internal.fit.FitContext;
import org.sasd.localization.internal.fit.RangePrior;
import org.sasd.localization.internal.learning.AnnealingSchedule;
import org.sasd.localization.internal.learning.EmitterPriors;
import org.sasd.localization.internal.learning.FittedSample;
import org.sasd.localization.internal.learning.GridPsf;
import org.sasd.localization.internal.learning.PsfLearner;
import org.sasd.localization.internal.learning.ResidualPsf;
import org.sasd.localization.internal.psf.EmitterModel;
import org.sasd.localization.internal.psf.FieldPsf;
import org.sasd.localization.internal.psf.PsfPlane;
import org.sasd.localization.internal.psf.PsfVolume;
import org.sasd.localization.internal.psf.SpotSize;
import org.sasd.progress.Progress;

/** Learns the PSF and the camera from a movie's sample. */
final class ModelLearner {
  /** Below this many spots, the prior shapes the PSF more than the data does. */
  private static final int FEW_SPOTS = 50;

  /** With fewer frames, some pixels are never dark. */
  private static final int SHORT = 50;

  /** In χ² for each spot. A sample that is truly flat is shorter without depth by about 1.2. */
  private static final double DEPTH_ALLOWANCE = 1.2;

  /**
   * What an emitter adds to a description. At the lower cost of a crowd's fit, a wrong PSF could
   * hide behind twice the emitters.
   */
  private static final double FULL_COST = 14;

  /** The cosine between two PSFs that differ only as a rough one does from a fine one. */
  private static final double ALIKE = 0.98;

  /** Stands in where there is nothing to learn from. */
  private static final double USUAL_FWHM = 2.8;

  /** For a PSF that no pupil makes, and for one that is held. */
  private static final AnnealingSchedule FREE =
      new AnnealingSchedule(
          new double[] {200, 100, 50, 25, 14}, new double[] {0.05, 0.05, 0.03, 0.015, 0});

  private static final AnnealingSchedule HELD =
      new AnnealingSchedule(new double[] {50, 25, 14}, new double[] {0.05, 0.02, 0});

  private final CorrectedMovie movie;
  private final LocalizerSettings settings;
  private final Progress progress;
  private final List<String> warnings = new ArrayList<>();
  private final List<Tile> tiles;

  /** The first estimate of the noise, which sets the units of the frames. */
  private final PhotonTransferCurve units;

  ModelLearner(CorrectedMovie movie, LocalizerSettings settings, Progress progress) {
    this.movie = movie;
    this.settings = settings;
    this.progress = progress;
    progress.report(0, "Looking for steady light");
    FrameSample sample = movie.learningFrames(progress).sample;
    units = sample.roughNoise();
    tiles = sample.scattered(units);
  }

  /** Learns the PSF, through focus unless the sample is flat, and the camera. */
  ImagingModel learn() {
    progress.report(0.05, "Looking for spots");
    List<float[]> planes =
        tiles.stream().map(tile -> tile.blinkingLight(1)).collect(Collectors.toList());
    int width = tiles.get(0).box.width();
    double fwhm = settings.fwhm > 0 ? settings.fwhm : SpotSize.guess(tiles, units.normalized());
    if (Double.isNaN(fwhm) || settings.pixelGrid) {
      boolean none = Double.isNaN(fwhm);
      PsfPlane psf =
          none
              ? PsfPlane.gaussian(USUAL_FWHM)
              : GridPsf.learn(planes, width, fwhm, progress.part(0.05, 0.5));
      FittedSample sample = fitted(new EmitterModel(new FieldPsf(psf)), progress.part(0.5, 1));
      return model(sample, warned(none ? 0 : sample.spots()), DepthScale.NONE);
    }
    FitContext start = rough(new EmitterModel(new FieldPsf(PsfPlane.gaussian(fwhm))));
    PsfLearner flat =
        new PsfLearner(
            tiles, movie.field, start, settings.medium(), false, progress.part(0.08, 0.37));
    flat.learn();
    boolean wantsDepth = settings.depth == Depth.ON;
    if (flat.sample.spots() < (wantsDepth ? 1 : FEW_SPOTS)) {
      return model(flat.sample, warned(flat.sample.spots()), DepthScale.NONE);
    }
    FittedSample odd = wantsDepth ? null : withoutPupil(planes, fwhm, flat);
    if (odd != null) {
      return model(odd, odd.spots(), DepthScale.NONE);
    }
    // Blurred spots widen a flat PSF, so the sharper of the two widths is nearer to the focus.
    double flatWidth = Math.max(1.3, flat.context.model.fwhm);
    FitContext sharper =
        flat.context.with(
            next ->
                next.model =
                    new EmitterModel(
                        new FieldPsf(PsfPlane.gaussian(clamp(fwhm, 0.9 * flatWidth, flatWidth)))));
    PsfLearner deep =
        new PsfLearner(
            tiles, movie.field, sharper, settings.medium(), true, progress.part(0.42, 0.96));
    deep.learn();
    if (!wantsDepth && !isDeep(flat.context, deep)) {
      return model(flat.sample, flat.sample.spots(), DepthScale.NONE);
    }
    boolean cramped =
        Math.min(movie.field.width(), movie.field.height()) < 10 * deep.context.model.fwhm;
    if (cramped && deep.context.model.tellsSides()) {
      warnings.add(
          "The spots seem astigmatic, but in so small a field that may be the sample's own"
              + " structure; set z to off if there is no cylindrical lens.");
    }
    double plane = deep.context.model.handedness() * deep.planeDistance();
    return model(deep.sample, warned(deep.sample.spots()), DepthScale.learned(plane, settings));
  }

  /**
   * The sample under a free PSF, if the paper's blind deconvolution sees a shape that the pupil did
   * not, and that shape then explains the spots with far fewer emitters.
   */
  private @Nullable FittedSample withoutPupil(List<float[]> planes, double fwhm, PsfLearner flat) {
    // A shape so unlike a pupil's shows in half of the spots that were learned from.
    List<float[]> few = planes.subList(0, (flat.sample.frames.size() + 1) / 2);
    PsfPlane rough = GridPsf.learn(few, tiles.get(0).box.width(), fwhm, progress.quiet());
    PsfPlane usual = flat.context.model.inFocus();
    int radius = Math.min(rough.radius, usual.radius);
    if (Vectors.dot(GridPsf.motif(rough, radius).get(0), GridPsf.motif(usual, radius).get(0))
        > ALIKE) {
      return null;
    }
    FitContext start =
        under(flat.context, PsfVolume.flat(rough)).with(next -> next.brightness = RangePrior.ANY);
    FittedSample free =
        FREE.run(flat.sample.tiles(), start, Integer.MAX_VALUE, this::corrected, progress.quiet());
    // In a crowd, a free PSF takes the shape of the structure.
    return free.spots() < 0.75 * flat.sample.spots()
            && EmitterPriors.crowding(free) < 1
            && free.descriptionLength(FULL_COST) < flat.sample.descriptionLength(FULL_COST)
        ? free
        : null;
  }

  /** A step towards a flat PSF of any shape, such as one with a ghost beside it. */
  private FitContext corrected(FittedSample sample, FitContext context) {
    PsfVolume volume = context.model.psf.middle;
    ResidualPsf correction = new ResidualPsf(volume, volume.knots, 0.1, 1);
    correction.improve(sample.patches(volume.knots), 15, progress.quiet());
    return under(context, volume.plus(1, correction.planes()));
  }

  private static FitContext under(FitContext context, PsfVolume volume) {
    return context.with(next -> next.model = new EmitterModel(new FieldPsf(volume, null)));
  }

  /** Whether the frames have a shorter description with a depth for each emitter than without. */
  private boolean isDeep(FitContext flat, PsfLearner deep) {
    FitContext alike = deep.context.with(next -> next.model = flat.model);
    FittedSample without =
        new FittedSample(deep.sample.tiles(), alike, Integer.MAX_VALUE, progress);
    without.refine(alike, 1);
    // A depth that is missed splits spots, while in a crowd a needless one stands in for pairs.
    double room = 1 - EmitterPriors.crowding(without);
    double credit =
        DEPTH_ALLOWANCE * (room > 0 ? room : Math.max(-1.5, 2 * room)) * without.spots();
    return deep.sample.descriptionLength(FULL_COST) - credit < without.descriptionLength(FULL_COST);
  }

  /** Learns the camera alone. */
  ImagingModel learnCamera(EmitterModel given, DepthScale scale) {
    FittedSample sample = fitted(given, progress.part(0.1, 1));
    return model(sample, sample.spots(), scale);
  }

  private FitContext rough(EmitterModel model) {
    return FittedSample.withBestBackground(
        tiles, new FitContext(model, units.normalized(), 0.05), progress);
  }

  /** The sample under a PSF that is held, with the noise and the mismatch that it then shows. */
  private FittedSample fitted(EmitterModel model, Progress stage) {
    return HELD.run(
        tiles,
        rough(model),
        1000,
        (sample, context) -> context.with(next -> next.noise = sample.noise().inSpots()),
        stage);
  }

  private int warned(int spots) {
    if (spots == 0) {
      warnings.add("No spots stand out from the noise, so no PSF was learned.");
    } else if (spots < FEW_SPOTS) {
      warnings.add(
          "Only "
              + spots
              + " spots were there to learn from, so the PSF leans towards a smooth shape.");
    }
    return spots;
  }

  private ImagingModel model(FittedSample sample, int spots, DepthScale scale) {
    CameraNoise noise =
        (movie.frames < SHORT && settings.maps == null
                ? sample.noiseOfShortMovie()
                : sample.noise())
            .inCounts(units);
    NoiseSkew skew =
        new NoiseSkew(
            sample.darkResiduals(Math.sqrt(units.variance)), tiles.get(0).box.width(), noise);
    List<String> assumptions = new ArrayList<>();
    Camera camera = Camera.estimate(noise, skew, assumptions::add);
    if (movie.censoring != null && Double.isNaN(settings.knownGain())) {
      warnings.add(
          Math.round(100 * movie.censoring.share)
              + "% of the pixels are cut off at the lowest value, as after a median was subtracted."
              + " That hides the camera's gain, so the photon counts cannot be known; give the"
              + " option gain, or use the raw movie.");
    } else if (Double.isNaN(settings.knownGain())
        && (noise.inSpots().slope == 0 || Double.isNaN(settings.excessNoise))) {
      warnings.addAll(assumptions);
    }
    return new ImagingModel(
        sample.frames.get(0).context().model,
        scale,
        settings.applyTo(camera),
        sample.mismatch(),
        spots,
        warnings);
  }
}
