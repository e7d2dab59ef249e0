package org.sasd.commands;

/** The names of ThunderSTORM's columns that SaSD both writes and reads. */
final class Columns {
  static final String ID = "id";
  static final String FRAME = "frame";
  static final String X = "x [nm]";
  static final String Y = "y [nm]";
  static final String Z = "z [nm]";
  static final String WIDTH = "sigma [nm]";
  static final String PHOTONS = "intensity [photon]";
  static final String BACKGROUND = "offset [photon]";
  static final String BACKGROUND_NOISE = "bkgstd [photon]";
  static final String UNCERTAINTY = "uncertainty_xy [nm]";
  static final String UNCERTAINTY_Z = "uncertainty_z [nm]";
  static final String BLINK = "blink";
  static final String DETECTIONS = "detections";

  private Columns() {}
}
