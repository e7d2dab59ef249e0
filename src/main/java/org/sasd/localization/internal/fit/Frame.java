package org.sasd.localization.internal.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sasd.convolution.Vectors;
import org.sasd.localization.internal.base.Box;
import org.sasd.localization.internal.base.EmitterParameters;
import org.sasd.localization.internal.camera.Tile;
import org.sasd.localization.internal.psf.EmitterModel;
import org.sasd.preprocessing.Filters;

/**
 * One frame and the model of it so far: emitters on a smooth background.
 *
 * <p>Values are in units of the dark noise above the dark level, so that single precision and every
 * threshold suit any camera.
 */
public final class Frame {
  /** So much χ² of a spot's far tail may be left out. In a crowd many tails add up. */
  private static final double NEGLIGIBLE_TAIL = 0.1;

  public final Tile tile;
  public final Box box;
  public final float[] background;

  /** The data less the model. It means nothing where a pixel is left out. */
  public final float[] residual;

  /** One over each pixel's variance; 0 where it is left out. */
  public final float[] weights;

  final WindowIndex windows;

  public final List<Emitter> emitters = new ArrayList<>();

  /** The distance in FWHM over which this frame's background bends. */
  public double backgroundScale;

  /**
   * The background goes no lower. A surface would else dip below bright structure, to make up for
   * tails that the PSF lacks, and emitters would fill the dip.
   */
  public float leastBackground = Float.NEGATIVE_INFINITY;

  /** What windows have beyond their footprints. A rough fit is faster with less. */
  int margin;

  /** The pixels that are left out. */
  private final int[] missing;

  private FitContext context;
  private Neighbourhood neighbourhood;
  private int jacobians;
  private int weighting;

  /** A frame without emitters, on a first guess of its background. */
  static Frame of(Tile tile, FitContext context) {
    float[] blurred = InitialBackground.blurred(tile, context);
    float[] floor = context.staticBackground.firstGuess(tile, blurred, context);
    Frame frame = new Frame(tile, context, floor);
    frame.leastBackground = InitialBackground.least(blurred, context.noise);
    frame.liftBackground();
    for (int i = 0; i < blurred.length; i++) {
      blurred[i] = Float.isNaN(blurred[i]) ? 0 : blurred[i] - floor[i];
    }
    // Until there are emitters, the data itself must say how noisy each pixel is.
    frame.reweight(blurred);
    return frame;
  }

  /** A frame without emitters or weights. */
  public Frame(Tile tile, FitContext context, float[] background) {
    this.tile = tile;
    this.context = context;
    this.background = background;
    box = tile.box;
    backgroundScale = context.backgroundScale;
    margin = context.model.margin;
    missing = tile.missing();
    residual = lessBackground();
    weights = new float[box.area()];
    windows = new WindowIndex(box, residual, weights);
    neighbourhood = new Neighbourhood(box, context.model);
  }

  /** A new plane of the data less the background; a pixel that is left out counts as 0. */
  private float[] lessBackground() {
    float[] plane = Filters.minus(tile.values, background);
    for (int at : missing) {
      plane[at] = -background[at];
    }
    return plane;
  }

  public FitContext context() {
    return context;
  }

  /** Takes on a new PSF or noise curve; the emitters stay where they are. */
  public void setContext(FitContext newContext) {
    List<EmitterParameters> spots = emitters.stream().map(e -> e.spot).collect(Collectors.toList());
    context = newContext;
    float[] staticBackground = context.staticBackground.under(tile);
    Vectors.addScaled(background, -1, staticBackground);
    context.surface(box, backgroundScale).project(background);
    Vectors.addScaled(background, 1, staticBackground);
    System.arraycopy(lessBackground(), 0, residual, 0, residual.length);
    liftBackground();
    neighbourhood = new Neighbourhood(box, context.model);
    emitters.clear();
    spots.forEach(this::add);
    reweight();
  }

  /** Raises the background to {@link #leastBackground} where it lies below. */
  void liftBackground() {
    for (int i = 0; i < background.length; i++) {
      if (background[i] < leastBackground) {
        residual[i] -= leastBackground - background[i];
        background[i] = leastBackground;
      }
    }
  }

