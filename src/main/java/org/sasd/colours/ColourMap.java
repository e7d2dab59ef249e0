package org.sasd.colours;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.sasd.Internal;

/**
 * Takes a place in one colour to where the first colour sees it: a polynomial of at most second
 * order, and a shift along z. Immutable.
 *
 * @hidden
 */
@Internal
public final class ColourMap {
  /** They are 1, u, v, u², uv and v², where u and v run from -1 to 1 along the longer side. */
  private static final int TERMS = 6;

  /**
   * The deviations of the prior, for the fit to fall back on where the beads are few or in a line:
   * turning and magnifying are likelier than shearing. A bead's is in pixels.
   */
  private static final double BEAD = 0.01;

  private static final double TURN_AND_SCALE = 0.05;
  private static final double SHEAR = 0.005;

  /** In nanometres, before any factor on z; NaN if it was not measured. */
  public final double shiftZ;

  private final int width;
  private final int height;

  /** Those of x, then those of y. */
  private final double[] coefficients;

  private ColourMap(int width, int height, double[] coefficients, double shiftZ) {
    this.width = width;
    this.height = height;
    this.coefficients = coefficients;
    this.shiftZ = shiftZ;
  }

  /** The map that only turns a field over about its middle, or does nothing. */
  public static ColourMap mirror(int width, int height, boolean inX, boolean inY) {
    double reach = Math.max(width, height) / 2.0;
    double[] coefficients = new double[2 * TERMS];
    coefficients[0] = width / 2.0;
    coefficients[1] = inX ? -reach : reach;
    coefficients[TERMS] = height / 2.0;
    coefficients[TERMS + 2] = inY ? -reach : reach;
    return new ColourMap(width, height, coefficients, Double.NaN);
  }

  public ColourMap withShiftZ(double nanometres) {
    return new ColourMap(width, height, coefficients, nanometres);
  }

  public double x(double x, double y) {
    return value(0, x, y);
  }

  public double y(double x, double y) {
    return value(TERMS, x, y);
  }

  private double value(int first, double x, double y) {
    double[] terms = terms(x, y);
    double sum = 0;
    for (int t = 0; t < TERMS; t++) {
      sum += coefficients[first + t] * terms[t];
    }
    return sum;
  }

  private double[] terms(double x, double y) {
    double u = (x - width / 2.0) / reach();
    double v = (y - height / 2.0) / reach();
    return new double[] {1, u, v, u * u, u * v, v * v};
  }

  private double reach() {
    return Math.max(width, height) / 2.0;
  }

  public boolean mirrorsX() {
    return coefficients[1] < 0;
  }

  public boolean mirrorsY() {
    return coefficients[TERMS + 2] < 0;
  }

  public boolean isQuadratic() {
    return coefficients[3] != 0;
  }

  /** The least-squares map for some beads that mirrors as this one does. */
  ColourMap fittedTo(List<BeadPair> pairs, boolean quadratic) {
    ColourMap plain = mirror(width, height, mirrorsX(), mirrorsY());
    double[][] modes = modes(quadratic ? 2 * TERMS : 6);
    double[][] normal = new double[modes.length][modes.length];
    double[] right = new double[modes.length];
    for (int m = 0; m < modes.length; m++) {
      double prior = reach() * (m < 2 ? 10 : m < 4 ? TURN_AND_SCALE : m < 6 ? SHEAR : 1);
      normal[m][m] = Math.pow(BEAD / prior, 2);
    }
    for (BeadPair pair : pairs) {
      double[] offsets = {pair.errorX(plain), pair.errorY(plain)};
      double[] terms = terms(pair.x, pair.y);
      for (int axis = 0; axis < 2; axis++) {
        double[] row = new double[modes.length];
        for (int m = 0; m < modes.length; m++) {
          for (int t = 0; t < TERMS; t++) {
            row[m] += modes[m][axis * TERMS + t] * terms[t];
          }
        }
        for (int m = 0; m < modes.length; m++) {
          right[m] -= row[m] * offsets[axis];
          for (int n = 0; n < modes.length; n++) {
            normal[m][n] += row[m] * row[n];
          }
        }
      }
    }
    double[] amounts =
        new LUDecomposition(MatrixUtils.createRealMatrix(normal), 0)
            .getSolver()
            .solve(new ArrayRealVector(right))
            .toArray();
    for (int m = 0; m < modes.length; m++) {
      for (int k = 0; k < 2 * TERMS; k++) {
        plain.coefficients[k] += amounts[m] * modes[m][k];
      }
    }
    return plain;
  }

  /** Changes of the coefficients: two shifts, a scale, a turn, two shears, and the bends. */
  private double[][] modes(int count) {
    double u = mirrorsX() ? -1 : 1;
    double v = mirrorsY() ? -1 : 1;
    double[][] modes = new double[count][2 * TERMS];
    modes[0][0] = 1;
    modes[1][TERMS] = 1;
    for (int m = 2, sign = 1; m < 6; m += 2, sign = -sign) {
      modes[m][1] = u;
      modes[m][TERMS + 2] = sign * v;
      modes[m + 1][2] = -sign * v;
      modes[m + 1][TERMS + 1] = u;
    }
    for (int m = 6; m < count; m++) {
      modes[m][m < 9 ? m - 3 : m] = 1;
    }
    return modes;
  }

  /** The twelve coefficients, exactly, and then any shift along z. */
  String toText() {
    return DoubleStream.concat(Arrays.stream(coefficients), DoubleStream.of(shiftZ))
        .filter(Double::isFinite)
        .mapToObj(Double::toString)
        .collect(Collectors.joining(" "));
  }

  /** Throws a {@link NumberFormatException} unless {@link #toText} could have written it. */
  static ColourMap parse(String text, int width, int height) {
    double[] numbers =
        Arrays.stream(text.split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
    int extra = numbers.length - 2 * TERMS;
    if (extra < 0 || extra > 1 || !Arrays.stream(numbers).allMatch(n -> Math.abs(n) < 1e6)) {
      throw new NumberFormatException(text);
    }
    return new ColourMap(
        width,
        height,
        Arrays.copyOf(numbers, 2 * TERMS),
        extra > 0 ? numbers[2 * TERMS] : Double.NaN);
  }
}
