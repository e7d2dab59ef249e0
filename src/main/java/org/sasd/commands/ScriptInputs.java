package org.sasd.commands;

import ij.ImagePlus;
import ij.measure.ResultsTable;
import java.io.IOException;
import java.nio.file.Paths;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.jspecify.annotations.Nullable;
import org.sasd.io.ImageData;
import org.sasd.io.ImageJImages;
import org.sasd.io.ImageJTables;
import org.sasd.io.Table;
import org.scijava.convert.ConvertService;

/** The objects that a script may pass as an image or a table. */
final class ScriptInputs {
  private ScriptInputs() {}

  /** {@code converter} gets to try what is none of the usual kinds, such as a display. */
  static Input image(Object given, @Nullable ConvertService converter) {
    if (given instanceof ImagePlus) {
      ImagePlus image = (ImagePlus) given;
      return new Input(image.getTitle())
          .withImage(ImageJImages.wrap(image))
          .withPosition(image.getC() - 1, image.getZ() - 1);
    }
    if (given instanceof ImageData) {
      return new Input("image").withImage((ImageData) given);
    }
    Object pixels =
        converter == null ? given : converter.convert(given, RandomAccessibleInterval.class);
    if (!(pixels instanceof RandomAccessibleInterval)
        || !(((RandomAccessibleInterval<?>) pixels).getType() instanceof RealType)) {
      throw new IllegalArgumentException(
          "An image must be an ImagePlus, a Dataset, an ImgLib2 image of real numbers or a"
              + " command's image, not this "
              + given.getClass().getSimpleName()
              + ".");
    }
    @SuppressWarnings("unchecked") // Its type was just checked.
    RandomAccessibleInterval<? extends RealType<?>> real =
        (RandomAccessibleInterval<? extends RealType<?>>) pixels;
    return Datasets.input(real);
  }

  /** Of a command's results, the main table is taken. Anything else is a path. */
  static Input table(@Nullable Object given, CommandSpec spec) throws IOException {
    if (given instanceof Results) {
      Results results = (Results) given;
      return table(results.table(results.shownTables().stream().findFirst().orElse("")), spec);
    }
    if (given instanceof ResultsTable) {
      return table(ImageJTables.read((ResultsTable) given), spec);
    }
    if (given != null && SciJavaTables.matches(given)) {
      return table(SciJavaTables.read((List<?>) given), spec);
    }
    if (given instanceof Table) {
      return new Input("table").withTable((Table) given);
    }
    String path = Objects.toString(given, "");
    return Input.open(
        spec,
        path.isEmpty() ? Collections.emptyList() : Collections.singletonList(Paths.get(path)));
  }
}
