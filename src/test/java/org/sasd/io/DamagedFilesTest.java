package org.sasd.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.lifecycle.BeforeProperty;
import org.sasd.io.internal.base.FileListing;

/** Every reader of scans and sets, on files that were cut or changed. */
class DamagedFilesTest {
  private final List<Sample> samples = new ArrayList<>();

  private Path root;

  @BeforeProperty
  void writeSamples() throws IOException {
    root = Files.createTempDirectory("damaged");
    for (byte[] file :
        Arrays.asList(
            ScanFiles.sxm(),
            ScanFiles.grid(""),
            ScanFiles.createc("Paramco32"),
            ScanFiles.rhk(true),
            ScanFiles.gwy(true),
            ScanFiles.gwy(false),
            ScanFiles.gwyVolume(),
            ScanFiles.gsf(),
            ScanFiles.wsxm("short"),
            ScanFiles.igor(ByteOrder.BIG_ENDIAN, true, 3),
            SetFiles.stk(0),
            SetFiles.mmStack(0, true, new int[] {0, 0, 0, 0}, new int[] {1, 0, 0, 0}),
            SetFiles.mmStack(0, false, new int[] {0, 0, 0, 0}, new int[] {1, 0, 0, 0}),
            TiffBuilder.of(4, 0, "{\"shape\": [2, 2, 16, 16], \"axes\": \"TCYX\"}").build())) {
      Path path = Files.write(root.resolve("alone" + samples.size()), file);
      samples.add(new Sample(path, path));
    }
    Path log = Files.write(root.resolve(ScanFiles.MATRIX_LOG), ScanFiles.matrixLog());
    Path scan = Files.write(root.resolve(ScanFiles.MATRIX_SCAN), ScanFiles.matrixScan(24));
    Blob index = new Blob();
    Path stack =
        SetFiles.ndTiff(
            root.resolve("a_NDTiffStack.tif"), 0, index, true, "{\"time\":0}", "{\"time\":1}");
    SetFiles.writeSplitSet(root);
    Collections.addAll(
        samples,
        new Sample(log, scan),
        new Sample(scan, scan),
        new Sample(stack, stack),
        new Sample(Files.write(root.resolve("NDTiff.index"), index.done()), stack),
        new Sample(root.resolve("a.tif"), root.resolve("a.tif")),
        new Sample(root.resolve("b.tif"), root.resolve("a.tif")));
  }

  @AfterProperty
  void removeSamples() throws IOException {
    for (Path file : FileListing.beside(root.resolve("any"), name -> true)) {
      Files.delete(file);
    }
    Files.delete(root);
  }

  @Property(tries = 400, seed = "1")
  void aCutFileIsRefusedOrWarnedOfOrStillRight(@ForAll Random random) throws IOException {
    Sample sample = samples.get(random.nextInt(samples.size()));
    ImageData whole = Images.read(sample.opened);
    ImageData cut = sample.readAs(Arrays.copyOf(sample.bytes, sample.place(random)));
    if (cut != null && cut.notes().equals(whole.notes())) {
      assertThat(Images.labels(cut)).isEqualTo(Images.labels(whole));
      for (int plane = 0; plane < whole.planeCount(); plane++) {
        assertThat(cut.plane(plane)).isEqualTo(whole.plane(plane));
      }
    }
  }

  @Property(tries = 1200, seed = "1")
  void aChangedFileIsReadOrRefusedInASentence(@ForAll Random random) throws IOException {
    Sample sample = samples.get(random.nextInt(samples.size()));
    byte[] changed = sample.bytes.clone();
    for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
      int[] values = {random.nextInt(256), '0' + random.nextInt(10), 0, 0x7F, 0xFF};
      changed[sample.place(random)] = (byte) values[random.nextInt(values.length)];
    }
    ImageData image = sample.readAs(changed);
    if (image != null) {
      assertThat(image.plane(image.planeCount() - 1)).hasSize(image.width() * image.height());
      assertThat(Images.labels(image)).doesNotContainNull();
    }
  }

  private static final class Sample {
    final Path damaged;
    final Path opened;
    final byte[] bytes;

    Sample(Path damaged, Path opened) throws IOException {
      this.damaged = damaged;
      this.opened = opened;
      bytes = Files.readAllBytes(damaged);
    }

    /** Seldom in the long runs of zeros that pad a header. */
    int place(Random random) {
      return random
          .ints(200, 0, bytes.length)
          .filter(at -> bytes[Math.max(0, at - 3)] != 0 || bytes[at] != 0)
          .findFirst()
          .orElse(0);
    }

    /** Some file systems wait for the disk when a file is written over. */
    private void replace(byte[] content) throws IOException {
      Files.delete(damaged);
      Files.write(damaged, content);
    }

    /** Null if it is refused. */
    ImageData readAs(byte[] other) throws IOException {
      replace(other);
      try {
        return Images.read(opened);
      } catch (IOException | UncheckedIOException e) {
        assertThat(e).hasMessageStartingWith("Cannot read").hasMessageEndingWith(".");
        return null;
      } finally {
        replace(bytes);
      }
    }
  }
}
