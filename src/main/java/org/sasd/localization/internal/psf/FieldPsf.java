package org.sasd.localization.internal.psf;

import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sasd.progress.Workers;

/**
 * A PSF through focus and over the field. Immutable.
 *
 * <p>Where it varies, it is made at a grid of nodes, and is linear on the triangles between them.
 */
public final class FieldPsf {
  /** Aberrations differ by no more than this between nodes, in radians RMS, if so many suffice. */
  private static final double STEP = 0.25;

  private static final int MOST_NODES = 5;
  private static final float[] EVERYWHERE = {1};

  /** The PSF in the middle of the field. */
  public final PsfVolume middle;

  public final @Nullable FieldAberrations fieldAberrations;
  private final int columns;
  private final int rows;

  /** The one plane that it was made from, if it was. */
  public final @Nullable PsfPlane given;

  public FieldPsf(PsfPlane plane) {
    this(PsfVolume.flat(plane), null, plane);
  }

  public FieldPsf(PsfVolume middle, @Nullable FieldAberrations fieldAberrations) {
    this(middle, fieldAberrations, null);
  }

  private FieldPsf(
      PsfVolume middle, @Nullable FieldAberrations fieldAberrations, @Nullable PsfPlane given) {
    this.given = given;
    this.middle = middle;
    this.fieldAberrations = fieldAberrations;
    columns = fieldAberrations == null ? 1 : count(fieldAberrations.along(1, 0));
    rows = fieldAberrations == null ? 1 : count(fieldAberrations.along(0, 1));
  }

  private static int count(double radians) {
    return Math.min(MOST_NODES, 2 + (int) (radians / STEP));
  }

  /** Row by row. */
  List<PsfVolume> nodes() {
    if (fieldAberrations == null) {
      return Collections.singletonList(middle);
    }
    int planes = middle.planes.length;
    PsfVolume correction =
        middle.plus(-1, fieldAberrations.pupil.volume(middle.spacing, middle.knots, planes).planes);
    return Workers.map(
        columns * rows,
        node -> {
          int row = node / columns;
          Pupil pupil =
              fieldAberrations.at(
                  2.0 * (node % columns) / (columns - 1) - 1, 2.0 * row / (rows - 1) - 1);
          return correction.plus(1, pupil.volume(middle.spacing, middle.knots, planes).planes);
        });
  }

  /** The share of each node in a place; at most three are not 0. */
  float[] shares(double x, double y) {
    if (fieldAberrations == null) {
      return EVERYWHERE;
    }
    double u = Math.max(0, Math.min(1, x / fieldAberrations.width)) * (columns - 1);
    double v = Math.max(0, Math.min(1, y / fieldAberrations.height)) * (rows - 1);
    int column = Math.min(columns - 2, (int) u);
    int row = Math.min(rows - 2, (int) v);
    float right = (float) (u - column);
    float below = (float) (v - row);
    int first = row * columns + column;
    float[] shares = new float[columns * rows];
    shares[first] = 1 - Math.max(right, below);
    shares[first + (right > below ? 1 : columns)] = Math.abs(right - below);
    shares[first + columns + 1] = Math.min(right, below);
    return shares;
  }
}
