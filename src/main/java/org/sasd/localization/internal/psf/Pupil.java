package org.sasd.localization.internal.psf;

import java.util.Arrays;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.sasd.convolution.Vectors;
import org.sasd.preprocessing.Filters;

/**
 * A microscope in a few values, from which scalar diffraction gives the PSF at every depth.
 * Immutable.
 *
 * <p>Lengths are in knots of the PSF, which are {@link PsfPlane#KNOTS_PER_FWHM} to a spot's width.
 */
public final class Pupil {
  /** The logarithm of the aperture over {@link #USUAL_CUTOFF}. */
  static final int CUTOFF = 0;

  /** How fast the amplitude falls towards the rim. */
  static final int APODISATION = 1;

  /** The variance of a blur, along x and then y. */
  static final int BLUR = 2;

  /** The shares of the light that are scattered, into each of {@link #HALOS}. */
  public static final int HALO = 4;

  /** Saved PSFs may have it, but it is not learned: in a crowd it trades with the background. */
  public static final int WIDEST_HALO = 6;

  /** In planes. The Zernike terms follow, in radians RMS; most are pairs of a cosine and a sine. */
  public static final int DEFOCUS = 7;

  public static final int ASTIGMATISM = 8;
  public static final int COMA = 10;
  public static final int SPHERICAL = 12;
  public static final int VALUES = 22;

  /** The radial and angular order of each Zernike term; a negative one is the sine. */
  private static final int[][] ORDERS = {
    {2, 2}, {2, -2}, {3, 1}, {3, -1}, {4, 0}, {3, 3}, {3, -3}, {4, 2}, {4, -2}, {5, 1}, {5, -1},
    {6, 0}, {4, 4}, {4, -4}
  };

  /** The standard deviations of the halos. */
  private static final double[] HALOS = {2.5, 5.5, 12};

  /** In cycles a knot: that of an Airy pattern a tenth narrower than the spot, which is blurred. */
  private static final double USUAL_CUTOFF = 1.1 * 0.5145 / PsfPlane.KNOTS_PER_FWHM;

  /** The paraxial defocus between planes at that frequency, in radians. */
  private static final double PLANE_PHASE = 0.55;

  /** Samples across the pupil. The PSF then repeats only after 30 widths. */
  private static final int SAMPLES = 36;

  private static final float[][] ZERNIKES = new float[ORDERS.length][SAMPLES * SAMPLES];

  static {
    for (int term = 0; term < ORDERS.length; term++) {
      for (int at = 0; at < SAMPLES * SAMPLES; at++) {
        ZERNIKES[term][at] =
            (float)
                zernike(ORDERS[term][0], ORDERS[term][1], place(at % SAMPLES), place(at / SAMPLES));
      }
    }
  }

  public final double[] values;

  /** The sample's refractive index over the wavelength, in cycles a knot. */
  public final double medium;

  public Pupil(double[] values, double medium) {
    this.values = values;
    this.medium = medium;
  }

  public static Pupil perfect(double medium) {
    return new Pupil(new double[VALUES], medium);
  }

  /** How far from 0 a value usually lies. */
  public static double spread(int value) {
    double[] first = {0.15, 0.5, 0.4, 0.4, 0.15, 0.15, 0.15, 1, 0.5, 0.5, 0.3, 0.3, 0.2};
    return value < first.length ? first[value] : 0.08;
  }

  Pupil plus(double[] change) {
    double[] sums = values.clone();
    Vectors.addScaled(sums, 1, change);
    return new Pupil(sums, medium);
  }

  public Pupil plus(int value, double change) {
    double[] changes = new double[VALUES];
    changes[value] = change;
    return plus(changes);
  }

  /** The difference of two wavefronts, in radians RMS. */
  public double distance(Pupil other) {
    double sum = 0;
    for (int value = ASTIGMATISM; value < VALUES; value++) {
      sum += Math.pow(values[value] - other.values[value], 2);
    }
    return Math.sqrt(sum);
  }

  /** The distance between planes in a medium, in knots. */
  public static double planeDistance(double medium) {
    return PLANE_PHASE * medium / (Math.PI * USUAL_CUTOFF * USUAL_CUTOFF);
  }

