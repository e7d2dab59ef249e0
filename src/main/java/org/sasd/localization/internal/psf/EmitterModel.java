package org.sasd.localization.internal.psf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sasd.convolution.Vectors;
import org.sasd.localization.internal.base.Box;
import org.sasd.localization.internal.base.EmitterParameters;
import org.sasd.localization.internal.base.PositionEstimate;
import org.sasd.localization.internal.fit.PsfJacobian;

/**
 * What an emitter looks like, at any depth and any place in the field. Immutable.
 *
 * <p>An emitter has four unknowns: its counts N, and the moves N dx, N dy and N dz. So its Jacobian
 * is the PSF and its slopes as they are tabulated, which a {@link PsfJacobian} holds. x and y are
 * in pixels of the whole movie, and z is in planes of the {@link PsfVolume}.
 */
public final class EmitterModel {
  public static final int UNKNOWNS = 4;

  /** Table entries this close reproduce a spot to about a part in a thousand. */
  private static final double PHASES_PER_FWHM = 18;

  /** In FWHM. */
  private static final double MARGIN = 0.65;

  /** Tables for a PSF that varies over the field are made coarser, to stay within this. */
  private static final double MOST_ENTRIES = 12e6;

  /** The {@link #stretch} of about 0.17 radians RMS of astigmatism. Plain lenses have less. */
  private static final double SIDED = 0.5;

  /** Over the width in focus. */
  private static final double BLURRED = 1.35;

  /** The error of z in a flat sample; above 0, so that estimates can be weighed. */
  private static final double FLAT_SPREAD = 1e-3;

  public final FieldPsf psf;

  /** The depth of the sharpest spot. */
  public final double focus;

  /** That spot's top. Reported positions are those of its centre. */
  public final HalfMaximum centre;

  /** That spot's width at half maximum. */
  public final double fwhm;

  /** The greatest depth on either side; 0 for a flat sample. */
  public final double reach;

  /** Emitters that overlap need so many pixels beyond their footprints, to be fitted alike. */
  public final int margin;

  /** No window reaches farther than so many pixels from where a search finds its spot. */
  public final int widestWindow;

  private final List<PsfTable> tables = new ArrayList<>();

  /** These three are by plane. */
  private final Footprint[] footprints;

  private final double[] widths;
  private final double[] mirrorDepths;

  /**
   * How the {@link Footprint#ellipticity} changes from a little below the focus to a little above.
   */
  private final double[] stretch;

  public EmitterModel(FieldPsf psf) {
    this.psf = psf;
    PsfVolume middle = psf.middle;
    focus = middle.focus();
    centre = new HalfMaximum(middle.at(focus));
    fwhm = centre.diameter;
    reach = middle.reach();
    List<PsfVolume> nodes = psf.nodes();
    double perPhase =
        nodes.size() * (2 * PsfTable.LAYERS * reach + 1) * Math.pow(2 * middle.radius() + 2, 2);
    double phases =
        Math.min(PHASES_PER_FWHM / Math.max(1, fwhm), Math.sqrt(MOST_ENTRIES / perPhase));
    nodes.forEach(node -> tables.add(new PsfTable(node, (int) Math.ceil(phases))));
    footprints = new Footprint[middle.planes.length];
    Arrays.setAll(footprints, p -> new Footprint(middle.image(p - reach, 0, 0), middle.radius()));
    margin =
        (int)
            Math.max(
                1, Math.round(MARGIN * Math.min(fwhm, PsfPlane.KNOTS_PER_FWHM * middle.spacing)));
    widestWindow =
        margin
            + Arrays.stream(footprints)
                .mapToInt(
                    f ->
                        Math.max(f.across, f.down)
                            + f.lobes.stream()
                                .mapToInt(l -> Math.max(Math.abs(l[0]), Math.abs(l[1])))
                                .max()
                                .orElse(0))
                .max()
                .orElse(0);
    widths = new double[footprints.length];
    double sharpest = middle.sharpness(focus);
    Arrays.setAll(widths, p -> fwhm * Math.sqrt(sharpest / middle.sharpness(p - reach)));
    mirrorDepths = new double[footprints.length];
    Arrays.setAll(mirrorDepths, this::mirrorDepthOf);
    double little = littleDefocus();
    stretch = footprint(focus + little).ellipticity();
    Vectors.addScaled(stretch, -1, footprint(focus - little).ellipticity());
  }

  /** A depth at which a spot is visibly blurred: 3 planes, or more where they lie close for it. */
  private double littleDefocus() {
    double depth = 3;
    // Two lobes turn and do not blur.
    while (depth < reach
        && footprint(focus).isCentred()
        && width(focus + depth) + width(focus - depth) < 2 * BLURRED * fwhm) {
      depth++;
    }
    return depth;
  }

  private double mirrorDepthOf(int plane) {
    double best = 0.75;
    double mirrorDepth = Double.NaN;
    for (int other = 0; other < footprints.length; other++) {
      boolean opposite = (plane - reach - focus) * (other - reach - focus) < 0;
      double likeness = opposite ? footprints[plane].likeness(footprints[other]) : 0;
      if (likeness > best && Math.abs(other - plane) > 1) {
        best = likeness;
        mirrorDepth = other - reach;
      }
    }
    return mirrorDepth;
  }

