package org.sasd.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads images whole, so that a test can look at them after their files are closed. */
final class Images {
  private Images() {}

  static ImageData read(Path path) throws IOException {
    try (ImageFile file = ImageFile.open(path)) {
      ImageData lazy = file.image();
      List<float[]> planes =
          IntStream.range(0, lazy.planeCount()).mapToObj(lazy::plane).collect(Collectors.toList());
      return new ImageData(
              lazy.width(),
              lazy.height(),
              lazy.channels(),
              lazy.slices(),
              lazy.frames(),
              planes::get)
          .withCalibration(lazy.calibration())
          .withLabels(lazy::label)
          .withInfo(lazy.info())
          .withNotes(lazy.notes());
    }
  }

  /** Such as "2x1x2: 0 1 2 3": the channels, slices and frames, and each plane's first pixel. */
  static String outline(ImageData image) {
    return image.channels()
        + "x"
        + image.slices()
        + "x"
        + image.frames()
        + ":"
        + IntStream.range(0, image.planeCount())
            .mapToObj(i -> " " + (int) image.plane(i)[0])
            .collect(Collectors.joining());
  }

  static List<String> labels(ImageData image) {
    return IntStream.range(0, image.planeCount())
        .mapToObj(image::label)
        .collect(Collectors.toList());
  }

  static double pixelNanometres(ImageData image) {
    return image.calibration().pixelWidth() * image.calibration().nanometresPerUnit();
  }
}
