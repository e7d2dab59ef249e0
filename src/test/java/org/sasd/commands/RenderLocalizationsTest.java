package org.sasd.commands;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import ij.ImagePlus;
import ij.io.Opener;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sasd.io.Calibration;
import org.sasd.io.Table;
import org.sasd.io.ThunderStormTables;
import org.sasd.localization.LinkedRows;
import org.sasd.localization.Localizations;
import org.sasd.progress.Progress;
import org.sasd.rendering.Canvas;
import org.sasd.rendering.DepthColours;

class RenderLocalizationsTest {
  private static final String PLACE = "frame,x [nm],y [nm],";

  @TempDir Path folder;

  private Path write(String name, String... lines) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.write(folder.resolve(name), Arrays.asList(lines), UTF_8);
  }

  /** The options are words of the form key=value. */
  private Results render(Path table, String options) throws IOException {
    Map<String, String> values = new HashMap<>();
    for (String word : ("frc=false " + options).trim().split(" ", -1)) {
      values.put(word.split("=", 2)[0], word.split("=", 2)[1]);
    }
    values.put("out", folder.resolve("out").toString());
    CommandSpec spec = CommandSpec.named("render");
    return spec.create(values)
        .execute(Input.open(spec, Collections.singletonList(table)), Progress.SILENT);
  }

  private double[] column(Path table, String options, String name) throws IOException {
    return render(table, options).table("localizations").numbers(name);
  }

  private ImagePlus saved(String name) {
    return new Opener().openImage(folder.resolve("out").resolve(name).toString());
  }

  private Path threeDepths() throws IOException {
    return write(
        "three.csv",
        PLACE + "Z (um),sigma1 [nm],sigma2 [nm]",
        "1,105,55,-0.2,100,400",
        "1,305,55,0,150,150",
        "1,505,55,0.2,90,160");
  }

  @Test
  void mergingAveragesZAddsDetectionsAndDropsTheBlink() throws IOException {
    Path table =
        write(
            "table.csv",
            PLACE + "z [nm],uncertainty_xy [nm],uncertainty_z [nm],detections,blink",
            "1,500,500,0,10,30,2,1",
            "2,500,500,100,10,60,3,2",
            "1,900,900,-400,10,30,1,3",
            "2,900,900,400,10,30,,4");
    Table merged = render(table, "merge=true").table("localizations");
    assertThat(merged.numbers("z [nm]"))
        .containsExactly(new double[] {20, -400, 400}, within(1e-9));
    assertThat(merged.numbers("detections")).containsExactly(5, 1, 1);
    assertThat(merged.indexOf("blink")).isEqualTo(-1);
    assertThat(column(table, "merge=true merge_radius_z=900", "detections")).containsExactly(5, 2);
    assertThat(column(table, "", "blink")).containsExactly(1, 3, 2, 4);
  }

  @Test
  void filtersTakeZInAnyUnitAndTheWidthOfAnEllipse() throws IOException {
    assertThat(column(threeDepths(), "z_range=-200,100", "z [nm]")).containsExactly(-200, 0);
    assertThat(column(threeDepths(), "min_width=130 max_width=190", "x [nm]")).containsExactly(305);
    Path round = write("round.csv", PLACE + "sigma [nm]", "1,10,10,120", "1,20,10,250");
    assertThat(column(round, "max_width=200", "x [nm]")).containsExactly(10);
  }

  @Test
  void driftIsTakenOffZBeforeTheRangeIsCut() throws IOException {
    Random random = new Random(1);
    double[] sites = random.doubles(400, 0, 5000).toArray();
    List<String> lines = new ArrayList<>(Arrays.asList(PLACE + "z [nm]"));
    for (int i = 0; i < 8000; i++) {
      int site = random.nextInt(200);
      int frame = 1 + i / 20;
      lines.add(
          frame
              + ("," + (sites[2 * site] + 10 * random.nextGaussian()))
              + ("," + (sites[2 * site + 1] + 10 * random.nextGaussian()))
              + ("," + (site % 2 * 300 + frame - 1 + 20 * random.nextGaussian())));
    }
    Results results =
        render(write("layers.csv", lines.toArray(new String[0])), "drift=true z_range=150,450");
    assertThat(results.table("drift").numbers("z [nm]")[300]).isCloseTo(300, within(6.0));
    assertThat(results.table("localizations").rows()).isBetween(3850, 4150);
    assertThat(results.report().warnings()).noneMatch(warning -> warning.contains("unsure"));
  }

  @Test
  void thePicturesOfDepthOpenCalibratedInImageJ() throws IOException {
    render(threeDepths(), "style=histogram z_stack=true z_step=100 line=0,55,600,55");
    ImagePlus coloured = saved("depth.tif");
    assertThat(coloured.getType()).isEqualTo(ImagePlus.COLOR_RGB);
    assertThat(coloured.getCalibration().pixelWidth).isCloseTo(10, within(1e-3));
    assertThat(IntStream.of(10, 30, 50).map(x -> coloured.getProcessor().get(x, 5) & 0xFFFFFF))
        .containsExactly(DepthColours.colour(0), DepthColours.colour(0.5), DepthColours.colour(1));
    assertThat(coloured.getHeight()).isGreaterThan(saved("super-resolution.tif").getHeight());

    ImagePlus stack = saved("z-stack.tif");
    assertThat(stack.getNSlices()).isEqualTo(5);
    assertThat(stack.getStack().getVoxel(50, 5, 4)).isEqualTo(1);
    assertThat(stack.getCalibration().getZ(4)).isCloseTo(200, within(1e-3));

    ImagePlus side = saved("side-view.tif");
    int row = (int) Math.round(side.getCalibration().getRawY(200));
    assertThat(side.getProcessor().getf(50, row)).isEqualTo(1);
  }

  @Test
  void aFlatTableGetsNoPictureOfDepth() throws IOException {
    Path zeros = write("zeros.csv", PLACE + "z [nm]", "1,10,10,0", "2,50,10,0");
    assertThat(render(zeros, "").images()).containsOnlyKeys("super-resolution");
    Results bare = render(write("bare.csv", PLACE + "z", "1,10,10,3", "2,50,10,4"), "");
    assertThat(bare.images()).containsOnlyKeys("super-resolution");
    assertThat(bare.table("localizations").numbers("z")).containsExactly(3, 4);
    assertThat(bare.report().warnings()).anyMatch(warning -> warning.contains("has no unit"));
  }

  @Test
  void aFolderOfResultsGivesItsLocalizationsAlone() throws IOException {
    write("run/localizations.csv", PLACE + "blink", "1,10,10,1", "2,12,10,1");
    write("run/blinks.csv", PLACE + "detections", "1,11,10,2");
    write("run/drift.csv", "frame,x [nm],y [nm]", "1,0,0", "2,1,1");
    assertThat(column(folder.resolve("run"), "", "x [nm]")).containsExactly(10, 12);
  }

  @Test
  void theBlinksOfPartsStayApart() throws IOException {
    write("parts/1.csv", PLACE + "blink", "1,10,10,1", "2,90,10,2");
    write("parts/2.csv", PLACE + "blink", "3,10,10,1", "4,10,10,1");
    assertThat(column(folder.resolve("parts"), "", "blink")).containsExactly(1, 2, 3, 3);
  }

  @Test
  void anyNumberOfPartsIsJoinedThoughSomeAreEmpty() {
    List<Table> parts = new ArrayList<>();
    for (int frame = 1; frame <= 30_000; frame++) {
      int own = frame;
      parts.add(
          new Table(frame % 3)
              .withNumbers("x [nm]", 0, row -> own)
              .withNumbers("y [nm]", 0, row -> row));
    }
    LocalizationTable joined = new LocalizationTable(parts, null, new Report("", ""));
    Table table = joined.of(joined.points, false);
    assertThat(table.numbers("x [nm]")).hasSize(30_000).startsWith(1, 2, 2, 4).endsWith(29_999);
    assertThat(table.numbers("y [nm]")).startsWith(0, 0, 1, 0);
  }

  @Test
  void aMoviesMoleculesAreColouredAtTheirBlinks() {
    Calibration pixels = Calibration.of(100, 100, "nm");
    Canvas field = new Canvas(80, 80, 10, 10);
    Results results = new Results(new Report("", ""));
    DepthOutputs.addPicture(
        new ThunderStormTables(Localizations.NONE, 0, 0, pixels), field, results);
    assertThat(results.images()).isEmpty();
    DepthOutputs.addPicture(
        new ThunderStormTables(LinkedRows.oneBlink(), 2, 1, pixels), field, results);
    assertThat(results.image("depth").plane(2)[45 * results.image("depth").width() + 45])
        .isGreaterThan(200);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "z_range=300,-300 | a lower and a higher z",
        "z_range=deep | a lower and a higher z",
        "z_range=900,1000 | leave none",
        "line=1,2,3 | x and y of each end",
        "line=5,5,5,5 | two different ends",
        "line=0,0,900000000,0 | too large",
        "side_view=true | needs a line"
      })
  void aMistakeIsNamed(String options, String message) {
    assertThatThrownBy(() -> render(threeDepths(), options)).hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource({"z_stack=true, z [nm]", "'z_range=0,1', z [nm]", "min_width=9, sigma [nm]"})
  void anOptionNamesTheColumnThatItLacks(String options, String column) {
    assertThatThrownBy(() -> render(write("flat.csv", "x [nm],y [nm]", "1,1"), options))
        .hasMessageContaining("needs a column \"" + column);
  }
}
