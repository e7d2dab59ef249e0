package org.sasd.commands;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sasd.io.Calibration;
import org.sasd.io.Decimals;

/** Figures of an input or a run, in words for a dialog or a log. */
public final class Figures {
  /** An option, and the estimate that tells what auto stood for. */
  private static final String[][] AUTOMATIC = {
    {"count", "count"},
    {"size", "sizes"},
    {"size", "kernel_length"},
    {"level", "level"},
    {"background", "background"},
    {"channel", "channel"},
    {"slice", "slice"},
    {"gain", "gain"},
    {"offset", "offset"},
    {"excess_noise", "excess_noise"},
    {"fwhm", "psf_fwhm_px"},
    {"rate", "rate_hz"},
    {"merge_radius", "merge_radius_nm"},
    {"merge_radius_z", "merge_radius_z_nm"}
  };

  /** An estimate that the summary leaves out, and its words. */
  private static final String[][] KEY = {
    {"blinks", "%s blinks"},
    {"colour_range_nm", "z mostly between %s nm"},
    {"pixel_size_nm", "pixels of %s nm"},
    {"psf_fwhm_nm", "PSF %s nm wide"},
    {"gain", "gain %s counts per photon"},
    {"offset", "offset %s counts"},
    {"largest_drift_nm", "drift up to %s nm"},
    {"largest_drift_z_nm", "drift in z up to %s nm"},
    {"merge_radius_nm", "merged within %s nm"},
    {"rate_hz", "%s Hz"},
    {"expected_false_detections", "%s false detections expected"},
    {"noise", "noise %s"}
  };

  private static final String NONE = "none found";
  private static final int MOST_LISTED = 4;

  private Figures() {}

  /** What auto stands for, by option, as far as the input's calibration tells. */
  public static Map<String, String> automatic(Input input) {
    Map<String, String> values = new HashMap<>();
    if (input.hasImage()) {
      Calibration own = input.image().calibration();
      Calibration pixels = PixelSize.of(null, own, new Report("", ""));
      values.put("pixel_size", text(pixels.isScaled() ? pixels.meanSize() : Double.NaN));
      values.put("z_step", text(own.sliceNanometres()));
      values.put("rate", text(1 / own.frameSeconds()));
    } else if (!input.tables.isEmpty()) {
      values.put("pixel_size", text(input.tables.get(0).cameraPixel()));
    }
    return values;
  }

  /** What auto stood for in a run, by option. */
  public static Map<String, String> automatic(Report report) {
    Map<String, String> values = new HashMap<>();
    for (String[] pair : AUTOMATIC) {
      if (report.estimates().containsKey(pair[1])) {
        values.put(pair[0], text(report.estimates().get(pair[1])));
      }
    }
    return values;
  }

  /** Phrases for the estimates that a user would note down, beyond the summary's. */
  public static List<String> key(Report report) {
    List<String> phrases = new ArrayList<>();
    for (String[] pair : KEY) {
      String value = text(report.estimates().get(pair[0]));
      if (!value.equals(NONE)) {
        boolean range = pair[1].contains("between");
        phrases.add(pair[1].replace("%s", range ? value.replace(", ", " and ") : value));
      }
    }
    return phrases;
  }

  private static String text(@Nullable Object value) {
    if (value instanceof List) {
      List<String> items =
          ((List<?>) value).stream().map(Figures::text).distinct().collect(Collectors.toList());
      Stream<String> more = items.size() > MOST_LISTED ? Stream.of("...") : Stream.empty();
      return Stream.concat(items.stream().limit(MOST_LISTED), more)
          .collect(Collectors.joining(", "));
    }
    if (value instanceof Double || value instanceof Float) {
      double number = ((Number) value).doubleValue();
      // BigDecimal gives heights in metres an exponent.
      return Double.isFinite(number)
          ? new BigDecimal(Decimals.significant(number, 4)).toString()
          : NONE;
    }
    return value == null ? NONE : value.toString();
  }
}
