package org.sasd.localization;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.sasd.convolution.Vectors;
import org.sasd.preprocessing.Filters;

/**
 * One frame and the model of it so far: emitters on a smooth background.
 *
 * <p>Values are in units of the dark noise above the dark level, so that single precision and every
 * threshold suit any camera.
 */
final class Frame {
  /** So much χ² of a spot's far tail may be left out. In a crowd many tails add up. */
  private static final double NEGLECT = 0.05;

  final Tile tile;
  final Box box;
  final float[] background;

  /** The data less the model. It means nothing where a pixel is left out. */
  final float[] residual;

  /** One over each pixel's variance; 0 where it is left out. */
  final float[] weights;

  final Windows windows;

  final List<Emitter> emitters = new ArrayList<>();

  /** The distance in FWHM over which this frame's background bends. */
  double backgroundScale;

  /** What windows have beyond their footprints. A rough fit is faster with less. */
  int margin;

  /** 1 where a pixel counts, else 0; and the data with 0 for NaN. */
  private final float[] known;

  private final float[] filled;
  private Optics optics;
  private Neighbourhood neighbourhood;
  private int shapes;
  private int weighting;

  /** A frame without emitters, on a first guess of its background. */
  static Frame of(Tile tile, Optics optics) {
    float[] blurred = Floor.blurred(tile, optics);
    float[] floor = optics.backdrop.firstGuess(tile, blurred, optics);
    Frame frame = new Frame(tile, optics, floor);
    for (int i = 0; i < blurred.length; i++) {
      blurred[i] = Float.isNaN(blurred[i]) ? 0 : blurred[i] - floor[i];
    }
    // Until there are emitters, the data itself must say how noisy each pixel is.
    frame.reweight(blurred);
    return frame;
  }

  /** A frame without emitters or weights. */
  Frame(Tile tile, Optics optics, float[] background) {
    this.tile = tile;
    this.optics = optics;
    this.background = background;
    box = tile.box;
    backgroundScale = optics.backgroundScale;
    margin = optics.model.margin;
    known = new float[box.area()];
    filled = new float[box.area()];
    for (int i = 0; i < known.length; i++) {
      boolean missing = Float.isNaN(tile.values[i]);
      known[i] = missing ? 0 : 1;
      filled[i] = missing ? 0 : tile.values[i];
    }
    residual = Filters.minus(filled, background);
    weights = new float[box.area()];
    windows = new Windows(box, residual, weights);
    neighbourhood = new Neighbourhood(box, optics.model);
  }

  Optics optics() {
    return optics;
  }

  /** Takes on a new PSF or noise curve; the emitters stay where they are. */
  void setOptics(Optics newOptics) {
    List<Spot> spots = emitters.stream().map(e -> e.spot).collect(Collectors.toList());
    optics = newOptics;
    float[] backdrop = optics.backdrop.on(box);
    Vectors.addScaled(background, -1, backdrop);
    optics.surface(box, backgroundScale).project(background);
    Vectors.addScaled(background, 1, backdrop);
    System.arraycopy(Filters.minus(filled, background), 0, residual, 0, residual.length);
    neighbourhood = new Neighbourhood(box, optics.model);
    emitters.clear();
    spots.forEach(this::add);
    reweight();
  }

  int nextId() {
    return shapes++;
  }

  /** Counts how often the weights have changed. */
  int weighting() {
    return weighting;
  }

  /** Gives every emitter the window that the margin asks for. */
  void setMargin(int newMargin) {
    margin = newMargin;
    emitters.forEach(emitter -> move(emitter, emitter.spot, emitter.shape));
  }

  Shape shapeOf(Spot spot) {
    return new Shape(this, spot, optics.model.window(spot, margin).within(box));
  }

  Emitter add(Spot spot) {
    Emitter emitter = new Emitter(spot, shapeOf(spot));
    emitter.shape.exchange(spot.withCounts(0), spot);
    adopt(emitter);
    return emitter;
  }

  /** Takes in an emitter whose light within its window is off the residual already. */
  void adopt(Emitter emitter) {
    emitters.add(emitter);
    neighbourhood.add(emitter);
    emitter.tail = emitter.spot;
    drawTail(emitter, -1);
  }

  /** The reverse. The emitter stays in the list, marked, until {@link #tidy}. */
  void release(Emitter emitter) {
    emitter.removed = true;
    neighbourhood.remove(emitter);
    drawTail(emitter, 1);
  }

