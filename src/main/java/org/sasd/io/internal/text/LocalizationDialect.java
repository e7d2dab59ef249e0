package org.sasd.io.internal.text;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sasd.io.Columns;

/**
 * What other programs call ThunderSTORM's columns. A unit in a table's own header overrides the one
 * here, and a column that is not listed keeps its name.
 */
public enum LocalizationDialect {
  ELYRA(
      "Position X",
      column("Position X", Columns.X),
      column("Position Y", Columns.Y),
      column("Position Z", Columns.Z),
      column("First Frame", Columns.FRAME),
      column("Number Frames", Columns.DETECTIONS),
      column("Number Photons", Columns.PHOTONS),
      column("Precision", Columns.UNCERTAINTY),
      column("Precision Z", Columns.UNCERTAINTY_Z)),

  /** The positions are those corrected for drift. The width is two sigmas, as in ChriSTORM. */
  N_STORM(
      "Xc",
      column("Xc", Columns.X),
      column("Yc", Columns.Y),
      column("Zc", Columns.Z),
      column("Length", Columns.DETECTIONS),
      column("Width", Columns.WIDTH).times(0.5),
      column("Photons", Columns.PHOTONS),
      column("Lateral Localization Accuracy", Columns.UNCERTAINTY)),

  /** Its widths are full widths at half maximum, and its amplitudes are in counts. */
  RAPID_STORM(
      "Position-0-0",
      column("Position-0-0", Columns.X),
      column("Position-1-0", Columns.Y),
      column("Position-2-0", Columns.Z),
      column("ImageNumber-0-0", Columns.FRAME).plus(1),
      column(RapidStormHeader.TRACK_LENGTH, Columns.DETECTIONS),
      column("Amplitude-0-0", "intensity [A/D count]"),
      column("PSFWidth-0-0", "sigma1 [nm]").times(1 / 2.3548),
      column("PSFWidth-1-0", "sigma2 [nm]").times(1 / 2.3548),
      column("Position-0-0-uncertainty", "uncertainty_x [nm]"),
      column("Position-1-0-uncertainty", "uncertainty_y [nm]"),
      column("Position-2-0-uncertainty", Columns.UNCERTAINTY_Z)),

  SMAP(
      "xnm",
      column("xnm", Columns.X),
      column("ynm", Columns.Y),
      column("znm", Columns.Z),
      column("phot", Columns.PHOTONS),
      column("bg", Columns.BACKGROUND),
      column("PSFxnm", "sigma1 [nm]"),
      column("PSFynm", "sigma2 [nm]"),
      column("locprecnm", Columns.UNCERTAINTY),
      column("locprecznm", Columns.UNCERTAINTY_Z)),

  /** It has the centre of the first pixel at 0, where SaSD has the pixel's corner. */
  PICASSO(
      "lpx",
      column("x", "x [px]").plus(0.5),
      column("y", "y [px]").plus(0.5),
      column("z", Columns.Z),
      column("frame", Columns.FRAME).plus(1),
      column("len", Columns.DETECTIONS),
      column("bg", Columns.BACKGROUND),
      column("sx", "sigma1 [px]"),
      column("sy", "sigma2 [px]"),
      column("lpx", "uncertainty_x [px]"),
      column("lpy", "uncertainty_y [px]"),
      column("lpz", Columns.UNCERTAINTY_Z)),

  /** The Nanoimager's. Its columns in pixels are passed through. */
  ONI(
      "Channel,Frame,X,Photons,Background",
      column("Frame", Columns.FRAME).plus(1),
      column("X precision", "uncertainty_x [nm]"),
      column("Y precision", "uncertainty_y [nm]"),
      column("Z precision", Columns.UNCERTAINTY_Z),
      column("Background", Columns.BACKGROUND)),

  THUNDER_STORM("");

  /** What N-STORM writes in place of a row's channel when it could not tell its z. */
  public static final String Z_REJECTED = "Z Rejected";

  private final String signature;

  @SuppressWarnings("ImmutableEnumChecker")
  private final Translation[] columns;

  /** {@code signature} names columns, between commas, that no other program has together. */
  LocalizationDialect(String signature, Translation... columns) {
    this.signature = signature;
    this.columns = columns;
  }

  /** {@code names} are without their units. */
  public static LocalizationDialect of(List<String> names) {
    return Arrays.stream(values())
        .filter(dialect -> dialect.matches(names))
        .findFirst()
        .orElse(THUNDER_STORM);
  }

  private boolean matches(List<String> names) {
    return Arrays.stream(signature.split(",", -1))
        .allMatch(column -> names.stream().anyMatch(column::equalsIgnoreCase));
  }

  /** N-STORM's column of channels, whose names are words, numbers such as 647, or both; or -1. */
  static int channelColumn(List<String> header) {
    return IntStream.range(0, of(header) == N_STORM ? header.size() : 0)
        .filter(c -> isChannel(header.get(c)))
        .findFirst()
        .orElse(-1);
  }

  public static boolean isChannel(String name) {
    return name.matches("(?i)channel( name)?");
  }

  public Optional<Translation> translate(String name) {
    return Arrays.stream(columns).filter(column -> column.theirs.equalsIgnoreCase(name)).findAny();
  }

  private static Translation column(String theirs, String ours) {
    return new Translation(theirs, ours, 1, 0);
  }

  /** Our value is theirs times the factor, plus the shift. */
  public static final class Translation {
    public final String ours;
    public final double factor;
    public final double shift;

    private final String theirs;

    private Translation(String theirs, String ours, double factor, double shift) {
      this.theirs = theirs;
      this.ours = ours;
      this.factor = factor;
      this.shift = shift;
    }

    private Translation times(double newFactor) {
      return new Translation(theirs, ours, newFactor, shift);
    }

    private Translation plus(double newShift) {
      return new Translation(theirs, ours, factor, newShift);
    }
  }
}
