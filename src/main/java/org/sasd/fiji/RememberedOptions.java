package org.sasd.fiji;

import ij.ImagePlus;
import ij.Prefs;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.sasd.commands.CommandSpec;
import org.sasd.commands.Option;
import org.sasd.io.Channels;
import org.sasd.io.ImageData;
import org.sasd.io.ImageJImages;

/**
 * What a dialog held at its last OK. A file, such as a saved PSF, or the places of examples,
 * belongs to one image: it is remembered only for that, and only while that is open.
 */
final class RememberedOptions {
  /** By an option's key and an image's ID, which ImageJ never gives twice. */
  private static final Map<String, String> BY_IMAGE = new ConcurrentHashMap<>();

  private final CommandSpec spec;
  private final @Nullable ImagePlus image;

  RememberedOptions(CommandSpec spec, @Nullable ImagePlus image) {
    this.spec = spec;
    this.image = image;
  }

  String key(String name) {
    return "sasd." + spec.name() + "." + name;
  }

  private static boolean belongsToImage(Option option) {
    return option.kind() == Option.Kind.FILE
        || option.name().matches("example_points|least_snr|drop_motifs|slices");
  }

  String get(Option option) {
    if (!belongsToImage(option)) {
      return Prefs.get(key(option.name()), option.defaultText());
    }
    String usual = option.name().equals("slices") && isZStack() ? "volume" : option.defaultText();
    return image == null ? usual : BY_IMAGE.getOrDefault(key(option.name()) + image.getID(), usual);
  }

  /** Whether the image has slices with a step between them, and is no grid of spectra. */
  private boolean isZStack() {
    if (image == null || image.getNSlices() == 1) {
      return false;
    }
    ImageData data = ImageJImages.wrap(image);
    return data.calibration().sliceNanometres() > 0 && !Channels.isSpectrum(data);
  }

  void set(Option option, String value) {
    if (!belongsToImage(option)) {
      Prefs.set(key(option.name()), value);
    } else if (image != null) {
      BY_IMAGE.put(key(option.name()) + image.getID(), value);
    }
  }
}