  /** The PSF on knots so many pixels apart, in so many planes about the focus. */
  public PsfVolume volume(double spacing, int knots, int count) {
    double cutoff = USUAL_CUTOFF * Math.exp(values[CUTOFF]);
    // No aperture is much wider than its medium allows; if it seems so, the pixel size is wrong.
    double wave = Math.max(medium, USUAL_CUTOFF);
    float[] aberration = new float[SAMPLES * SAMPLES];
    for (int term = 0; term < ZERNIKES.length; term++) {
      Vectors.addScaled(aberration, (float) values[ASTIGMATISM + term], ZERNIKES[term]);
    }
    double[] real = new double[aberration.length];
    double[] imaginary = new double[real.length];
    double[] turnCos = new double[real.length];
    double[] turnSin = new double[real.length];
    double power = 0;
    for (int at = 0; at < real.length; at++) {
      double squared = Math.pow(place(at % SAMPLES), 2) + Math.pow(place(at / SAMPLES), 2);
      double inside = Math.max(0, Math.min(1, 0.5 + (1 - Math.sqrt(squared)) * SAMPLES / 2));
      if (inside > 0) {
        double amplitude = inside * Math.exp(-values[APODISATION] * squared);
        double axial = Math.sqrt(Math.max(0, wave * wave - Math.min(1, squared) * cutoff * cutoff));
        double turn = PLANE_PHASE * 2 * wave * (wave - axial) / (USUAL_CUTOFF * USUAL_CUTOFF);
        double phase = aberration[at] + turn * (values[DEFOCUS] - (count - 1) / 2.0);
        real[at] = amplitude * Math.cos(phase);
        imaginary[at] = amplitude * Math.sin(phase);
        turnCos[at] = Math.cos(turn);
        turnSin[at] = Math.sin(turn);
        power += amplitude * amplitude / inside;
      }
    }
    double step = 2 * cutoff / SAMPLES;
    Diffraction diffraction = new Diffraction(SAMPLES, step, knots);
    float[][] planes = new float[count][];
    for (int p = 0; p < count; p++) {
      float[] intensity = diffraction.intensity(real, imaginary);
      Vectors.scale(intensity, (float) (step * step / power));
      planes[p] = scattered(intensity, knots, values[DEFOCUS] + p - (count - 1) / 2.0);
      Vectors.scale(planes[p], (float) (1 / (spacing * spacing)));
      for (int at = 0; at < real.length; at++) {
        double turned = real[at] * turnCos[at] - imaginary[at] * turnSin[at];
        imaginary[at] = real[at] * turnSin[at] + imaginary[at] * turnCos[at];
        real[at] = turned;
      }
    }
    return new PsfVolume(spacing, planes);
  }

  /** With the blur and the halos. A halo is taken as a Gaussian that widens as the spot does. */
  private float[] scattered(float[] intensity, int knots, double depth) {
    float[] plane = Filters.separable(intensity, knots, blur(values[BLUR]), blur(values[BLUR + 1]));
    Vectors.scale(plane, (float) (1 - Arrays.stream(values, HALO, HALO + HALOS.length).sum()));
    float[] profile = new float[knots];
    for (int halo = 0; halo < HALOS.length; halo++) {
      double variance = HALOS[halo] * HALOS[halo] + 3 + 0.5 * depth * depth;
      for (int i = 0, offset = -(knots / 2); i < knots; i++, offset++) {
        profile[i] = (float) Math.exp(-offset * offset / (2 * variance));
      }
      float height = (float) (values[HALO + halo] / (2 * Math.PI * variance));
      for (int row = 0, at = 0; row < knots; row++) {
        for (int column = 0; column < knots; column++, at++) {
          plane[at] += height * profile[row] * profile[column];
        }
      }
    }
    return plane;
  }

  /** Taps of any small variance. A negative one sharpens, as the spline itself blurs a little. */
  private static float[] blur(double variance) {
    int passes = 4;
    float[] taps = new float[2 * passes + 1];
    taps[passes] = 1;
    float side = (float) (variance / (2 * passes));
    for (int pass = 0; pass < passes; pass++) {
      float[] before = taps.clone();
      for (int i = 0; i < taps.length; i++) {
        float beside = (i > 0 ? before[i - 1] : 0) + (i + 1 < taps.length ? before[i + 1] : 0);
        taps[i] += side * (beside - 2 * before[i]);
      }
    }
    return taps;
  }

  /** A sample's place across the pupil, from -1 to 1. */
  private static double place(int sample) {
    return (2 * sample + 1.0) / SAMPLES - 1;
  }

  private static double zernike(int n, int m, double x, double y) {
    double radial = 0;
    for (int k = 0, half = (n - Math.abs(m)) / 2; k <= half; k++) {
      radial +=
          (k % 2 == 0 ? 1 : -1)
              * CombinatoricsUtils.binomialCoefficientDouble(n - k, k)
              * CombinatoricsUtils.binomialCoefficientDouble(n - 2 * k, half - k)
              * Math.pow(Math.min(1, Math.hypot(x, y)), n - 2 * k);
    }
    double angle = Math.abs(m) * Math.atan2(y, x);
    return radial
        * Math.sqrt((m == 0 ? 1 : 2) * (n + 1))
        * (m < 0 ? Math.sin(angle) : Math.cos(angle));
  }
}
