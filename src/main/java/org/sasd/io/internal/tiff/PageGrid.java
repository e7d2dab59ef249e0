package org.sasd.io.internal.tiff;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.sasd.io.ImageData;
import org.sasd.io.ImageJImages;
import org.sasd.io.internal.base.Limits;
import org.sasd.io.internal.base.PlaneReader;

/**
 * Puts the pages of a set's files at their channel, slice and frame. The axes shrink to what is
 * there, since a movie may have been stopped or a file lost.
 */
final class PageGrid {
  private final TiffSet set;
  private final TreeSet<Integer> channels = new TreeSet<>();
  private final TreeSet<Integer> slices = new TreeSet<>();

  /** Each frame's pages, in ImageJ's order. */
  private final Map<Integer, TreeSet<Page>> frames = new TreeMap<>();

  private @Nullable TiffPage shape;
  private int count;

  PageGrid(TiffSet set) {
    this.set = set;
  }

  /** The first page that is put at a place stays there. */
  void put(int channel, int slice, int frame, Path file, int number) throws IOException {
    TiffPage page = set.file(file).page(number);
    shape = shape == null ? page : shape;
    if (!page.matches(shape)) {
      throw new IOException(
          "page "
              + (number + 1)
              + " of "
              + file.getFileName()
              + " differs in size from the others");
    }
    Limits.checkPlanes(++count * (double) page.planes());
    channels.add(channel);
    slices.add(slice);
    frames
        .computeIfAbsent(frame, t -> new TreeSet<>(Page.ORDER))
        .add(new Page(channel, slice, file, number));
    set.parts.add(file);
  }

  /**
   * @param listed how many pages the metadata promises
   * @param names of the channels, by their numbers in {@link #put}
   */
  ImageData image(long listed, IntFunction<String> names, Path path) throws IOException {
    List<Page> pages = wholeFrames();
    if (shape == null || pages.isEmpty()) {
      throw missing();
    }
    int samples = shape.planes();
    PlaneReader planes =
        index -> {
          Page page = pages.get(index / samples);
          return set.plane(page.file, page.number, index % samples);
        };
    ImageData image =
        new ImageData(
                shape.width,
                shape.height,
                channels.size() * samples,
                slices.size(),
                pages.size() / channels.size() / slices.size(),
                planes.unchecked(path))
            .withLabels(index -> samples > 1 ? "" : names.apply(pages.get(index).channel));
    image = shape.colour ? image.withNote(ImageJImages.COLOUR_NOTE) : image;
    long expected = Math.max(listed, frames.values().stream().mapToLong(TreeSet::size).sum());
    return pages.size() < expected
        ? image.withNote(
            "Only "
                + pages.size()
                + " of the "
                + expected
                + " planes that the metadata lists were used; the recording was stopped, or a file"
                + " is missing.")
        : image;
  }

  /** The times of all frames, or of so many from the first to the last, by their first pages. */
  TimeStamps stamps(int most, StampReader reader) throws IOException {
    List<Page> pages = wholeFrames();
    int perFrame = channels.size() * slices.size();
    int length = pages.size() / perFrame;
    int taken = Math.min(most, length);
    TimeStamps stamps = new TimeStamps();
    for (long i = 0; i < taken; i++) {
      int frame = (int) (i * (length - 1) / Math.max(1, taken - 1));
      Page page = pages.get(frame * perFrame);
      stamps.add(frame, reader.seconds(set.file(page.file).tags(page.number)));
    }
    return stamps;
  }

  /** Frames that lack a page may be dropped at either end, where no other frame misses them. */
  private List<Page> wholeFrames() throws IOException {
    List<Page> pages = new ArrayList<>();
    boolean ended = false;
    for (TreeSet<Page> frame : frames.values()) {
      boolean whole = frame.size() == (long) channels.size() * slices.size();
      if (whole && ended) {
        throw missing();
      } else if (whole) {
        pages.addAll(frame);
      } else {
        ended = !pages.isEmpty();
      }
    }
    return pages;
  }

  private static IOException missing() {
    return new IOException(
        "some planes that its metadata lists are missing; keep all files of the set in one folder");
  }

  interface StampReader {
    /** NaN for a page without a stamp. */
    double seconds(TiffDirectory tags) throws IOException;
  }

  private static final class Page {
    static final Comparator<Page> ORDER =
        Comparator.<Page>comparingInt(page -> page.slice).thenComparingInt(page -> page.channel);

    final int channel;
    final int slice;
    final Path file;
    final int number;

    Page(int channel, int slice, Path file, int number) {
      this.channel = channel;
      this.slice = slice;
      this.file = file;
      this.number = number;
    }
  }
}
