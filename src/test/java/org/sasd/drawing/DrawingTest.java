package org.sasd.drawing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sasd.io.Calibration;
import org.sasd.io.ImageData;

class DrawingTest {
  /** The image is 50 pixels wide, so each of them spans 8 of the panel's. */
  @ParameterizedTest
  @CsvSource({"160, nm, 50, 1 µm", "0.025, nm, 64, 0.2 nm", "1, pixel, 80, 10 px"})
  void aPanelHasItsCaptionAndATrueScaleBar(double pixel, String unit, int bar, String length) {
    ImageData image =
        ImageData.of(50, 20, new float[1000]).withCalibration(Calibration.of(pixel, pixel, unit));
    Raster expected = new Raster(400, 160 + 2 * Panel.MARGIN, Raster.WHITE);
    expected.fill(0, Panel.MARGIN, 400, 160, 0);
    expected.fill(0, Panel.MARGIN + 171, bar, 4, Raster.INK);
    Lettering pen = new Lettering(expected, Panel.TEXT, Raster.INK);
    pen.write("Residual", 1.5, 7.5);
    pen.write(length, bar + 8.5, Panel.MARGIN + 167.5);
    assertThat(Panel.of("Residual", image, Palette.GREY).draw().pixels).isEqualTo(expected.pixels);
  }

  @Test
  void noTwoLettersOrDigitsLookAlike() {
    // A capital I is a small l, as in most plain type.
    assertThat(
            IntStream.rangeClosed(' ', 'z')
                .filter(sign -> sign == ' ' || (Character.isLetterOrDigit(sign) && sign != 'I'))
                .mapToObj(DrawingTest::written))
        .doesNotHaveDuplicates();
  }

  private static String written(int sign) {
    Raster raster = new Raster(16, 16, 0);
    new Lettering(raster, 8, Raster.WHITE).write(String.valueOf((char) sign), 2, 2);
    return Arrays.toString(raster.pixels);
  }

  @Test
  void ticksAreRoundAtAnyMagnitude() {
    assertThat(Arrays.stream(RoundNumbers.ticks(-0.13, 0.35, 5)).mapToObj(RoundNumbers::text))
        .containsExactly("-0.1", "0", "0.1", "0.2", "0.3");
    assertThat(Arrays.stream(RoundNumbers.ticks(1e-11, 7e-11, 4)).mapToObj(RoundNumbers::text))
        .containsExactly("2e-11", "4e-11", "6e-11");
  }
}
