package org.sasd.localization.internal.fit;

import org.sasd.localization.internal.base.Box;
import org.sasd.localization.internal.psf.EmitterModel;
import org.sasd.numerics.Partition;

/**
 * The parts in which a large frame is fitted, so that it keeps all cores busy and each part stays
 * in the cache. They overlap, and every place belongs to just one. Immutable.
 */
public final class Mosaic {
  /** A frame of up to this side is one part. */
  private static final int SIDE = 600;

  private final Box field;
  private final Partition columns;
  private final Partition rows;
  private final int overlap;

  public Mosaic(Box field, EmitterModel model) {
    this.field = field;
    // A molecule's window, and then that of a neighbour which reaches into it.
    overlap = model.widestWindow + (int) (3 * model.fwhm);
    columns = new Partition(field.width(), SIDE);
    rows = new Partition(field.height(), SIDE);
  }

  public int count() {
    return columns.count * rows.count;
  }

  /** The pixels on which a part is fitted. */
  public Box box(int part) {
    Box own = own(part);
    return new Box(own.left - overlap, own.top - overlap, own.right + overlap, own.bottom + overlap)
        .within(field);
  }

  /** The pixels whose molecules it reports. */
  public Box own(int part) {
    int column = part % columns.count;
    int row = part / columns.count;
    return new Box(
        field.left + columns.start(column),
        field.top + rows.start(row),
        field.left + columns.start(column + 1),
        field.top + rows.start(row + 1));
  }
}
