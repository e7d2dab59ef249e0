package org.sasd.io.internal.tiff;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sasd.io.ImageData;
import org.sasd.io.internal.base.Json;
import org.sasd.io.internal.base.Limits;
import org.sasd.io.internal.base.PlaneReader;

/** Reads what Python's tifffile writes: an array, whose shape and axes are in the description. */
final class TifffileImages {
  private static final String AXES = "CZT";

  private final TiffFile tiff;

  /** The lengths of the axes that run over pages, the slowest first. */
  private final int[] shape;

  private final int pages;

  private TifffileImages(TiffFile tiff, int[] shape) throws IOException {
    this.tiff = tiff;
    this.shape = shape;
    double count = Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b);
    Limits.checkPlanes(count * tiff.first.planes());
    pages = (int) count;
  }

  /** Empty if the description gives no shape, or one that is not of these pages or only of one. */
  static Optional<ImageData> read(TiffFile tiff, String description) throws IOException {
    JsonObject json = Json.object(description);
    String lengths =
        description.startsWith("shape=(")
            ? description
            : String.join(",", Json.texts(json, "shape"));
    int[] all =
        Arrays.stream(lengths.split("[^0-9]+"))
            .filter(n -> !n.isEmpty())
            .mapToInt(Integer::parseInt)
            .toArray();
    double pageValues = (double) tiff.first.width * tiff.first.height * tiff.first.samples;
    int outer = all.length;
    double values = 1;
    while (outer > 0 && values < pageValues) {
      values *= all[--outer];
    }
    int[] shape = Arrays.copyOf(all, outer);
    if (values != pageValues || Arrays.stream(shape).allMatch(length -> length == 1)) {
      return Optional.empty();
    }
    String axes = Json.text(json, "axes");
    return Optional.of(
        new TifffileImages(tiff, shape)
            .read(axes.length() == all.length ? axes : "", json.has("truncated")));
  }

  private ImageData read(String given, boolean oneDirectory) throws IOException {
    tiff.requireWhole();
    int[] images = tiff.imagePages();
    if (images.length < pages && !oneDirectory) {
      throw Limits.truncated();
    }
    // A movie that was written piece by piece has the shape of one piece.
    boolean pieces = images.length > pages && images.length % pages == 0 && allAlike(images);
    int repeats = pieces ? images.length / pages : 1;
    String axes = named(given);
    ImageData image = arrange(axes, repeats);
    if (IntStream.range(0, shape.length).filter(i -> shape[i] > 1).count() > 1 && isGuess(given)) {
      image =
          image.withNote(
              "The file does not name its axes "
                  + Arrays.toString(shape)
                  + "; they were taken as "
                  + axes.replace("-", "")
                  + ".");
    }
    int unused =
        pages / IntStream.range(0, 3).map(axis -> length(axes, axis)).reduce(1, (a, b) -> a * b);
    if (unused > 1) {
      image = image.withNote(TiffImages.positionsNote(0, unused));
    }
    return images.length > pages * repeats
        ? image.withNote("The file holds more than one array; only the first was used.")
        : image;
  }

  private boolean allAlike(int[] images) throws IOException {
    for (int number : images) {
      if (!tiff.page(number).matches(tiff.first)) {
        return false;
      }
    }
    return true;
  }

  private boolean isGuess(String given) {
    return IntStream.range(0, shape.length).anyMatch(i -> shape[i] > 1 && isUnnamed(given, i));
  }

  private static boolean isUnnamed(String given, int axis) {
    return given.isEmpty() || "QI".indexOf(given.charAt(axis)) >= 0;
  }

  /** A letter for each axis, or "-" if its length is 1. Unnamed ones follow ImageJ's TZC. */
  private String named(String given) throws IOException {
    char[] axes = new char[shape.length];
    for (int i = 0; i < axes.length; i++) {
      axes[i] = shape[i] == 1 ? '-' : isUnnamed(given, i) ? '?' : given.charAt(i);
      axes[i] = "SE".indexOf(axes[i]) >= 0 ? 'C' : axes[i];
    }
    String named = new String(axes);
    if (named.matches(".*[XY].*")) {
      throw new IOException("its axes are " + given + "; save it with Y and X last");
    }
    for (int i = named.indexOf('?'); i >= 0; i = named.indexOf('?')) {
      boolean fewAndLast = shape[i] <= 4 && i == named.lastIndexOf('?');
      String taken = named;
      int letter =
          (fewAndLast ? "TCZ" : "TZC")
              .chars()
              .filter(c -> taken.indexOf(c) < 0)
              .findFirst()
              .orElse('P');
      named = named.replaceFirst("\\?", String.valueOf((char) letter));
    }
    return named;
  }

  private int length(String axes, int axis) {
    int at = axes.lastIndexOf(AXES.charAt(axis));
    return at < 0 ? 1 : shape[at];
  }

  private int stride(String axes, int axis) {
    return Arrays.stream(shape, axes.lastIndexOf(AXES.charAt(axis)) + 1, shape.length)
        .reduce(1, (a, b) -> a * b);
  }

  private ImageData arrange(String axes, int repeats) throws IOException {
    PlaneReader stored = tiff.planes((long) pages * repeats);
    int samples = tiff.first.planes();
    int[] lengths = IntStream.range(0, 3).map(axis -> length(axes, axis)).toArray();
    int[] strides = IntStream.range(0, 3).map(axis -> stride(axes, axis)).toArray();
    PlaneReader planes =
        index -> {
          int page = 0;
          int rest = index / samples;
          for (int axis = 0; axis < 3; rest /= lengths[axis++]) {
            page += rest % lengths[axis] * strides[axis];
          }
          return stored.read((rest * pages + page) * samples + index % samples);
        };
    return TiffImages.stack(tiff, lengths[0] * samples, lengths[1], lengths[2] * repeats, planes);
  }
}
