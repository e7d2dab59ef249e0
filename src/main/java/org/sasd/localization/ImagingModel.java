package org.sasd.localization;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.FloatType;
import org.sasd.Internal;
import org.sasd.localization.internal.base.Box;
import org.sasd.localization.internal.fit.FitContext;
import org.sasd.localization.internal.psf.EmitterModel;
import org.sasd.localization.internal.psf.PsfPlane;
import org.sasd.localization.internal.psf.PsfVolume;

/** What a movie tells of its microscope: the PSF and the camera. Immutable. */
public final class ImagingModel {
  final EmitterModel emitters;
  final DepthScale scale;

  final PsfPlane inFocus;
  private final Camera camera;
  private final double mismatch;
  private final int spots;
  private final List<String> warnings;

  ImagingModel(
      EmitterModel emitters,
      DepthScale scale,
      Camera camera,
      double mismatch,
      int spots,
      List<String> warnings) {
    this.emitters = emitters;
    this.scale = scale;
    inFocus = emitters.inFocus();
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

  /** The PSF in focus, in the middle of the field. */
  public Psf psf() {
    return new Psf(inFocus);
  }

  /** Whether the PSF is known through focus, and not only in one plane. */
  public boolean hasDepth() {
    return !emitters.isFlat();
  }

  /** Whether the PSF was measured by moving beads through the focus. */
  public boolean isFromBeads() {
    return scale.fromBeads;
  }

  /** Whether the scale of z rests on a usual wavelength or index, as the true one was not given. */
  public boolean isDepthScaleAssumed() {
    return scale.assumed;
  }

  /** Whether a spot's shape says on which side of the focus it lies, as with a cylindrical lens. */
  public boolean tellsSides() {
    return emitters.tellsSides();
  }

  /**
   * Whether it is slightly astigmatic, though too little to be sure that it {@link #tellsSides}.
   *
   * @hidden
   */
  @Internal
  public boolean hintsAtSides() {
    return emitters.hintsAtSides();
  }

  /** Whether the PSF differs from place to place in the field. */
  public boolean variesOverField() {
    return emitters.psf.fieldAberrations != null;
  }

  /**
   * What the camera sees of an emitter in the middle of the middle pixel, with axes x, y and z. The
   * middle slice is the focus, and sums to about 1.
   *
   * @param step the distance between slices, in nanometres
   */
  public Img<FloatType> psfThroughFocus(double step) {
    PsfVolume volume = emitters.psf.middle;
    double perSlice = hasDepth() ? step / scale.planeNanometres : 0;
    int half =
        hasDepth() ? (int) ((emitters.reach - Math.abs(emitters.focus)) / Math.abs(perSlice)) : 0;
    Box box = Box.around(0, 0, volume.radius(), volume.radius());
    float[] slices = new float[(2 * half + 1) * box.area()];
    for (int s = -half; s <= half; s++) {
      float[] image =
          volume.image(
              emitters.focus + s * perSlice, -emitters.centre.centreX, -emitters.centre.centreY);
      System.arraycopy(image, 0, slices, (s + half) * image.length, image.length);
    }
    return ArrayImgs.floats(slices, box.width(), box.height(), 2L * half + 1);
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

  FitContext context() {
    return new FitContext(emitters, camera.noise().normalized(), mismatch);
  }
}
