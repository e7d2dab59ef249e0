package org.sasd.commands;

import java.util.Arrays;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import org.jspecify.annotations.Nullable;
import org.sasd.io.Channels;
import org.sasd.io.ImageData;
import org.sasd.io.ImageJImages;

/**
 * The part of an input image that a command fits: a region, channels, and frames, a spectrum or a
 * volume.
 */
final class Selection {
  final ImageData image;
  final Region region;

  /** How the planes of a stack belong together. */
  enum Slices {
    FRAMES,
    SPECTRUM,
    VOLUME
  }

  static final String ALL_CHANNELS = "all";

  /** The planes that are fitted together, by channel: a spectrum's, a volume's, or just one. */
  final int bands;

  /** How many of the image's channels are among them, and how many slices of a volume. */
  final int channels;

  final int depth;

  final int frames;

  /** Where the first plane is in the image, and how far apart bands and frames are there. */
  private final int start;

  private final int bandStep;
  private final int frameStep;
  private final Slices slices;

  Selection(Input input, String channel, @Nullable Integer slice, Slices slices, Report report) {
    this.slices = slices;
    boolean all = channel.equalsIgnoreCase(ALL_CHANNELS);
    image = all ? input.image().inColour() : input.image();
    if (image.channels() != input.image().channels()) {
      report.withdraw(ImageJImages.COLOUR_NOTE);
    }
    region =
        input.region == null
            ? Region.rectangle("all", 0, 0, image.width(), image.height())
            : input.region.within(image.width(), image.height());
    boolean together = slices != Slices.FRAMES;
    boolean bothAxes = image.slices() > 1 && image.frames() > 1;
    boolean channelsAreSpectrum =
        slices == Slices.SPECTRUM
            && image.channels() > 1
            && image.slices() == 1
            && (all || channel.equalsIgnoreCase(Option.AUTO));
    int length = bothAxes ? image.frames() : image.slices() * image.frames();
    int perChannel = !together || channelsAreSpectrum ? 1 : bothAxes ? image.slices() : length;
    channels = all || channelsAreSpectrum ? image.channels() : 1;
    bands = channels * perChannel;
    depth = slices == Slices.VOLUME ? perChannel : 1;
    frames = together && !channelsAreSpectrum && !bothAxes ? 1 : length;
    bandStep = image.channels();
    frameStep = bothAxes ? bandStep * image.slices() : bandStep;
    int firstChannel = all || channelsAreSpectrum ? 0 : channel(input, channel, report);
    start = firstChannel + (bothAxes && !together ? bandStep * slice(input, slice, report) : 0);
    if (input.region != null) {
      report.estimate(
          "region_px", Arrays.asList(region.left, region.top, region.width, region.height));
    }
  }

  private int channel(Input input, String wanted, Report report) {
    int count = image.channels();
    int channel;
    if (!wanted.equalsIgnoreCase(Option.AUTO)) {
      channel = Channels.named(image, wanted);
    } else if (input.channel >= 0) {
      channel = input.channel;
    } else {
      channel = Channels.measured(image);
      if (count > 1) {
        report.warn(
            "The image has "
                + count
                + " channels; "
                + Channels.name(image, channel)
                + " was used (see the option channel).");
      }
    }
    report.estimate("channel", channel + 1);
    return channel;
  }

  private int slice(Input input, @Nullable Integer wanted, Report report) {
    if (wanted != null && wanted > image.slices()) {
      throw new IllegalArgumentException(
          "There is no slice " + wanted + "; the image has " + image.slices() + ".");
    }
    if (wanted == null && input.slice < 0) {
      report.warn(
          "The image has "
              + image.slices()
              + " slices in each frame; the first was used (see the option slice).");
    }
    int slice = wanted != null ? wanted - 1 : Math.max(0, input.slice);
    report.estimate("slice", slice + 1);
    return slice;
  }

  /** The index of one of the selection's planes in the image. */
  int planeIndex(int frame, int band) {
    int perChannel = bands / channels;
    return start + frame * frameStep + band % perChannel * bandStep + band / perChannel;
  }

  /** The index of the plane nearest to the one on show, which is so far along its stack. */
  int planeOnShow(Input input, int along) {
    int perChannel = bands / channels;
    boolean bothAxes = image.slices() > 1 && image.frames() > 1;
    int slice = Math.max(0, Math.min(perChannel - 1, bothAxes ? input.slice : along));
    int channel = Math.max(0, Math.min(channels - 1, input.channel));
    return planeIndex(Math.min(along, frames - 1), channel * perChannel + slice);
  }

  boolean isVolume() {
    return depth > 1;
  }

  /** Whether an occurrence has an amplitude of its own in each of several channels. */
  boolean hasSeparateChannels() {
    return channels > 1 && slices != Slices.SPECTRUM;
  }

  /** A whole plane of the image. */
  float[] plane(int frame, int band) {
    return image.plane(planeIndex(frame, band));
  }

  /** The region's pixels in some frames, with axes x, y, band and frame. */
  RandomAccessibleInterval<FloatType> pixels(int firstFrame, int count) {
    ImageData cut =
        new ImageData(
            region.width,
            region.height,
            bands,
            1,
            count,
            i -> region.cut(plane(firstFrame + i / bands, i % bands), image.width()));
    return Views.hyperSlice(cut.hyperstack(), 3, 0);
  }

  /** The region's pixels in all frames, with axes x, y and frame. */
  RandomAccessibleInterval<FloatType> movie() {
    return Views.hyperSlice(pixels(0, frames), 2, 0);
  }

  /** A plane of the region's box, at its place in a plane of the image's size. */
  float[] whole(float[] box, float outside) {
    return region.paste(box, image.width(), image.height(), outside);
  }
}
