package org.sasd.io.internal.tiff;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sasd.io.Calibration;
import org.sasd.io.ImageData;
import org.sasd.io.ImageJImages;
import org.sasd.io.internal.base.OtherFormats;
import org.sasd.io.internal.base.PlaneReader;

/** Gives a TIFF's planes their axes and calibration, from whichever metadata it has. */
public final class TiffImages {
  /** Park Systems keeps a scan's values in private tags, and only a picture in the page. */
  private static final int PARK_SCAN = 50434;

  private static final int CENTIMETRE = 3;
  private static final Pattern MICRO_MANAGER_PIXEL =
      Pattern.compile("\"PixelSize_?[uU]m\"\\s*:\\s*\"?([0-9]+\\.?[0-9]*)");

  private TiffImages() {}

  /** Reads the image that a TIFF or an OME companion file is a part of. */
  public static ImageData read(Path path, TiffSet set) throws IOException {
    try {
      if (OmeImages.isCompanion(path)) {
        return OmeImages.readCompanion(path, set);
      }
      Calibration tagged = fromTags(set.file(path).firstTags);
      ImageData image = byMetadata(set.file(path), set);
      Calibration known = image.calibration();
      return known.isScaled()
          ? image
          : image.withCalibration(
              tagged
                  .withSliceNanometres(known.sliceNanometres())
                  .withFrameInterval(known.frameSeconds(), "s"));
    } catch (IllegalArgumentException e) {
      throw new IOException("its description of its axes and calibration is damaged", e);
    }
  }

  private static ImageData byMetadata(TiffFile tiff, TiffSet set) throws IOException {
    String description = tiff.firstTags.text(TiffDirectory.DESCRIPTION);
    if (tiff.firstTags.has(PARK_SCAN)) {
      throw OtherFormats.otherScan("a Park Systems scan");
    } else if (MicroManagerImages.matches(tiff.file)) {
      return new MicroManagerImages(tiff.path, set).read();
    } else if (description.startsWith("ImageJ=")) {
      return ImageJTiffImages.read(tiff, description);
    } else if (OmeXml.matches(description)) {
      return OmeImages.read(description, tiff.path, set);
    } else if (MetaMorphImages.matches(tiff)) {
      return MetaMorphImages.read(tiff);
    }
    Optional<ImageData> shaped = TifffileImages.read(tiff, description);
    return shaped.isPresent() ? shaped.get() : plain(tiff);
  }

  /** Each page is a frame. */
  static ImageData plain(TiffFile tiff) throws IOException {
    tiff.requireWhole();
    int pages = tiff.imagePages().length;
    return stack(tiff, tiff.first.planes(), 1, pages, tiff.planes(pages));
  }

  static ImageData stack(TiffFile tiff, int c, int z, int t, PlaneReader planes) {
    ImageData image =
        new ImageData(tiff.first.width, tiff.first.height, c, z, t, planes.unchecked(tiff.path));
    if (!tiff.first.colour) {
      return image;
    }
    // With both axes, the pages may be in another order than the planes.
    return z == 1 || t == 1
        ? image.withColourPlanes(tiff.colourPlanes().unchecked(tiff.path))
        : image.withNote(ImageJImages.COLOUR_NOTE);
  }

  /** {@code used} counts from 0. */
  static String positionsNote(int used, int count) {
    return "The recording has "
        + count
        + " positions or series; only "
        + (used == 0 ? "the first" : "number " + (used + 1))
        + " was used.";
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
