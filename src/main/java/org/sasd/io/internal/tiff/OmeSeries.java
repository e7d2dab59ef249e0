package org.sasd.io.internal.tiff;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.sasd.io.Calibration;
import org.sasd.io.Decimals;
import org.sasd.io.internal.base.Limits;
import org.sasd.io.internal.base.Unit;

/** One Image of an OME document: its axes, its blocks of pages and its calibration. */
final class OmeSeries {
  private static final String AXES = "CZT";

  final List<String> channelNames = new ArrayList<>();

  /** The attributes of each TiffData element, with its UUID and FileName. */
  final List<Map<String, String>> blocks = new ArrayList<>();

  private final Map<String, String> pixels;
  private final String date;

  /** Of the planes in the first one's channel and slice. */
  final TimeStamps stamps = new TimeStamps();

  /** The attributes of the first Plane. */
  private Map<String, String> firstPlane = Collections.emptyMap();

  /** In each page; SizeC counts them all. */
  private int samples = 1;

  OmeSeries(Map<String, String> pixels, String date) {
    this.pixels = pixels;
    this.date = date;
  }

  void addPlane(Map<String, String> plane) {
    firstPlane = firstPlane.isEmpty() ? plane : firstPlane;
    if (agree(firstPlane, plane, "TheC", "TheZ")) {
      double unit = Calibration.secondsPer(plane.getOrDefault("DeltaTUnit", "s"));
      stamps.add((int) number(plane, "TheT"), number(plane, "DeltaT") * unit);
    }
  }

  /** Whether this is the same place at another time, as Prairie View's cycles are. */
  boolean repeats(OmeSeries other) {
    return firstPlane.containsKey("PositionX")
        && !date.equals(other.date)
        && channelNames.equals(other.channelNames)
        && agree(firstPlane, other.firstPlane, "PositionX", "PositionY", "PositionZ")
        && agree(pixels, other.pixels, "SizeX", "SizeY", "SizeC", "SizeZ", "PhysicalSizeX");
  }

  private static boolean agree(Map<String, String> one, Map<String, String> other, String... keys) {
    return Stream.of(keys).allMatch(key -> Objects.equals(one.get(key), other.get(key)));
  }

  int frames() {
    return whole(pixels, "SizeT", 1);
  }

  /** The pages along C, Z and T. */
  private int[] size() throws IOException {
    int[] size = {
      Math.max(1, whole(pixels, "SizeC", 1) / samples), whole(pixels, "SizeZ", 1), frames()
    };
    Limits.checkPlanes((double) size[0] * size[1] * size[2]);
    return size;
  }

  int pageCount() throws IOException {
    return Arrays.stream(size()).reduce(1, (a, b) -> a * b);
  }

  /** Puts a block's pages in the grid, with its frames after {@code earlierFrames}. */
  void place(Map<String, String> block, TiffFile tiff, int earlierFrames, PageGrid grid)
      throws IOException {
    int page = whole(block, "IFD", 0);
    samples = page < tiff.pageCount() ? tiff.page(page).samples : samples;
    int[] size = size();
    int[] order = order();
    long first = 0;
    for (int i = 2; i >= 0; i--) {
      first = first * size[order[i]] + whole(block, "First" + AXES.charAt(order[i]), 0);
    }
    long count =
        Math.min(
            whole(block, "PlaneCount", block.containsKey("IFD") ? 1 : Limits.PLANES),
            pageCount() - first);
    if (page + count > tiff.pageCount()) {
      tiff.requireWhole();
    }
    for (int i = 0; i < Math.min(count, tiff.pageCount() - page); i++) {
      int[] place = new int[3];
      int rest = (int) first + i;
      for (int axis : order) {
        place[axis] = rest % size[axis];
        rest /= size[axis];
      }
      grid.put(place[0], place[1], earlierFrames + place[2], tiff.path, page + i);
    }
  }

  /** The axes from the fastest to the slowest. */
  private int[] order() {
    int[] order =
        pixels
            .getOrDefault("DimensionOrder", "XYCZT")
            .chars()
            .map(AXES::indexOf)
            .filter(a -> a >= 0)
            .toArray();
    if (Arrays.stream(order).distinct().count() != 3 || order.length != 3) {
      throw new IllegalArgumentException("DimensionOrder");
    }
    return order;
  }

  String channelName(int channel) {
    return channelNames.size() > Math.max(1, channel) ? channelNames.get(channel) : "";
  }

  Calibration calibration() {
    double width = nanometres("PhysicalSizeX") / 1000;
    double height =
        pixels.containsKey("PhysicalSizeY") ? nanometres("PhysicalSizeY") / 1000 : width;
    return Calibration.of(width, height, "µm")
        .withSliceNanometres(nanometres("PhysicalSizeZ"))
        .withFrameInterval(
            number(pixels, "TimeIncrement"), pixels.getOrDefault("TimeIncrementUnit", "s"));
  }

  private double nanometres(String key) {
    return number(pixels, key) * new Unit(pixels.getOrDefault(key + "Unit", "µm")).nanometres();
  }

  private static double number(Map<String, String> attributes, String key) {
    return Decimals.parse(attributes.getOrDefault(key, ""));
  }

  private static int whole(Map<String, String> attributes, String key, int fallback) {
    int value = attributes.containsKey(key) ? Integer.parseInt(attributes.get(key)) : fallback;
    if (value < 0) {
      throw new IllegalArgumentException(key);
    }
    return value;
  }
}
