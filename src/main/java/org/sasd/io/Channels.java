package org.sasd.io;

import java.util.Arrays;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.sasd.Internal;
import org.sasd.preprocessing.Robust;

/**
 * What an image's channels are. All is told from the labels and the info text, since those survive
 * cropping, saving and opening in Fiji.
 */
public final class Channels {
  /**
   * Separates a channel's name from the value of the sweep in a spectrum's labels.
   *
   * @hidden
   */
  @Internal public static final String AT = " at ";

  /**
   * In the info of a scan at constant height.
   *
   * @hidden
   */
  @Internal public static final String FEEDBACK_OFF = "Z feedback = off";

  private static final Pattern STEP = Pattern.compile(AT + "-?[0-9.]+( \\S+)?$");
  private static final String TOPOGRAPHY =
      "(z|topo(graphy)?|height|z ?sensor)( ?(forward|backward|up|down|(re)?trace))*( ?[(\\[].*)?";

  /** The signals that show the surface at constant height, the likeliest first. */
  private static final String[] SIGNALS = {
    ".*(freq.* shift|\\bdf\\b).*",
    "(li (demod )?[0-9 ]*x|lock.?in( ?x)?\\b(?! y)|lia\\b|di.?dv).*",
    "(current|i)\\b.*"
  };

  /** The correlation of neighbouring lines above which a signal is more than noise. */
  private static final double STRUCTURED = 0.5;

  private Channels() {}

  /** Whether the slices are the steps of a sweep, as a grid's biases are. */
  public static boolean isSpectrum(ImageData image) {
    return image.slices() > 1
        && STEP.matcher(image.label(0)).find()
        && STEP.matcher(image.label(image.channels() * (image.slices() - 1))).find();
  }

  /** A channel's name, or else its number. */
  public static String name(ImageData image, int channel) {
    String label = STEP.matcher(image.label(channel)).replaceFirst("");
    return label.isEmpty() ? "channel " + (channel + 1) : label;
  }

  /** The channel with this number, from 1, or the first whose name begins with these words. */
  public static int named(ImageData image, String wanted) {
    String start = words(wanted) + " ";
    IntPredicate fits =
        wanted.matches("[0-9]*")
            ? c -> wanted.equals(Integer.toString(c + 1))
            : c ->
                (words(image.label(c)) + " ").startsWith(start)
                    || (quantity(image, c) + " ").startsWith(start);
    return all(image)
        .filter(fits)
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "There is no channel \""
                        + wanted
                        + "\"; the image has "
                        + all(image).mapToObj(c -> name(image, c)).collect(Collectors.joining(", "))
                        + "."));
  }

  /**
   * The channel that a scan measured: the topography, or at constant height and in a grid the first
   * signal that shows structure. Of any other image, the first.
   */
  public static int measured(ImageData image) {
    int[] heights = matching(image, TOPOGRAPHY).toArray();
    int[] signals =
        Arrays.stream(SIGNALS).flatMapToInt(pattern -> matching(image, pattern)).toArray();
    if (image.channels() == 1 || heights.length + signals.length == 0) {
      return 0;
    }
    boolean held = image.info().contains(FEEDBACK_OFF) || isSpectrum(image);
    IntPredicate varies = c -> !Robust.isFlat(image.plane(c));
    IntPredicate unknown = c -> !quantity(image, c).matches(TOPOGRAPHY + "|.*(temp|bias|volt).*");
    return Stream.<Supplier<IntStream>>of(
            () -> IntStream.of(heights).filter(c -> !held && varies.test(c)),
            () ->
                IntStream.of(signals)
                    .filter(c -> lineCorrelation(image.plane(c), image.width()) > STRUCTURED),
            () -> IntStream.of(signals).filter(varies),
            () -> all(image).filter(unknown.and(varies)))
        .map(candidates -> candidates.get().findFirst())
        .filter(OptionalInt::isPresent)
        .mapToInt(OptionalInt::getAsInt)
        .findFirst()
        .orElse(0);
  }

  private static IntStream all(ImageData image) {
    return IntStream.range(0, image.channels());
  }

  private static IntStream matching(ImageData image, String pattern) {
    return all(image).filter(c -> quantity(image, c).matches(pattern));
  }

  /** Without the pass that a multipass scan puts first, as in "[P1]_Z". */
  private static String quantity(ImageData image, int channel) {
    return words(name(image, channel)).replaceFirst("^\\[p[0-9]+] ?", "");
  }

  private static String words(String label) {
    return label.toLowerCase(Locale.ROOT).replace('_', ' ');
  }

  private static double lineCorrelation(float[] plane, int width) {
    SimpleRegression lines = new SimpleRegression();
    for (int i = width; i < plane.length; i++) {
      if (Float.isFinite(plane[i] + plane[i - width])) {
        lines.addData(plane[i - width], plane[i]);
      }
    }
    return lines.getR();
  }
}
