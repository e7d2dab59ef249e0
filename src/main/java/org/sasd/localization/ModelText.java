package org.sasd.localization;

import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** The text form of an {@link ImagingModel}, as psf.tif holds it. */
final class ModelText {
  static final String VERSION_KEY = "sasd_psf_format";
  private static final int VERSION = 1;
  private static final int LARGEST_RADIUS = 100;

  private final Map<String, String> values = new HashMap<>();

  private ModelText(String text) {
    for (String line : text.split("[\r\n]+", -1)) {
      int equals = line.indexOf('=');
      if (equals > 0) {
        values.put(line.substring(0, equals).trim(), line.substring(equals + 1).trim());
      }
    }
  }

  static String write(ImagingModel model) {
    Psf psf = model.psf();
    Camera camera = model.camera();
    ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * psf.coefficients.length);
    bytes.asFloatBuffer().put(psf.coefficients);
    return String.join(
        "\n",
        VERSION_KEY + "=" + VERSION,
        "spots=" + model.spots(),
        "gain=" + camera.gain(),
        "offset=" + camera.offset(),
        "excess_noise=" + camera.excessNoise(),
        "noise_level=" + camera.noise().level,
        "noise_variance=" + camera.noise().variance,
        "noise_slope=" + camera.noise().slope,
        "mismatch=" + model.mismatch(),
        "radius=" + psf.radius,
        "knot_spacing=" + psf.spacing,
        "coefficients=" + Base64.getEncoder().encodeToString(bytes.array()),
        "");
  }

  static ImagingModel parse(String text) {
    return new ModelText(text).model();
  }

  private ImagingModel model() {
    if (number(VERSION_KEY, 1) > VERSION) {
      throw new IllegalArgumentException("The PSF was saved by a newer SaSD; update this one.");
    }
    double tiny = Double.MIN_VALUE;
    double any = -Double.MAX_VALUE;
    NoiseCurve noise =
        new NoiseCurve(
            number("noise_level", any), number("noise_variance", tiny), number("noise_slope", 0));
    Camera camera =
        new Camera(
            number("gain", tiny), number("offset", any), number("excess_noise", tiny), noise);
    return new ImagingModel(
        psf(), camera, number("mismatch", 0), (int) number("spots", 0), Collections.emptyList());
  }

  private Psf psf() {
    float[] coefficients;
    try {
      byte[] bytes = Base64.getDecoder().decode(values.getOrDefault("coefficients", ""));
      coefficients = new float[bytes.length / Float.BYTES];
      ByteBuffer.wrap(bytes).asFloatBuffer().get(coefficients);
    } catch (IllegalArgumentException e) {
      throw damaged("coefficients");
    }
    Psf psf = new Psf((int) number("radius", 2), number("knot_spacing", 0.1), coefficients);
    if (psf.radius > LARGEST_RADIUS
        || psf.knots < 5
        || psf.knots * psf.knots != coefficients.length
        || psf.knots * psf.spacing > psf.size()
        || psf.knots * psf.spacing < psf.size() / 2.0
        || !IntStream.range(0, coefficients.length).allMatch(k -> Math.abs(coefficients[k]) < 100)
        || !(psf.value(0, 0) > 0 && psf.fwhm() > 0.5)) {
      throw damaged("coefficients");
    }
    return psf;
  }

  private double number(String key, double least) {
    double number;
    try {
      number = Double.parseDouble(values.getOrDefault(key, ""));
    } catch (NumberFormatException e) {
      throw damaged(key);
    }
    if (number >= least && Double.isFinite(number)) {
      return number;
    }
    throw damaged(key);
  }

  private static IllegalArgumentException damaged(String key) {
    return new IllegalArgumentException("The saved PSF is damaged: see its entry \"" + key + "\".");
  }
}
