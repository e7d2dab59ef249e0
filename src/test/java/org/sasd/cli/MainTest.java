package org.sasd.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sasd.io.ImageFile;
import org.sasd.io.Table;
import org.sasd.io.TableFile;

/** The command line from end to end. In its arguments, @ stands for a temporary folder. */
class MainTest {
  @TempDir static Path folder;
  private static StringWriter err = new StringWriter();
  private static StringWriter out = new StringWriter();

  private static int run(BooleanSupplier stop, String line) {
    err = new StringWriter();
    out = new StringWriter();
    String[] args =
        Arrays.stream(line.split(" ", -1))
            .map(word -> word.replace("@", folder + "/").replace('~', ' '))
            .toArray(String[]::new);
    PrintWriter errors = new PrintWriter(err);
    return new Main(
            new PrintWriter(out), errors, new ProgressBar(errors, false, stop), spec -> spec)
        .run(args);
  }

  private static void succeed(String line) {
    assertThat(run(() -> false, line)).as("%s: %s", line, err).isZero();
  }

  private static List<String> lines(String file) throws IOException {
    return Files.readAllLines(folder.resolve(file), UTF_8);
  }

  private static Table table(String file) throws IOException {
    return TableFile.read(folder.resolve(file), note -> {});
  }

  @BeforeAll
  static void localizeAMovie() {
    succeed("simulate --out @movie --size 32 --frames 20");
    succeed("localize @movie/data.tif --out @whole~run");
  }

  @Test
  void writesThunderstormsTableAndACalibratedPicture() throws IOException {
    List<String> rows = lines("whole run/localizations.csv");
    assertThat(rows.get(0))
        .isEqualTo(
            "\"id\",\"frame\",\"x [nm]\",\"y [nm]\",\"sigma [nm]\",\"intensity [photon]\",\"offset"
                + " [photon]\",\"bkgstd [photon]\",\"uncertainty_xy [nm]\",\"blink\"");
    assertThat(rows.subList(1, rows.size()))
        .hasSizeGreaterThan(150)
        .allMatch(row -> row.matches("[0-9]+,[0-9]+(,-?[0-9]+\\.[0-9]{2}){7},[0-9]+"));
    try (ImageFile picture = ImageFile.open(folder.resolve("whole run/super-resolution.tif"))) {
      assertThat(picture.image().width()).isEqualTo(320);
      assertThat(picture.image().calibration().pixelWidth()).isCloseTo(10, within(1e-3));
    }
    assertThat(folder.resolve("whole run").toFile().list())
        .containsExactlyInAnyOrder(
            "localizations.csv",
            "blinks.csv",
            "psf.tif",
            "super-resolution.tif",
            "overview.png",
            "report.json");
  }

  @Test
  void partsWithTheSavedPsfEqualTheWholeRun() throws IOException {
    List<String> joined = new ArrayList<>();
    for (String part : new String[] {"1-7", "8-99"}) {
      succeed(
          "localize @movie/data.tif --psf @whole~run/psf.tif --frames " + part + " --out @" + part);
      joined.addAll(withoutIds(part + "/localizations.csv"));
    }
    assertThat(joined).isEqualTo(withoutIds("whole run/localizations.csv"));
    succeed("render @1-7/localizations.csv @8-99/localizations.csv --frc false --out @joined");
    assertThat(table("joined/localizations.csv").numbers("x [nm]"))
        .isEqualTo(table("whole run/localizations.csv").numbers("x [nm]"));
  }

  private static List<String> withoutIds(String file) throws IOException {
    return lines(file).stream()
        .skip(1)
        .map(row -> row.substring(row.indexOf(','), row.lastIndexOf(',')))
        .collect(Collectors.toList());
  }

  @Test
  void filesAreTheSameInAnyLocale() throws IOException {
    Locale usual = Locale.getDefault();
    for (Locale locale : new Locale[] {Locale.GERMANY, Locale.FRANCE}) {
      try {
        Locale.setDefault(locale);
        succeed("localize @movie/data.tif --threads 1 --out @abroad");
      } finally {
        Locale.setDefault(usual);
      }
      for (String name : folder.resolve("whole run").toFile().list()) {
        assertThat(folder.resolve("abroad").resolve(name))
            .hasSameBinaryContentAs(folder.resolve("whole run").resolve(name));
      }
    }
  }

  @Test
  void savedMotifsAreFoundInAnotherImageAsTheyAre() throws IOException {
    succeed(
        "motifs "
            + Paths.get("test-images/defects.tif")
            + " --fourier --count=2 --size 21 --out @learned");
    succeed("motifs test-images/defects.tif --motifs @learned/motifs.tif --out @applied");
    assertThat(table("applied/summary.csv").numbers("count"))
        .containsExactly(table("learned/summary.csv").numbers("count"), within(2.0));
    try (ImageFile transform = ImageFile.open(folder.resolve("learned/fourier-real.tif"))) {
      assertThat(transform.image().calibration().unit()).isEqualTo("1/nm");
    }
  }

