package org.sasd.localization.internal.fit;

import static org.sasd.localization.internal.base.Numbers.clamp;

import java.util.List;
import org.sasd.convolution.Vectors;
import org.sasd.localization.internal.base.Box;
import org.sasd.localization.internal.base.Cholesky;
import org.sasd.localization.internal.base.EmitterParameters;
import org.sasd.localization.internal.base.PositionEstimate;
import org.sasd.localization.internal.psf.EmitterModel;

/**
 * Fits a few overlapping emitters jointly, by damped Gauss-Newton steps.
 *
 * <p>It works on the frame's residual at once, but the emitters learn of a change only at {@link
 * #commit}; {@link #undo} goes back to the last {@link #mark}.
 */
public final class GroupFit {
  /** The most emitters in a fit, one on trial included. */
  static final int CAPACITY = 8;

  private static final int STRIDE = EmitterModel.UNKNOWNS * CAPACITY;

  /** A step that promises less χ² than this is not worth taking. */
  private static final double TOLERANCE = 0.3;

  /** An emitter's own part of a step is left out if it changes its light by less χ² than this. */
  private static final double NEGLIGIBLE = 0.02;

  private static final double LEAST_DAMPING = 1e-4;

  /** The longest step in depth, in planes. */
  private static final double LONGEST_Z_STEP = 1.5;

  /**
   * In widths: a prior about its place, which keeps an emitter that the pixels hardly see from
   * leaping away.
   */
  private static final double HOLD = 0.5;

  final Emitter[] emitters = new Emitter[CAPACITY];
  final EmitterParameters[] spots = new EmitterParameters[CAPACITY];
  final PsfJacobian[] jacobians = new PsfJacobian[CAPACITY];
  int size;

  /** χ² and the priors' costs, up to a constant. */
  public double cost;

  private final Frame frame;
  private final FitContext context;

  /** Of each emitter; in a flat sample it has no z. */
  private final int unknowns;

  private final double[] factor = new double[STRIDE * STRIDE];
  private final double[] step = new double[STRIDE];
  private final double[] gradient = new double[STRIDE];
  private final Snapshot beforeTrial = new Snapshot();
  private final Snapshot beforeStep = new Snapshot();

  public GroupFit(Frame frame) {
    this.frame = frame;
    context = frame.context();
    unknowns = context.model.unknowns();
  }

  /** Begins with an emitter's nearest neighbours, and no room taken by the emitter itself. */
  public void begin(List<Emitter> neighbours) {
    size = 0;
    cost = 0;
    for (int e = 0; e < Math.min(neighbours.size(), CAPACITY - 2); e++) {
      include(neighbours.get(e));
    }
  }

  /** Takes in one of the frame's emitters. */
  void include(Emitter emitter) {
    emitters[size] = emitter;
    spots[size] = emitter.spot;
    jacobians[size++] = emitter.jacobian;
  }

  /** Takes in a new emitter. If the fit is committed, the frame must {@link Frame#adopt} it. */
  public void introduce(Emitter emitter) {
    include(emitter);
    cost +=
        emitter.jacobian.exchange(emitter.spot.withCounts(0), emitter.spot) + priorCost(size - 1);
  }

  /** Takes the last emitter's light away. If that is committed, the frame must release it. */
  void dropLast() {
    size--;
    cost += jacobians[size].exchange(spots[size], spots[size].withCounts(0)) - priorCost(size);
  }

  /** Gives an emitter other values, and returns whether its Jacobian still served. */
  boolean set(int e, EmitterParameters spot) {
    cost -= priorCost(e);
    boolean served = jacobians[e].serves(spot);
    if (served) {
      cost += jacobians[e].exchange(spots[e], spot);
    } else {
      PsfJacobian old = jacobians[e];
      jacobians[e] = new PsfJacobian(frame, spot, old.box);
      cost += old.exchange(spots[e], jacobians[e]);
    }
    spots[e] = spot;
    cost += priorCost(e);
    return served;
  }

  /** Remembers the group, and the residual there and in one more box. */
  public void mark(Box more) {
    beforeTrial.take(more);
  }

  public void undo() {
    beforeTrial.restore();
  }

  /** Moves the emitters to where the fit has them. */
  void commit() {
    for (int e = 0; e < size; e++) {
      if (emitters[e].spot != spots[e]) {
        frame.move(emitters[e], spots[e], jacobians[e]);
      }
    }
  }

