package org.sasd.localization;

import java.util.stream.Stream;

/**
 * Fits a few overlapping emitters jointly within a {@link Window}, by damped Gauss-Newton steps.
 *
 * <p>The unknowns of each emitter are its counts N and the moves N dx and N dy, so that the
 * Jacobian is the PSF and its slopes as they are tabulated.
 */
final class GroupFit {
  /** Emitters closer than this many FWHM are fitted together. */
  static final double REACH = 1.5;

  /** The most emitters in a fit, a trial split included. */
  static final int CAPACITY = 7;

  private static final int STRIDE = 3 * CAPACITY;

  /** A step that promises less χ² than this is not worth taking. */
  private static final double TOLERANCE = 0.15;

  /** The first {@link #size} are in use. They are copies, which the frame knows nothing of. */
  final Emitter[] emitters = blanks();

  int size;

  /** χ² and the emitters' {@link Brightness} costs. */
  double cost;

  private final Window window;
  private final Optics optics;
  private final Emitter[] before = blanks();
  private final double[] factor = new double[STRIDE * STRIDE];
  private final double[] step = new double[STRIDE];
  private float[][] shapes = new float[CAPACITY + 1][0];
  private float[] residual = {};
  private float[] bend = {};

  /** The square of the last emitter's signal-to-noise ratio, were it alone, per squared count. */
  private double ownInformation;

  GroupFit(Window window, Optics optics) {
    this.window = window;
    this.optics = optics;
  }

  private static Emitter[] blanks() {
    return Stream.generate(() -> new Emitter(0, 0, 0)).limit(CAPACITY).toArray(Emitter[]::new);
  }

  void add(Emitter emitter) {
    emitters[size++].copy(emitter);
  }

  /** Begins with emitters whose light the window's target still lacks, and adds it back. */
  void restore() {
    reserve();
    System.arraycopy(window.target, 0, residual, 0, window.area());
    cost = window.sumOfSquares(residual);
    for (int e = 0; e < size; e++) {
      window.draw(emitters[e].x, emitters[e].y, -emitters[e].counts, shapes[e], window.target);
      cost += optics.brightness.cost(emitters[e].counts);
    }
  }

  private void reserve() {
    if (residual.length < window.area()) {
      residual = new float[window.target.length];
      bend = new float[residual.length];
      shapes = new float[CAPACITY + 1][3 * residual.length];
    }
  }

  /** Brings the residual and the cost up to date. */
  void evaluate() {
    reserve();
    System.arraycopy(window.target, 0, residual, 0, window.area());
    cost = 0;
    for (int e = 0; e < size; e++) {
      window.draw(emitters[e].x, emitters[e].y, emitters[e].counts, shapes[e], residual);
      cost += optics.brightness.cost(emitters[e].counts);
    }
    cost += window.sumOfSquares(residual);
  }

  /**
   * Lowers the cost, and gives up early if it cannot get below {@code goal}.
   *
   * @return whether any emitter moved
   */
  boolean optimize(int mostSteps, double goal) {
    double damping = 1e-4;
    boolean moved = false;
    for (int steps = 0; ; steps++) {
      double promised = linearize(damping);
      if (steps == mostSteps || promised < TOLERANCE || (steps > 0 && cost - 2 * promised > goal)) {
        return moved;
      }
      double old = cost;
      Cholesky.backward(factor, 3 * size, STRIDE, step);
      takeStep();
      evaluate();
      if (cost < old) {
        moved = true;
        damping = Math.max(1e-4, damping / 4);
      } else {
        for (int e = 0; e < size; e++) {
          emitters[e].copy(before[e]);
        }
        evaluate();
        damping = Math.max(0.01, 8 * damping);
      }
    }
  }

  /** Factors the normal equations, and returns the fall in cost that they promise. */
  private double linearize(double damping) {
    for (int e = 0; e < size; e++) {
      window.project(shapes[e], residual, step, 3 * e);
      for (int f = 0; f <= e; f++) {
        int at = 3 * (e * STRIDE + f);
        window.overlap(emitters[e], shapes[e], emitters[f], shapes[f], factor, at, STRIDE);
      }
      int diagonal = 3 * e * (STRIDE + 1);
      ownInformation = factor[diagonal];
      optics.brightness.addTo(emitters[e].counts, factor, diagonal, step, 3 * e);
      // A weak tether keeps an emitter that the pixels hardly see from leaping away.
      double tether = 1 / Math.pow(emitters[e].counts * optics.table.fwhm / 2, 2);
      for (int i = 0; i < 3; i++) {
        int at = diagonal + i * (STRIDE + 1);
        factor[at] = factor[at] * (1 + damping) + (i > 0 ? tether : 0);
      }
    }
    Cholesky.factor(factor, 3 * size, STRIDE);
    return Cholesky.forward(factor, 3 * size, STRIDE, step);
  }

