package org.sasd.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScansTest {
  @TempDir Path folder;

  private ImageData read(byte[] bytes) throws IOException {
    return Images.read(Files.write(folder.resolve("scan"), bytes));
  }

  private ImageData readMatrix(int points) throws IOException {
    Files.write(folder.resolve(ScanFiles.MATRIX_LOG), ScanFiles.matrixLog());
    return Images.read(
        Files.write(folder.resolve(ScanFiles.MATRIX_SCAN), ScanFiles.matrixScan(points)));
  }

  private static void assertUpright(ImageData scan, int plane, double first, double step) {
    for (int i = 0; i < 6; i++) {
      assertThat((double) scan.plane(plane)[i])
          .as("pixel %d", i)
          .isCloseTo(first + step * i, within(1e-4 * step));
    }
    assertThat(scan.width()).isEqualTo(3);
    assertThat(scan.calibration().unit()).isEqualTo("nm");
    assertThat(scan.calibration().pixelWidth()).isCloseTo(1, within(1e-6));
    assertThat(scan.calibration().pixelHeight()).isCloseTo(2, within(1e-6));
  }

  @Test
  void nanonisScansAreTurnedByTheirDirections() throws IOException {
    ImageData down = read(ScanFiles.sxm());
    assertUpright(down, 0, 0, 1);
    assertThat(Images.labels(down)).containsExactly("Z forward (m)", "Z backward (m)");
    assertThat(down.plane(1)).containsExactly(2, 1, 0, 5, 4, 3);
    assertThat(read(ScanFiles.edited(ScanFiles.sxm(), "down", "up")).plane(0))
        .containsExactly(3, 4, 5, 0, 1, 2);
  }

  @Test
  void nanonisHeadersAreBelievedOnlyAsFarAsTheyAreRight() throws IOException {
    assertUpright(read(ScanFiles.edited(ScanFiles.sxm(), "MSBFIRST", "LSBFIRST")), 0, 0, 1);
    byte[] swapped = ScanFiles.edited(ScanFiles.sxm(), " 3 2\n", " 2 3\n");
    assertUpright(read(ScanFiles.edited(swapped, "VERSION:\n2", "VERSION:\n1")), 0, 0, 1);
    byte[] generated = ScanFiles.edited(ScanFiles.sxm(), " 9.5", "N/A");
    assertThat(Images.labels(read(Arrays.copyOf(generated, generated.length - 24))))
        .containsExactly("Z forward (m)");
    assertThatThrownBy(() -> read(generated)).hasMessageContaining("more data");
  }

  @Test
  void aGridIsAStackOfBiasesWithItsTopographyBeside() throws IOException {
    ImageData grid = read(ScanFiles.grid(""));
    assertThat(Images.outline(grid)).isEqualTo("2x3x1: 0 100 10 110 20 120");
    assertUpright(grid, 3, 110, 1);
    assertThat(Images.labels(grid))
        .startsWith("Current (A) at -100 mV", "LI Demod 1 X (A) at -100 mV", "Current (A) at 0 mV");
    assertThat(grid.notes()).isEmpty();
    try (ImageFile file = ImageFile.open(folder.resolve("scan"))) {
      assertThat(file.otherImages().get(0).plane(0)).containsExactly(0, -1, -2, -3, -4, -5);
    }
  }

  @Test
  void aGridsSegmentsGiveItsBiases() throws IOException {
    String segments =
        "Filetype=MLS\r\n"
            + "Segment Start (V), Segment End (V), Settling (s), Integration (s), Steps (xn)=";
    ImageData grid = read(ScanFiles.grid(segments + "-0.1,0.08,0,0,2;0.08,0.1,0,0,2\r\n"));
    assertThat(grid.label(2)).isEqualTo("Current (A) at 80 mV");
    assertThat(read(ScanFiles.grid(segments + "-0.1,0.1,0,0,9\r\n")).notes())
        .singleElement()
        .asString()
        .contains("even steps");
  }

  @Test
  void aStoppedRecordingKeepsWhatWasMeasured() throws IOException {
    byte[] whole = ScanFiles.grid("");
    ImageData grid = read(Arrays.copyOf(whole, whole.length - 2 * 36));
    assertThat(grid.plane(0)).containsExactly(0, Float.NaN, Float.NaN, 3, 4, 5);
    ImageData matrix = readMatrix(18);
    assertThat(matrix.plane(2)).containsExactly(20, 21, 22, Float.NaN, Float.NaN, Float.NaN);
    ImageData createc =
        read(ScanFiles.edited(ScanFiles.createc("Paramet32"), "PosMax=3", "PosMax=2"));
    assertThat(createc.plane(0)[3]).isNaN();
    for (ImageData scan : Arrays.asList(grid, matrix, createc)) {
      assertThat(scan.notes()).singleElement().asString().contains("stopped after");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"Parameter", "Paramet32", "Paramco32"})
  void createcScalesEachChannelByItsOwnGain(String kind) throws IOException {
    ImageData scan = read(ScanFiles.createc(kind));
    assertThat(Images.labels(scan))
        .containsExactly(
            "Topography forward (m)",
            "Current forward (A)",
            "Topography backward (m)",
            "Current backward (A)");
    assertUpright(scan, 2, 12e-9, 1e-9);
    double amperes = 20.0 / (1 << 20) / 1e9;
    assertUpright(scan, 1, 6 * amperes, amperes);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void rhkGivesItsImagesAndOwnsUpToItsSpectra(boolean upwards) throws IOException {
    ImageData scan = read(ScanFiles.rhk(upwards));
    assertUpright(scan, 0, 0, 1);
    assertThat(Images.labels(scan)).containsExactly("Topography backward (m)");
    assertThat(scan.notes()).singleElement().asString().contains("spectra were left out");
  }

  @Test
  void matrixTakesTheSettingsOfItsTimeFromTheLog() throws IOException {
    ImageData scan = readMatrix(24);
    assertThat(Images.labels(scan))
        .containsExactly(
            "Z forward up (m)", "Z backward up (m)", "Z forward down (m)", "Z backward down (m)");
    for (int pass = 0; pass < 4; pass++) {
      assertUpright(scan, pass, 10 * pass, 1);
    }
    assertThatThrownBy(() -> Images.read(folder.resolve(ScanFiles.MATRIX_LOG)))
        .hasMessageContaining("open one of the scans");
    Files.delete(folder.resolve(ScanFiles.MATRIX_LOG));
    assertThatThrownBy(() -> Images.read(folder.resolve(ScanFiles.MATRIX_SCAN)))
        .hasMessageContaining(ScanFiles.MATRIX_LOG);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void gwyddionsChannelsComeByNumberAndSize(boolean old) throws IOException {
    ImageData scan = read(ScanFiles.gwy(old));
    assertUpright(scan, 0, 0, 1);
    assertThat(Images.labels(scan)).containsExactly("Height (m)");
    assertThat(scan.notes()).singleElement().asString().contains("differ in size");
  }

  @Test
  void gwyddionsVolumesAreSpectra() throws IOException {
    ImageData volume = read(ScanFiles.gwyVolume());
    assertUpright(volume, 1, 10, 1);
    assertThat(Images.labels(volume))
        .containsExactly("Channel 1 (A) at -500 mV", "Channel 1 (A) at 250 mV");
  }

  @Test
  void simpleFieldsAndWsxmAreScaled() throws IOException {
    assertUpright(read(ScanFiles.gsf()), 0, 0, 1);
    assertUpright(read(ScanFiles.wsxm("short")), 0, 0, 1e-9);
    assertUpright(read(ScanFiles.wsxm("double")), 0, 0, 1e-9);
    assertThat(read(ScanFiles.wsxm("double")).label(0)).isEqualTo("Topography (m)");
  }

  @Test
  void igorsLayersAreChannelsIfNamedAndElseASweep() throws IOException {
    ImageData asylum = read(ScanFiles.igor(ByteOrder.LITTLE_ENDIAN, true, 3));
    assertUpright(asylum, 1, 10, 1);
    assertThat(Images.labels(asylum)).containsExactly("Height forward (m)", "Phase backward (deg)");
    ImageData sweep = read(ScanFiles.igor(ByteOrder.BIG_ENDIAN, false, 3));
    assertUpright(sweep, 1, 10, 1);
    assertThat(Images.labels(sweep)).containsExactly("map (S) at 500 mV", "map (S) at 750 mV");
  }

  @ParameterizedTest
  @CsvSource({"3000000, limit", "9000, truncated"})
  void aHeaderThatClaimsTooMuchIsRefused(int width, String reason) throws IOException {
    String size = width + " " + width;
    byte[] rhk = ScanFiles.rhk(true);
    ByteBuffer.wrap(rhk).order(ByteOrder.LITTLE_ENDIAN).putInt(224, width).putInt(228, width);
    byte[] gwy =
        ScanFiles.edited(
            ScanFiles.gwy(false),
            "xres\0i\3\0\0\0",
            new String(new Blob().text("xres\0i").ints(100 * width).done(), ISO_8859_1));
    for (byte[] file :
        Arrays.asList(
            ScanFiles.edited(ScanFiles.sxm(), " 3 2\n", size + "\n"),
            ScanFiles.edited(ScanFiles.grid(""), "3 x 2", size.replace(" ", " x ")),
            ScanFiles.edited(ScanFiles.createc("Paramco32"), "Num.X=3", "Num.X=" + 100 * width),
            ScanFiles.edited(ScanFiles.wsxm("short"), "columns: 3", "columns: " + 100 * width),
            ScanFiles.edited(ScanFiles.gsf(), "XRes = 3", "XRes = " + 100 * width),
            ScanFiles.igor(ByteOrder.LITTLE_ENDIAN, true, 100 * width),
            rhk,
            gwy)) {
      assertThatThrownBy(() -> read(file)).hasMessageContaining(reason);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "a.spm, Gwyddion",
    "a.001, Bruker",
    "a.nd2, Bio-Formats",
    "a.xyz, save it as TIFF",
    "a.dax, Import > Raw"
  })
  void anotherFormatIsToldHowToConvert(String name, String advice) {
    assertThatThrownBy(() -> Images.read(Files.write(folder.resolve(name), new byte[500])))
        .hasMessageContaining(advice);
  }

  @Test
  void aScanInATiffsClothesIsNotTakenForItsPicture() {
    TiffBuilder park = new TiffBuilder();
    park.overrides.put(50434, 0x0E031301);
    assertThatThrownBy(() -> read(park.build())).hasMessageContaining("Gwyddion");
    assertThatThrownBy(
            () -> Images.read(Files.write(folder.resolve("a.jpk"), new TiffBuilder().build())))
        .hasMessageContaining("Gwyddion");
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.dax", "a.his", "a.dcimg", "a.h5", "a.dat"})
  void adviceOnACamerasFileIsNotAboutScans(String name) throws IOException {
    Path file = Files.write(folder.resolve(name), new byte[100]);
    assertThatThrownBy(() -> Images.read(file))
        .hasMessageContaining("TIFF")
        .hasMessageNotContaining("Gwyddion");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void aStoppedCreatecScanHasNoValuesWhereAllChannelsAreZero(int blank) throws IOException {
    // The current is zero everywhere, which is no reason to drop a line.
    int[] values =
        IntStream.range(-1, 24).map(i -> i % 6 / 3 == blank || i / 6 == 1 ? 0 : 5).toArray();
    ImageData scan = read(ScanFiles.createc("Paramco32", values));
    assertThat(scan.plane(0)[3 * blank + 1]).isNaN();
    assertThat((double) scan.plane(0)[3 * (1 - blank)]).isCloseTo(5e-9, within(1e-13));
    assertThat(scan.plane(1)[3 * (1 - blank)]).isZero();
    assertThat(scan.notes()).containsExactly("The recording was stopped after 1 of its 2 lines.");
  }

  @ParameterizedTest
  @ValueSource(strings = {"i", "C"})
  void aGwyWithTooManyKeysNamesTheLimit(String type) {
    Blob root = new Blob(1 << 21);
    IntStream.rangeClosed(0, 100_000).forEach(key -> root.text(key + "\0" + type).ints(0));
    assertThatThrownBy(() -> read(new Blob(1 << 21).text("GWYPGwyContainer\0").sized(root).done()))
        .hasMessageContaining("limit of 100,000");
  }
}
