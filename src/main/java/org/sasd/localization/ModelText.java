package org.sasd.localization;

import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sasd.localization.internal.camera.PhotonTransferCurve;
import org.sasd.localization.internal.psf.EmitterModel;
import org.sasd.localization.internal.psf.FieldAberrations;
import org.sasd.localization.internal.psf.FieldPsf;
import org.sasd.localization.internal.psf.PsfPlane;
import org.sasd.localization.internal.psf.PsfVolume;
import org.sasd.localization.internal.psf.Pupil;

/** The text form of an {@link ImagingModel}, as psf.tif holds it. */
final class ModelText {
  static final String VERSION_KEY = "sasd_psf_format";
  private static final int VERSION = 2;
  private static final int LARGEST_RADIUS = 200;
  private static final int MOST_PLANES = 101;
  private static final int MOST_KNOTS = 201;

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
    FieldPsf psf = model.emitters.psf;
    Camera camera = model.camera();
    Map<String, Object> entries = new LinkedHashMap<>();
    entries.put(VERSION_KEY, VERSION);
    entries.put("spots", model.spots());
    entries.put("gain", camera.gain());
    entries.put("offset", camera.offset());
    entries.put("excess_noise", camera.excessNoise());
    entries.put("noise_level", camera.noise().level);
    entries.put("noise_variance", camera.noise().variance);
    entries.put("noise_slope", camera.noise().slope);
    entries.put("mismatch", model.mismatch());
    if (psf.given != null) {
      entries.put("radius", psf.given.radius);
    }
    entries.put("knot_spacing", psf.middle.spacing);
    entries.put("planes", psf.middle.planes.length);
    entries.put("plane_nm", model.scale.planeNanometres);
    entries.put("plane_basis", model.scale.basis);
    entries.put(
        "plane_source",
        model.scale.fromBeads ? "beads" : model.scale.assumed ? "assumed" : "given");
    if (psf.fieldAberrations != null) {
      entries.put("field_width", psf.fieldAberrations.width);
      entries.put("field_height", psf.fieldAberrations.height);
      entries.put("pupil_medium", psf.fieldAberrations.pupil.medium);
      entries.put("pupil", joined(psf.fieldAberrations.pupil.values));
      entries.put("pupil_variation", joined(psf.fieldAberrations.coefficients));
    }
    ByteBuffer bytes =
        ByteBuffer.allocate(Float.BYTES * psf.middle.planes.length * psf.middle.planes[0].length);
    Arrays.stream(psf.middle.planes).forEach(bytes.asFloatBuffer()::put);
    entries.put("coefficients", Base64.getEncoder().encodeToString(bytes.array()));
    return entries.entrySet().stream().map(entry -> entry + "\n").collect(Collectors.joining());
  }

  private static String joined(double[] numbers) {
    return Arrays.stream(numbers).mapToObj(Double::toString).collect(Collectors.joining(" "));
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
    PhotonTransferCurve noise =
        new PhotonTransferCurve(
            number("noise_level", any), number("noise_variance", tiny), number("noise_slope", 0));
    Camera camera =
        new Camera(
            number("gain", tiny), number("offset", any), number("excess_noise", tiny), noise);
    FieldPsf psf = psf();
    return new ImagingModel(
        new EmitterModel(psf),
        scale(psf.middle),
        camera,
        number("mismatch", 0),
        (int) number("spots", 0),
        Collections.emptyList());
  }

  private DepthScale scale(PsfVolume volume) {
    String source = values.getOrDefault("plane_source", "");
    if (volume.isFlat()) {
      return new DepthScale(0, 0, source.equals("beads"), false);
    }
    double nanometres = number("plane_nm", -Double.MAX_VALUE);
    if (Math.abs(nanometres) < 1e-6 || !source.matches("beads|assumed|given")) {
      throw damaged(source.matches("beads|assumed|given") ? "plane_nm" : "plane_source");
    }
    return new DepthScale(
        nanometres, number("plane_basis", 0), source.equals("beads"), source.equals("assumed"));
  }

  /** Format 1 has one plane, with its radius. */
  private FieldPsf psf() {
    boolean old = number(VERSION_KEY, 1) < 2;
    PsfVolume volume = volume(old ? 1 : (int) number("planes", 1));
    if (!old && !values.containsKey("radius")) {
      return new FieldPsf(volume, values.containsKey("pupil") ? fieldAberrations() : null);
    }
    PsfPlane psf = new PsfPlane((int) number("radius", 2), volume.spacing, volume.planes[0]);
    if (!volume.isFlat()
        || psf.knots * psf.spacing > psf.size()
        || psf.knots * psf.spacing < psf.size() / 2.0) {
      throw damaged("radius");
    }
    return new FieldPsf(psf);
  }

  private PsfVolume volume(int count) {
    FloatBuffer floats;
    try {
      floats =
          ByteBuffer.wrap(Base64.getDecoder().decode(values.getOrDefault("coefficients", "")))
              .asFloatBuffer();
    } catch (IllegalArgumentException e) {
      throw damaged("coefficients");
    }
    int knots = (int) Math.round(Math.sqrt((double) floats.capacity() / count));
    if (count > MOST_PLANES
        || count % 2 == 0
        || knots < 5
        || knots > MOST_KNOTS
        || knots * knots * count != floats.capacity()
        || !IntStream.range(0, floats.capacity()).allMatch(k -> Math.abs(floats.get(k)) < 100)) {
      throw damaged("coefficients");
    }
    float[][] planes = new float[count][knots * knots];
    Arrays.stream(planes).forEach(floats::get);
    PsfVolume volume = new PsfVolume(number("knot_spacing", 0.1), planes);
    if (volume.radius() > LARGEST_RADIUS
        || !(volume.at(volume.focus()).fwhm() > 0.5)
        || !IntStream.range(0, count).allMatch(p -> volume.sharpness(p - volume.reach()) > 0)) {
      throw damaged("coefficients");
    }
    return volume;
  }

  private FieldAberrations fieldAberrations() {
    return new FieldAberrations(
        new Pupil(numbers("pupil", Pupil.VALUES), number("pupil_medium", 0)),
        (int) number("field_width", 1),
        (int) number("field_height", 1),
        numbers("pupil_variation", FieldAberrations.MODES.size() * FieldAberrations.TERMS));
  }

  private double[] numbers(String key, int count) {
    double[] numbers;
    try {
      numbers =
          Arrays.stream(values.getOrDefault(key, "").split(" ", -1))
              .mapToDouble(Double::parseDouble)
              .toArray();
    } catch (NumberFormatException e) {
      throw damaged(key);
    }
    if (numbers.length != count
        || !Arrays.stream(numbers).allMatch(number -> Math.abs(number) < 20)) {
      throw damaged(key);
    }
    return numbers;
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
