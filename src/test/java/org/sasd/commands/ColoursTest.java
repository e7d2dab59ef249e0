package org.sasd.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sasd.colours.Alternation;
import org.sasd.colours.SavedColours;
import org.sasd.io.Calibration;
import org.sasd.io.ImageData;
import org.sasd.io.ImageFile;
import org.sasd.io.OutputFolder;
import org.sasd.io.Table;
import org.sasd.localization.ImagingModel;
import org.sasd.preprocessing.Robust;
import org.sasd.progress.Progress;
import org.sasd.simulation.Simulation;
import org.sasd.simulation.TwoColours;

class ColoursTest {
  private static final int SIDE = 48;
  private static final int FRAMES = 16;

  /** It was learned from this scene and its beads, and must never be rewritten. */
  private static final String SAVED = "src/test/resources/saved/psf-format-3.tif";

  private static final TwoColours SCENE = new TwoColours(SIDE, 4000, 30, 0, 1);
  private static final List<Simulation> MOVIE = SCENE.movie(FRAMES, 10);
  private static final Calibration PIXELS = Calibration.of(100, 100, "nm");

  @TempDir static Path folder;

  @BeforeAll
  static void saveTheMovieAndItsBeads() throws IOException {
    try (OutputFolder files = new OutputFolder(folder, Collections.emptyList())) {
      files.write("movie.tif", laidOut(MOVIE, "alternate"), Progress.SILENT);
      files.write("beads.tif", laidOut(SCENE.beads(2), "top-bottom"), Progress.SILENT);
      files.commit("{}");
    }
  }

  private static ImageData laidOut(List<Simulation> colours, String layout) {
    int frames = colours.get(0).frames();
    if (layout.equals("left-right")) {
      return ColourSimulation.sideBySide(colours);
    }
    if (layout.equals("top-bottom")) {
      return new ImageData(
              SIDE,
              2 * SIDE,
              1,
              1,
              frames,
              frame -> {
                float[] chip = Arrays.copyOf(colours.get(0).frame(frame), 2 * SIDE * SIDE);
                System.arraycopy(colours.get(1).frame(frame), 0, chip, SIDE * SIDE, SIDE * SIDE);
                return chip;
              })
          .withCalibration(PIXELS);
    }
    int channels = layout.equals("channels") ? 2 : 1;
    return new ImageData(
            SIDE, SIDE, channels, 1, 2 * frames / channels, i -> colours.get(i % 2).frame(i / 2))
        .withCalibration(PIXELS);
  }

  private static Input input(String layout) {
    return new Input("movie").withImage(laidOut(MOVIE, layout));
  }

  private static SasdCommand command(CommandSpec spec, String line) {
    Map<String, String> options = new HashMap<>();
    if (spec.name().equals("localize")) {
      options.put("psf", SAVED);
    }
    for (String word : line.split(" ", -1)) {
      options.put(word.split("=", 2)[0], word.split("=", 2)[1].replace("@", folder + "/"));
    }
    return spec.create(options);
  }

  private static Results localize(Input input, String line) throws IOException {
    return command(CommandSpec.named("localize"), line).execute(input, Progress.SILENT);
  }

  /** From each bright molecule of a colour to the nearest row of its channel and frame, in nm. */
  private static double medianError(Table rows, int colour, int cycle) {
    double[][] cells = {
      rows.numbers("frame"), rows.numbers("channel"), rows.numbers("x [nm]"), rows.numbers("y [nm]")
    };
    return Robust.median(
        MOVIE.get(colour).truth().stream()
            .filter(molecule -> molecule.amplitude() > 1000)
            .mapToDouble(
                molecule ->
                    IntStream.range(0, rows.rows())
                        .filter(r -> cells[0][r] == molecule.frame() * cycle + colour % cycle + 1)
                        .filter(r -> cells[1][r] == colour + 1)
                        .mapToDouble(
                            r ->
                                Math.hypot(
                                    cells[2][r] - 100 * molecule.x(),
                                    cells[3][r] - 100 * molecule.y()))
                        .min()
                        .orElse(1e4))
            .toArray());
  }

