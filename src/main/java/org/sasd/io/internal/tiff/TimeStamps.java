package org.sasd.io.internal.tiff;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.sasd.io.Decimals;
import org.sasd.io.ImageData;
import org.sasd.preprocessing.Robust;

/** When some or all frames were taken. The interval that was asked for is often not kept. */
final class TimeStamps {
  /** A stamp tells when the computer got the frame, which varies by about so many seconds. */
  private static final double JITTER = 0.02;

  /** The share by which a step may differ from the usual one. */
  private static final double TOLERANCE = 0.2;

  private final Map<Integer, Double> seconds = new TreeMap<>();

  /** A time that is no number is ignored. */
  void add(int frame, double time) {
    if (Double.isFinite(time)) {
      seconds.putIfAbsent(frame, time);
    }
  }

  /** With the interval that the stamps show, if they show one, and a warning if it varies. */
  ImageData calibrate(ImageData image) {
    int[] frames = seconds.keySet().stream().mapToInt(Integer::intValue).toArray();
    double[] times = seconds.values().stream().mapToDouble(Double::doubleValue).toArray();
    int last = frames.length - 1;
    if (last < 1 || times[last] <= times[0]) {
      return image;
    }
    double[] steps = new double[last];
    Arrays.setAll(steps, i -> (times[i + 1] - times[i]) / (frames[i + 1] - (double) frames[i]));
    double usual = Robust.median(steps);
    boolean even = true;
    for (int i = 0; i < last; i++) {
      double allowed = TOLERANCE * usual + JITTER / (frames[i + 1] - (double) frames[i]);
      even &= Math.abs(steps[i] - usual) <= allowed;
    }
    // The mean undoes the jitter, but a pause would spoil it.
    double mean = (times[last] - times[0]) / (frames[last] - (double) frames[0]);
    double interval = even || usual <= 0 ? mean : usual;
    ImageData timed = image.withCalibration(image.calibration().withFrameInterval(interval, "s"));
    return even
        ? timed
        : timed.withNote(
            "The frames' time stamps are uneven, with steps from "
                + Decimals.significant(Robust.quantile(steps, 0), 3)
                + " to "
                + Decimals.significant(Robust.quantile(steps, 1), 3)
                + " s; "
                + Decimals.significant(interval, 3)
                + " s was taken as the interval.");
  }
}
