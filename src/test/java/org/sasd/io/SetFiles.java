package org.sasd.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * Writes TIFFs whose planes only their metadata can sort. A page's first pixel tells which it is.
 */
public final class SetFiles {
  private static final int INDEX_MAP_AT = 240;

  private SetFiles() {}

  static String ome(String uuid, String... images) {
    return "<OME UUID='" + uuid + "'>" + String.join("", images) + "</OME>";
  }

  static String image(String attributes, String... blocks) {
    return "<Image><Pixels DimensionOrder='XYCZT' "
        + attributes
        + ">"
        + String.join("", blocks)
        + "</Pixels></Image>";
  }

  /** A file's UUID is "id-" and its name. */
  static String block(String attributes, String file) {
    return "<TiffData "
        + attributes
        + "><UUID FileName='"
        + file
        + "'>id-"
        + file
        + "</UUID></TiffData>";
  }

  static Path tiff(Path file, int pages, int base, String description) throws IOException {
    return Files.write(file, TiffBuilder.of(pages, base, description).build());
  }

  /** Two channels and three frames, parted in the middle of the second frame. */
  static String splitImage() {
    return image(
        "SizeC='2' SizeT='3' PhysicalSizeX='0.1'",
        block("PlaneCount='3'", "a.tif"),
        block("FirstC='1' FirstT='1' PlaneCount='3'", "b.tif"));
  }

  /** a.tif and b.tif, of {@link #splitImage}. */
  public static void writeSplitSet(Path folder) throws IOException {
    tiff(folder.resolve("a.tif"), 3, 0, ome("id-a.tif", splitImage()));
    tiff(folder.resolve("b.tif"), 3, 3, ome("id-b.tif", splitImage()));
  }

  /** Each place is a channel, a slice, a frame and a position. */
  static byte[] mmStack(int base, boolean indexed, int[]... places) throws IOException {
    TiffBuilder tiff = TiffBuilder.of(places.length, base, "ImageJ=1.51\n");
    for (int[] at : places) {
      tiff.json.add(
          String.format(
              Locale.ROOT,
              "{\"ChannelIndex\":%d,\"SliceIndex\":%d,\"FrameIndex\":%d,\"PositionIndex\":%d,\"PixelSizeUm\":0.16}",
              at[0],
              at[1],
              at[2],
              at[3]));
    }
    // The second build knows where the first put the directories.
    for (int build = 0; build < 2; build++) {
      Blob head = new Blob().ints(54773648, indexed ? INDEX_MAP_AT : 0, 0, 0, 0, 0, 2355492);
      head.sized(
          new Blob()
              .text(
                  "{\"ChNames\":[\"GFP\",\"Cy5\"],\"Channels\":2,\"Slices\":1,\"Frames\":2,\"Interval_ms\":50}"));
      head.upTo(INDEX_MAP_AT - 8).ints(3453623, places.length);
      for (int page = 0; page < places.length; page++) {
        head.ints(places[page]).ints(build == 0 ? 0 : tiff.directoryOffsets.get(page));
      }
      tiff.preamble = head.done();
      tiff.build();
    }
    if (indexed) {
      // So that only the index can be what places the pages.
      tiff.json.replaceAll(text -> text.replace("Index", "Other"));
    }
    return tiff.build();
  }

  /** Writes a file of an NDTiff set, and adds its pages to the index. */
  static Path ndTiff(Path file, int base, Blob index, boolean tagged, String... axes)
      throws IOException {
    TiffBuilder tiff = TiffBuilder.of(axes.length, base, "");
    Stream.of(axes).forEach(place -> tiff.json.add(tagged ? "{\"Axes\":" + place + "}" : "{}"));
    return ndTiff(file, tiff, index, axes);
  }

  /** The summary asks for frames 7 ms apart. */
  static Path ndTiff(Path file, TiffBuilder tiff, Blob index, String... axes) throws IOException {
    tiff.preamble =
        new Blob()
            .ints(483729, 3, 3, 2355492)
            .sized(new Blob().text("{\"PixelSize_um\":0.11,\"Interval_ms\":7}"))
            .done();
    Files.write(file, tiff.build());
    for (int page = 0; page < axes.length; page++) {
      index
          .sized(new Blob().text(axes[page]))
          .sized(new Blob().text(file.getFileName().toString()));
      index.ints(tiff.pixelOffsets.get(page), 16, 16, 1, 0, 0, 0, 0);
    }
    return file;
  }

  /** Three planes, 50 ms apart across midnight, with pixels of 0.125 µm. */
  static byte[] stk(int stepInTenths) throws IOException {
    TiffBuilder tiff = TiffBuilder.of(3, 0, "");
    tiff.directories = 1;
    Blob tags =
        new Blob().ints(3, 1, 4, 40, 5, 40, 6, 48).ints(1, 8).sized(new Blob().text("um")).upTo(56);
    tags.ints(stepInTenths, 10, 7, 86_399_950, 0, 0)
        .ints(stepInTenths, 10, 8, 0, 0, 0)
        .ints(stepInTenths, 10, 8, 50, 0, 0);
    tiff.preamble = tags.done();
    tiff.pointers.put(33628, new int[] {4, 4, 8});
    tiff.pointers.put(33629, new int[] {5, 3, 64});
    return tiff.build();
  }
}
