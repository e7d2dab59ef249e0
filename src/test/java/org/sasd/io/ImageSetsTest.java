package org.sasd.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ImageSetsTest {
  private static final String SPLIT = "2x1x3: 0 1 2 3 4 5";

  @TempDir Path folder;

  private Path tiff(String name, int pages, int base, String description) throws IOException {
    return SetFiles.tiff(folder.resolve(name), pages, base, description);
  }

  private ImageData read(String name) throws IOException {
    return Images.read(folder.resolve(name));
  }

  private ImageData read(byte[] bytes) throws IOException {
    return Images.read(Files.write(folder.resolve("alone.tif"), bytes));
  }

  private static void assertReads(ImageData image, String outline, String note) {
    assertThat(Images.outline(image)).isEqualTo(outline);
    assertThat(image.notes())
        .hasSize(note.isEmpty() ? 0 : 1)
        .allMatch(sentence -> sentence.contains(note));
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.tif", "b.tif", ""})
  void anyFileOfAnOmeSetOpensAllOfIt(String name) throws IOException {
    SetFiles.writeSplitSet(folder);
    assertReads(read(name), SPLIT, "");
  }

  @Test
  void omeFilesAreFoundByUuidIfNotByName() throws IOException {
    SetFiles.writeSplitSet(folder);
    Files.move(folder.resolve("a.tif"), folder.resolve("z.tif"));
    assertReads(read("b.tif"), SPLIT, "");
    assertReads(read("z.tif"), SPLIT, "");
    String nameless = SetFiles.splitImage().replaceAll(" FileName='.{5}'", "");
    tiff("b.tif", 3, 3, SetFiles.ome("id-b.tif", nameless));
    assertReads(read("b.tif"), SPLIT, "");
    Files.delete(folder.resolve("z.tif"));
    assertReads(read("b.tif"), "2x1x1: 4 5", "Only 2 of the 6 planes");
  }

  @Test
  void aCompanionFileHoldsTheMetadata() throws IOException {
    String pointer = "<BinaryOnly MetadataFile='s.companion.ome' UUID='id'/>";
    tiff("a.tif", 3, 0, SetFiles.ome("id-a.tif", pointer));
    tiff("b.tif", 3, 3, SetFiles.ome("id-b.tif", pointer));
    assertReads(read("b.tif"), "1x1x3: 3 4 5", "s.companion.ome is missing");
    Files.write(
        folder.resolve("s.companion.ome"),
        SetFiles.ome("id", SetFiles.splitImage()).getBytes(UTF_8));
    assertReads(read("b.tif"), SPLIT, "");
    assertReads(read("s.companion.ome"), SPLIT, "");
    assertThat(Images.pixelNanometres(read(""))).isCloseTo(100, within(1e-9));
  }

  @Test
  void aSetOfMoreFilesThanStayOpenIsRead() throws IOException {
    String[] blocks =
        IntStream.range(0, 40)
            .mapToObj(t -> SetFiles.block("IFD='0' FirstT='" + (39 - t) + "'", t + ".tif"))
            .toArray(String[]::new);
    for (int t = 0; t < 40; t++) {
      tiff(t + ".tif", 1, t, SetFiles.ome("", SetFiles.image("SizeT='40'", blocks)));
    }
    assertThat(Images.outline(read(""))).startsWith("1x1x40: 39 38 ").endsWith(" 1 0");
  }

  private void writeTwoSeries(String firstStage, String secondStage) throws IOException {
    String xml = SetFiles.ome("", series("a.tif", firstStage), series("b.tif", secondStage));
    tiff("a.tif", 2, 0, xml);
    tiff("b.tif", 2, 10, xml);
  }

  private static String series(String file, String stage) {
    String planes =
        "<Plane TheT='0' DeltaT='1' PositionX='" + stage + "'/><Plane TheT='1' DeltaT='1.5'/>";
    return SetFiles.image("SizeT='2'", SetFiles.block("", file), planes)
        .replace("<Image>", "<Image><AcquisitionDate>" + file + "</AcquisitionDate>");
  }

  @Test
  void positionsStayApartButCyclesAtOnePlaceAreJoined() throws IOException {
    writeTwoSeries("5", "9");
    assertReads(read(""), "1x1x2: 0 1", "only the first");
    assertReads(read("b.tif"), "1x1x2: 10 11", "only number 2");
    writeTwoSeries("5", "5");
    assertReads(read("b.tif"), "1x1x4: 0 1 10 11", "2 cycles");
    assertThat(read("").calibration().frameSeconds()).isEqualTo(0.5);
  }

  @Test
  void aLaterSeriesMayBeOfAnotherSize() throws IOException {
    TiffBuilder tiff =
        TiffBuilder.of(
            3,
            0,
            SetFiles.ome(
                "",
                SetFiles.image("SizeT='2'", "<TiffData PlaneCount='2'/>"),
                SetFiles.image("", "<TiffData IFD='2'/>")));
    byte[] bytes = tiff.build();
    // The value of the third page's first tag, its width.
    bytes[tiff.directoryOffsets.get(2) + 10] = 8;
    assertReads(read(bytes), "1x1x2: 0 1", "2 positions or series");
    assertThatThrownBy(() -> read(ScanFiles.edited(bytes, "<OME", "<ONE")))
        .hasMessageContaining("differs in size");
  }

  @Test
  void aFrameThatLacksAChannelIsNotPassedOver() {
    String xml =
        SetFiles.ome(
            "",
            SetFiles.image(
                "SizeC='2' SizeT='3'",
                "<TiffData PlaneCount='3'/><TiffData IFD='3' FirstT='2' PlaneCount='2'/>"));
    assertThatThrownBy(() -> read(TiffBuilder.of(5, 0, xml).build()))
        .hasMessageContaining("missing");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void anMmStackIsPlacedByItsIndexOrElseItsTags(boolean indexed) throws IOException {
    Files.write(
        folder.resolve("a_MMStack_Pos0.ome.tif"),
        SetFiles.mmStack(
            0, indexed, new int[] {0, 0, 0, 0}, new int[] {0, 0, 1, 0}, new int[] {1, 0, 0, 0}));
    Files.write(
        folder.resolve("a_MMStack_Pos0_1.ome.tif"),
        SetFiles.mmStack(3, indexed, new int[] {1, 0, 1, 0}));
    Files.write(
        folder.resolve("a_MMStack_Pos1.ome.tif"),
        SetFiles.mmStack(9, indexed, new int[] {0, 0, 0, 1}));
    assertReads(read(""), "2x1x2: 0 2 1 3", "2 positions");
    tiff("a_MMStack_Pos0_crop.tif", 1, 50, "");
    ImageData image = read("a_MMStack_Pos0_1.ome.tif");
    assertReads(image, "2x1x2: 0 2 1 3", "2 positions");
    assertThat(Images.labels(image)).containsExactly("GFP", "Cy5", "GFP", "Cy5");
    assertThat(Images.pixelNanometres(image)).isCloseTo(160, within(1e-9));
    assertThat(image.calibration().frameSeconds()).isEqualTo(0.05);
  }

  @Test
  void aCrashedMmStackGivesItsWholeFramesWithAWarning() throws IOException {
    byte[] whole =
        SetFiles.mmStack(
            0,
            true,
            new int[] {0, 0, 0, 0},
            new int[] {1, 0, 0, 0},
            new int[] {0, 0, 1, 0},
            new int[] {1, 0, 1, 0});
    ImageData image = read(Arrays.copyOf(whole, whole.length - 300));
    assertThat(Images.outline(image)).isEqualTo("2x1x1: 0 1");
    assertThat(image.notes())
        .anyMatch(note -> note.contains("2 of the 4"))
        .anyMatch(note -> note.contains("breaks off"));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void ndTiffIsPlacedByItsIndexOrElseItsTags(boolean indexed) throws IOException {
    Blob index = new Blob();
    SetFiles.ndTiff(
        folder.resolve("a_NDTiffStack.tif"),
        0,
        index,
        !indexed,
        "{\"channel\":\"red\",\"z\":0}",
        "{\"channel\":\"red\",\"z\":-1}");
    SetFiles.ndTiff(
        folder.resolve("a_NDTiffStack_1.tif"),
        2,
        index,
        !indexed,
        "{\"channel\":\"blue\",\"z\":0}",
        "{\"z\":-1,\"channel\":\"blue\"}");
    if (indexed) {
      Files.write(folder.resolve("NDTiff.index"), index.upTo(1000).done());
    }
    ImageData image = read("a_NDTiffStack_1.tif");
    assertReads(image, "2x2x1: 1 3 0 2", "");
    assertThat(Images.labels(image)).startsWith("red", "blue");
    assertThat(Images.pixelNanometres(read(""))).isCloseTo(110, within(1e-9));
  }

  @Test
  void metaMorphsStackIsInTimeOrInZ() throws IOException {
    ImageData movie = read(SetFiles.stk(0));
    assertReads(movie, "1x1x3: 0 1 2", "");
    assertThat(movie.calibration().frameSeconds()).isEqualTo(0.05);
    assertThat(Images.pixelNanometres(movie)).isEqualTo(125);
    ImageData volume = read(SetFiles.stk(2));
    assertReads(volume, "1x3x1: 0 1 2", "");
    assertThat(volume.calibration().sliceNanometres()).isCloseTo(200, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{\"shape\": [3, 2, 16, 16], \"axes\": \"TCYX\"} | 2x1x3: 0 1 2 3 4 5 | ''",
        "{\"shape\": [2, 3, 16, 16, 1], \"axes\": \"CZYXS\"} | 2x3x1: 0 3 1 4 2 5 | ''",
        "{\"shape\": [3, 2, 16, 16], \"axes\": \"TPYX\"} | 1x1x3: 0 2 4 | 2 positions",
        "{\"shape\": [2, 16, 16], \"axes\": \"CYX\"} | 2x1x3: 0 1 2 3 4 5 | ''",
        "{\"shape\": [4, 16, 16]} | 1x1x4: 0 1 2 3 | more than one array",
        "shape=(3,2,16,16) | 2x1x3: 0 1 2 3 4 5 | taken as TC",
        "{\"shape\": [3, 2, 99, 99], \"axes\": \"TCYX\"} | 1x1x6: 0 1 2 3 4 5 | ''",
        "Filter:OMEGA 680 | 1x1x6: 0 1 2 3 4 5 | ''"
      })
  void tifffilesShapeAndAxesAreFollowed(String description, String outline, String note)
      throws IOException {
    assertReads(read(TiffBuilder.of(6, 0, description).build()), outline, note);
  }

  @Test
  void planesInOneBlockNeedOnlyTheFirstDirectory() throws IOException {
    TiffBuilder tiff = TiffBuilder.of(3, 0, "{\"shape\": [3, 16, 16], \"truncated\": true}");
    tiff.directories = 1;
    assertReads(read(tiff.build()), "1x1x3: 0 1 2", "");
    tiff.description = "ImageJ=1.54p\nimages=3\n";
    tiff.directories = 3;
    byte[] block = tiff.build();
    assertReads(read(Arrays.copyOf(block, tiff.directoryOffsets.get(2) + 5)), "1x1x3: 0 1 2", "");
    // Here the directories lie between the planes, and must not be read as pixels.
    tiff.directories = 0;
    byte[] mixed = tiff.build();
    assertThatThrownBy(() -> read(Arrays.copyOf(mixed, mixed.length - 9)))
        .hasMessageContaining("truncated");
  }

  @Test
  void tilesThatAreListedAsStripsAreStillTiles() throws IOException {
    TiffBuilder tiff = new TiffBuilder();
    // One tile of 16 by 16 holds an image of 10 by 16.
    tiff.overrides.put(256, 10);
    tiff.overrides.put(322, 16);
    tiff.overrides.put(323, 16);
    assertThat(read(tiff.build()).plane(0)[10]).isEqualTo(16);
  }

  @ParameterizedTest
  @CsvSource({
    "slices=2 frames=2, 1x2x4, ''",
    "slices=4 unit=um spacing=0.2, 1x4x2, ''",
    "slices=4, 1x1x8, taken as frames",
    "channels=2 frames=2, 2x1x4, ''",
    "channels=3 frames=2, 1x1x8, do not fit"
  })
  void aFoldersStacksKeepTheirAxes(String keys, String axes, String note) throws IOException {
    String description = "ImageJ=1.54p\nimages=4\n" + keys.replace(' ', '\n') + "\n";
    tiff("t1.tif", 4, 0, description);
    tiff("t2.tif", 4, 4, description);
    assertReads(read(""), axes + ": 0 1 2 3 4 5 6 7", note);
  }

  @ParameterizedTest
  @CsvSource({
    "t1_ch1.tif, t1_ch2.tif, may be channels",
    "a_w1DAPI_t1.tif, a_w2GFP_t1.tif, may be channels",
    "cell_GFP.tif, cell_RFP.tif, may be channels",
    "img_position000.tif, img_position001.tif, may be positions",
    "t1_z01.tif, t1_z02.tif, may be slices",
    "ch1_frames1.tif, ch1_frames2.tif, ''",
    "movie.tif, movie_crop.tif, separate recordings",
    "movie.tif, movie_X2.tif, ''"
  })
  void namesThatLookLikeMoreThanTimeGiveAWarning(String first, String second, String note)
      throws IOException {
    tiff(first, 1, 0, "");
    tiff(second, 1, 1, "");
    assertReads(read(""), "1x1x2: 0 1", note);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<OME><Pixels SizeT='2000000000' SizeZ='2000000000'/></OME>",
        "{\"shape\": [2000000000, 9, 16, 16], \"truncated\": true}",
        "{\"shape\": [9000, 16, 16], \"truncated\": true}"
      })
  void metadataThatClaimsTooMuchIsRefused(String description) {
    assertThatThrownBy(() -> read(TiffBuilder.of(1, 0, description).build()))
        .hasMessageMatching(".*(limit|truncated).*");
  }
}
