package org.sasd.io;

import org.sasd.Internal;

/** The names of ThunderSTORM's columns that SaSD both writes and reads. */
public final class Columns {
  public static final String ID = "id";
  public static final String FRAME = "frame";
  public static final String X = "x [nm]";
  public static final String Y = "y [nm]";
  public static final String Z = "z [nm]";
  public static final String WIDTH = "sigma [nm]";
  public static final String PHOTONS = "intensity [photon]";
  public static final String BACKGROUND = "offset [photon]";
  public static final String BACKGROUND_NOISE = "bkgstd [photon]";
  public static final String UNCERTAINTY = "uncertainty_xy [nm]";
  public static final String UNCERTAINTY_Z = "uncertainty_z [nm]";
  public static final String BLINK = "blink";
  public static final String DETECTIONS = "detections";

  /**
   * Not one of ThunderSTORM's own, which passes it through.
   *
   * @hidden
   */
  @Internal public static final String CHANNEL = "channel";

  private Columns() {}
}
