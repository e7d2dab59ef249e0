package org.sasd.commands;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.sasd.Internal;
import org.sasd.io.Decimals;
import org.sasd.motifs.OtherReading;

/**
 * Another reading of the image that Find Motifs offers, with the options that give it. Immutable.
 *
 * @hidden
 */
@Internal
public final class ReadingChoice {
  private final OtherReading reading;
  private final Region region;

  ReadingChoice(OtherReading reading, Region region) {
    this.reading = reading;
    this.region = region;
  }

  public Map<String, String> options() {
    Map<String, String> options = new LinkedHashMap<>();
    options.put("contrast", contrast());
    options.put("diameter", Decimals.significant(reading.diameter, 2));
    return options;
  }

  private String contrast() {
    return reading.bright ? "bright" : "dark";
  }

  public String caption() {
    return String.format(
        Locale.ROOT, "%d %s, %.0f px", reading.places.size(), contrast(), reading.diameter);
  }

  public double diameter() {
    return reading.diameter;
  }

  /** The x and y of its objects in the image. */
  public List<double[]> places() {
    return reading.places.stream()
        .map(place -> new double[] {region.left + place[0], region.top + place[1]})
        .collect(Collectors.toList());
  }

  Map<String, Object> forReport() {
    Map<String, Object> entry = new LinkedHashMap<>();
    entry.put(
        "options",
        options().entrySet().stream()
            .map(option -> option.getKey() + "=" + option.getValue())
            .collect(Collectors.joining(" ")));
    entry.put("detections", reading.places.size());
    return entry;
  }
}
