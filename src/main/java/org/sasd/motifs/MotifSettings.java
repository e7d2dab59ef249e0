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
import org.sasd.solver.Motifs;
import org.sasd.solver.Size;
import org.sasd.solver.SolverSettings;

/** What {@link MotifFinder} looks for. Immutable: each method returns a changed copy. */
public final class MotifSettings implements Cloneable {
  /** Chooses the number of motifs and their sizes itself, and levels nothing. */
  public static final MotifSettings DEFAULTS = new MotifSettings();

  int count;
  List<Size> sizes = Collections.emptyList();
  List<Interval> examples = Collections.emptyList();
  Level level = Level.NONE;
  Baseline baseline = Baseline.AUTO;
  boolean removeLattice;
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
    return with(
        s -> s.examples = boxes.stream().map(FinalInterval::new).collect(Collectors.toList()));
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

  public MotifSettings withLatticeRemoved(boolean remove) {
    return with(s -> s.removeLattice = remove);
  }

  /** A change to the solver's settings, such as {@code s -> s.withSeed(7)}. */
  public MotifSettings withSolver(UnaryOperator<SolverSettings> change) {
    return with(s -> s.solver = change);
  }

  private MotifSettings with(Consumer<MotifSettings> change) {
    try {
      MotifSettings copy = (MotifSettings) clone();
      change.accept(copy);
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }
}