  int nextId() {
    return jacobians++;
  }

  /** Counts how often the weights have changed. */
  int weighting() {
    return weighting;
  }

  /** Gives every emitter the window that the margin asks for. */
  void setMargin(int newMargin) {
    margin = newMargin;
    emitters.forEach(emitter -> move(emitter, emitter.spot, emitter.jacobian));
  }

  public PsfJacobian jacobianOf(EmitterParameters spot) {
    return new PsfJacobian(this, spot, context.model.window(spot, margin).within(box));
  }

  public Emitter add(EmitterParameters spot) {
    Emitter emitter = new Emitter(spot, jacobianOf(spot));
    emitter.jacobian.exchange(spot.withCounts(0), spot);
    adopt(emitter);
    return emitter;
  }

  /** Takes in an emitter whose light within its window is off the residual already. */
  void adopt(Emitter emitter) {
    emitters.add(emitter);
    neighbourhood.add(emitter);
    emitter.tail = tailOf(emitter.spot);
    drawTail(emitter, -1);
  }

  /** The reverse. The emitter stays in the list, marked, until {@link #tidy}. */
  void release(Emitter emitter) {
    emitter.removed = true;
    neighbourhood.remove(emitter);
    drawTail(emitter, 1);
  }

  /** Notes a change that the residual has within the window, and sees to the pixels outside it. */
  void move(Emitter emitter, EmitterParameters spot, PsfJacobian jacobian) {
    neighbourhood.remove(emitter);
    emitter.spot = spot;
    emitter.jacobian = jacobian;
    neighbourhood.add(emitter);
    Box window = context.model.window(spot, margin).within(box);
    boolean outgrown = jacobian.box.shortOf(window) > 0 || window.shortOf(jacobian.box) > 2;
    boolean stale = isStale(emitter.tail, spot);
    if (stale) {
      drawTail(emitter, 1);
    }
    if (outgrown) {
      jacobian.exchange(spot, spot.withCounts(0));
      emitter.jacobian = jacobianOf(spot);
      emitter.jacobian.exchange(spot.withCounts(0), spot);
    }
    if (stale) {
      emitter.tail = tailOf(spot);
      drawTail(emitter, -1);
    } else if (outgrown) {
      // The tail stays, and only its hole moves.
      Box all = reachOf(emitter.tail);
      draw(emitter.tail, 1, window.within(all), jacobian.box);
      draw(emitter.tail, -1, jacobian.box.within(all), window);
    }
  }

  /** The spot whose tail is drawn for this one: the table's nearest, unless that would show. */
  private EmitterParameters tailOf(EmitterParameters spot) {
    EmitterParameters tabulated = context.model.tabulated(spot);
    return isStale(tabulated, spot) ? spot : tabulated;
  }

  private boolean isStale(EmitterParameters tail, EmitterParameters spot) {
    double moved =
        Math.sqrt(4 * spot.squaredDistance(tail)) / context.model.width(spot.z)
            + 0.4 * Math.abs(spot.z - tail.z);
    double change = Math.abs(spot.counts - tail.counts) + moved * spot.counts;
    return change * change * context.model.footprint(spot.z).outside(margin)
        > 4 * NEGLIGIBLE_TAIL * context.noise.variance;
  }

  private void drawTail(Emitter emitter, int sign) {
    draw(emitter.tail, sign, reachOf(emitter.tail), emitter.jacobian.box);
  }

  private Box reachOf(EmitterParameters tail) {
    int reach =
        context
            .model
            .footprint(tail.z)
            .reach(NEGLIGIBLE_TAIL * context.noise.variance / (tail.counts * tail.counts));
    return Box.around(tail.x, tail.y, reach, reach).within(box);
  }

  /** Adds or takes off a spot's light in a box, but for a hole. */
  private void draw(EmitterParameters tail, int sign, Box all, Box hole) {
    context.model.addLight(
        tail,
        sign,
        residual,
        box,
        new Box(all.left, all.top, all.right, hole.top).within(all),
        new Box(all.left, hole.bottom, all.right, all.bottom).within(all),
        new Box(all.left, hole.top, hole.left, hole.bottom).within(all),
        new Box(hole.right, hole.top, all.right, hole.bottom).within(all));
  }

