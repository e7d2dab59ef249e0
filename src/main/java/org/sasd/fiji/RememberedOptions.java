package org.sasd.fiji;

import ij.ImagePlus;
import ij.Prefs;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.sasd.commands.CommandSpec;
import org.sasd.commands.Option;

/**
 * What a dialog held at its last OK. A file, such as a saved PSF, belongs to one image: it is
 * remembered only for that, and only while that is open.
 */
final class RememberedOptions {
  /** By an option's key and an image's ID, which ImageJ never gives twice. */
  private static final Map<String, String> FILES = new ConcurrentHashMap<>();

  private final CommandSpec spec;
  private final @Nullable ImagePlus image;

  RememberedOptions(CommandSpec spec, @Nullable ImagePlus image) {
    this.spec = spec;
    this.image = image;
  }

  String key(String name) {
    return "sasd." + spec.name() + "." + name;
  }

  String get(Option option) {
    if (option.kind() != Option.Kind.FILE) {
      return Prefs.get(key(option.name()), option.defaultText());
    }
    return image == null ? "" : FILES.getOrDefault(key(option.name()) + image.getID(), "");
  }

  void set(Option option, String value) {
    if (option.name().equals(RectangleSelection.OPTION) && !value.equalsIgnoreCase("fit")) {
      // A rectangle belongs to one table.
      Prefs.set(key(option.name()), option.defaultText());
    } else if (option.kind() != Option.Kind.FILE) {
      Prefs.set(key(option.name()), value);
    } else if (image != null) {
      FILES.put(key(option.name()) + image.getID(), value);
    }
  }
}
