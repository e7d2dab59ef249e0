package org.sasd.io;

import org.sasd.Internal;
import org.sasd.io.internal.base.Unit;

/** The size of a pixel, the step between slices and the time between frames. Immutable. */
public final class Calibration {
  /** Pixels of unknown size. */
  public static final Calibration NONE = new Calibration(1, 1, "pixel");

  private final double pixelWidth;
  private final double pixelHeight;
  private final String unit;
  private double sliceNanometres = Double.NaN;
  private double frameSeconds;
  private boolean centred;
  private double originColumn;
  private double originRow;
  private double originSlice;

  private Calibration(double pixelWidth, double pixelHeight, String unit) {
    this.pixelWidth = pixelWidth;
    this.pixelHeight = pixelHeight;
    this.unit = unit;
  }

  private Calibration copy() {
    Calibration copy = new Calibration(pixelWidth, pixelHeight, unit);
    copy.sliceNanometres = sliceNanometres;
    copy.frameSeconds = frameSeconds;
    copy.centred = centred;
    copy.originColumn = originColumn;
    copy.originRow = originRow;
    copy.originSlice = originSlice;
    return copy;
  }

  /** Pixels of this size; {@link #NONE} if a size is not a positive number, or is in pixels. */
  public static Calibration of(double pixelWidth, double pixelHeight, String unit) {
    boolean valid = pixelWidth > 0 && pixelHeight > 0 && Double.isFinite(pixelWidth * pixelHeight);
    Unit parsed = new Unit(unit);
    return valid && !parsed.name.isEmpty() && !parsed.isPixels()
        ? new Calibration(pixelWidth, pixelHeight, parsed.name)
        : NONE;
  }

  /**
   * As ImageJ has it, where the height may be in a unit of its own.
   *
   * @hidden
   */
  @Internal
  public static Calibration ofImageJ(double width, String unit, double height, String heightUnit) {
    double ratio = new Unit(heightUnit).nanometres() / new Unit(unit).nanometres();
    // ImageJ gives inches to every image that was ever meant for print.
    return unit.startsWith("inch")
        ? NONE
        : of(width, height * (Double.isNaN(ratio) ? 1 : ratio), unit);
  }

  /** With this time between frames. An unknown unit leaves the time unknown. */
  public Calibration withFrameInterval(double interval, String timeUnit) {
    double seconds = interval * secondsPer(timeUnit);
    Calibration copy = copy();
    copy.frameSeconds = seconds > 0 ? seconds : 0;
    return copy;
  }

  /** With this step between slices. Anything but a positive number leaves the step unknown. */
  public Calibration withSliceNanometres(double step) {
    Calibration copy = copy();
    copy.sliceNanometres = step > 0 && Double.isFinite(step) ? step : Double.NaN;
    return copy;
  }

  /**
   * With ImageJ's voxel depth, which is 1 in every image that was never given one.
   *
   * @hidden
   */
  @Internal
  public Calibration withVoxelDepth(double depth, String depthUnit) {
    return withSliceNanometres(
        depth == 1 ? Double.NaN : Math.abs(depth) * new Unit(depthUnit).nanometres());
  }

  /** With coordinates that count from the image's middle pixel, as a Fourier transform's do. */
  public Calibration centred() {
    Calibration copy = copy();
    copy.centred = true;
    return copy;
  }

  /** With y and z that count from this row and slice, which may lie outside the image. */
  public Calibration withOrigin(double row, double slice) {
    Calibration copy = copy();
    copy.originRow = row;
    copy.originSlice = slice;
    return copy;
  }

  /**
   * With the image's upper left corner at this place, in the unit.
   *
   * @hidden
   */
  @Internal
  public Calibration withCorner(double x, double y) {
    // A difference, since a negation would give the -0 that ImageJ then shows.
    Calibration copy = withOrigin(0 - y / pixelHeight, originSlice);
    copy.originColumn = 0 - x / pixelWidth;
    return copy;
  }

  double originColumn() {
    return originColumn;
  }

  double originRow() {
    return originRow;
  }

  double originSlice() {
    return originSlice;
  }

  boolean isCentred() {
    return centred;
  }

  public double pixelWidth() {
    return pixelWidth;
  }

  public double pixelHeight() {
    return pixelHeight;
  }

  /** The side of a square pixel of the same area. */
  public double meanSize() {
    return Math.sqrt(pixelWidth * pixelHeight);
  }

  public String unit() {
    return unit;
  }

  /** The step between slices in nanometres, or NaN if it is unknown. */
  public double sliceNanometres() {
    return sliceNanometres;
  }

  /** The time between frames in seconds, or 0 if it is unknown. */
  public double frameSeconds() {
    return frameSeconds;
  }

  /** Whether pixels have a known size. */
  public boolean isScaled() {
    return !unit.equals(NONE.unit);
  }

  /** How many nanometres make one {@link #unit}; NaN unless it is a metric length. */
  public double nanometresPerUnit() {
    return new Unit(unit).nanometres();
  }

  /** How many seconds make one {@code unit}; NaN unless it is a unit of time. */
  public static double secondsPer(String unit) {
    return new Unit(unit).seconds();
  }
}
