package org.sasd.io;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sasd.io.internal.base.FileListing;
import org.sasd.io.internal.base.Limits;
import org.sasd.io.internal.base.PlaneReader;

/**
 * The images of a folder as one movie, in the order of the numbers in their names. Files that their
 * metadata makes a set count as one image.
 */
final class ImageFolder implements Closeable {
  final ImageData image;

  /** All that the pixels come from. */
  final List<Path> files = new ArrayList<>();

  /** A file of each image, and its axes and calibration. */
  private final List<Path> paths = new ArrayList<>();

  private final List<ImageData> images = new ArrayList<>();
  private final Set<String> notes = new LinkedHashSet<>();

  /** The index of each image's first plane, and then the number of planes. */
  private final int[] starts;

  private @Nullable ImageFile open;
  private int openIndex = -1;

  ImageFolder(Path folder) throws IOException {
    try {
      gather(folder);
      starts = new int[images.size() + 1];
      for (int i = 0; i < images.size(); i++) {
        Limits.checkPlanes((double) starts[i] + images.get(i).planeCount());
        starts[i + 1] = starts[i] + images.get(i).planeCount();
      }
      image = images.size() == 1 ? open(0).image() : withNotes(joined(folder));
    } catch (IOException | RuntimeException e) {
      close();
      throw e;
    }
  }

  private void gather(Path folder) throws IOException {
    // NDTiff's second version keeps its files one folder down.
    Path inner = folder.resolve("Full resolution");
    Set<Path> seen = new HashSet<>();
    for (Path path :
        FileListing.withExtensions(
            Files.isDirectory(inner) ? inner : folder, "tif", "tiff", "stk", "png")) {
      if (!seen.contains(path)) {
        paths.add(path);
        ImageFile file = open(paths.size() - 1);
        images.add(withoutPixels(file.image()));
        notes.addAll(file.image().notes());
        files.addAll(file.files());
        seen.addAll(file.members);
      }
    }
    if (images.isEmpty()) {
      throw new IOException("the folder holds no TIFF or PNG files");
    }
  }

  /** A PNG's image holds its pixels, and a folder of them may be larger than memory. */
  private static ImageData withoutPixels(ImageData image) {
    String[] names =
        IntStream.range(0, image.channels()).mapToObj(image::label).toArray(String[]::new);
    return new ImageData(
            image.width(),
            image.height(),
            image.channels(),
            image.slices(),
            image.frames(),
            i -> new float[0])
        .withCalibration(image.calibration())
        .withLabels(index -> names.length > 1 ? names[index % names.length] : "");
  }

  private ImageData joined(Path folder) throws IOException {
    ImageData first = images.get(0);
    boolean volumes = areVolumes();
    for (int i = 0; i < images.size(); i++) {
      ImageData next = images.get(i);
      if (next.width() != first.width()
          || next.height() != first.height()
          || next.channels() != first.channels()
          || (volumes && next.slices() != first.slices())) {
        throw new IOException(
            paths.get(i).getFileName() + " differs in size from " + paths.get(0).getFileName());
      }
    }
    int slices = volumes ? first.slices() : 1;
    int frames = starts[images.size()] / first.channels() / slices;
    PlaneReader reader = this::plane;
    ImageData movie =
        new ImageData(
                first.width(),
                first.height(),
                first.channels(),
                slices,
                frames,
                reader.unchecked(folder))
            .withCalibration(first.calibration())
            .withLabels(first::label);
    return !volumes && first.slices() > 1
        ? movie.withNote(
            "The folder's files are stacks of slices with no step in z, so their slices were taken"
                + " as frames.")
        : movie;
  }

  /** ImageJ calls the planes of any plain stack slices, so a z axis must show by more than that. */
  private boolean areVolumes() {
    ImageData first = images.get(0);
    return images.stream().anyMatch(part -> part.slices() > 1 && part.frames() > 1)
        || (first.calibration().sliceNanometres() > 0
            && images.stream().allMatch(part -> part.slices() == first.slices()));
  }

  private ImageData withNotes(ImageData movie) {
    FileNames.doubt(paths).ifPresent(notes::add);
    if (images.stream()
            .map(part -> Decimals.significant(part.calibration().meanSize(), 4))
            .distinct()
            .count()
        > 1) {
      notes.add("The folder's files differ in pixel size; the first one's was used.");
    }
    return movie.withNotes(notes);
  }

  private synchronized float[] plane(int index) throws IOException {
    int found = Arrays.binarySearch(starts, index);
    int part = found >= 0 ? found : -found - 2;
    return open(part).image().plane(index - starts[part]);
  }

  private synchronized ImageFile open(int index) throws IOException {
    if (open == null || index != openIndex) {
      close();
      open = ImageFile.open(paths.get(index));
      openIndex = index;
    }
    return open;
  }

  @Override
  public synchronized void close() throws IOException {
    if (open != null) {
      open.close();
      open = null;
    }
  }
}
