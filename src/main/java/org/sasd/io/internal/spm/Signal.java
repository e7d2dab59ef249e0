package org.sasd.io.internal.spm;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.sasd.io.Calibration;
import org.sasd.io.Channels;
import org.sasd.io.Decimals;
import org.sasd.io.internal.base.Limits;
import org.sasd.io.internal.base.PlaneReader;
import org.sasd.io.internal.base.Unit;

/** One channel of a scan, or of a grid of spectra. Its methods change and return it. */
final class Signal {
  final int width;
  final int height;
  Calibration calibration = Calibration.NONE;

  private final String name;
  private final Unit unit;
  private PlaneReader stored = step -> new float[0];
  private boolean rightToLeft;
  private boolean bottomUp;

  /** What was swept, at each step; empty for a scan. */
  private double[] sweep = {};

  private Unit sweepUnit = new Unit("");

  /** The values are in {@code unit}, and come out without its prefix. */
  Signal(String name, String unit, long width, long height) throws IOException {
    Limits.checkPlane(width, height);
    this.name = name.trim();
    this.unit = new Unit(unit);
    this.width = (int) width;
    this.height = (int) height;
  }

  long pixels() {
    return (long) width * height;
  }

  /** A plane for each step, in the file's order of pixels; what is missing at its end is NaN. */
  Signal from(PlaneReader planes) {
    stored = planes;
    return this;
  }

  /** The size of a pixel. */
  Signal spaced(double x, double y, String lengthUnit) {
    double nanometres = new Unit(lengthUnit).nanometres();
    calibration =
        Double.isNaN(nanometres)
            ? Calibration.of(Math.abs(x), Math.abs(y), lengthUnit)
            : Calibration.of(nanometres * Math.abs(x), nanometres * Math.abs(y), "nm");
    return this;
  }

  /** How the file's pixels run. */
  Signal running(boolean fromRight, boolean fromBottom) {
    rightToLeft = fromRight;
    bottomUp = fromBottom;
    return this;
  }

  Signal swept(double[] values, String valueUnit) {
    sweep = values;
    sweepUnit = new Unit(valueUnit);
    return this;
  }

  int steps() {
    return Math.max(1, sweep.length);
  }

  /** Equal for the signals that can be channels of one image. */
  List<Object> shape() {
    return Arrays.asList(
        width,
        height,
        steps(),
        calibration.unit(),
        Decimals.significant(calibration.pixelWidth(), 5),
        Decimals.significant(calibration.pixelHeight(), 5));
  }

  /** Such as "Z forward (m)", or "Current (A) at -220 mV". */
  String label(int step) {
    String label = unit.base.isEmpty() ? name : name + " (" + unit.base + ")";
    return sweep.length == 0 ? label : label + Channels.AT + sweepText(sweep[step]);
  }

  /** As people quote it: biases in mV and heights in nm. */
  private String sweepText(double value) {
    String base = sweepUnit.base;
    double scale = base.equals("V") ? 1e3 : base.equals("m") ? 1e9 : 1;
    String prefix = base.equals("V") ? "m" : base.equals("m") ? "n" : "";
    double plain = value * sweepUnit.factor;
    // Rounded first, or a sweep through zero would show its last bits there.
    double shown = scale > 1 ? Math.rint(plain * scale * 1e4) / 1e4 : plain;
    return (Decimals.significant(shown, 5) + " " + prefix + base).trim();
  }

  float[] plane(int step) throws IOException {
    float[] values = stored.read(step);
    float[] plane = new float[width * height];
    for (int y = 0, i = 0; y < height; y++) {
      int row = (bottomUp ? height - 1 - y : y) * width;
      for (int x = 0; x < width; x++, i++) {
        plane[row + (rightToLeft ? width - 1 - x : x)] =
            i < values.length ? (float) (values[i] * unit.factor) : Float.NaN;
      }
    }
    return plane;
  }
}
