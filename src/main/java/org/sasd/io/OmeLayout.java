package org.sasd.io;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** What an OME-TIFF's XML says of the first image that the file holds: axes, pages, pixel size. */
final class OmeLayout {
  /** Ends the note on a file that holds only a part of its series. */
  static final String OTHER_FILES_NOTE =
      "planes that its OME metadata lists; only those were used.";

  private static final String AXES = "CZT";

  /** The attributes of the Pixels element. */
  private final Map<String, String> pixels;

  /** The attributes of each of its TiffData elements, with those of their UUID. */
  private final List<Map<String, String>> blocks = new ArrayList<>();

  private final Path path;
  private int images;

  private OmeLayout(Map<String, String> pixels, Path path) {
    this.pixels = pixels;
    this.path = path;
  }

  static OmeLayout parse(String xml, Path path) throws IOException {
    List<OmeLayout> layouts = new ArrayList<>();
    String own = "";
    try {
      XMLInputFactory factory = XMLInputFactory.newInstance();
      factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
      XMLStreamReader reader = factory.createXMLStreamReader(new StringReader(xml));
      Map<String, String> block = new HashMap<>();
      while (reader.hasNext()) {
        String element =
            reader.next() == XMLStreamReader.START_ELEMENT ? reader.getLocalName() : "";
        if (element.equals("OME")) {
          own = attributes(reader).getOrDefault("UUID", "");
        } else if (element.equals("Pixels")) {
          layouts.add(new OmeLayout(attributes(reader), path));
        } else if (element.equals("TiffData") && !layouts.isEmpty()) {
          block = attributes(reader);
          layouts.get(layouts.size() - 1).blocks.add(block);
        } else if (element.equals("UUID")) {
          block.putAll(attributes(reader));
          if (reader.getElementText().trim().equals(own)) {
            block.remove("FileName");
          }
        }
      }
    } catch (XMLStreamException e) {
      throw new IOException("its OME metadata is damaged", e);
    }
    return inThisFile(layouts, path);
  }

  private static Map<String, String> attributes(XMLStreamReader reader) {
    Map<String, String> attributes = new HashMap<>();
    for (int i = 0; i < reader.getAttributeCount(); i++) {
      attributes.put(reader.getAttributeLocalName(i), reader.getAttributeValue(i));
    }
    return attributes;
  }

  /** Drops the blocks that lie in other files of the same set. */
  private static OmeLayout inThisFile(List<OmeLayout> layouts, Path path) throws IOException {
    String name = String.valueOf(path.getFileName());
    // A set of one file may have been renamed since it was written.
    if (layouts.stream()
            .flatMap(l -> l.blocks.stream())
            .map(b -> b.get("FileName"))
            .distinct()
            .count()
        > 1) {
      layouts.forEach(l -> l.blocks.removeIf(b -> !b.getOrDefault("FileName", name).equals(name)));
      layouts.removeIf(l -> l.blocks.isEmpty());
      if (layouts.isEmpty()) {
        throw new IOException("it is one file of an OME set, and has been renamed");
      }
    }
    OmeLayout first = layouts.isEmpty() ? new OmeLayout(new HashMap<>(), path) : layouts.get(0);
    first.images = layouts.size();
    return first;
  }

