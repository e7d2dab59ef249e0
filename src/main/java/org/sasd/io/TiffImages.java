package org.sasd.io;

import ij.measure.CurveFitter;
import java.io.IOException;
import java.io.StringReader;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Gives a TIFF's planes their axes and calibration, from whichever metadata it has. */
final class TiffImages {
  /** ImageJ's mark for its "Info" text among its own metadata. */
  private static final int INFO = 0x696e666f;

  private static final int CENTIMETRE = 3;
  private static final Pattern MICRO_MANAGER_PIXEL =
      Pattern.compile("\"PixelSize_?[uU]m\"\\s*:\\s*\"?([0-9]+\\.?[0-9]*)");

  private TiffImages() {}

  static ImageData interpret(TiffFile tiff, Path path) throws IOException {
    String description = tiff.firstTags.text(TiffDirectory.DESCRIPTION);
    ImageData image;
    try {
      if (description.startsWith("ImageJ=")) {
        image = imageJ(tiff, description, path);
      } else if (description.contains("<OME") || description.contains(":OME")) {
        image = OmeLayout.parse(description, path).image(tiff);
      } else {
        int channels = tiff.first.planes();
        image = stack(tiff, channels, 1, tiff.planeCount() / channels, tiff::plane, path);
      }
    } catch (IllegalArgumentException e) {
      throw new IOException("its description of its axes and calibration is damaged", e);
    }
    if (!image.calibration().isScaled()) {
      Calibration known = image.calibration();
      image =
          image.withCalibration(
              fromTags(tiff.firstTags)
                  .withSliceNanometres(known.sliceNanometres())
                  .withFrameInterval(known.frameSeconds(), "s"));
    }
    return tiff.first.colour ? image.withNote(ImageJImages.COLOUR_NOTE) : image;
  }

  static ImageData stack(TiffFile tiff, int c, int z, int t, PlaneReader planes, Path path) {
    return new ImageData(tiff.first.width, tiff.first.height, c, z, t, planes.unchecked(path));
  }

  private static ImageData imageJ(TiffFile tiff, String description, Path path) throws IOException {
    Properties keys = new Properties();
    keys.load(new StringReader(description));
    tiff.expectPlanes((long) number(keys, "images", 1));
    int channels = (int) number(keys, "channels", 1);
    int slices = (int) number(keys, "slices", 1);
    int frames = (int) number(keys, "frames", 1);
    if (Math.min(channels, slices) < 1
        || (double) channels * slices * frames != tiff.planeCount()) {
      channels = 1;
      slices = 1;
      frames = tiff.planeCount();
    }
    String unit = keys.getProperty("unit", "");
    double height = 1 / tiff.firstTags.fraction(TiffDirectory.Y_RESOLUTION);
    if (keys.containsKey("yunit")) {
      height *=
          Calibration.nanometresPer(keys.getProperty("yunit")) / Calibration.nanometresPer(unit);
    }
    Calibration calibration =
        unit.startsWith("inch")
            ? Calibration.NONE
            : Calibration.of(1 / tiff.firstTags.fraction(TiffDirectory.X_RESOLUTION), height, unit);
    return stack(tiff, channels, slices, frames, calibrated(tiff, keys), path)
        .withCalibration(
            calibration
                .withVoxelDepth(
                    step(keys.getProperty("spacing", "")), keys.getProperty("zunit", unit))
                .withFrameInterval(number(keys, "finterval", 0), keys.getProperty("tunit", "s")))
        .withInfo(info(tiff.firstTags));
  }

  /** Most jobs need no z step, so one that is no number must not make the file unreadable. */
  static double step(String text) {
    try {
      return Double.parseDouble(text);
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  /** Applies ImageJ's calibration function, which is also how it stores signed 16-bit data. */
  private static PlaneReader calibrated(TiffFile tiff, Properties keys) throws IOException {
    if (!keys.containsKey("cf")) {
      return tiff::plane;
    }
    int function = (int) number(keys, "cf", 0);
    if (function < CurveFitter.STRAIGHT_LINE || function > CurveFitter.RODBARD2) {
      throw new IOException("its calibration function is not supported; convert it to 32-bit");
    }
    double[] coefficients = new double[5];
    for (int i = 0; i < coefficients.length; i++) {
      coefficients[i] = number(keys, "c" + i, 0);
    }
    return index -> {
      float[] plane = tiff.plane(index);
      for (int i = 0; i < plane.length; i++) {
        plane[i] = (float) CurveFitter.f(function, coefficients, plane[i]);
      }
      return plane;
    };
  }

  private static double number(Properties keys, String key, double fallback) {
    return keys.containsKey(key) ? Double.parseDouble(keys.getProperty(key)) : fallback;
  }

  /** ImageJ's metadata is a header of (kind, count) pairs, then the items, the info first. */
  private static String info(TiffDirectory tags) throws IOException {
    long[] lengths = tags.numbers(TiffDirectory.IMAGEJ_COUNTS);
    ByteBuffer bytes = tags.bytes(TiffDirectory.IMAGEJ_METADATA);
    if (bytes == null || lengths.length < 2 || bytes.limit() < 12 || bytes.getInt(4) != INFO) {
      return "";
    }
    if (lengths[0] < 0 || lengths[1] < 0 || (double) lengths[0] + lengths[1] > bytes.limit()) {
      throw TiffDirectory.damaged();
    }
    char[] text = new char[(int) lengths[1] / 2];
    for (int i = 0; i < text.length; i++) {
      text[i] = bytes.getChar((int) lengths[0] + 2 * i);
    }
    return new String(text);
  }

  private static Calibration fromTags(TiffDirectory tags) throws IOException {
    Matcher size = MICRO_MANAGER_PIXEL.matcher(tags.text(TiffDirectory.MICRO_MANAGER));
    if (size.find()) {
      double microns = Double.parseDouble(size.group(1));
      return Calibration.of(microns, microns, "µm");
    }
    double width = 1e4 / tags.fraction(TiffDirectory.X_RESOLUTION);
    double height = 1e4 / tags.fraction(TiffDirectory.Y_RESOLUTION);
    // Inches, and pixels of a tenth of a millimetre or more, are a printer's and not a
    // microscope's.
    return tags.number(TiffDirectory.RESOLUTION_UNIT, 0) == CENTIMETRE && width < 80
        ? Calibration.of(width, height, "µm")
        : Calibration.NONE;
  }
}