  @Test
  void renderReadsOtherSpellingsAndUnitsAndFilters() throws IOException {
    Files.write(
        folder.resolve("other.csv"),
        Arrays.asList(
            "Frame;X [µm];y [px];Intensity [photon];Uncertainty XY [nm]",
            "1;1,25;3;900;10",
            "2;1,26;3;800;10",
            "2;2,5;4;50;30",
            "3;;4;900;10"),
        UTF_8);
    succeed("render @other.csv --pixel-size 160 --min-photons 100 --merge --out @other");
    assertThat(lines("other/localizations.csv").get(1))
        .isEqualTo("1,1,1255.00,480.00,1700.00,7.07,2");
    assertThat(err.toString()).contains("1 of the table's rows lack");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "localize @movie/data.tif --out @none --pixel-size abc | 2 | --pixel-size must be a number",
        "localize @movie/data.tif --out @none --sigma 2 | 2 | no option \"--sigma\"",
        "localize @movie/data.tif | 2 | --out",
        "localise @movie/data.tif --out @none | 2 | no command",
        "localize @movie/data.tif --out @none --frames 30-40 | 1 | last frame is 20",
        "localize @movie/data.tif --out @none --channel 2 | 1 | no channel",
        "localize @movie/truth.csv --out @none | 1 | not a TIFF",
        "localize @absent.tif --out @none | 1 | no such file",
        "localize @movie/data.tif --out @movie/truth.csv | 1 | Cannot write",
        "localize @movie/data.tif --out @whole~run --psf @whole~run/psf.tif | 1 | is an input",
        "motifs @movie/data.tif --out @none --size 99 | 1 | smaller than the motif",
        "motifs @movie/data.tif --out @none --size 9y | 1 | --size must be",
        "render @movie/data.tif --out @none | 1 | not a text table",
        "render @movie/truth.csv --out @none --max-uncertainty 5 | 1 | needs a column"
      })
  void aMistakeGetsOneSentenceAndLeavesNothing(String line, int status, String cause) {
    assertThat(run(() -> false, line)).isEqualTo(status);
    assertThat(err.toString().trim())
        .startsWith("sasd: ")
        .contains(cause)
        .endsWith(".")
        .hasLineCount(1);
    assertThat(folder.resolve("none")).doesNotExist();
    assertThat(folder.resolve("whole run").toFile().list()).hasSize(6);
  }

  @Test
  void stoppingWhileWritingKeepsTheEarlierResult() throws IOException {
    succeed("simulate --size 32 --frames 3 --out @kept");
    byte[] before = Files.readAllBytes(folder.resolve("kept/truth.csv"));
    assertThat(
            run(
                () -> folder.resolve("kept").toFile().list().length > 6,
                "simulate --seed 2 --out @kept"))
        .isEqualTo(130);
    assertThat(folder.resolve("kept/truth.csv")).hasBinaryContent(before);
    assertThat(folder.resolve("kept").toFile().list()).hasSize(5);
  }

  @Test
  void aFolderGoesOnPastABadFile() throws IOException {
    Files.createDirectories(folder.resolve("inputs"));
    Files.write(folder.resolve("inputs/=bad.tif"), new byte[] {1});
    Files.copy(folder.resolve("movie/data.tif"), folder.resolve("inputs/good.tif"));
    assertThat(run(() -> false, "psf @inputs --each --out @each")).isEqualTo(1);
    assertThat(err.toString()).contains("=bad.tif failed");
    assertThat(lines("each/batch.csv").get(1)).startsWith("\"'=bad.tif\",\"failed\"");
    assertThat(table("each/good/fwhm.csv").numbers("fwhm [nm]")[0]).isCloseTo(280, within(8.0));
  }

  /** These files must never be rewritten: every later version has to open them as they are. */
  @Test
  void filesOfEveryFormatVersionStillOpen() throws IOException {
    succeed(
        "localize test-images/movie.tif --frames 1-5 --psf"
            + " src/test/resources/saved/psf-format-1.tif --out @old");
    assertThat(table("old/localizations.csv").numbers("sigma [nm]")).hasSizeBetween(150, 250);
    assertThat(table("old/localizations.csv").numbers("sigma [nm]")[0]).isCloseTo(119, within(2.0));
    succeed(
        "motifs test-images/defects.tif --motifs src/test/resources/saved/motifs-format-1.tif --out"
            + " @old");
    assertThat(table("old/summary.csv").numbers("count"))
        .containsExactly(new double[] {66, 66}, within(2.0));
  }

  @Test
  void aFolderOfTheFirstVersionIsRenderedAndOutlastsABatch() throws IOException {
    Path old = Files.createDirectory(folder.resolve("first"));
    for (String name : new String[] {"report.json", "localizations.csv"}) {
      Files.copy(Paths.get("src/test/resources/saved/run-0.1.0", name), old.resolve(name));
    }
    succeed("render @first --frc false --out @first-picture");
    assertThat(table("first-picture/localizations.csv").numbers("x [nm]"))
        .hasSize(40)
        .isEqualTo(table("first/localizations.csv").numbers("x [nm]"));

    // A warning about the folder is no failure.
    succeed("render @first-picture --each --frc false --out @first");
    assertThat(err.toString()).contains("also holds localizations.csv");
    assertThat(table("first/localizations.csv").rows()).isEqualTo(40);
  }

  @Test
  void aSimulatedTablesTruthIsNotTakenForAStrayPart() {
    succeed("simulate --kind localizations --size 16 --frames 9 --drift 0 --out @table");
    succeed("render @table --frc false --out @table-picture");
    assertThat(err.toString()).isEmpty();
  }

  @Test
  void helpComesFromTheDeclarations() {
    succeed("localize --help");
    assertThat(out.toString()).contains("--pixel-size", "--each").doesNotContain("pixel_size");
  }
}
