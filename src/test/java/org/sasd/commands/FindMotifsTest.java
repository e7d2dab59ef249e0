package org.sasd.commands;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import ij.ImagePlus;
import ij.gui.OvalRoi;
import ij.gui.PointRoi;
import ij.gui.Roi;
import ij.io.FileSaver;
import ij.io.RoiEncoder;
import ij.process.ColorProcessor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import net.imglib2.util.Intervals;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sasd.io.ImageData;
import org.sasd.io.ImageJImages;
import org.sasd.io.Table;
import org.sasd.progress.Progress;

class FindMotifsTest {
  private static Results run(String command, Input input, String options) throws IOException {
    Map<String, String> values = new HashMap<>();
    for (String option : options.isEmpty() ? new String[0] : options.split(" ", -1)) {
      values.put(option.split("=", 2)[0], option.split("=", 2)[1]);
    }
    return CommandSpec.named(command).create(values).execute(input, Progress.SILENT);
  }

  private static Input simulated(String options) throws IOException {
    return new Input("scene").withImage(run("simulate", new Input("none"), options).image("data"));
  }

  @ParameterizedTest
  @CsvSource({
    "kind=nuclei size=128, count=auto",
    "kind=defects size=96 count=1, size=21 occurrences=identical",
    "kind=defects size=96 count=1, size=21 count=1 penalty=0.1"
  })
  void candidatesHoldTheDetectionsAndWeakerOnes(String scene, String options) throws IOException {
    Results results = run("motifs", simulated(scene), options);
    Table detections = results.table("detections");
    Table candidates = results.table("candidates");
    assertThat(candidates.columns()).isEqualTo(detections.columns());
    assertThat(candidates.numbers("x [px]")).contains(detections.numbers("x [px]"));
    assertThat(candidates.rows()).isGreaterThan(detections.rows());
    double least = Arrays.stream(detections.numbers("snr")).min().orElse(0);
    assertThat(Arrays.stream(candidates.numbers("snr")).filter(snr -> snr >= least))
        .hasSize(detections.rows());
  }

  @Test
  void theOptionsOfAReviewGiveItsTables() throws IOException {
    Input input = simulated("kind=nuclei size=128");
    Results fitted = run("motifs", input, "");
    Results reviewed = MotifReview.ofCandidates(fitted, 0.5, new BitSet()).results();
    assertThat(reviewed.table("detections").rows())
        .isGreaterThan(fitted.table("detections").rows());
    assertThat(reviewed.markers().size()).isEqualTo(reviewed.table("detections").rows());
    Results again = run("motifs", input, "least_snr=0.5");
    assertThat(again.table("detections").numbers("x [px]"))
        .isEqualTo(reviewed.table("detections").numbers("x [px]"));
    assertThat(again.table("summary").numbers("count")).containsExactly(again.markers().size());
    assertThat(run("motifs", input, "drop_motifs=1").table("detections").rows()).isZero();
  }

  @Test
  void aBadListOfMotifsIsRefusedBeforeTheFit() throws IOException {
    Input input = simulated("kind=nuclei size=64");
    List<String> stages = new ArrayList<>();
    SasdCommand command =
        CommandSpec.named("motifs").create(Collections.singletonMap("drop_motifs", "a"));
    assertThatThrownBy(() -> command.execute(input, (fraction, stage) -> stages.add(stage)))
        .hasMessageContaining("must be like 2");
    assertThat(stages).isEmpty();
  }

  @Test
  void onlyAPreviewThatOkCanTakeOverHasCandidates() throws IOException {
    assertThat(run("motifs", simulated("kind=nuclei size=64").withPreview(0), "").tables())
        .containsKey("candidates");
    Input stack = simulated("kind=volume size=64 frames=16 events=14").withPreview(8);
    assertThat(run("motifs", stack, "occurrences=varied").tables()).doesNotContainKey("candidates");
  }

  @Test
  void aZStackTakenForFramesNamesTheVolume() throws IOException {
    Input input = simulated("kind=volume size=64 frames=16 events=14");
    assertThat(run("motifs", input, "occurrences=varied").report().warnings().get(0))
        .contains("slices=volume");
    Results results = run("motifs", input, "slices=volume");
    assertThat(results.report().warnings()).isEmpty();
    Table rows = results.table("detections");
    assertThat(rows.rows()).isBetween(13, 14);
    assertThat(rows.numbers("z [µm]")[0]).isCloseTo(0.2 * rows.numbers("z [px]")[0], within(1e-6));
    assertThat(results.markers().plane(0)).isEqualTo((int) rows.numbers("z [px]")[0]);
    assertThat(results.markers().onNeighbours(true).plane(0))
        .isEqualTo(results.markers().plane(0) + 1);
    assertThat(results.image("activations").slices()).isEqualTo(16);
    assertThat(new MotifReview(results, 0, new BitSet()).sideView(0).get().height())
        .isEqualTo(results.image("motifs").slices());
  }

