package org.sasd.motifs;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.sasd.convolution.Vectors;
import org.sasd.preprocessing.Filters;
import org.sasd.preprocessing.Robust;
import org.sasd.preprocessing.SmoothSurface;
import org.sasd.progress.Progress;

/** One plane without what the settings take off beforehand. */
final class PreparedPlane {
  /** NaN also on steps, scars and padding. */
  final float[] values;

  /** Empty if the lattice is kept. */
  float[] lattice = {};

  List<double[]> braggPeaks = new ArrayList<>();
  boolean stepped;

  /** Where an occurrence counts: on a scar too. */
  final BitSet searched = new BitSet();

  final boolean padded;

  /** Works in place on {@code raw}. */
  PreparedPlane(float[] raw, int width, MotifSettings settings, int motifSize, Progress progress) {
    values = raw;
    int height = raw.length / width;
    padded = Padding.mask(values, width);
    if (settings.level != Level.NONE) {
      // The offset goes first, or single precision would round the small changes that follow.
      float offset = (float) Robust.median(Robust.sample(values, 1000));
      for (int i = 0; i < values.length && !Float.isNaN(offset); i++) {
        values[i] -= offset;
      }
      takeOff(ScanLines.tilt(values, width));
    }
    if (settings.level == Level.LINES) {
      takeOff(ScanLines.offsets(values, width));
    }
    if (settings.removeLattice) {
      float[] flat = values.clone();
      for (int i = 0; i < flat.length; i++) {
        flat[i] = Float.isNaN(flat[i]) ? 0 : flat[i];
      }
      new SmoothSurface(width, height, Math.max(width, height) / 2.0).project(flat);
      Lattice found = new Lattice(Filters.minus(values, flat), width, progress);
      lattice = found.plane();
      braggPeaks = found.peaks();
      takeOff(lattice);
    }
    BitSet scars = new BitSet();
    if (settings.level == Level.LINES) {
      // Left out and not subtracted, so that a defect that is taken for one is not harmed.
      scars = ScanLines.scars(values, width);
    }
    if (settings.level != Level.NONE) {
      flatten(new Terraces(values, width, motifSize, progress));
    }
    for (int i = 0; i < values.length; i++) {
      searched.set(i, !Float.isNaN(values[i]));
    }
    scars.stream().forEach(i -> values[i] = Float.NaN);
  }

  private void flatten(Terraces terraces) {
    stepped = terraces.isStepped();
    if (stepped) {
      takeOff(terraces.heights());
      for (int i = 0; i < values.length; i++) {
        values[i] = terraces.isEdge(i) ? Float.NaN : values[i];
      }
    }
  }

  private void takeOff(float[] part) {
    Vectors.addScaled(values, -1, part);
  }
}
