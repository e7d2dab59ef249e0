package org.sasd.commands;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import ij.CompositeImage;
import ij.ImagePlus;
import ij.ImageStack;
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
import org.sasd.rendering.BeadScene;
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

  private Path twoColours() throws IOException {
    return write(
        "two.csv",
        PLACE + "intensity [photon],z [nm],channel",
        "1,105,55,900,0,1",
        "2,105,55,300,50,2",
        "3,105,55,900,0,1",
        "4,105,55,300,50,2",
        "6,305,55,100,90,2");
  }

  @Test
  void channelsOpenAsAMagentaAndGreenComposite() throws IOException {
    render(twoColours(), "style=histogram z_stack=true line=0,55,400,55");
    for (String name : Arrays.asList("super-resolution.tif", "z-stack.tif", "side-view.tif")) {
      CompositeImage picture = (CompositeImage) saved(name);
      assertThat(picture.getMode()).isEqualTo(CompositeImage.COMPOSITE);
      assertThat(Arrays.stream(picture.getLuts()).map(lut -> lut.getRGB(255) & 0xFFFFFF))
          .containsExactly(0xFF00FF, 0x00FF00);
    }
    ImageStack planes = saved("super-resolution.tif").getStack();
    assertThat(new double[] {planes.getVoxel(30, 5, 0), planes.getVoxel(30, 5, 1)})
        .containsExactly(0, 1);
    assertThat(render(twoColours(), "channel=2").image("super-resolution").channels()).isOne();
  }

  @Test
  void mergingAndFiltersKeepToEachColour() throws IOException {
    assertThat(column(twoColours(), "merge=true", "detections")).containsExactly(2, 2, 1);
    assertThat(column(twoColours(), "min_photons=1000,200", "frame")).containsExactly(2, 4);
    assertThat(column(twoColours(), "min_neighbours=2,1", "frame")).containsExactly(2, 4);
    assertThatThrownBy(() -> render(twoColours(), "min_photons=1,2,3"))
        .hasMessageContaining("has 3 values, but there are 2 channels");
  }

  @Test
  void channelsInWordsAreNumberedAcrossParts() throws IOException {
    String header = "Channel Name\tXc\tYc\tFrame";
    write("parts/1.txt", header, "Cy5\t10\t10\t1");
    write("parts/2.txt", header, "Alexa\t10\t10\t2", "Cy5\t10\t10\t3");
    assertThat(column(folder.resolve("parts"), "", "channel")).containsExactly(2, 1, 2);
    assertThat(column(folder.resolve("parts"), "channel=cy5", "frame")).containsExactly(1, 3);
    Path rejected = write("one.txt", header, "647\t10\t10\t1", "Z Rejected\t10\t10\t2");
    assertThat(render(rejected, "").image("super-resolution").channels()).isOne();
  }

  @Test
  void aRegionIsDrawnAtItsPlaceAndRowsOutsideAreCounted() throws IOException {
    Path far = write("far.csv", "x [nm],y [nm]", "40005,-15", "40095,25", "40200,20");
    assertThat(render(far, "").summary()).contains("1 lies outside the picture, at a negative");
    Results fit = render(far, "region=fit");
    assertThat(fit.summary()).isEqualTo("Rendered 3 localisations from 3 rows.");
    assertThat(fit.image("super-resolution").plane(0)).hasSize(21 * 5);

    String zoom = "region=40000,-20,100,50 magnification=250";
    assertThat(render(far, zoom).summary()).endsWith("1 lies outside the region.");
    ImagePlus picture = saved("super-resolution.tif");
    assertThat(picture.getWidth()).isEqualTo(250);
    assertThat(picture.getCalibration().getX(237)).isCloseTo(40_095, within(0.4));
    assertThat(picture.getCalibration().getY(112)).isCloseTo(25, within(0.4));
    assertThat(picture.getProcessor().getf(237, 112)).isEqualTo(1);
    assertThat(column(far, zoom, "x [nm]")).hasSize(3);
    assertThat(column(far, zoom + " crop=true", "x [nm]")).containsExactly(40_005, 40_095);
  }

  private static Results render(BeadScene scene, String... keysAndValues) throws IOException {
    Map<String, String> values = new HashMap<>(Collections.singletonMap("frc", "false"));
    values.put("magnification", "1");
    for (int i = 0; i < keysAndValues.length; i += 2) {
      values.put(keysAndValues[i], keysAndValues[i + 1]);
    }
    return CommandSpec.named("render")
        .create(values)
        .execute(new Input("beads").withTable(scene.table()), Progress.SILENT);
  }

  @Test
  void beadsGiveTheDriftThoughAFilterTakesThemAway() throws IOException {
    BeadScene scene = new BeadScene(300, 1).jumping(100, 150).molecules(300, 300, 0);
    scene.bead(1000, 1000, 2, f -> true).bead(4000, 1000, 2, f -> true);
    Results results = render(scene, "drift", "true", "max_photons", "5000");
    assertThat(results.summary()).endsWith("The drift is from 2 beads.");
    assertThat(results.report().estimates()).containsEntry("drift_from", "fiducials");
    assertThat(results.report().warnings()).isEmpty();
    assertThat(results.charts().get("drift").pages()).hasSize(3);
    assertThat(render(scene, "drop_fiducials", "true").table("localizations").rows())
        .isEqualTo(300);
  }

  @Test
  void aDriftThatMayBeWrongSaysWhy() throws IOException {
    BeadScene lost = new BeadScene(300, 1).molecules(300, 300, 0).bead(99, 99, 2, f -> f < 150);
    assertThat(render(lost, "drift", "true").report().warnings())
        .anyMatch(warning -> warning.startsWith("No bead is seen in frames 150-"));
    BeadScene jump = new BeadScene(500, 1).jumping(250, 150).molecules(5000, 100, 0);
    assertThat(render(jump, "drift", "true").report().warnings())
        .anyMatch(warning -> warning.contains("seems to jump"));
    BeadScene loose =
        new BeadScene(500, 1).molecules(5000, 100, 0).bead(f -> f / 3.0, 99, 2, f -> true, 0);
    assertThat(render(loose, "drift", "true").report().warnings())
        .anyMatch(warning -> warning.contains("The structure still moves"));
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
        "side_view=true | needs a line",
        "region=1,2,0,4 | x,y,width,height",
        "region=900,0,10,10 crop=true | leave none",
        "channel=2 | the table has only one"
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
