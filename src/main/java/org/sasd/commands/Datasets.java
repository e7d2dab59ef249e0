package org.sasd.commands;

import static org.sasd.commands.Reflection.call;
import static org.sasd.commands.Reflection.callOrNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.view.Views;
import org.sasd.io.Calibration;
import org.sasd.io.ImageData;

/**
 * Reads the axes and calibration of ImageJ2's {@code Dataset} and {@code ImgPlus}. It goes by
 * reflection, since their library is not on Maven Central and plain ImageJ lacks it.
 */
final class Datasets {
  /** In the order of {@link ImageData}. */
  private static final List<String> AXES = Arrays.asList("X", "Y", "Channel", "Z", "Time");

  private static final int Z = 3;
  private static final int TIME = 4;

  private Datasets() {}

  /** An image with no named axes is read as {@link ImageData#of} reads it. */
  static Input input(RandomAccessibleInterval<? extends RealType<?>> image) {
    if (!Reflection.has(image, "averageScale")) {
      return new Input("image").withImage(ImageData.of(image));
    }
    List<Integer> places = places(image);
    double[] steps = new double[AXES.size()];
    String[] units = {"", "", "", "", ""};
    for (int d = 0; d < places.size(); d++) {
      if (places.get(d) < AXES.size()) {
        steps[places.get(d)] = Math.abs((Double) call(image, "averageScale", d));
        units[places.get(d)] = Objects.toString(callOrNull(call(image, "axis", d), "unit"), "");
      }
    }
    return new Input(Objects.toString(callOrNull(image, "getName"), "image"))
        .withImage(ImageData.of(ordered(image, places)).withCalibration(calibration(steps, units)));
  }

  /** Where each of the image's axes belongs. One of another kind takes the place of time, or z. */
  private static List<Integer> places(RandomAccessibleInterval<?> image) {
    List<String> labels = new ArrayList<>();
    for (int d = 0; d < image.numDimensions(); d++) {
      labels.add((String) call(call(call(image, "axis", d), "type"), "getLabel"));
    }
    List<Integer> free = new ArrayList<>(Arrays.asList(0, 1, TIME, Z));
    free.removeIf(place -> labels.contains(AXES.get(place)));
    List<Integer> places = new ArrayList<>();
    for (int d = 0, beyond = AXES.size(); d < labels.size(); d++) {
      int place = AXES.indexOf(labels.get(d));
      if (place >= 0 && !places.contains(place)) {
        places.add(place);
      } else if (image.dimension(d) == 1) {
        places.add(beyond++);
      } else if (!free.isEmpty()) {
        places.add(free.remove(0));
      } else {
        throw new IllegalArgumentException(
            "The image's axes are " + labels + "; take one plane along " + labels.get(d) + ".");
      }
    }
    return places;
  }

  /** A view with exactly the five axes. */
  private static <T> RandomAccessibleInterval<T> ordered(
      RandomAccessibleInterval<T> image, List<Integer> places) {
    RandomAccessibleInterval<T> view = image;
    List<Integer> now = new ArrayList<>(places);
    for (int place = 0; place < AXES.size(); place++) {
      if (!now.contains(place)) {
        view = Views.addDimension(view, 0, 0);
        now.add(place);
      }
      view = Views.permute(view, place, now.indexOf(place));
      Collections.swap(now, place, now.indexOf(place));
    }
    while (view.numDimensions() > AXES.size()) {
      view = Views.hyperSlice(view, AXES.size(), view.min(AXES.size()));
    }
    return view;
  }

  /** ImageJ2 gives a step of 1 to every axis that was never calibrated, often with a unit. */
  private static Calibration calibration(double[] steps, String[] units) {
    return Calibration.ofImageJ(steps[0], units[0], steps[1], units[1])
        .withVoxelDepth(steps[Z], units[Z])
        .withFrameInterval(steps[TIME] == 1 ? 0 : steps[TIME], units[TIME]);
  }
}
