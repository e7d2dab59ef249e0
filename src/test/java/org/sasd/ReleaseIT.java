package org.sasd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sasd.Launch.sasd;

import java.io.DataInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Collections;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sasd.commands.Report;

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

  @Test
  void thePluginTellsFijiWhatItIsAndKeepsEveryNotice() throws IOException {
    try (JarFile jar = new JarFile(System.getProperty("plugin.jar"))) {
      assertThat(jar.getManifest().getMainAttributes().getValue("Implementation-Version"))
          .isEqualTo(Report.productVersion());
      List<String> names = jar.stream().map(JarEntry::getName).collect(Collectors.toList());
      assertThat(names)
          .filteredOn(name -> name.endsWith("pom.xml"))
          .containsExactly("META-INF/maven/org.sasd/sasd/pom.xml");
      assertThat(names)
          .contains("META-INF/services/org.sasd.commands.SasdCommand")
          .doesNotContain("META-INF/LICENSE.txt");
      assertThat(jar.getInputStream(jar.getEntry("META-INF/LICENSE")))
          .hasBinaryContent(Files.readAllBytes(Paths.get("LICENSE")));
      for (String library : new String[] {"math3", "csv", "io", "codec"}) {
        assertThat(names)
            .filteredOn(name -> name.matches("META-INF/licenses/commons-" + library + ".*txt"))
            .hasSize(2);
      }
    }
  }
}