  void tidy() {
    emitters.removeIf(emitter -> emitter.removed);
  }

  /** Fills {@code out} with the emitters that share light with a spot, the closest first. */
  public void neighbours(EmitterParameters spot, List<Emitter> out) {
    neighbours(spot, Neighbourhood.REACH, out);
  }

  /** The same for those within so many of their widths. */
  public void neighbours(EmitterParameters spot, double reach, List<Emitter> out) {
    neighbourhood.find(spot, reach, out);
  }

  /** Whether it has far more emitters than so many to a pixel, beyond what chance would give. */
  public boolean isFullerThan(double usualDensity) {
    return emitters.size() > 2 * usualDensity * box.area() + 5;
  }

  /** The emitters' light. */
  public float[] signal() {
    float[] signal = lessBackground();
    Vectors.addScaled(signal, -1, residual);
    return signal;
  }

  /** Fits the noise to the model. */
  public void reweight() {
    weigh(signal());
  }

  /** The same for about so much light on the background; the plane is overwritten. */
  public void reweight(float[] light) {
    for (int i = 0; i < light.length; i++) {
      light[i] = Math.max(0, light[i]);
    }
    weigh(light);
  }

  /** In several short loops, which the JIT vectorises. */
  private void weigh(float[] light) {
    weighting++;
    for (int i = 0; i < weights.length; i++) {
      weights[i] = background[i] + Math.max(0, light[i]);
    }
    context.noise.variances(weights, weights);
    if (tile.extraVariances != null) {
      Vectors.addScaled(weights, 1, tile.extraVariances);
    }
    if (context.ringError > 0) {
      float[] taps = Filters.gaussian(context.model.fwhm);
      float[] around = Filters.separable(light, box.width(), taps, taps);
      Vectors.multiply(around, around);
      Vectors.addScaled(weights, (float) Math.pow(context.ringError, 2), around);
    }
    float mismatch = (float) (context.mismatch * context.mismatch);
    for (int i = 0; i < weights.length; i++) {
      // Light below 0 is all error of the PSF, and no hole for an emitter to fill.
      float error = 2 * Math.min(0, light[i]);
      weights[i] = 1 / (weights[i] + mismatch * light[i] * light[i] + error * error);
    }
    for (int at : missing) {
      weights[at] = 0;
    }
  }

  /** Minus twice the log likelihood, up to a constant. */
  private double misfit() {
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      if (weights[i] > 0) {
        sum += residual[i] * residual[i] * weights[i] - Math.log(weights[i]);
      }
    }
    return sum;
  }

  /** The length of a description of the frame, in units of χ². */
  public double descriptionLength(double emitterCost) {
    return misfit()
        + emitterCost * emitters.size()
        + context.staticBackground.unknownCost() * context.surface(box, backgroundScale).unknowns();
  }

  /** The data less the model; NaN where a pixel is left out. */
  public float[] maskedResidual() {
    float[] maskedResidual = residual.clone();
    for (int at : missing) {
      maskedResidual[at] = Float.NaN;
    }
    return maskedResidual;
  }

  /** The emitters that are no fiducials, and lie clear of their rings. */
  public Stream<Emitter> molecules() {
    return emitters.stream()
        .filter(emitter -> !tile.hasFiducialNear(emitter.spot, 3 * context.model.fwhm));
  }

  /** The index of the pixel nearest to a place. */
  public int pixelOf(double x, double y) {
    return box.index(
        (int) Math.max(box.left, Math.min(box.right - 1, x)),
        (int) Math.max(box.top, Math.min(box.bottom - 1, y)));
  }

  /**
   * Whether an emitter is a molecule with a place, and not light from beyond the frame or focus.
   */
  public boolean isPlaced(Emitter emitter) {
    EmitterParameters spot = emitter.spot;
    EmitterModel model = context.model;
    return !emitter.blend
        && box.contains(spot.x, spot.y)
        && (model.isFlat() || Math.abs(spot.z) < model.reach);
  }
}