  /** Notes a change that the residual has within the window, and sees to the pixels outside it. */
  void move(Emitter emitter, Spot spot, Shape shape) {
    neighbourhood.remove(emitter);
    emitter.spot = spot;
    emitter.shape = shape;
    neighbourhood.add(emitter);
    Box window = optics.model.window(spot, margin).within(box);
    boolean outgrown = shape.box.shortOf(window) > 0 || window.shortOf(shape.box) > 2;
    boolean stale = isStale(emitter.tail, spot);
    if (stale) {
      drawTail(emitter, 1);
    }
    if (outgrown) {
      shape.exchange(spot, spot.withCounts(0));
      emitter.shape = shapeOf(spot);
      emitter.shape.exchange(spot.withCounts(0), spot);
    }
    if (stale) {
      emitter.tail = spot;
      drawTail(emitter, -1);
    } else if (outgrown) {
      // The tail stays, and only its hole moves.
      Box all = reachOf(emitter.tail);
      draw(emitter.tail, 1, window.within(all), shape.box);
      draw(emitter.tail, -1, shape.box.within(all), window);
    }
  }

  private boolean isStale(Spot tail, Spot spot) {
    double moved =
        Math.sqrt(4 * spot.squaredDistance(tail)) / optics.model.width(spot.z)
            + 0.4 * Math.abs(spot.z - tail.z);
    double change = Math.abs(spot.counts - tail.counts) + moved * spot.counts;
    return change * change * optics.model.footprint(spot.z).outside(margin)
        > 2 * NEGLECT * optics.noise.variance;
  }

  private void drawTail(Emitter emitter, int sign) {
    draw(emitter.tail, sign, reachOf(emitter.tail), emitter.shape.box);
  }

  private Box reachOf(Spot tail) {
    int reach =
        optics
            .model
            .footprint(tail.z)
            .reach(NEGLECT * optics.noise.variance / (tail.counts * tail.counts));
    return Box.around(tail.x, tail.y, reach, reach).within(box);
  }

  /** Adds or takes off a spot's light in a box, but for a hole. */
  private void draw(Spot tail, int sign, Box all, Box hole) {
    optics.model.addLight(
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
  void neighbours(Spot spot, List<Emitter> out) {
    neighbours(spot, Neighbourhood.REACH, out);
  }

  /** The same for those within so many of their widths. */
  void neighbours(Spot spot, double reach, List<Emitter> out) {
    neighbourhood.find(spot, reach, out);
  }

  /** Whether it has far more emitters than so many to a pixel, beyond what chance would give. */
  boolean isFullerThan(double usualDensity) {
    return emitters.size() > 2 * usualDensity * box.area() + 5;
  }

  /** The emitters' light. */
  float[] signal() {
    float[] signal = Filters.minus(filled, background);
    Vectors.addScaled(signal, -1, residual);
    return signal;
  }

  /** Fits the noise to the model. */
  void reweight() {
    reweight(signal());
  }

  /**
   * The same for so much light on the background; in several short loops, which the JIT vectorises.
   */
  void reweight(float[] light) {
    weighting++;
    for (int i = 0; i < weights.length; i++) {
      weights[i] = background[i] + Math.max(0, light[i]);
    }
    optics.noise.variances(weights, weights);
    if (tile.extraVariances != null) {
      Vectors.addScaled(weights, 1, tile.extraVariances);
    }
    float mismatch = (float) (optics.mismatch * optics.mismatch);
    for (int i = 0; i < weights.length; i++) {
      weights[i] = known[i] / (weights[i] + mismatch * light[i] * light[i]);
    }
  }

  /** Minus twice the log likelihood, up to a constant. Outliers count no more than 4 deviations. */
  private double misfit() {
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      if (weights[i] > 0) {
        sum += Math.min(16, residual[i] * residual[i] * weights[i]) - Math.log(weights[i]);
      }
    }
    return sum;
  }

  /** The length of a description of the frame, in units of χ². */
  double description(double emitterCost) {
    return misfit()
        + emitterCost * emitters.size()
        + optics.backdrop.unknownCost() * optics.surface(box, backgroundScale).unknowns();
  }

  /** The data less the model; NaN where a pixel is left out. */
  float[] leftover() {
    float[] leftover = residual.clone();
    for (int i = 0; i < leftover.length; i++) {
      leftover[i] = known[i] > 0 ? leftover[i] : Float.NaN;
    }
    return leftover;
  }

  /** The index of the pixel nearest to a place. */
  int pixelOf(double x, double y) {
    return box.index(
        (int) Math.max(box.left, Math.min(box.right - 1, x)),
        (int) Math.max(box.top, Math.min(box.bottom - 1, y)));
  }

  /**
   * Whether an emitter is a molecule with a place, and not light from beyond the frame or focus.
   */
  boolean isPlaced(Emitter emitter) {
    Spot spot = emitter.spot;
    EmitterModel model = optics.model;
    return !emitter.doubted
        && box.contains(spot.x, spot.y)
        && (model.isFlat() || Math.abs(spot.z) < model.reach);
  }
}
