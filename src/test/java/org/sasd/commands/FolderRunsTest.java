package org.sasd.commands;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sasd.io.ImageData;
import org.sasd.io.ScanFiles;
import org.sasd.io.SetFiles;
import org.sasd.progress.Progress;

/** What commands do with the folders that they read and write. */
class FolderRunsTest {
  @TempDir Path folder;

  private Results run(String command, String input, String... options) throws IOException {
    Map<String, String> values = new HashMap<>();
    Stream.of(options).forEach(word -> values.put(word.split("=", 2)[0], word.split("=", 2)[1]));
    values.putIfAbsent("out", folder.resolve("out").toString());
    CommandSpec spec = CommandSpec.named(command);
    try (Input opened = Input.open(spec, Collections.singletonList(folder.resolve(input)))) {
      return spec.create(values).execute(opened, Progress.SILENT);
    }
  }

  private Path write(String name, String text) throws IOException {
    return Files.write(folder.resolve(name), text.getBytes(UTF_8));
  }

  private Results openGrid(String... options) throws IOException {
    Files.write(folder.resolve("a.3ds"), ScanFiles.grid(""));
    return run("spm", "a.3ds", options);
  }

  private String[] outputs() {
    return folder.resolve("out").toFile().list();
  }

  @Test
  void aRunRemovesTheLastOnesOutputsAndNothingElse() throws IOException {
    openGrid();
    Path report = folder.resolve("out/report.json");
    String json = new String(Files.readAllBytes(report), UTF_8);
    assertThat(JsonParser.parseString(json).getAsJsonObject().get("outputs"))
        .hasToString("[\"scan.tif\",\"scan-2.tif\",\"overview.png\"]");
    write("out/psf.tif", "the user's own");
    write("outside.csv", "the user's own");
    write("out/report.json", json.replace("\"scan.tif\"", "\"../outside.csv\""));
    assertThatThrownBy(() -> openGrid("channel=none")).hasMessageContaining("no channel");
    assertThat(outputs()).contains("scan-2.tif");
    assertThat(openGrid("channel=Current").report().warnings()).isEmpty();
    assertThat(outputs())
        .containsExactlyInAnyOrder("scan.tif", "overview.png", "report.json", "psf.tif");
    assertThat(folder.resolve("outside.csv")).exists();
  }

  @Test
  void anOutputStaysIfItIsTheInputOrWasChangedSince() throws IOException {
    openGrid();
    run("spm", "out/scan-2.tif");
    assertThat(outputs()).contains("scan-2.tif");
    openGrid();
    Path changed = folder.resolve("out/scan-2.tif");
    Files.setLastModifiedTime(
        changed, FileTime.fromMillis(Files.getLastModifiedTime(changed).toMillis() + 3_600_000));
    assertThat(openGrid("channel=1").report().warnings())
        .singleElement()
        .asString()
        .contains("scan-2.tif");
    assertThat(changed).exists();
  }

  @Test
  void theOutputsOfAVersionThatListedNoneStayWithAWarning() throws IOException {
    Files.createDirectory(folder.resolve("out"));
    write(
        "out/report.json",
        "{\"format_version\":1,\"product_version\":\"0.1.0\",\"command\":\"localize\"}");
    write("out/psf.tif", "");
    assertThat(openGrid().report().warnings()).singleElement().asString().contains("psf.tif");
    assertThat(outputs()).contains("psf.tif");
  }

  @Test
  void renderTakesNoOtherTableOfOursForMolecules() throws IOException {
    write("table.csv", "frame,x [nm],y [nm]\n1,10,10\n2,50,10\n");
    run("render", "table.csv");
    write("out/drift.csv", "frame,x [nm],y [nm]\n1,0,0\n");
    String again = "out=" + folder.resolve("again");
    assertThat(run("render", "out", again).table("localizations").rows()).isEqualTo(2);
    Files.delete(folder.resolve("out/localizations.csv"));
    assertThatThrownBy(() -> run("render", "out", again)).hasMessageContaining("no localisations");
  }

  @Test
  void aBatchRunsOnceOnASetAndPassesOverOtherDatFiles() throws IOException {
    SetFiles.writeSplitSet(folder);
    write("spectrum.dat", "Experiment\tbias spectroscopy\n");
    Files.write(folder.resolve("grid.3ds"), ScanFiles.grid(""));
    Results batch =
        Batch.run(
            CommandSpec.named("spm"),
            new HashMap<>(),
            folder,
            folder.resolve("out"),
            Progress.SILENT);
    assertThat(
            IntStream.range(0, batch.table("batch").rows())
                .mapToObj(row -> batch.table("batch").text(0, row)))
        .containsExactly("a.tif", "grid.3ds");
  }

  @Test
  void aScanOpensOnTheChannelThatItMeasured() throws IOException {
    assertThat(openGrid().imagePlus("scan").getC()).isEqualTo(2);
  }

  @Test
  void aGridGoesIntoFindMotifsAsASpectrum() throws IOException {
    Random random = new Random(1);
    float[][] planes = new float[3][24 * 24];
    for (int i = 0; i < 3 * 24 * 24; i++) {
      planes[i % 3][i / 3] =
          (float) (0.01 * random.nextGaussian() + (i / 3 % 101 == 30 ? 1 + i % 3 : 0));
    }
    ImageData grid =
        new ImageData(24, 24, 1, 3, 1, i -> planes[i])
            .withLabels(i -> "Current (A) at " + i + " mV");
    Map<String, String> options = new HashMap<>();
    options.put("count", "1");
    options.put("size", "5");
    Results found =
        CommandSpec.named("motifs")
            .create(options)
            .execute(new Input("grid").withImage(grid), Progress.SILENT);
    assertThat(found.image("motifs").planeCount()).isEqualTo(3);
    assertThat(found.image("activations").planeCount()).isEqualTo(1);
  }
}
