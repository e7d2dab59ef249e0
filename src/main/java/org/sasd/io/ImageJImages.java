package org.sasd.io;

import ij.CompositeImage;
import ij.ImagePlus;
import ij.ImageStack;
import ij.VirtualStack;
import ij.process.ColorProcessor;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import ij.process.LUT;
import java.util.Objects;
import org.sasd.Internal;
import org.sasd.io.internal.base.Unit;

/** Converts between {@link ImageData} and ImageJ's images, without copying whole stacks. */
public final class ImageJImages {
  /**
   * Tells the user how a colour image was read.
   *
   * @hidden
   */
  @Internal
  public static final String COLOUR_NOTE =
      "The image is in colour; the mean of its red, green and blue was used.";

  private ImageJImages() {}

  /**
   * A view of the image's calibrated values. Colour becomes grey, with a note. It outlasts the
   * closing of the image, unless that is another plugin's virtual stack.
   */
  public static ImageData wrap(ImagePlus image) {
    ImageStack stack = lasting(image.getStack());
    ij.measure.Calibration scale = image.getCalibration();
    float[] table = scale.getCTable();
    ImageData data =
        new ImageData(
                image.getWidth(),
                image.getHeight(),
                image.getNChannels(),
                image.getNSlices(),
                image.getNFrames(),
                index -> {
                  ImageProcessor plane = read(image, stack, index + 1);
                  float[] values = new float[plane.getPixelCount()];
                  for (int i = 0; i < values.length; i++) {
                    if (plane instanceof ColorProcessor) {
                      values[i] = grey(plane.get(i));
                    } else {
                      values[i] = table == null ? plane.getf(i) : table[plane.get(i)];
                    }
                  }
                  return values;
                })
            .withCalibration(calibrationOf(scale))
            .withLabels(index -> firstLine(Objects.toString(stack.getSliceLabel(index + 1), "")))
            .withInfo(image.getInfoProperty() == null ? "" : image.getInfoProperty());
    return image.getBitDepth() == 24
        ? data.withColourPlanes(index -> colour(read(image, stack, index / 3 + 1), index % 3))
        : data;
  }

  private static float[] colour(ImageProcessor plane, int band) {
    return (float[]) plane.toFloat(band, null).getPixels();
  }

  /** With the same pixel arrays, since ImageJ empties a stack when its window closes. */
  private static ImageStack lasting(ImageStack stack) {
    if (stack.isVirtual()) {
      return stack;
    }
    ImageStack own = new ImageStack(stack.getWidth(), stack.getHeight());
    for (int n = 1; n <= stack.getSize(); n++) {
      own.addSlice(stack.getSliceLabel(n), stack.getPixels(n));
    }
    return own;
  }

  private static ImageProcessor read(ImagePlus image, ImageStack stack, int n) {
    // Bio-Formats closes its file with the window, and then fails or gives blank planes.
    boolean needsWindow =
        !(stack instanceof Planes) && !stack.getClass().getName().startsWith("ij.");
    // Virtual stacks are not made for several threads.
    synchronized (stack) {
      ImageProcessor plane;
      try {
        plane = stack.getProcessor(n);
      } catch (RuntimeException e) {
        throw needsWindow && !image.isProcessor() ? new ImageClosedException(image.getTitle()) : e;
      }
      if (needsWindow && !image.isProcessor()) {
        throw new ImageClosedException(image.getTitle());
      }
      return plane;
    }
  }

  /**
   * A slice's label may hold a whole header below its name.
   *
   * @hidden
   */
  @Internal
  public static String firstLine(String label) {
    return label.split("\n", 2)[0].trim();
  }

  private static float grey(int rgb) {
    return ((rgb >> 16 & 255) + (rgb >> 8 & 255) + (rgb & 255)) / 3f;
  }

  private static Calibration calibrationOf(ij.measure.Calibration scale) {
    return Calibration.ofImageJ(
            scale.pixelWidth, scale.getUnit(), scale.pixelHeight, scale.getYUnit())
        .withVoxelDepth(scale.pixelDepth, scale.getZUnit())
        .withFrameInterval(scale.frameInterval, scale.getTimeUnit());
  }

