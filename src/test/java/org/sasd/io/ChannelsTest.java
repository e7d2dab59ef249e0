package org.sasd.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sasd.progress.Progress;

class ChannelsTest {
  private static final int SIDE = 12;

  @TempDir Path folder;

  /** Signals are "name=kind": flat, noise, or a ramp, which has structure. */
  private ImageData scan(boolean feedback, String signals) throws IOException {
    Map<String, double[]> planes = new LinkedHashMap<>();
    for (String signal : signals.split(" ", -1)) {
      double[] ramp =
          IntStream.range(0, SIDE * SIDE)
              .mapToDouble(i -> signal.endsWith("flat") ? 1 : i)
              .toArray();
      planes.put(
          signal.split("=", 2)[0] + "\tV",
          signal.endsWith("noise") ? new Random(1).doubles(ramp.length).toArray() : ramp);
    }
    return Images.read(
        Files.write(folder.resolve("a.sxm"), ScanFiles.sxm(SIDE, SIDE, feedback, planes)));
  }

  @ParameterizedTest
  @CsvSource({
    "true, Current=ramp Z=ramp, Z",
    "true, Z=flat temperature=ramp Current=ramp, Current",
    "false, Z=ramp temperature=ramp Current=noise, Current",
    "false, Z=flat temperature=ramp Current=ramp Frequency_Shift=ramp, Frequency_Shift",
    "false, Z=flat Frequency_Shift=noise LI_Demod_1_Y=ramp LI_Demod_1_X=noise Current=ramp,"
        + " Current",
    "false, Z=flat Bias=ramp Photons=ramp, Photons",
    "true, [P1]_Current=ramp [P1]_Z=ramp [P2]_Current=ramp [P2]_Z=ramp, [P1]_Z",
    "false, [P1]_Z=flat [P1]_temperature=ramp [P1]_OC_M1_Freq._Shift=ramp, [P1]_OC_M1_Freq._Shift"
  })
  void theAutomaticChannelIsWhatTheScanMeasured(boolean feedback, String signals, String expected)
      throws IOException {
    ImageData scan = scan(feedback, signals);
    assertThat(scan.label(Channels.measured(scan))).isEqualTo(expected + " forward (V)");
  }

  @Test
  void aChannelIsNamedWithOrWithoutItsPass() throws IOException {
    ImageData scan = scan(true, "[P1]_Z=ramp [P2]_Z=ramp [P2]_Frequency_Shift=ramp");
    assertThat(
            Stream.of("z backward", "[P2]_Z", "frequency shift", "6")
                .map(name -> Channels.named(scan, name)))
        .containsExactly(1, 2, 4, 5);
    assertThatThrownBy(() -> Channels.named(scan, "Freq")).hasMessageContaining("[P1]_Z forward");
  }

  @Test
  void aGridStaysASpectrumInImageJAndInATiff() throws IOException {
    ImageData grid = Images.read(Files.write(folder.resolve("a.3ds"), ScanFiles.grid("")));
    try (OutputFolder out = new OutputFolder(folder, Collections.emptyList())) {
      out.write("scan.tif", grid, Progress.SILENT);
      out.commit("{}");
    }
    for (ImageData image :
        Arrays.asList(
            grid,
            ImageJImages.wrap(ImageJImages.toImagePlus("", grid, false)),
            Images.read(folder.resolve("scan.tif")))) {
      assertThat(Channels.isSpectrum(image)).isTrue();
      assertThat(Channels.name(image, Channels.measured(image))).isEqualTo("LI Demod 1 X (A)");
    }
    assertThat(Channels.isSpectrum(grid.withLabels(plane -> "slice " + plane))).isFalse();
  }
}
