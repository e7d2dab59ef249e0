package org.sasd.motifs;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import net.imglib2.FinalInterval;
import net.imglib2.Interval;
import org.jspecify.annotations.Nullable;
import org.sasd.convolution.Boundary;
import org.sasd.motifs.internal.shapelets.RotationSet;
import org.sasd.solver.Algorithm;
import org.sasd.solver.Motifs;
import org.sasd.solver.Size;
import org.sasd.solver.SolverSettings;

/** What {@link MotifFinder} looks for. Immutable: each method returns a changed copy. */
public final class MotifSettings implements Cloneable {
  /** Chooses the levelling, the number of motifs and their sizes itself, and rotates no motif. */
  public static final MotifSettings DEFAULTS = new MotifSettings();

  /** For {@link #withRotations}: any angle. */
  public static final int ANY_ANGLE = 0;

  int count;
  List<Size> sizes = Collections.emptyList();

  /** By kind. */
  List<List<Interval>> examples = Collections.emptyList();

  /** 1 for bright objects, −1 for dark ones, 0 for either. */
  int sign;

  /** 0 measures it. */
  double diameter;

  /** Null goes by the image. */
  @Nullable Boolean varied;

  /** The slices of a volume; 1 for a plane. */
  int depth = 1;

  /** Whether an occurrence has an amplitude of its own in each channel. */
  boolean separateChannels;

  Level level = Level.AUTO;
  Baseline baseline = Baseline.AUTO;

  /** Null removes a lattice if there is one. */
  @Nullable Boolean removeLattice;

  RotationSet rotations = RotationSet.NONE;

  /** The most kinds that are added unasked. */
  int mostKinds = 4;

  /** The Lasso learns from at most so many pixels; more make it slower and hardly better. */
  long learningPixels = 1_100_000;

  @Nullable Motifs given;
  boolean fixed;
  UnaryOperator<SolverSettings> solver = UnaryOperator.identity();

  private MotifSettings() {}

  /** How many kinds of motif there are; 0 finds out. */
  public MotifSettings withCount(int count) {
    if (count < 0) {
      throw new IllegalArgumentException("The count must not be negative.");
    }
    return with(s -> s.count = count);
  }

  /** One size for all motifs, one for each, or none to find out. */
  public MotifSettings withSizes(List<Size> sizes) {
    return with(s -> s.sizes = new ArrayList<>(sizes));
  }

  /**
   * One occurrence of each motif to start from, as a box in x and y; a single pixel for a point.
   */
  public MotifSettings withExamples(List<? extends Interval> boxes) {
    return withExamplesByKind(
        boxes.stream().map(Collections::singletonList).collect(Collectors.toList()));
  }

  /** The same with one or more occurrences of each motif, in the first frame. */
  public MotifSettings withExamplesByKind(List<? extends List<? extends Interval>> kinds) {
    List<List<Interval>> copies = new ArrayList<>();
    for (List<? extends Interval> boxes : kinds) {
      if (boxes.isEmpty()) {
        throw new IllegalArgumentException("Each kind needs at least one example.");
      }
      copies.add(boxes.stream().map(FinalInterval::new).collect(Collectors.toList()));
    }
    return with(s -> s.examples = copies);
  }

  /** Whether the objects are brighter than their surroundings, or darker. */
  public MotifSettings withBrightObjects(boolean bright) {
    return with(s -> s.sign = bright ? 1 : -1);
  }

  /** About how wide the objects are, in pixels. */
  public MotifSettings withDiameter(double pixels) {
    if (!(pixels > 0)) {
      throw new IllegalArgumentException("The diameter must be above 0.");
    }
    return with(s -> s.diameter = pixels);
  }

  /**
   * Whether occurrences vary in size and shape, as cells and particles do, or are all the same but
   * for their amplitude, as defects are. Unless this is said, the image decides.
   */
  public MotifSettings withVariedOccurrences(boolean vary) {
    return with(s -> s.varied = vary);
  }

  /**
   * Takes each frame for a volume of so many slices. The image's third axis, and a motif's planes,
   * then run through the slices of each channel in turn.
   */
  public MotifSettings withVolume(int slices) {
    if (slices < 1) {
      throw new IllegalArgumentException("A volume needs at least one slice.");
    }
    return with(s -> s.depth = slices);
  }

  /** Lets the channels share the places and the shapes, each with amplitudes of its own. */
  public MotifSettings withAmplitudesByChannel(boolean separate) {
    return with(s -> s.separateChannels = separate);
  }

  /** Motifs to look for as they are if {@code fixed}, or else to start from. */
  public MotifSettings withMotifs(Motifs motifs, boolean fixed) {
    return with(s -> s.given = motifs).with(s -> s.fixed = fixed);
  }

  public MotifSettings withLevel(Level level) {
    return with(s -> s.level = level);
  }

  public MotifSettings withBaseline(Baseline baseline) {
    return with(s -> s.baseline = baseline);
  }

  /** Unless this is said, a lattice or stripes are removed if the image has Bragg peaks. */
  public MotifSettings withLatticeRemoved(boolean remove) {
    return with(s -> s.removeLattice = remove);
  }