  @ParameterizedTest
  @ValueSource(strings = {"channels", "alternate", "left-right", "top-bottom align=@beads.tif"})
  void everyLayoutGivesBothColoursAsTheFirstSeesThem(String options) throws IOException {
    Results results = localize(input(options.split(" ", -1)[0]), "colours=" + options);
    Table rows = results.table("localizations");
    int cycle = options.equals("alternate") ? 2 : 1;
    assertThat(medianError(rows, 0, cycle)).isLessThan(7);
    assertThat(medianError(rows, 1, cycle)).isLessThan(7);
    assertThat(rows.numbers("frame")).isSorted();
    Table blinks = results.table("blinks");
    assertThat(blinks.rows()).isLessThan(rows.rows() * 3 / 4);
    double[] xs = blinks.numbers("x [nm]");
    assertThat(Arrays.stream(rows.numbers("blink")).map(blink -> xs[(int) blink - 1]).toArray())
        .containsExactly(rows.numbers("x [nm]"), within(150.0));
    assertThat(results.image("super-resolution").isComposite()).isTrue();
    assertThat(results.report().warnings()).isEmpty();
    assertThat(results.report().estimates())
        .containsEntry("aligned_by", options.contains("align") ? "beads" : "saved PSF")
        .containsEntry("mirrored", Arrays.asList(false, true));
    assertThat((Double) results.report().estimates().get("alignment_error_nm")).isBetween(0.2, 4.0);
  }

  @Test
  void aSavedFileOfFormat3LoadsWholeAndIsWrittenAsItWas() throws IOException {
    try (ImageFile file = ImageFile.open(Paths.get(SAVED))) {
      String text = file.image().info();
      SavedColours saved = new SavedColours(text);
      assertThat(ImagingModel.parse(saved.model(0)).psf().fwhm()).isCloseTo(2.8, within(0.05));
      assertThat(ImagingModel.parse(saved.model(1)).psf().fwhm()).isCloseTo(2.4, within(0.05));
      assertThat(
              localize(input("left-right"), "colours=left-right frames=1")
                  .image("psf")
                  .info()
                  .trim())
          .isEqualTo(text.trim());
      assertThat(saved.maps(SIDE, SIDE + 2)).isEmpty();
      for (String key : Arrays.asList("colours=", "map_2=", "colour_width=")) {
        assertThatThrownBy(() -> new SavedColours(text.replace(key, key + "x")).maps(SIDE, SIDE))
            .hasMessageContaining("is damaged");
      }
    }
  }

  @Test
  void aClusterAndAJobArrayGiveTheRowsOfOneRun() throws IOException {
    CommandSpec spec = CommandSpec.named("localize");
    try (Input input = Input.open(spec, Collections.singletonList(folder.resolve("movie.tif")))) {
      double[] whole =
          localize(input, "colours=alternate").table("localizations").numbers("x [nm]");
      Results shared =
          command(spec.on(MovieJobTest::fitElsewhere), "colours=alternate")
              .execute(input, Progress.SILENT);
      assertThat(shared.table("localizations").numbers("x [nm]")).containsExactly(whole);
      int done = 0;
      // The last part has no frame of the first colour.
      for (String frames : Arrays.asList("1-31", "32-40")) {
        Table part = localize(input, "colours=alternate frames=" + frames).table("localizations");
        assertThat(part.numbers("x [nm]"))
            .containsExactly(Arrays.copyOfRange(whole, done, done + part.rows()));
        done += part.rows();
      }
      assertThat(done).isEqualTo(whole.length);
    }
  }

  @Test
  void aSelectionInOneHalfHoldsForTheMirroredOther() throws IOException {
    Input input = input("left-right").withRegion(Region.rectangle("left", 0, 0, 26, SIDE));
    Results results = localize(input.withPreview(3), "colours=left-right");
    assertThat(results.markers().size()).isPositive();
    assertThat(IntStream.range(0, results.markers().size()).map(results.markers()::plane))
        .containsOnly(3);
    Table rows = localize(input.withPreview(-1), "colours=left-right").table("localizations");
    assertThat(rows.numbers("channel")).contains(1, 2);
    assertThat(Arrays.stream(rows.numbers("x [nm]")).max().getAsDouble()).isLessThan(2900);
  }

  @Test
  void aRunThatIsStoppedKeepsTheColoursThatAreDone() throws IOException {
    AtomicInteger pictures = new AtomicInteger();
    Input input = input("channels").withWatcher(picture -> pictures.incrementAndGet());
    Results results =
        command(CommandSpec.named("localize"), "colours=channels")
            .execute(input, Progress.of(Progress.SILENT, () -> pictures.get() > 0));
    assertThat(results.isPartial()).isTrue();
    assertThat(results.table("localizations").numbers("channel")).containsOnly(1);
  }

  @Test
  void withNoBeadsAWarningSaysThatTheColoursAreNotAligned() throws IOException {
    Results results =
        localize(
            input("channels"), "colours=channels frames=1 gain=2,4 psf=" + SAVED.replace('3', '1'));
    assertThat(results.report().warnings().get(0)).startsWith("The colours are not aligned");
    assertThat(results.report().estimates()).containsEntry("gain", Arrays.asList(2.0, 4.0));
  }

