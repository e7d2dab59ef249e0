package org.sasd.io.internal.tiff;

import ij.measure.CurveFitter;
import java.io.IOException;
import java.io.StringReader;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import org.sasd.io.Calibration;
import org.sasd.io.Decimals;
import org.sasd.io.ImageData;
import org.sasd.io.ImageJImages;
import org.sasd.io.internal.base.Bytes;
import org.sasd.io.internal.base.PlaneReader;

/** Reads a TIFF that ImageJ wrote, by the keys in its description and its private tags. */
final class ImageJTiffImages {
  /** ImageJ's marks for its "Info" text and its slice labels. */
  private static final int INFO = 0x696e666f;

  private static final int LABELS = 0x6c61626c;

  private ImageJTiffImages() {}

  static ImageData read(TiffFile tiff, String description) throws IOException {
    Properties keys = new Properties();
    keys.load(new StringReader(description));
    // The directories of all but the first page come last, and the pixels can do without them.
    long pages = Math.max((long) number(keys, "images", 1), tiff.imagePages().length);
    PlaneReader planes = calibrated(tiff.planes(pages), keys);
    if (!keys.containsKey("images") || pages > number(keys, "images", 1)) {
      tiff.requireWhole();
    }
    int count = (int) pages * tiff.first.planes();
    int channels = (int) number(keys, "channels", 1);
    int slices = (int) number(keys, "slices", 1);
    int frames = (int) number(keys, "frames", 1);
    ImageData image;
    if (Math.min(channels, slices) >= 1 && (double) channels * slices * frames == count) {
      image = TiffImages.stack(tiff, channels, slices, frames, planes);
    } else {
      image = TiffImages.stack(tiff, tiff.first.planes(), 1, (int) pages, planes);
      if (channels > tiff.first.planes() || Math.min(slices, frames) > 1) {
        image =
            image.withNote(
                "The axes in the file's description do not fit its planes, so all were taken as"
                    + " frames.");
      }
    }
    List<String> labels = texts(tiff.firstTags, LABELS);
    return image
        .withCalibration(calibration(tiff, keys))
        .withInfo(String.join("", texts(tiff.firstTags, INFO)))
        .withLabels(
            index -> index < labels.size() ? ImageJImages.firstLine(labels.get(index)) : "");
  }

  private static Calibration calibration(TiffFile tiff, Properties keys) throws IOException {
    String unit = keys.getProperty("unit", "");
    double width = 1 / tiff.firstTags.fraction(TiffDirectory.X_RESOLUTION);
    double height = 1 / tiff.firstTags.fraction(TiffDirectory.Y_RESOLUTION);
    return Calibration.ofImageJ(width, unit, height, keys.getProperty("yunit", unit))
        .withVoxelDepth(
            Decimals.parse(keys.getProperty("spacing", "")), keys.getProperty("zunit", unit))
        .withFrameInterval(number(keys, "finterval", 0), keys.getProperty("tunit", "s"));
  }

  /** Applies ImageJ's calibration function, which is also how it stores signed 16-bit data. */
  private static PlaneReader calibrated(PlaneReader stored, Properties keys) throws IOException {
    if (!keys.containsKey("cf")) {
      return stored;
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
      float[] plane = stored.read(index);
      for (int i = 0; i < plane.length; i++) {
        plane[i] = (float) CurveFitter.f(function, coefficients, plane[i]);
      }
      return plane;
    };
  }

  private static double number(Properties keys, String key, double fallback) {
    return keys.containsKey(key) ? Double.parseDouble(keys.getProperty(key)) : fallback;
  }

  /** ImageJ's metadata is a header of (kind, count) pairs, and then the items in that order. */
  private static List<String> texts(TiffDirectory tags, int kind) throws IOException {
    long[] lengths = tags.numbers(TiffDirectory.IMAGEJ_COUNTS);
    ByteBuffer bytes = tags.bytes(TiffDirectory.IMAGEJ_METADATA);
    List<String> texts = new ArrayList<>();
    if (bytes == null || lengths.length < 2 || lengths[0] < 12 || lengths[0] > bytes.limit()) {
      return texts;
    }
    ByteBuffer header = Bytes.take(bytes, lengths[0]);
    int item = 1;
    for (int at = 4; at + 8 <= header.limit(); at += 8) {
      for (int left = header.getInt(at + 4); left > 0 && item < lengths.length; left--, item++) {
        if (lengths[item] < 0 || lengths[item] > bytes.remaining()) {
          return texts;
        }
        ByteBuffer text = Bytes.take(bytes, lengths[item]);
        if (header.getInt(at) == kind) {
          texts.add(text.asCharBuffer().toString());
        }
      }
    }
    return texts;
  }
}
