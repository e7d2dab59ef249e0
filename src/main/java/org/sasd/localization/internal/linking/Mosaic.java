package org.sasd.localization.internal.linking;

import org.sasd.localization.internal.base.Box;
import org.sasd.localization.internal.psf.EmitterModel;

/**
 * The parts in which a large frame is fitted, so that it keeps all cores busy and each part stays
 * in the cache. They overlap, and every place belongs to just one. Immutable.
 */
public final class Mosaic {
  /** A frame of up to this side is one part. */
  private static final int SIDE = 600;

  private final Box field;
  private final int columns;
  private final int rows;
  private final int overlap;

  public Mosaic(Box field, EmitterModel model) {
    this.field = field;
    // A molecule's window, and then that of a neighbour which reaches into it.
    overlap = model.widestWindow + (int) (3 * model.fwhm);
    columns = (field.width() - 1) / SIDE + 1;
    rows = (field.height() - 1) / SIDE + 1;
  }

  public int count() {
    return columns * rows;
  }

  /** The pixels on which a part is fitted. */
  public Box box(int part) {
    Box own = own(part);
    return new Box(own.left - overlap, own.top - overlap, own.right + overlap, own.bottom + overlap)
        .within(field);
  }

  /** The pixels whose molecules it reports. */
  public Box own(int part) {
    int column = part % columns;
    int row = part / columns;
    return new Box(
        field.left + column * field.width() / columns,
        field.top + row * field.height() / rows,
        field.left + (column + 1) * field.width() / columns,
        field.top + (row + 1) * field.height() / rows);
  }
}