  double priorCost(int e) {
    EmitterParameters spot = spots[e];
    PositionEstimate linkPrior = emitters[e].linkPrior;
    return context.cost(spot)
        + (linkPrior == null
            ? 0
            : linkPrior.misfit(spot.x - linkPrior.x, spot.y - linkPrior.y)
                + Math.pow(spot.z - linkPrior.z, 2) / linkPrior.zz);
  }

  /**
   * Lowers the cost, and returns whether it got below {@code goal}. It gives up early if it cannot.
   */
  public boolean optimize(int mostSteps, double goal) {
    double damping = LEAST_DAMPING;
    for (int steps = 0; steps < mostSteps; steps++) {
      double promised = linearize(damping, true);
      // Close emitters gain several times what the first steps promise.
      if (promised < TOLERANCE || cost - 3 * promised > goal) {
        break;
      }
      double old = cost;
      Cholesky.backward(factor, unknowns * size, STRIDE, step);
      beforeStep.take(Box.EMPTY);
      boolean linear = takeStep();
      if (!(cost < old)) {
        beforeStep.restore();
        damping = Math.max(0.03, 8 * damping);
      } else if (linear && old - cost > 0.8 * promised && damping < 0.01) {
        break;
      } else {
        damping = Math.max(LEAST_DAMPING, damping / 4);
      }
    }
    return cost < goal;
  }

  /** Factors the normal equations, and returns the fall in cost that they promise. */
  private double linearize(double damping, boolean lastLinked) {
    for (int e = 0; e < size; e++) {
      jacobians[e].project(step, unknowns * e);
      for (int f = 0; f <= e; f++) {
        jacobians[e].products.write(
            jacobians[f].products, factor, unknowns * (e * STRIDE + f), STRIDE);
      }
      addPriors(e, damping, lastLinked || e < size - 1);
    }
    Cholesky.factor(factor, unknowns * size, STRIDE);
    return Cholesky.forward(factor, unknowns * size, STRIDE, step);
  }

  private void addPriors(int e, double damping, boolean linked) {
    EmitterParameters spot = spots[e];
    int first = unknowns * e;
    int next = STRIDE + 1;
    int at = first * next;
    double perCount = 1 / spot.counts;
    double scale = perCount * perCount;
    for (int i = 0; i < unknowns; i++) {
      factor[at + i * next] *= 1 + damping;
    }
    double log = Math.log(spot.counts);
    pull(first, context.brightness.precision(log), context.brightness.gap(log), perCount);
    double hold = 1 / Math.pow(HOLD * context.model.width(spot.z), 2);
    pull(first + 1, hold, 0, perCount);
    pull(first + 2, hold, 0, perCount);
    PositionEstimate linkPrior = linked ? emitters[e].linkPrior : null;
    if (linkPrior != null) {
      double dx = linkPrior.x - spot.x;
      double dy = linkPrior.y - spot.y;
      double inverse = 1 / linkPrior.determinant();
      pull(first + 1, linkPrior.yy * inverse, dx - dy * linkPrior.xy / linkPrior.yy, perCount);
      pull(first + 2, linkPrior.xx * inverse, dy - dx * linkPrior.xy / linkPrior.xx, perCount);
      factor[at + 2 * next - 1] -= linkPrior.xy * inverse * scale;
    }
    if (!context.model.isFlat()) {
      pull(first + 3, context.depth.precision(spot.z), context.depth.gap(spot.z), perCount);
      if (linkPrior != null) {
        pull(first + 3, 1 / linkPrior.zz, linkPrior.z - spot.z, perCount);
      }
    }
  }

  /** Adds a Gaussian prior on one unknown, whose centre lies {@code gap} away. */
  private void pull(int unknown, double precision, double gap, double perCount) {
    factor[unknown * (STRIDE + 1)] += precision * perCount * perCount;
    step[unknown] += precision * gap * perCount;
  }