  @Test
  void alternatingFramesAreNoticedAndOthersAreNot() throws IOException {
    assertThat(
            localize(input("alternate"), "frames=1 psf=" + SAVED.replace('3', '1'))
                .report()
                .warnings())
        .anyMatch(warning -> warning.contains("set the option colours to alternate"));
    Simulation one = SCENE.movie(40, 5).get(0);
    assertThat(Alternation.isIn(one::frame, 40, Progress.SILENT)).isFalse();
  }

  @Test
  void warningsNameTheMoviesOwnFrames() {
    Input input = input("alternate");
    Selection all =
        new Selection(input, Option.AUTO, null, Selection.Slices.FRAMES, new Report("", ""));
    ColourView second =
        new ColourMovie(input, all, "alternate", 3).views(Collections.emptyList())[1];
    assertThat(second.inMovie(BitSet.valueOf(new long[] {0b110})).stream())
        .containsExactly(3, 4, 5, 6, 7, 8);
    assertThat(second.selection.plane(2, 0)).containsExactly(all.plane(7, 0));
  }

  /** The same emitters, which the second colour sees 170 nm deeper. */
  @Test
  void beadsAlignTheColoursInZToo() throws IOException {
    String deep = SAVED.replace('3', '2');
    ImageData psf;
    try (ImageFile file = ImageFile.open(Paths.get(deep))) {
      psf = ImageData.of(ImagingModel.parse(file.image().info()).psfThroughFocus(85));
    }
    ImageData beads = new ImageData(SIDE, SIDE, 2, 1, 1, i -> spots(psf, 2 * i - 1, 4, i));
    ImageData movie =
        new ImageData(SIDE, SIDE, 2, 1, 12, i -> spots(psf, 2 * (i % 2) - 1, i / 2 % 4, i));
    Table rows =
        localize(
                new Input("movie").withImage(movie).withBeads(beads),
                "colours=channels align=beads z_factor=0.8 flip_z=true psf=" + deep)
            .table("localizations");
    double[] zs = rows.numbers("z [nm]");
    double[] channels = rows.numbers("channel");
    for (int channel : new int[] {1, 2}) {
      assertThat(
              Robust.median(
                  IntStream.range(0, zs.length)
                      .filter(r -> channels[r] == channel)
                      .mapToDouble(r -> zs[r])
                      .toArray()))
          .isCloseTo(0.8 * 85, within(15.0));
    }
  }

  /** A slice of a PSF at one of four places, or at all for a place of 4. */
  private static float[] spots(ImageData psf, int slice, int place, int seed) {
    int[][] places = {{12, 11}, {35, 14}, {15, 33}, {32, 36}};
    float[] spot = psf.plane(psf.planeCount() / 2 + slice);
    float[] plane = new float[SIDE * SIDE];
    int side = psf.width();
    for (int p = place % 4; p <= Math.min(3, place); p++) {
      for (int k = 0; k < spot.length; k++) {
        int x = places[p][0] + k % side - side / 2;
        plane[(places[p][1] + k / side - side / 2) * SIDE + x] += 20_000 * spot[k];
      }
    }
    Random random = new Random(seed);
    for (int i = 0; i < plane.length; i++) {
      plane[i] += (float) (150 + Math.sqrt(2 * (plane[i] + 50)) * random.nextGaussian());
    }
    return plane;
  }

  @Test
  void estimatePsfSavesEachColourAndTheMapOfItsOwnBeads() throws IOException {
    Input beads = new Input("beads").withImage(laidOut(SCENE.beads(1), "channels"));
    Results results =
        command(CommandSpec.named("psf"), "colours=channels wavelength=680,560")
            .execute(beads, Progress.SILENT);
    assertThat(results.table("fwhm").numbers("fwhm [px]"))
        .containsExactly(new double[] {2.8, 2.4}, within(0.08));
    assertThat(new SavedColours(results.image("psf").info()).maps(SIDE, SIDE).get(1).mirrorsX())
        .isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "colours=one | holds 2 colours and this run has 1",
        "colours=alternate colour_count=3 | holds 2 colours and this run has 3",
        "colours=channels | hyperstack of 2 to 4 channels",
        "colours=channels channel=2 | every channel is used",
        "align=@beads.tif | say how they lie",
        "colours=alternate align=@beads.tif | the same pixels",
        "colours=alternate align=@movie.tif | no common pattern",
        "colours=alternate wavelength=680,600,560 | 3 values",
        "colours=alternate wavelength=680,5 | from 200 to 2000"
      })
  void aMistakeIsNamed(String options, String message) {
    assertThatThrownBy(() -> localize(input("alternate"), options)).hasMessageContaining(message);
  }
}
