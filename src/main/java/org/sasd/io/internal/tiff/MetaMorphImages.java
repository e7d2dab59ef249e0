package org.sasd.io.internal.tiff;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.sasd.io.Calibration;
import org.sasd.io.ImageData;
import org.sasd.io.internal.base.Limits;
import org.sasd.io.internal.base.PlaneReader;

/** Reads MetaMorph's STK: a TIFF of one directory, whose planes are counted by a private tag. */
final class MetaMorphImages {
  /** Pairs of a key and a value, or an offset to one. */
  private static final int SETTINGS = 33628;

  /** For each plane: the distance in z as a fraction, then the day and the millisecond, twice. */
  private static final int PLANES = 33629;

  private static final int PLANE_BYTES = 24;
  private static final int IS_CALIBRATED = 3;
  private static final int PIXEL_WIDTH = 4;
  private static final int PIXEL_HEIGHT = 5;
  private static final int UNIT = 6;

  private MetaMorphImages() {}

  /** MetaMorph's ordinary TIFFs have the tag too, on each page. */
  static boolean matches(TiffFile tiff) {
    return tiff.firstTags.has(PLANES) && tiff.imagePages().length == 1;
  }

  static ImageData read(TiffFile tiff) throws IOException {
    tiff.requireWhole();
    Limits.checkPlanes((double) tiff.firstTags.count(PLANES));
    int count = (int) tiff.firstTags.count(PLANES);
    if (count > 1 && tiff.first.blockOffset < 0) {
      throw new IOException(
          "it is a compressed or colour MetaMorph stack; open it in Fiji with Bio-Formats, and save"
              + " it as TIFF");
    }
    PlaneReader planes = tiff.planes(count);
    ByteBuffer records =
        tiff.file.read(tiff.firstTags.valueOffset(PLANES), (long) PLANE_BYTES * count);
    boolean throughZ =
        IntStream.range(0, count).allMatch(i -> records.getInt(PLANE_BYTES * i) != 0);
    Calibration pixels = pixelSize(tiff);
    return throughZ
        ? TiffImages.stack(tiff, tiff.first.planes(), count, 1, planes)
            .withCalibration(
                pixels.withSliceNanometres(
                    Math.abs(fraction(records)) * pixels.nanometresPerUnit()))
        : stamps(records, count)
            .calibrate(
                TiffImages.stack(tiff, tiff.first.planes(), 1, count, planes)
                    .withCalibration(pixels));
  }

  private static TimeStamps stamps(ByteBuffer records, int count) {
    TimeStamps stamps = new TimeStamps();
    for (int plane = 0; plane < count; plane++) {
      int at = PLANE_BYTES * plane;
      double days = records.getInt(at + 8) - (double) records.getInt(8);
      stamps.add(plane, (86_400_000 * days + records.getInt(at + 12) - records.getInt(12)) / 1000);
    }
    return stamps;
  }

  private static Calibration pixelSize(TiffFile tiff) throws IOException {
    Map<Integer, Long> settings = new HashMap<>();
    long count = Math.min(tiff.firstTags.count(SETTINGS), 4096);
    ByteBuffer pairs =
        tiff.file.read(count > 0 ? tiff.firstTags.valueOffset(SETTINGS) : 0, 8 * count);
    while (pairs.hasRemaining()) {
      settings.put(pairs.getInt(), Integer.toUnsignedLong(pairs.getInt()));
    }
    Long width = settings.get(PIXEL_WIDTH);
    Long height = settings.get(PIXEL_HEIGHT);
    Long unit = settings.get(UNIT);
    if (settings.getOrDefault(IS_CALIBRATED, 0L) == 0
        || width == null
        || height == null
        || unit == null) {
      return Calibration.NONE;
    }
    ByteBuffer name = tiff.file.read(unit + 4, Math.min(64, tiff.file.read(unit, 4).getInt()));
    return Calibration.of(
        fraction(tiff.file.read(width, 8)),
        fraction(tiff.file.read(height, 8)),
        StandardCharsets.ISO_8859_1.decode(name).toString());
  }

  private static double fraction(ByteBuffer bytes) {
    return (double) bytes.getInt(0) / bytes.getInt(4);
  }
}
