package org.sasd.localization;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** What a movie tells of its microscope: the PSF and the camera. Immutable. */
public final class ImagingModel {
  private final Psf psf;
  private final Camera camera;
  private final double mismatch;
  private final int spots;
  private final List<String> warnings;

  ImagingModel(Psf psf, Camera camera, double mismatch, int spots, List<String> warnings) {
    this.psf = psf;
    this.camera = camera;
    this.mismatch = mismatch;
    this.spots = spots;
    this.warnings = Collections.unmodifiableList(new ArrayList<>(warnings));
  }

  /** The model in a text that {@link #toText} wrote, which may have other lines around it. */
  public static ImagingModel parse(String text) {
    return ModelText.parse(text);
  }

  /** Whether a text holds a model. */
  public static boolean isIn(String text) {
    return text.contains(ModelText.VERSION_KEY);
  }

  /** The whole model, exactly, as lines of {@code key=value} with a format version. */
  public String toText() {
    return ModelText.write(this);
  }

  public Psf psf() {
    return psf;
  }

  public Camera camera() {
    return camera;
  }

  /** The share by which real spots differ from the PSF, beyond their noise. */
  public double mismatch() {
    return mismatch;
  }

  /** How many spots the PSF was learned from. With 0 it is only a stand-in. */
  public int spots() {
    return spots;
  }

  /** What had to be assumed in learning it, a sentence each. */
  public List<String> warnings() {
    return warnings;
  }

  Optics optics() {
    return new Optics(psf, Optics.normalized(camera.noise()), mismatch);
  }
}
