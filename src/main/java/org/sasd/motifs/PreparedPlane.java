package org.sasd.motifs;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.sasd.convolution.Vectors;
import org.sasd.motifs.internal.base.MaskedImage;
import org.sasd.motifs.internal.levelling.HuberBackground;
import org.sasd.motifs.internal.levelling.Lattice;
import org.sasd.motifs.internal.levelling.Padding;
import org.sasd.motifs.internal.levelling.ScanLines;
import org.sasd.motifs.internal.levelling.Terraces;
import org.sasd.preprocessing.Filters;
import org.sasd.preprocessing.Robust;
import org.sasd.progress.Progress;

/** One plane without what the settings take off beforehand. Never written to once it is made. */
final class PreparedPlane {
  static final String STAGE = "Preparing the image";

  /** NaN also on steps, scars and padding. */
  final float[] values;

  /** Empty if the lattice is kept. */
  float[] lattice = {};

  List<double[]> braggPeaks = new ArrayList<>();

  /** What was done; never {@link Level#AUTO}. */
  Level level;

  boolean stepped;

  /** Where an occurrence counts: on a scar too. */
  final BitSet searched = new BitSet();

  final boolean padded;
  private final int width;

  /** Works in place on {@code raw}. */
  PreparedPlane(float[] raw, int width, MotifSettings settings, Progress progress) {
    values = raw;
    this.width = width;
    padded = Padding.mask(values, width);
    boolean flat = Robust.isFlat(values);
    boolean chooses = !flat && Math.min(width, raw.length / width) >= MaskedImage.LEAST_SIDE;
    level =
        settings.level != Level.AUTO
            ? settings.level
            : chooses ? neededLevel(progress.part(0, 0.15)) : Level.NONE;
    progress.report(0.15, STAGE);
    if (level != Level.NONE) {
      // The offset goes first, or single precision would round the small changes that follow.
      float offset = (float) Robust.median(Robust.sample(values, 1000));
      for (int i = 0; i < values.length && !Float.isNaN(offset); i++) {
        values[i] -= offset;
      }
      takeOff(ScanLines.tilt(values, width));
    }
    if (level == Level.LINES) {
      takeOff(ScanLines.offsets(values, width));
    }
    progress.report(0.2, STAGE);
    if (settings.removeLattice == null ? chooses : settings.removeLattice) {
      takeOffLattice(settings.removeLattice != null, progress.part(0.2, 0.7));
    }
    progress.report(0.7, STAGE);
    // Left out and not subtracted, so that a defect that is taken for one is not harmed.
    BitSet scars = level == Level.LINES ? ScanLines.scars(values, width) : new BitSet();
    stepped = level != Level.NONE && Terraces.areIn(values, width, progress.part(0.7, 0.8));
    if (stepped) {
      flatten(new Terraces(values, width, progress.part(0.8, 1)));
    }
    progress.report(1, STAGE);
    for (int i = 0; i < values.length; i++) {
      searched.set(i, !Float.isNaN(values[i]));
    }
    scars.stream().forEach(i -> values[i] = Float.NaN);
  }

  private Level neededLevel(Progress progress) {
    if (ScanLines.haveOffsets(values, width)) {
      return Level.LINES;
    }
    float[] rest = Filters.minus(values, ScanLines.tilt(values, width));
    boolean tilted =
        Robust.deviation(Robust.sample(values, 20_000))
            > 1.5 * Robust.deviation(Robust.sample(rest, 20_000));
    return tilted || Terraces.areIn(rest, width, progress) ? Level.PLANE : Level.NONE;
  }

  private void takeOffLattice(boolean asked, Progress progress) {
    int height = values.length / width;
    float[] flat = HuberBackground.under(values, width, Math.max(width, height) / 2.0, false);
    Lattice found = new Lattice(Filters.minus(values, flat), width, progress);
    braggPeaks = found.peaks();
    if (asked || !braggPeaks.isEmpty()) {
      lattice = found.plane();
      takeOff(lattice);
    }
  }

  private void flatten(Terraces terraces) {
    takeOff(terraces.heights());
    for (int i = 0; i < values.length; i++) {
      values[i] = terraces.isEdge(i) ? Float.NaN : values[i];
    }
  }

  private void takeOff(float[] part) {
    Vectors.addScaled(values, -1, part);
  }
}
