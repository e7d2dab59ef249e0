package org.sasd.io;

import java.util.Arrays;
import java.util.function.IntFunction;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.basictypeaccess.FloatAccess;
import net.imglib2.img.cell.Cell;
import net.imglib2.img.cell.CellGrid;
import net.imglib2.img.cell.LazyCellImg;
import net.imglib2.type.numeric.real.FloatType;

/** ImgLib2 images that fetch a plane when it is read, and keep none. */
final class LazyPlanes {
  private LazyPlanes() {}

  static RandomAccessibleInterval<FloatType> image(IntFunction<float[]> planes, long... size) {
    int[] cellSize = new int[size.length];
    Arrays.setAll(cellSize, axis -> axis < 2 ? (int) size[axis] : 1);
    CellGrid grid = new CellGrid(size, cellSize);
    return new LazyCellImg<FloatType, FloatAccess>(
        grid,
        new FloatType(),
        index -> {
          long[] corner = new long[size.length];
          grid.getCellDimensions(index, corner, new int[size.length]);
          return new Cell<>(cellSize, corner, new Plane(planes, (int) index));
        });
  }

  /** Waits for the first read, because a cursor passes through planes that it never reads. */
  private static final class Plane implements FloatAccess {
    private final IntFunction<float[]> planes;
    private final int index;
    private float[] values = {};

    Plane(IntFunction<float[]> planes, int index) {
      this.planes = planes;
      this.index = index;
    }

    @Override
    public float getValue(int at) {
      if (values.length == 0) {
        values = planes.apply(index);
      }
      return values[at];
    }

    @Override
    public void setValue(int at, float value) {
      throw new UnsupportedOperationException("This image is read-only; copy it first.");
    }
  }
}
