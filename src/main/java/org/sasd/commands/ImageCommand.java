package org.sasd.commands;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.sasd.io.ImageData;
import org.scijava.convert.ConvertService;
import org.scijava.plugin.Parameter;

/** A command that fits an image. */
abstract class ImageCommand extends SasdCommand {
  @Parameter(
      label = "Image",
      description =
          "An ImagePlus, a Dataset, or an ImgLib2 image with axes xy, xyt, xyct or xyczt.",
      required = false,
      persist = false)
  private @Nullable Object image;

  @Parameter(
      label = "Region",
      description = "A plane of the image's size; pixels where it is 0 are left out.",
      required = false,
      autoFill = false,
      persist = false)
  private @Nullable Object region;

  @Parameter(required = false, persist = false)
  private @Nullable ConvertService converter;

  @Parameter(
      label = "Channel",
      description =
          "The channel to analyse: its number, or its name in a scan, such as \"Z backward\"."
              + " Auto takes the channel on display; from a file it takes the first, or a scan's"
              + " main signal, usually the topography. Find Motifs also accepts all, and then"
              + " gives each object's amplitude in every channel.",
      style = Option.ADVANCED,
      persist = false)
  private String channel = Option.AUTO;

  @Parameter(
      label = "Slice",
      description =
          "The z slice to analyse in a hyperstack that has both Z and T. Auto takes the"
              + " slice on display, or the first of a file.",
      min = "1",
      style = Option.ADVANCED,
      required = false,
      persist = false)
  private @Nullable Integer slice;

  @Override
  CommandSpec.Source source() {
    return CommandSpec.Source.IMAGE;
  }

  @Override
  Input scriptInput() {
    Input input = image == null ? new Input("image") : ScriptInputs.image(image, converter);
    if (region != null) {
      ImageData mask = ScriptInputs.image(region, converter).image();
      float[] values = mask.plane(0);
      BitSet inside = new BitSet();
      for (int i = 0; i < values.length; i++) {
        inside.set(i, values[i] != 0);
      }
      input.withRegion(new Region("region", 0, 0, mask.width(), mask.height(), inside));
    }
    return input;
  }

  final boolean choosesChannel() {
    return !channel.equalsIgnoreCase(Option.AUTO);
  }

  /** The frames of one channel. */
  final Selection select(Input input, Report report) {
    if (channel.equalsIgnoreCase(Selection.ALL_CHANNELS)) {
      throw new IllegalArgumentException(
          "Only Find Motifs takes channel=all; for several colours, see the option colours.");
    }
    return select(input, Selection.Slices.FRAMES, report);
  }

  final Selection select(Input input, Selection.Slices slices, Report report) {
    return new Selection(input, channel, slice, slices, report);
  }
}