  @ParameterizedTest
  @ValueSource(strings = {"window", "tif", "png"})
  void aColourImageGivesAnAmplitudeForEachColour(String source, @TempDir Path folder)
      throws IOException {
    float[] grey = simulated("kind=nuclei size=128").image().plane(0);
    ColorProcessor picture = new ColorProcessor(128, 128);
    for (int at = 0; at < grey.length; at++) {
      int value = (int) Math.min(255, grey[at]);
      picture.set(at, value << 16 | (value / 2) << 8 | 7);
    }
    ImagePlus image = new ImagePlus("colour", picture);
    Path file = folder.resolve("colour." + source);
    assertThat(
            source.equals("png")
                ? new FileSaver(image).saveAsPng(file.toString())
                : new FileSaver(image).saveAsTiff(file.toString()))
        .isTrue();
    try (Input input =
        source.equals("window")
            ? new Input("colour").withImage(ImageJImages.wrap(image))
            : Input.open(CommandSpec.named("motifs"), Collections.singletonList(file))) {
      Results results = run("motifs", input, "channel=all");
      Table rows = results.table("detections");
      assertThat(rows.numbers("amplitude 2")[3] / rows.numbers("amplitude 1")[3])
          .isCloseTo(0.5, within(0.02));
      assertThat(rows.numbers("amplitude 3")[3]).isCloseTo(0, within(1e-3));
      assertThat(results.report().warnings()).noneMatch(warning -> warning.contains("in colour"));
    }
  }

  @Test
  void planesOfAHyperstackAreTakenByChannelAndSlice() {
    Input input = new Input("stack").withImage(new ImageData(1, 1, 2, 3, 4, i -> new float[] {i}));
    Selection selection =
        new Selection(input, "all", null, Selection.Slices.VOLUME, new Report("", ""));
    assertThat(new int[] {selection.bands, selection.depth, selection.frames})
        .containsExactly(6, 3, 4);
    assertThat(selection.plane(3, 5)).isEqualTo(input.image().plane(1, 2, 3));
    assertThat(selection.plane(1, 1)).isEqualTo(input.image().plane(0, 1, 1));
  }

  private static List<List<String>> boxes(MotifExamples examples) {
    return examples.byKind().stream()
        .map(
            kind ->
                kind.stream()
                    .map(box -> Arrays.toString(Intervals.minAsIntArray(box)) + box.dimension(0))
                    .collect(Collectors.toList()))
        .collect(Collectors.toList());
  }

  @Test
  void examplesAreReadFromTablesRoiSetsAndText(@TempDir Path folder) throws IOException {
    MotifExamples examples = new MotifExamples(Region.rectangle("", 10, 0, 90, 100));
    Path table = folder.resolve("examples.csv");
    Files.write(table, "X;Y;radius;motif\n20,5;30,5;2,5;2\n50;60;;1\n".getBytes(UTF_8));
    examples.addFile(table.toFile(), new Report("", ""));
    Path set = folder.resolve("RoiSet.zip");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(set))) {
      Roi oval = new OvalRoi(40, 41, 8, 6);
      oval.setGroup(2);
      Roi points = new PointRoi(new int[] {70, 80}, new int[] {5, 9}, 2);
      points.setGroup(3);
      for (Roi roi : Arrays.asList(oval, points)) {
        zip.putNextEntry(new ZipEntry(roi.getType() + ".roi"));
        zip.write(RoiEncoder.saveAsByteArray(roi));
      }
    }
    examples.addFile(set.toFile(), new Report("", ""));
    examples.addPoints("11.5, 2.5");
    assertThat(boxes(examples))
        .containsExactly(
            Arrays.asList("[40, 60]1", "[1, 2]1"),
            Arrays.asList("[8, 28]5", "[30, 41]8"),
            Arrays.asList("[60, 5]1", "[70, 9]1"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "example_points=3|must be like 12,40",
        "example_points=300,3|outside the region",
        "drop_motifs=a|must be like 2",
        "diameter=900|no objects of that size",
        "slices=volume penalty=1|cannot be searched with"
      })
  void aBadChoiceIsOneSentence(String options, String words) {
    assertThatThrownBy(
            () -> run("motifs", simulated("kind=volume size=32 frames=4 events=6"), options))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(words);
  }
}