  /** In how many equal steps of angle a motif may lie: 1, more, or {@link #ANY_ANGLE}. */
  public MotifSettings withRotations(int rotations) {
    if (rotations < 0 || rotations > RotationSet.ANY) {
      throw new IllegalArgumentException(
          "The rotations must be any, or from 1 to " + RotationSet.ANY + ".");
    }
    return with(
        s ->
            s.rotations =
                new RotationSet(
                    rotations == ANY_ANGLE ? RotationSet.ANY : rotations, s.rotations.mirror));
  }

  /** Whether a motif's mirror image is the same motif. */
  public MotifSettings withMirror(boolean mirror) {
    return with(s -> s.rotations = new RotationSet(rotations.rotations, mirror));
  }

  /** A change to the solver's settings, such as {@code s -> s.withSeed(7)}. */
  public MotifSettings withSolver(UnaryOperator<SolverSettings> change) {
    return with(s -> s.solver = change);
  }

  void check() {
    if (asksForVaried() && (given != null || asksForLasso() || Boolean.FALSE.equals(varied))) {
      throw new IllegalArgumentException(
          "A volume, all channels, a contrast, a diameter or varied occurrences cannot be searched"
              + " with saved motifs, identical occurrences, a penalty, a cyclic boundary or another"
              + " algorithm.");
    }
    if (sizes.size() > 1 && count > 0 && count != sizes.size()) {
      throw new IllegalArgumentException("Give one size for all motifs, or one for each.");
    }
    if (given != null && count > 0) {
      SolverSettings solving =
          fixed ? SolverSettings.holding(given) : SolverSettings.startingFrom(given);
      solving.withCount(count);
    }
  }

  /** The sizes that are given, or that the saved motifs or the examples have. */
  List<Size> knownSizes() {
    if (given != null && (sizes.isEmpty() || fixed)) {
      return Collections.singletonList(Size.of(given.width(), given.height()));
    }
    return !sizes.isEmpty()
        ? sizes
        : examples.stream()
            .map(boxes -> boxes.get(0))
            .filter(box -> Math.min(box.dimension(0), box.dimension(1)) >= 3)
            .map(box -> Size.of((int) box.dimension(0) | 1, (int) box.dimension(1) | 1))
            .collect(Collectors.toList());
  }

  /**
   * How many kinds the count, the sizes, the examples or the saved motifs ask for; 0 if none does.
   */
  int wantedKinds() {
    int shown = given != null ? given.count() : examples.size();
    return Math.max(Math.max(count, shown), sizes.size() > 1 ? sizes.size() : 0);
  }

  /** What the user has changed in the solver's defaults. */
  SolverSettings solverSettings() {
    return solver.apply(SolverSettings.forSize(1, 1));
  }

  /** Whether something is set that only the paper's model has. */
  boolean asksForLasso() {
    SolverSettings asked = solverSettings();
    return asked.algorithm() != Algorithm.TUNED
        || asked.penalty() > 0
        || asked.boundary() == Boundary.CYCLIC;
  }

  /** Whether the user has said which objects are meant. */
  boolean choosesReading() {
    return diameter > 0 || !examples.isEmpty();
  }

  /** Whether something is set that only the model of varied occurrences has. */
  boolean asksForVaried() {
    return Boolean.TRUE.equals(varied)
        || depth > 1
        || separateChannels
        || diameter > 0
        || sign != 0;
  }

  /** Whether something is set that is for exact copies, of a motif of any shape. */
  boolean asksForCopies() {
    return Boolean.FALSE.equals(varied)
        || given != null
        || rotations.count() > 1
        || count > 1
        || sizes.size() > 1
        || solverSettings().hasSignedActivations();
  }

  /** A volume is no scan, so it is corrected only when that is asked for. */
  MotifSettings forPreparing() {
    return depth > 1 ? uncorrected(Level.NONE) : this;
  }

  /** With no lattice removed and this levelling, unless others were asked for. */
  MotifSettings uncorrected(Level unasked) {
    return with(
        s -> {
          s.level = level == Level.AUTO ? unasked : level;
          s.removeLattice = Boolean.TRUE.equals(removeLattice);
        });
  }

  /** What of these settings holds for one plane, binned by so many pixels. */
  MotifSettings forFirstLook(int bin) {
    return DEFAULTS.with(
        s -> {
          s.level = level;
          s.removeLattice = removeLattice;
          s.sign = solverSettings().hasNonnegativeMotifs() ? 1 : sign;
          s.diameter = diameter / bin;
        });
  }

  MotifSettings inWhiteNoise() {
    return withSolver(s -> solver.apply(s).withCorrelatedNoise(false));
  }

  /** For a Lasso that nobody asked for: a crowd is one everywhere, so a part shows its motifs. */
  MotifSettings learningFrom(long pixels) {
    return with(s -> s.learningPixels = pixels);
  }

  /** For a quick fit to a part of an image that is already prepared. */
  MotifSettings forTrial() {
    return withSolver(s -> solver.apply(s).withStarts(2).withIterations(20))
        .withExamples(Collections.emptyList())
        .withLevel(Level.NONE)
        .withLatticeRemoved(false)
        .with(s -> s.mostKinds = 2);
  }

  private MotifSettings with(Consumer<MotifSettings> change) {
    try {
      MotifSettings instance = (MotifSettings) clone();
      change.accept(instance);
      return instance;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }
}