  /**
   * A 32-bit image of the data: a virtual stack if {@code lazy}, else a copy. A picture in colour
   * is an RGB copy.
   */
  public static ImagePlus toImagePlus(String title, ImageData data, boolean lazy) {
    ImageStack stack = new Planes(data);
    int[] colours = data.colours;
    if (colours != null) {
      stack = new ImageStack(data.width(), data.height());
      stack.addSlice(new ColorProcessor(data.width(), data.height(), colours.clone()));
    } else if (!lazy) {
      ImageStack copy = new ImageStack(data.width(), data.height());
      for (int n = 1; n <= stack.getSize(); n++) {
        String label = stack.getSliceLabel(n);
        copy.addSlice(label.isEmpty() ? null : label, stack.getPixels(n));
      }
      stack = copy;
    }
    ImagePlus image = new ImagePlus(title, stack);
    image.setDimensions(colours != null ? 1 : data.channels(), data.slices(), data.frames());
    image.setOpenAsHyperStack(image.getNDimensions() > 3);
    Calibration calibration = data.calibration();
    image.getCalibration().pixelWidth = calibration.pixelWidth();
    image.getCalibration().pixelHeight = calibration.pixelHeight();
    image.getCalibration().setUnit(calibration.unit());
    image.getCalibration().frameInterval = calibration.frameSeconds();
    if (!Double.isNaN(calibration.sliceNanometres())) {
      setVoxelDepth(image.getCalibration(), calibration.sliceNanometres());
    }
    image.getCalibration().xOrigin = calibration.originColumn();
    image.getCalibration().yOrigin = calibration.originRow();
    image.getCalibration().zOrigin = calibration.originSlice();
    if (calibration.isCentred()) {
      image.getCalibration().xOrigin = data.width() >> 1;
      image.getCalibration().yOrigin = data.height() >> 1;
    }
    if (!data.info().isEmpty()) {
      image.setProperty("Info", data.info());
    }
    return data.isComposite() ? composite(image, data) : image;
  }

  private static ImagePlus composite(ImagePlus image, ImageData data) {
    CompositeImage composite = new CompositeImage(image, CompositeImage.COMPOSITE);
    LUT[] luts = new LUT[data.channels()];
    for (int c = 0; c < luts.length; c++) {
      byte[][] ramps = new byte[3][256];
      for (int level = 0; level < 256; level++) {
        for (int part = 0; part < 3; part++) {
          ramps[part][level] = (byte) ((data.tints[c] >> (16 - 8 * part) & 255) * level / 255);
        }
      }
      luts[c] = new LUT(ramps[0], ramps[1], ramps[2]);
      luts[c].max = data.fullScales[c];
    }
    composite.setLuts(luts);
    // The outer slices of a z-stack are all but empty.
    composite.setPosition(1, data.slices() / 2 + 1, 1);
    return composite;
  }

  /** In the pixels' unit, unless that is no length or the depth would be 1, which means none. */
  private static void setVoxelDepth(ij.measure.Calibration scale, double nanometres) {
    scale.pixelDepth = nanometres / new Unit(scale.getUnit()).nanometres();
    if (Double.isNaN(scale.pixelDepth) || scale.pixelDepth == 1) {
      scale.setZUnit(nanometres == 1 ? "pm" : "nm");
      scale.pixelDepth = nanometres / new Unit(scale.getZUnit()).nanometres();
    }
  }

  private static final class Planes extends VirtualStack {
    private final ImageData data;

    Planes(ImageData data) {
      super(data.width(), data.height());
      this.data = data;
      setBitDepth(32);
    }

    @Override
    public int getSize() {
      return data.planeCount();
    }

    @Override
    public Object getPixels(int n) {
      return data.plane(n - 1).clone();
    }

    @Override
    public ImageProcessor getProcessor(int n) {
      return new FloatProcessor(data.width(), data.height(), (float[]) getPixels(n));
    }

    @Override
    public String getSliceLabel(int n) {
      return data.label(n - 1);
    }
  }
}