  ImageData image(TiffFile tiff) throws IOException {
    int[] size = {whole(pixels, "SizeC", 1), whole(pixels, "SizeZ", 1), whole(pixels, "SizeT", 1)};
    int samples = tiff.first.samples;
    if (pixels.isEmpty() || samples > 1) {
      int channels = tiff.first.planes();
      return describe(
          TiffImages.stack(tiff, channels, 1, tiff.planeCount() / channels, tiff::plane, path));
    }
    if (Arrays.stream(size).min().orElse(0) < 1
        || (double) size[0] * size[1] * size[2] > Limits.PLANES) {
      throw Limits.truncated();
    }
    int[] pages = pages(size, tiff.planeCount());
    // The axes shrink to what this file holds: one channel of a set, or a movie that was stopped.
    int[][] held = new int[3][];
    for (int axis = 0, step = 1; axis < 3; step *= size[axis++]) {
      held[axis] = heldPlaces(pages, step, size[axis]);
    }
    int[] kept =
        Arrays.stream(held[2])
            .flatMap(t -> Arrays.stream(held[1]).map(z -> t * size[1] + z))
            .flatMap(tz -> Arrays.stream(held[0]).map(c -> pages[tz * size[0] + c]))
            .toArray();
    int perFrame = held[0].length * held[1].length;
    int frames =
        (int) Arrays.stream(kept).filter(page -> page >= 0).count() / Math.max(1, perFrame);
    if (frames == 0 || Arrays.stream(kept, 0, frames * perFrame).anyMatch(page -> page < 0)) {
      throw new IOException("some planes that its OME metadata lists are missing");
    }
    ImageData image =
        TiffImages.stack(
            tiff, held[0].length, held[1].length, frames, i -> tiff.plane(kept[i]), path);
    if (image.planeCount() < pages.length) {
      image =
          image.withNote(
              "The file holds "
                  + image.planeCount()
                  + " of the "
                  + pages.length
                  + " "
                  + OTHER_FILES_NOTE);
    }
    return describe(image);
  }

  private static int[] heldPlaces(int[] pages, int step, int length) {
    return IntStream.range(0, pages.length)
        .filter(plane -> pages[plane] >= 0)
        .map(plane -> plane / step % length)
        .distinct()
        .sorted()
        .toArray();
  }

  /** The page of each plane, in ImageJ's order; -1 for one that is not in this file. */
  private int[] pages(int[] size, int pageCount) {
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
    int[] pages = new int[size[0] * size[1] * size[2]];
    Arrays.fill(pages, -1);
    for (Map<String, String> block :
        blocks.isEmpty() ? Arrays.asList(new HashMap<String, String>()) : blocks) {
      long first = 0;
      for (int i = 2; i >= 0; i--) {
        first = first * size[order[i]] + whole(block, "First" + AXES.charAt(order[i]), 0);
      }
      int page = whole(block, "IFD", 0);
      int count = whole(block, "PlaneCount", block.containsKey("IFD") ? 1 : pageCount);
      for (int i = 0; i < count && i < pageCount - page && first + i < pages.length; i++) {
        int[] place = new int[3];
        int rest = (int) first + i;
        for (int axis : order) {
          place[axis] = rest % size[axis];
          rest /= size[axis];
        }
        pages[(place[2] * size[1] + place[1]) * size[0] + place[0]] = page + i;
      }
    }
    return pages;
  }

  private ImageData describe(ImageData image) {
    double width = microns("PhysicalSizeX");
    double height = pixels.containsKey("PhysicalSizeY") ? microns("PhysicalSizeY") : width;
    double interval = Double.parseDouble(pixels.getOrDefault("TimeIncrement", "0"));
    double step =
        TiffImages.step(pixels.getOrDefault("PhysicalSizeZ", ""))
            * Calibration.nanometresPer(pixels.getOrDefault("PhysicalSizeZUnit", "µm"));
    ImageData calibrated =
        image.withCalibration(
            Calibration.of(width, height, "µm")
                .withSliceNanometres(step)
                .withFrameInterval(interval, pixels.getOrDefault("TimeIncrementUnit", "s")));
    return images > 1
        ? calibrated.withNote("The file holds " + images + " positions; only the first was used.")
        : calibrated;
  }

  private double microns(String key) {
    double unit = Calibration.nanometresPer(pixels.getOrDefault(key + "Unit", "µm")) / 1000;
    return Double.parseDouble(pixels.getOrDefault(key, "0")) * unit;
  }

  private static int whole(Map<String, String> attributes, String key, int fallback) {
    int value = attributes.containsKey(key) ? Integer.parseInt(attributes.get(key)) : fallback;
    if (value < 0) {
      throw new IllegalArgumentException(key);
    }
    return value;
  }
}