  /**
   * The plane in focus, centred and of unit light; a flat PSF that is so already stays as it is.
   */
  public PsfPlane inFocus() {
    return psf.given != null ? psf.given : psf.middle.at(focus).centred();
  }

  public boolean isFlat() {
    return reach == 0;
  }

  /** How many of the {@link #UNKNOWNS} are fitted. */
  public int unknowns() {
    return isFlat() ? UNKNOWNS - 1 : UNKNOWNS;
  }

  private int plane(double z) {
    return Math.max(0, Math.min(footprints.length - 1, (int) (z + reach + 0.5)));
  }

  public Footprint footprint(double z) {
    return footprints[plane(z)];
  }

  /** The depth on the other side of focus that a spot could be mistaken for, or NaN. */
  public double mirrorDepth(double z) {
    return mirrorDepths[plane(z)];
  }

  /** The spot's own width: {@link #fwhm} in focus, and growing with the root of the spot's area. */
  public double width(double z) {
    int below = Math.max(0, Math.min(widths.length - 2, (int) (z + reach)));
    return isFlat()
        ? fwhm
        : widths[below] + (z + reach - below) * (widths[below + 1] - widths[below]);
  }

  /** The pixels that hold nearly all that is known of an emitter, and so many more on each side. */
  public Box window(EmitterParameters spot, int margin) {
    Footprint footprint = footprint(spot.z);
    return Box.around(spot.x, spot.y, footprint.across + margin, footprint.down + margin);
  }

  /** The PSF and its slopes by x, y and z, each as a plane that covers a box. */
  public float[][] jacobian(double x, double y, double z, Box box) {
    if (tables.size() == 1) {
      return tables.get(0).cell(x, y, z).shape(box);
    }
    float[][] sum = new float[UNKNOWNS][box.area()];
    float[] shares = psf.shares(x, y);
    for (int node = 0; node < shares.length; node++) {
      if (shares[node] > 0) {
        float[][] shape = tables.get(node).cell(x, y, z).shape(box);
        for (int k = 0; k < UNKNOWNS; k++) {
          Vectors.addScaled(sum[k], shares[node], shape[k]);
        }
      }
    }
    return sum;
  }

  /** The nearest spot that needs no interpolation, and so is drawn several times faster. */
  public EmitterParameters tabulated(EmitterParameters spot) {
    return tables.get(0).nearestEntry(spot);
  }

  /**
   * Adds a multiple of a spot's light to the pixels of some boxes, in a plane over {@code whole}.
   */
  public void addLight(
      EmitterParameters spot, double factor, float[] plane, Box whole, Box... boxes) {
    float[] shares = psf.shares(spot.x, spot.y);
    for (int node = 0; node < shares.length; node++) {
      if (shares[node] > 0) {
        PsfTableCell cell = tables.get(node).cell(spot.x, spot.y, spot.z);
        for (Box box : boxes) {
          cell.addLight((float) (factor * spot.counts * shares[node]), box, plane, whole);
        }
      }
    }
  }

  /**
   * What the pixels say of an emitter's place.
   *
   * @param factor the Cholesky factor of normal equations whose last unknowns are this emitter's
   * @param step their solution
   */
  public PositionEstimate estimate(
      EmitterParameters spot, double[] factor, int size, int stride, double[] step) {
    // The inverse of the factor's rows and columns of x, y and z.
    int first = size - unknowns() + 1;
    int at = first * (stride + 1);
    double xx = 1 / factor[at];
    double yy = 1 / factor[at + stride + 1];
    double yx = -factor[at + stride] * xx * yy;
    double zz = FLAT_SPREAD * spot.counts;
    double zy = 0;
    double zx = 0;
    double z = 0;
    if (!isFlat()) {
      zz = 1 / factor[at + 2 * stride + 2];
      zy = -factor[at + 2 * stride + 1] * yy * zz;
      zx = -(factor[at + 2 * stride] * xx + factor[at + 2 * stride + 1] * yx) * zz;
      z = Math.max(-reach, Math.min(reach, spot.z + step[first + 2] / spot.counts));
    }
    double scale = 1 / (spot.counts * spot.counts);
    return new PositionEstimate(
        spot.x + step[first] / spot.counts,
        spot.y + step[first + 1] / spot.counts,
        z,
        (xx * xx + yx * yx + zx * zx) * scale,
        (yx * yy + zx * zy) * scale,
        (yy * yy + zy * zy) * scale,
        zz * zz * scale);
  }

  /** Whether a spot's shape says on which side of the focus it lies, as with a cylindrical lens. */
  public boolean tellsSides() {
    // Two lobes show a slight turn far more clearly than one spot shows a slight stretch.
    return Math.hypot(stretch[0], stretch[1])
        > (footprint(focus).isCentred() ? SIDED : 0.4 * SIDED);
  }

  /** Whether it nearly {@link #tellsSides}, as with a very weak cylindrical lens. */
  public boolean hintsAtSides() {
    return !tellsSides() && Math.hypot(stretch[0], stretch[1]) > 0.6 * SIDED;
  }

  /**
   * 1 if spots at a greater depth are wider along x, else -1. For a lens near 45°, the diagonal
   * from the top left stands in for x.
   */
  public int handedness() {
    return stretch[2 * Math.abs(stretch[0]) > Math.abs(stretch[1]) ? 0 : 1] < 0 ? -1 : 1;
  }
}