  /** Returns whether every Jacobian served for it. */
  private boolean takeStep() {
    EmitterModel model = context.model;
    boolean linear = true;
    for (int e = 0; e < size; e++) {
      EmitterParameters spot = spots[e];
      Box box = jacobians[e].box;
      double longest = model.width(spot.z) / 3;
      double dn = step[unknowns * e] / spot.counts;
      double dx = clamp(step[unknowns * e + 1] / spot.counts, -longest, longest);
      double dy = clamp(step[unknowns * e + 2] / spot.counts, -longest, longest);
      double dive = model.isFlat() ? 0 : step[unknowns * e + 3];
      double dz = clamp(dive / spot.counts, -LONGEST_Z_STEP, LONGEST_Z_STEP);
      double change = dn * dn + (dx * dx + dy * dy) / (3 * longest * longest) + 0.1 * dz * dz;
      if (change * significance(e) > NEGLIGIBLE || e == size - 1) {
        linear &=
            set(
                e,
                new EmitterParameters(
                    clamp(spot.x + dx, box.left - 2 * longest, box.right + 2 * longest),
                    clamp(spot.y + dy, box.top - 2 * longest, box.bottom + 2 * longest),
                    clamp(spot.z + dz, -model.reach, model.reach),
                    spot.counts * Math.max(0.25, 1 + dn)));
      }
    }
    return linear;
  }

  /** An emitter's χ², were it alone. */
  double significance(int e) {
    return spots[e].counts * spots[e].counts * jacobians[e].information();
  }

  /**
   * About how much χ² would rise without the last emitter, the others making up for it. This and
   * {@link #explained} hold after {@link #optimize}.
   */
  double removalEstimate() {
    return Math.pow(spots[size - 1].counts * factor[unknowns * (size - 1) * (STRIDE + 1)], 2);
  }

  /**
   * The part of a pattern's χ² that the group's unknowns can take up; from it times the weights.
   */
  double explained(float[] pattern, Box box) {
    for (int e = 0; e < size; e++) {
      jacobians[e].project(pattern, box, gradient, unknowns * e);
    }
    return Cholesky.forward(factor, unknowns * size, STRIDE, gradient);
  }

  /**
   * About how much χ² would fall with one more emitter where this Jacobian was made, the group
   * making way for it. It is negative if that emitter's light would be.
   */
  double additionEstimate(PsfJacobian added) {
    added.project(gradient, 0);
    double match = gradient[0];
    linearize(LEAST_DAMPING, true);
    float[] weighted = added.weightedValue();
    double whole = Vectors.dot(weighted, added.value);
    double own = Math.max(LEAST_DAMPING * whole, whole - explained(weighted, added.box));
    for (int i = 0; i < unknowns * size; i++) {
      match -= gradient[i] * step[i];
    }
    return match * Math.abs(match) / own;
  }

  /** What this frame alone says of the last emitter, with all else in the group free. */
  public PositionEstimate ownEstimate() {
    linearize(0, false);
    Cholesky.backward(factor, unknowns * size, STRIDE, step);
    return context
        .model
        .estimate(spots[size - 1], factor, unknowns * size, STRIDE, step)
        .blurred(context.hiddenVariance);
  }

  /** The group and its part of the residual at one time. */
  private final class Snapshot {
    private final Emitter[] oldEmitters = new Emitter[CAPACITY];
    private final EmitterParameters[] oldSpots = new EmitterParameters[CAPACITY];
    private final PsfJacobian[] oldJacobians = new PsfJacobian[CAPACITY];
    private int oldSize;
    private double oldCost;
    private Box box = Box.EMPTY;
    private float[] pixels = {};

    void take(Box more) {
      box = more;
      for (int e = 0; e < size; e++) {
        box = box.joined(jacobians[e].box);
        oldEmitters[e] = emitters[e];
        oldSpots[e] = spots[e];
        oldJacobians[e] = jacobians[e];
      }
      oldSize = size;
      oldCost = cost;
      if (pixels.length < box.area()) {
        pixels = new float[2 * box.area()];
      }
      for (int row = box.top; row < box.bottom && box.area() > 0; row++) {
        System.arraycopy(
            frame.residual,
            frame.box.index(box.left, row),
            pixels,
            box.index(box.left, row),
            box.width());
      }
    }

    void restore() {
      size = oldSize;
      cost = oldCost;
      System.arraycopy(oldEmitters, 0, emitters, 0, size);
      System.arraycopy(oldSpots, 0, spots, 0, size);
      System.arraycopy(oldJacobians, 0, jacobians, 0, size);
      for (int row = box.top; row < box.bottom && box.area() > 0; row++) {
        System.arraycopy(
            pixels,
            box.index(box.left, row),
            frame.residual,
            frame.box.index(box.left, row),
            box.width());
      }
    }
  }
}
