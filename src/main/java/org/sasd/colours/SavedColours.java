package org.sasd.colours;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.sasd.Internal;

/**
 * Format 3 of psf.tif's text: each colour's model in format 2, with a prefix on its keys, and the
 * maps between the colours. Immutable.
 *
 * @hidden
 */
@Internal
public final class SavedColours {
  private static final String VERSION_KEY = "sasd_psf_format";
  private static final int VERSION = 3;
  private static final String COLOURS = "colours";
  private static final String ERROR = "alignment_error_px";

  private final Map<String, String> values = new LinkedHashMap<>();

  /** Of any image's text, which may hold no colours. */
  public SavedColours(String text) {
    for (String line : text.split("[\r\n]+", -1)) {
      int equals = line.indexOf('=');
      if (equals > 0) {
        values.put(line.substring(0, equals).trim(), line.substring(equals + 1).trim());
      }
    }
  }

  /**
   * The text of a run's models.
   *
   * @param models each colour's text; empty for a colour that showed no spots
   * @param maps one for each colour, the first too, or none
   * @param error of the worst map, in pixels, or NaN
   */
  public static String write(
      ColourLayout layout, List<String> models, List<ColourMap> maps, double error) {
    Map<String, Object> entries = new LinkedHashMap<>();
    entries.put(VERSION_KEY, VERSION);
    entries.put(COLOURS, layout.colours);
    entries.put("layout", layout.name);
    entries.put("colour_width", layout.width);
    entries.put("colour_height", layout.height);
    for (int colour = 1; colour < maps.size(); colour++) {
      entries.put(mapKey(colour), maps.get(colour).toText());
    }
    if (!Double.isNaN(error)) {
      entries.put(ERROR, error);
    }
    for (int colour = 0; colour < models.size(); colour++) {
      String prefix = prefix(colour);
      new SavedColours(models.get(colour))
          .values.forEach((key, value) -> entries.put(prefix + key, value));
    }
    return entries.entrySet().stream().map(entry -> entry + "\n").collect(Collectors.joining());
  }

  private static String prefix(int colour) {
    return "channel_" + (colour + 1) + ".";
  }

  private static String mapKey(int colour) {
    return "map_" + (colour + 1);
  }

  /** 1 for any text but one of this format. */
  public int colours() {
    boolean own = Integer.toString(VERSION).equals(values.get(VERSION_KEY));
    return own ? whole(COLOURS, 2, ColourLayout.MOST_COLOURS) : 1;
  }

  /** How the colours lay in the image that it was made from. */
  public String layout() {
    return values.getOrDefault("layout", ColourLayout.CHANNELS);
  }

  /** The text of one colour's model; empty if it has none. */
  public String model(int colour) {
    String prefix = prefix(colour);
    return values.entrySet().stream()
        .filter(entry -> entry.getKey().startsWith(prefix))
        .map(entry -> entry.toString().substring(prefix.length()) + "\n")
        .collect(Collectors.joining());
  }

  public boolean hasMaps() {
    return colours() > 1 && values.containsKey(mapKey(1));
  }

  /** One for each colour; none if there are none, or if they are for a field of another size. */
  public List<ColourMap> maps(int width, int height) {
    if (!hasMaps()
        || whole("colour_width", 1, Integer.MAX_VALUE) != width
        || whole("colour_height", 1, Integer.MAX_VALUE) != height) {
      return Collections.emptyList();
    }
    List<ColourMap> maps = new ArrayList<>();
    maps.add(ColourMap.mirror(width, height, false, false));
    for (int colour = 1; colour < colours(); colour++) {
      try {
        maps.add(ColourMap.parse(values.getOrDefault(mapKey(colour), ""), width, height));
      } catch (NumberFormatException e) {
        throw damaged(mapKey(colour));
      }
    }
    return Collections.unmodifiableList(maps);
  }

  /** In pixels; NaN if it is not known. */
  public double error() {
    try {
      return Double.parseDouble(values.getOrDefault(ERROR, "NaN"));
    } catch (NumberFormatException e) {
      throw damaged(ERROR);
    }
  }

  private int whole(String key, int least, int most) {
    String text = values.getOrDefault(key, "");
    int number = text.matches("[0-9]{1,9}") ? Integer.parseInt(text) : -1;
    if (number < least || number > most) {
      throw damaged(key);
    }
    return number;
  }

  private static IllegalArgumentException damaged(String key) {
    return new IllegalArgumentException("The saved PSF is damaged: see its entry \"" + key + "\".");
  }
}
