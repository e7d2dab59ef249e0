package org.sasd.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AcquisitionMetadataTest {
  @TempDir Path folder;

  private ImageData ndTiff(int samples, String... milliseconds) throws IOException {
    TiffBuilder tiff = TiffBuilder.of(milliseconds.length, 0, "");
    tiff.samples = samples;
    String[] axes = new String[milliseconds.length];
    for (int frame = 0; frame < axes.length; frame++) {
      axes[frame] = "{\"time\":" + frame + "}";
      tiff.json.add("{\"ElapsedTime-ms\":" + milliseconds[frame] + "}");
    }
    Blob index = new Blob();
    Path file = SetFiles.ndTiff(folder.resolve("a_NDTiffStack.tif"), tiff, index, axes);
    Files.write(folder.resolve("NDTiff.index"), index.done());
    return Images.read(file);
  }

  private ImageData ome(String... milliseconds) throws IOException {
    StringBuilder planes = new StringBuilder("<TiffData/>");
    for (int frame = 0; frame < milliseconds.length; frame++) {
      planes.append(
          "<Plane TheT='" + frame + "' DeltaT='" + milliseconds[frame] + "' DeltaTUnit='ms'/>");
    }
    String attributes = "TimeIncrement='0.007' SizeT='" + milliseconds.length + "'";
    String xml = SetFiles.ome("id", SetFiles.image(attributes, planes.toString()));
    return Images.read(SetFiles.tiff(folder.resolve("a.tif"), milliseconds.length, 0, xml));
  }

  @ParameterizedTest
  @CsvSource({
    "900 1000 1100 1200, 0.1, false",
    // The computer gets fast frames in bursts.
    "0 1 2 20 21 25, 0.005, false",
    "0 100 200 5000 5100, 0.1, true",
    "0 0 0, 0.007, false",
    "null null, 0.007, false"
  })
  void theIntervalIsThatOfTheTimeStamps(String stamps, double seconds, boolean uneven)
      throws IOException {
    String[] times = stamps.split(" ", -1);
    for (ImageData movie : new ImageData[] {ndTiff(1, times), ome(times)}) {
      assertThat(movie.calibration().frameSeconds()).isCloseTo(seconds, within(1e-9));
      assertThat(movie.notes()).hasSize(uneven ? 1 : 0).allMatch(note -> note.contains("uneven"));
    }
  }

  @Test
  void aColourNdTiffIsWhole() throws IOException {
    ImageData movie = ndTiff(3, "0", "10", "20");
    assertThat(movie.frames()).isEqualTo(3);
    assertThat(movie.notes()).containsExactly(ImageJImages.COLOUR_NOTE);
  }

  @ParameterizedTest
  @CsvSource({"<a>, 101, limit of 100 levels", "<a/>, 1000001, limit of 1 million"})
  void outsizedOmeXmlNamesItsLimit(String element, int count, String message) {
    String xml = SetFiles.ome("id", String.join("", Collections.nCopies(count, element)));
    assertThatThrownBy(() -> Images.read(Files.write(folder.resolve("a.ome"), xml.getBytes(UTF_8))))
        .hasMessageContaining(message);
  }

  @Test
  void aDescriptionOverTheLimitIsNotCalledDamaged() throws IOException {
    TiffBuilder tiff = TiffBuilder.of(1, 0, "");
    tiff.pointers.put(270, new int[] {2, 70_000_000, 10_000});
    Path file = Files.write(folder.resolve("a.tif"), tiff.build());
    try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
      sparse.setLength(71_000_000);
    }
    assertThatThrownBy(() -> Images.read(file)).hasMessageContaining("limit of 64 MB");
  }

  @ParameterizedTest
  @ValueSource(strings = {"px", "Px ", "pix", "pixels"})
  void pixelsAreNoCalibration(String unit) {
    assertThat(Calibration.of(2, 2, unit).isScaled()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"\\u00B5m, µm, 1000", "\\u03bcm, μm, 1000", "\\u00C5, Å, 0.1"})
  void anEscapedUnitIsItsLetter(String written, String shown, double nanometres) {
    Calibration pixels = Calibration.of(1, 1, written);
    assertThat(pixels.unit()).isEqualTo(shown);
    assertThat(pixels.nanometresPerUnit()).isEqualTo(nanometres);
    assertThat(Calibration.secondsPer("\\u00B5s")).isEqualTo(1e-6);
  }
}
