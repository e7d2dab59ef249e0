package org.sasd.io;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import net.imglib2.Cursor;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import org.jspecify.annotations.Nullable;
import org.sasd.Internal;

/**
 * A calibrated hyperstack whose planes are made or read on demand, so that it may be larger than
 * memory. Immutable.
 *
 * <p>Planes are in ImageJ's order: channels vary fastest, then slices, then frames.
 */
public final class ImageData {
  private final int[] size;
  private final IntFunction<float[]> planes;
  private Calibration calibration = Calibration.NONE;
  private String info = "";
  private IntFunction<String> labels = plane -> "";
  private List<String> notes = Collections.emptyList();

  /** The pixels as 0xRRGGBB, if the channels are one picture's red, green and blue. */
  int @Nullable [] colours;

  /** The red, green and blue of each plane in turn, if the planes are their means. */
  private @Nullable IntFunction<float[]> colourPlanes;

  /** For a composite, each channel's colour as 0xRRGGBB, and the value that is shown in full. */
  int[] tints = {};

  double[] fullScales = {};

  /** {@code planes} gives a plane in row order, to any thread. Its arrays are never changed. */
  public ImageData(
      int width, int height, int channels, int slices, int frames, IntFunction<float[]> planes) {
    size = new int[] {width, height, channels, slices, frames};
    this.planes = planes;
  }

  /** An image of one plane. */
  public static ImageData of(int width, int height, float[] plane) {
    return new ImageData(width, height, 1, 1, 1, i -> plane);
  }

  /**
   * A picture of 0xRRGGBB pixels, which is shown and saved in colour. Its channels are red, green
   * and blue, from 0 to 255.
   */
  public static ImageData ofColours(int width, int height, int[] colours) {
    ImageData image =
        new ImageData(
            width,
            height,
            3,
            1,
            1,
            channel -> {
              float[] plane = new float[colours.length];
              for (int i = 0; i < plane.length; i++) {
                plane[i] = colours[i] >> (16 - 8 * channel) & 255;
              }
              return plane;
            });
    image.colours = colours;
    return image;
  }

  /** A view of an image whose axes are xy, xyt, xyct or xyczt. One of a single axis is a row. */
  public static ImageData of(RandomAccessibleInterval<? extends RealType<?>> image) {
    int axes = image.numDimensions();
    if (axes > 5) {
      throw new IllegalArgumentException("An image has at most five axes: x, y, c, z and t.");
    }
    int width = (int) image.dimension(0);
    int height = axes > 1 ? (int) image.dimension(1) : 1;
    return new ImageData(
        width,
        height,
        axes > 3 ? (int) image.dimension(2) : 1,
        axes > 4 ? (int) image.dimension(3) : 1,
        axes > 2 ? (int) image.dimension(axes - 1) : 1,
        index -> {
          RandomAccessibleInterval<? extends RealType<?>> view = image;
          for (int axis = 2, rest = index; axis < axes; rest /= (int) image.dimension(axis++)) {
            view = Views.hyperSlice(view, 2, image.min(axis) + rest % image.dimension(axis));
          }
          float[] plane = new float[width * height];
          Cursor<? extends RealType<?>> cursor = Views.flatIterable(view).cursor();
          for (int i = 0; i < plane.length; i++) {
            plane[i] = cursor.next().getRealFloat();
          }
          return plane;
        });
  }

  public int width() {
    return size[0];
  }

  public int height() {
    return size[1];
  }

  public int channels() {
    return size[2];
  }

  public int slices() {
    return size[3];
  }

  public int frames() {
    return size[4];
  }

  public int planeCount() {
    return channels() * slices() * frames();
  }

  /** One plane in row order, counted from 0. Do not change it. */
  public float[] plane(int index) {
    return planes.apply(index);
  }

  /** The same, by its place along each axis. */
  public float[] plane(int channel, int slice, int frame) {
    return plane((frame * slices() + slice) * channels() + channel);
  }

  /** A read-only ImgLib2 view, with axes x, y and plane. */
  public RandomAccessibleInterval<FloatType> pixels() {
    return LazyPlanes.image(planes, width(), height(), planeCount());
  }

  /** A read-only ImgLib2 view, with axes x, y, channel, slice and frame. */
  public RandomAccessibleInterval<FloatType> hyperstack() {
    return LazyPlanes.image(planes, width(), height(), channels(), slices(), frames());
  }

  public Calibration calibration() {
    return calibration;
  }

  /** Free text that travels with the image: ImageJ's "Info" property. */
  public String info() {
    return info;
  }

  /** A plane's name; may be empty. */
  public String label(int plane) {
    return labels.apply(plane);
  }

  /** What the user should know of how the file was read, a sentence each. */
  public List<String> notes() {
    return notes;
  }

  public ImageData withCalibration(Calibration newCalibration) {
    ImageData copy = copy();
    copy.calibration = newCalibration;
    return copy;
  }

  public ImageData withInfo(String newInfo) {
    ImageData copy = copy();
    copy.info = newInfo;
    return copy;
  }

  public ImageData withLabels(IntFunction<String> newLabels) {
    ImageData copy = copy();
    copy.labels = newLabels;
    return copy;
  }

  /**
   * With one more remark for the user.
   *
   * @hidden
   */
  @Internal
  public ImageData withNote(String note) {
    return withNotes(Collections.singleton(note));
  }

  /**
   * With more remarks for the user.
   *
   * @hidden
   */
  @Internal
  public ImageData withNotes(Collection<String> added) {
    List<String> more = new ArrayList<>(notes);
    more.addAll(added);
    ImageData copy = copy();
    copy.notes = Collections.unmodifiableList(more);
    return copy;
  }

  /**
   * To be shown and saved with its channels laid over each other.
   *
   * @param channelTints each channel's colour, as 0xRRGGBB
   * @param channelFullScales the value that each channel shows at its brightest
   * @hidden
   */
  @Internal
  public ImageData asComposite(int[] channelTints, double[] channelFullScales) {
    ImageData copy = copy();
    copy.tints = channelTints.clone();
    copy.fullScales = channelFullScales.clone();
    return copy;
  }

  /**
   * Whether {@link #asComposite} made it.
   *
   * @hidden
   */
  @Internal
  public boolean isComposite() {
    return tints.length > 1;
  }

  /**
   * For an image whose planes are the means of red, green and blue, which are these in turn.
   *
   * @hidden
   */
  @Internal
  public ImageData withColourPlanes(IntFunction<float[]> threeForEach) {
    ImageData copy = withNote(ImageJImages.COLOUR_NOTE);
    copy.colourPlanes = threeForEach;
    return copy;
  }

  /**
   * With red, green and blue as channels, if it was made grey; else itself.
   *
   * @hidden
   */
  @Internal
  public ImageData inColour() {
    return colourPlanes == null || channels() > 1
        ? this
        : new ImageData(width(), height(), 3, slices(), frames(), colourPlanes)
            .withCalibration(calibration)
            .withInfo(info);
  }

  private ImageData copy() {
    ImageData copy = new ImageData(width(), height(), channels(), slices(), frames(), planes);
    copy.calibration = calibration;
    copy.info = info;
    copy.labels = labels;
    copy.notes = notes;
    copy.colours = colours;
    copy.colourPlanes = colourPlanes;
    copy.tints = tints;
    copy.fullScales = fullScales;
    return copy;
  }
}
