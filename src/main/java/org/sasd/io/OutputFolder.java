package org.sasd.io;

import ij.ImagePlus;
import ij.VirtualStack;
import ij.io.FileInfo;
import ij.io.FileSaver;
import ij.io.TiffEncoder;
import ij.process.LUT;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.LongConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sasd.io.internal.base.FileErrors;
import org.sasd.io.internal.text.CsvWriter;
import org.sasd.progress.Progress;

/**
 * Writes a run's files all or not at all. They are written under hidden names that end in
 * ".partial", and take their own only in {@link #commit}; closing without a commit leaves the
 * folder as it was.
 */
public final class OutputFolder implements Closeable {
  private static final String WRITING = "Writing";
  private static final int REPORTED_BYTES = 1 << 18;

  private final Path folder;
  private final List<Path> inputs;
  private final List<Path> created = new ArrayList<>();
  private final Map<String, Path> partial = new LinkedHashMap<>();

  /**
   * Makes the folder and checks that it can be written to.
   *
   * @param inputs files that must not be replaced
   */
  public OutputFolder(Path folder, List<Path> inputs) throws IOException {
    this.folder = folder;
    this.inputs = new ArrayList<>(inputs);
    try {
      for (Path p = folder.toAbsolutePath(); p != null && Files.notExists(p); p = p.getParent()) {
        created.add(p);
      }
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      for (Path input : inputs) {
        if (Files.isDirectory(input) && Files.isSameFile(input, folder)) {
          throw new IOException("it is the input folder, and the results would become frames");
        }
      }
      Files.delete(Files.createTempFile(folder, ".", ".partial"));
    } catch (IOException e) {
      close();
      throw FileErrors.cannotWrite(folder, e);
    }
  }

  /** Refuses a name whose file is an input, or a folder. */
  public void checkFree(String name) throws IOException {
    Path target = folder.resolve(name);
    if (isInput(target)) {
      throw FileErrors.cannotWrite(
          target, new IOException("it is an input; choose another folder"));
    }
    if (Files.isDirectory(target)) {
      throw FileErrors.cannotWrite(target, new IOException("it is a folder"));
    }
  }

  private boolean isInput(Path file) throws IOException {
    for (Path input : inputs) {
      if (Files.exists(file) && Files.exists(input) && Files.isSameFile(file, input)) {
        return true;
      }
    }
    return false;
  }

  /** Writes an ImageJ TIFF, 32-bit or in colour, one plane at a time. */
  public void write(String name, ImageData image, Progress progress) throws IOException {
    ImagePlus plus = ImageJImages.toImagePlus(name, image, image.planeCount() > 1);
    FileInfo info = plus.getFileInfo();
    info.description = new FileSaver(plus).getDescriptionString();
    info.info = plus.getInfoProperty();
    if (image.isComposite()) {
      LUT[] luts = plus.getLuts();
      info.channelLuts = Arrays.stream(luts).map(LUT::getBytes).toArray(byte[][]::new);
      info.displayRanges =
          Arrays.stream(luts).flatMapToDouble(lut -> DoubleStream.of(lut.min, lut.max)).toArray();
    }
    if (plus.getStackSize() > 1) {
      info.virtualStack = (VirtualStack) plus.getStack();
      if (!image.label(0).isEmpty()) {
        info.sliceLabels =
            IntStream.range(0, info.nImages).mapToObj(image::label).toArray(String[]::new);
      }
    }
    double bytes = (double) Float.BYTES * image.width() * image.height() * image.planeCount();
    LongConsumer written = count -> progress.report(Math.min(1, count / bytes), WRITING);
    write(name, progress, written, out -> new TiffEncoder(info).write(out));
  }

  /** Writes CSV. */
  public void write(String name, Table table, Progress progress) throws IOException {
    write(
        name,
        progress,
        count -> {},
        out -> CsvWriter.write(table, out, fraction -> progress.report(fraction, WRITING)));
  }

  /** Writes a PNG of 0xRRGGBB pixels in row order. */
  public void write(String name, int[] rgb, int width) throws IOException {
    write(name, Progress.SILENT, count -> {}, out -> PngImages.write(rgb, width, out));
  }

  /** {@code written} is told now and then how many bytes there are so far. */
  private void write(String name, Progress progress, LongConsumer written, Content content)
      throws IOException {
    checkFree(name);
    try (FileOutputStream file = begin(name)) {
      OutputStream out =
          new BufferedOutputStream(file, 1 << 16) {
            private long total;

            @Override
            public synchronized void write(byte[] bytes, int from, int count) throws IOException {
              progress.checkCancelled();
              super.write(bytes, from, count);
              if (total / REPORTED_BYTES != (total + count) / REPORTED_BYTES) {
                written.accept(total + count);
              }
              total += count;
            }
          };
      content.writeTo(out);
      out.flush();
      // A full disk may show only now.
      file.getFD().sync();
    } catch (IOException e) {
      throw FileErrors.cannotWrite(folder, e);
    }
  }

  private FileOutputStream begin(String name) throws IOException {
    Path path = folder.resolve("." + name + "." + UUID.randomUUID() + ".partial");
    partial.put(name, path);
    return new FileOutputStream(path.toFile());
  }

  /** The names of the files that were written so far. */
  public List<String> names() {
    return new ArrayList<>(partial.keySet());
  }

  /** Files that look like an earlier run's, but that {@link #commit} leaves in place. */
  public List<String> doubtfulLeftovers() throws IOException {
    return leftovers(new EarlierRun(folder).doubtful());
  }

  private List<String> leftovers(List<String> earlier) throws IOException {
    List<String> left = new ArrayList<>();
    for (String name : earlier) {
      if (!partial.containsKey(name) && !isInput(folder.resolve(name))) {
        left.add(name);
      }
    }
    return left;
  }

  /**
   * Gives every file its name, and removes the outputs that an earlier report lists and this run
   * did not replace. The report, as JSON, comes last, so a folder with a report is complete.
   */
  public void commit(String report) throws IOException {
    write(
        EarlierRun.REPORT,
        Progress.SILENT,
        count -> {},
        out -> out.write(report.getBytes(StandardCharsets.UTF_8)));
    try {
      List<String> stale = leftovers(new EarlierRun(folder).outputs());
      Files.deleteIfExists(folder.resolve(EarlierRun.REPORT));
      for (String name : stale) {
        Files.delete(folder.resolve(name));
      }
      for (Map.Entry<String, Path> file : partial.entrySet()) {
        Files.move(file.getValue(), folder.resolve(file.getKey()), StandardCopyOption.ATOMIC_MOVE);
      }
      created.clear();
    } catch (IOException e) {
      throw FileErrors.cannotWrite(folder, e);
    }
  }

  /** Removes what was not committed. */
  @Override
  public void close() {
    partial.values().forEach(path -> path.toFile().delete());
    created.forEach(path -> path.toFile().delete());
  }

  private interface Content {
    void writeTo(OutputStream out) throws IOException;
  }
}
