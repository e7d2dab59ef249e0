package org.sasd.convolution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.sasd.Truth;

class FourierTest {
  @Property(seed = "1")
  void matchesTheDefinitionAndComesBack(
      @ForAll @IntRange(max = 6) int widthBits, @ForAll @IntRange(max = 4) int heightBits) {
    check(new Fourier(1 << widthBits, 1 << heightBits), 1 << widthBits, 1 << heightBits);
  }

  @Property(tries = 60, seed = "1")
  void theLibraryTakesAnySize(
      @ForAll @IntRange(min = 1, max = 37) int width,
      @ForAll @IntRange(min = 1, max = 19) int height) {
    check(Fourier.exact(width, height), width, height);
  }

  @Property(tries = 60, seed = "1")
  void halfASpectrumHoldsARealPlane(
      @ForAll @IntRange(min = 1, max = 110) int w, @ForAll @IntRange(min = 1, max = 56) int h) {
    float[] values = Truth.noise(w * h, 4);
    RealFourier fourier = new RealFourier(w, h);
    assertThat(fourier.width()).isBetween(w, w * 4 / 3 + 1);
    Spectrum half = fourier.newSpectrum();
    fourier.forward(values, w, half);
    Fourier library = Fourier.exact(fourier.width(), fourier.height());
    Spectrum whole = library.newSpectrum();
    library.forward(values, w, whole);
    double worst = 0;
    for (int u = -2; u < fourier.width(); u++) {
      for (int v = -2; v < fourier.height(); v++) {
        worst =
            Math.max(
                worst,
                Math.hypot(
                    half.real(u, v) - whole.real(u, v),
                    half.imaginary(u, v) - whole.imaginary(u, v)));
      }
    }
    assertThat(worst).isLessThan(1e-3);
    float[] back = new float[values.length];
    fourier.inverse(half, back, w);
    assertThat(back).containsExactly(values, within(1e-5f));
  }

  private static void check(Fourier fourier, int width, int height) {
    float[] real = Truth.noise(width * height, 1);
    float[] imaginary = Truth.noise(width * height, 2);

    Spectrum spectrum = fourier.newSpectrum();
    fourier.forward(real, imaginary, spectrum);
    for (int u = -width / 2; u < width; u++) {
      for (int v = 0; v < height; v++) {
        double re = 0;
        double im = 0;
        for (int y = 0, i = 0; y < height; y++) {
          for (int x = 0; x < width; x++, i++) {
            double angle = -2 * Math.PI * ((double) u * x / width + (double) v * y / height);
            re += real[i] * Math.cos(angle) - imaginary[i] * Math.sin(angle);
            im += real[i] * Math.sin(angle) + imaginary[i] * Math.cos(angle);
          }
        }
        assertThat(spectrum.real(u, v)).isCloseTo((float) re, within(1e-4f));
        assertThat(spectrum.imaginary(u, v)).isCloseTo((float) im, within(1e-4f));
      }
    }
    float[][] back = {fourier.newPlane(), fourier.newPlane()};
    fourier.inverse(spectrum, back[0], back[1]);
    assertThat(back[0]).containsExactly(real, within(1e-5f));
    assertThat(back[1]).containsExactly(imaginary, within(1e-5f));
  }

  @Property(tries = 40, seed = "1")
  void padsRealValuesWithZeros(
      @ForAll @IntRange(min = 1, max = 200) int w, @ForAll @IntRange(min = 1, max = 3) int h) {
    float[] values = Truth.noise(w * h, 3);
    Fourier fourier = new Fourier(w + 9, h);
    Spectrum spectrum = fourier.newSpectrum();
    fourier.forward(values, w, spectrum);
    float[] expected = fourier.newPlane();
    for (int y = 0; y < h; y++) {
      System.arraycopy(values, y * w, expected, y * fourier.width(), w);
    }
    float[] back = fourier.newPlane();
    fourier.inverse(spectrum, back);
    assertThat(back).containsExactly(expected, within(1e-5f));
  }
}