  private void takeStep() {
    double longest = optics.table.fwhm / 3;
    double share = 1;
    for (int e = 0; e < size; e++) {
      double counts = emitters[e].counts;
      double move = Math.max(Math.abs(step[3 * e + 1]), Math.abs(step[3 * e + 2])) / counts;
      share =
          Math.min(
              share,
              Math.max(0.3, Math.min(longest / move, 0.7 * counts / Math.max(-step[3 * e], 0))));
    }
    for (int e = 0; e < size; e++) {
      Emitter emitter = emitters[e];
      before[e].copy(emitter);
      double counts = emitter.counts;
      emitter.counts = Math.max(counts / 4, counts + share * step[3 * e]);
      double dx = clamp(share * step[3 * e + 1] / counts, -longest, longest);
      double dy = clamp(share * step[3 * e + 2] / counts, -longest, longest);
      emitter.x =
          clamp(
              emitter.x + dx, window.left - 2 * longest, window.left + window.width + 2 * longest);
      emitter.y =
          clamp(emitter.y + dy, window.top - 2 * longest, window.top + window.height + 2 * longest);
    }
  }

  private static double clamp(double value, double low, double high) {
    return value < low ? low : value > high ? high : value;
  }

  /** The last emitter's χ², were it alone. This and what follows hold after {@link #optimize}. */
  double significance() {
    return Math.pow(emitters[size - 1].counts, 2) * ownInformation;
  }

  /** About how much χ² would rise without the last emitter, the others making up for it. */
  double removalEstimate() {
    return Math.pow(emitters[size - 1].counts * factor[3 * (size - 1) * (STRIDE + 1)], 2);
  }

  /** The mean variance of the last emitter's x and y, with all else in the group free. */
  double positionVariance() {
    int at = (3 * size - 2) * (STRIDE + 1);
    double xx = factor[at];
    double yx = factor[at + STRIDE];
    double yy = factor[at + STRIDE + 1];
    double trace = (1 + yx * yx / (yy * yy)) / (xx * xx) + 1 / (yy * yy);
    return trace / 2 / Math.pow(emitters[size - 1].counts, 2);
  }

  /**
   * Looks for a second emitter under the last one, in the residual's match to its curvature.
   *
   * @param half receives the offset of either half from their centre
   * @return about how much χ² a split would save
   */
  double splitEstimate(double[] half) {
    Emitter emitter = emitters[size - 1];
    double angle = stretchAngle(emitter, shapes[size - 1]);
    double probe = optics.table.fwhm / 5;
    double dx = probe * Math.cos(angle);
    double dy = probe * Math.sin(angle);
    float[] shape = shapes[size - 1];
    for (int i = 0; i < window.area(); i++) {
      bend[i] = -shape[3 * i];
    }
    window.draw(emitter.x + dx, emitter.y + dy, -0.5, shapes[CAPACITY], bend);
    window.draw(emitter.x - dx, emitter.y - dy, -0.5, shapes[CAPACITY], bend);
    double match = 0;
    for (int i = 0; i < window.area(); i++) {
      match += bend[i] * residual[i];
    }
    for (int e = 0; e < size; e++) {
      window.project(shapes[e], bend, step, 3 * e);
    }
    double whole = window.sumOfSquares(bend);
    double own = Math.max(0.03 * whole, whole - Cholesky.forward(factor, 3 * size, STRIDE, step));
    double stretch = clamp(Math.sqrt(Math.max(0, match / own / emitter.counts)), 0.4, 2.5);
    half[0] = stretch * dx;
    half[1] = stretch * dy;
    return match > 0 ? match * match / own : 0;
  }

  /** The direction along which the residual says that the spot is longer than the PSF. */
  private double stretchAngle(Emitter emitter, float[] shape) {
    double straight = 0;
    double diagonal = 0;
    for (int row = 0, i = 0; row < window.height; row++) {
      float dy = (float) (window.top + row + 0.5 - emitter.y);
      float dx = (float) (window.left + 0.5 - emitter.x);
      for (int column = 0; column < window.width; column++, i++, dx++) {
        straight += residual[i] * (dx * shape[3 * i + 1] - dy * shape[3 * i + 2]);
        diagonal += residual[i] * (dy * shape[3 * i + 1] + dx * shape[3 * i + 2]);
      }
    }
    return Math.atan2(diagonal, straight) / 2;
  }
}
