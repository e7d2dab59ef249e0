package org.sasd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sasd.Launch.sasd;

import java.io.DataInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged jars. */
class ReleaseIT {
  private static final int JAVA_8 = 52;

  @TempDir Path folder;

  @Test
  void thePluginHoldsOnlyJava8ClassesOfItsOwnNamespace() throws IOException {
    for (String property : new String[] {"plugin.jar", "cli.jar"}) {
      try (JarFile jar = new JarFile(System.getProperty(property))) {
        for (JarEntry entry : Collections.list(jar.entries())) {
          if (property.equals("plugin.jar") && !entry.isDirectory()) {
            assertThat(entry.getName()).matches("org/sasd/.*|META-INF/.*|plugins.config");
          }
          assertThat(entry.getName()).doesNotContainPattern("spark|scala/|hadoop");
          if (entry.getName().endsWith(".class")) {
            DataInputStream bytes = new DataInputStream(jar.getInputStream(entry));
            assertThat(bytes.readLong() & 0xFFFF).as(entry.getName()).isLessThanOrEqualTo(JAVA_8);
          }
        }
      }
    }
  }

  @Test
  void aMovieLargerThanTheHeapStreamsAndAHugePictureKeepsTheTable() throws Exception {
    sasd(
        folder,
        "256m",
        0,
        "simulate --size 256 --frames 970 --events 4 --background 2 --out movie");
    assertThat(Files.size(folder.resolve("movie/data.tif"))).isGreaterThan(240L << 20);
    assertThat(
            sasd(
                folder,
                "240m",
                0,
                "localize movie/data.tif --magnification 100 --threads 2 --out out"))
        .contains("magnification was lowered");
    assertThat(Files.readAllLines(folder.resolve("out/localizations.csv")))
        .hasSizeBetween(3700, 3900);
  }

  @Test
  void workThatCannotFitIsRefusedWithWhatItNeeds() throws Exception {
    sasd(folder, "256m", 0, "simulate --kind defects --size 1500 --out scan");
    assertThat(sasd(folder, "48m", 1, "motifs scan/data.tif --out out"))
        .matches("sasd: This needs about [0-9]+ MB.*-Xmx.*\\s*");
    assertThat(folder.resolve("out")).doesNotExist();
  }
}
