package org.sasd.motifs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.sasd.convolution.Boundary;
import org.sasd.convolution.Geometry;
import org.sasd.convolution.Vectors;
import org.sasd.preprocessing.Filters;
import org.sasd.progress.Progress;
import org.sasd.solver.Background;
import org.sasd.solver.Motifs;
import org.sasd.solver.Occurrence;
import org.sasd.solver.Solution;

/**
 * An image as the sum of its parts: components + background + lattice + residual. Immutable.
 *
 * <p>Planes are in row order and in the image's units. They are made when asked for, so a large
 * result takes little memory. Frames, channels and motifs count from 0.
 */
public final class Decomposition {
  private static final double NEARLY_ALIKE = 0.9;

  private final Scan scan;
  private final Solution solution;
  private final Placement placement;
  private final Geometry geometry;
  private final Baseline baseline;
  private final List<double[]> braggPeaks;
  private final List<String> warnings = new ArrayList<>();

  Decomposition(
      Scan scan,
      PreparedPlane first,
      Baseline baseline,
      Boundary boundary,
      Solution solution,
      Placement placement,
      boolean fixed) {
    this.scan = scan;
    this.baseline = baseline;
    this.solution = solution;
    this.placement = placement;
    braggPeaks = first.braggPeaks;
    geometry = new Geometry(scan.width, scan.height, motifs().width(), motifs().height(), boundary);
    if (first.lattice.length > 0 && braggPeaks.isEmpty()) {
      warnings.add("No Bragg peaks were found, so no lattice was removed.");
    }
    if (first.padded) {
      warnings.add(
          "The image has a blank frame or blank lines at its edge; they were left out of the fit.");
    }
    if (first.stepped) {
      warnings.add("The surface has steps; the pixels on them were left out of the fit.");
    }
    for (int k = 0; k < motifs().count(); k++) {
      judge(k, fixed);
    }
    if (motifs().largestCosine() > NEARLY_ALIKE) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "Two motifs are nearly alike (cosine %.2f); try a lower count.",
              motifs().largestCosine()));
    }
    if (solution.isCrowded()) {
      warnings.add(
          "Nothing stands out, so the image was taken to be crowded with occurrences; if they are"
              + " few, set a threshold such as 4.");
    }
    if (!solution.converged()) {
      warnings.add("The fit had not converged when it reached the most iterations allowed.");
    }
  }

  private void judge(int motif, boolean fixed) {
    String name = "Motif " + (motif + 1);
    double[] ratios =
        detections().stream()
            .filter(d -> d.motif() == motif)
            .mapToDouble(Occurrence::signalToNoise)
            .toArray();
    if (ratios.length == 0) {
      warnings.add(
          name
              + (fixed
                  ? " was not found in this image."
                  : " fits only noise: nothing stands out."));
    } else if (!fixed && ratios.length < 3) {
      warnings.add(name + " occurs fewer than three times, so it may fit only noise.");
    } else if (!fixed && Arrays.stream(ratios).allMatch(ratio -> ratio < 5)) {
      warnings.add(name + " may fit only noise: no occurrence has a signal-to-noise ratio of 5.");
    } else if (!fixed
        && MotifSize.isCutOff(motifs(), motif, MotifLearner.variance(solution, motif))) {
      warnings.add(name + " is cut off by its window; try a larger size.");
    }
  }

  /** Centred, and ordered by their share of the image unless they were held fixed. */
  public Motifs motifs() {
    return solution.motifs();
  }

  /** The occurrences that lie in the searched pixels, by frame, motif and y. */
  public List<Occurrence> detections() {
    return Collections.unmodifiableList(placement.detections);
  }

  /** How many pixels were searched, over all frames. */
  public long searchedPixels() {
    return placement.pixels;
  }

  /** The solver's account of the learning. For a large image it covers the sample alone. */
  public Solution solution() {
    return solution;
  }

  /** The baseline that was fitted. */
  public Baseline baseline() {
    return baseline;
  }

  /** The Bragg peaks that were removed from the first plane, in cycles per pixel along x and y. */
  public List<double[]> braggPeaks() {
    return braggPeaks.stream().map(double[]::clone).collect(Collectors.toList());
  }

  /** What the user should check, a sentence each. */
  public List<String> warnings() {
    return Collections.unmodifiableList(warnings);
  }

  public float[] activations(int frame, int motif) {
    return placement.frames.get(frame).map(motif, geometry);
  }

  /** The motif convolved with its {@link #activations}. */
  public float[] component(int frame, int channel, int motif) {
    return placement.frames.get(frame).component(motifs(), motif, channel, geometry);
  }

  /** The atomic lattice that was removed; all 0 if it was kept. */
  public float[] lattice(int frame, int channel) {
    float[] lattice = scan.prepared(frame, channel, Progress.SILENT).lattice;
    return lattice.length > 0 ? lattice : new float[scan.width * scan.height];
  }

  /** What no part explains; 0 on steps, scars and padding, and NaN where the image is. */
  public float[] residual(int frame, int channel) {
    float[] residual =
        unexplained(frame, channel, scan.prepared(frame, channel, Progress.SILENT).values);
    float[] raw = scan.raw(frame, channel);
    for (int i = 0; i < raw.length; i++) {
      residual[i] = Float.isNaN(raw[i]) ? Float.NaN : residual[i];
    }
    return residual;
  }

  /**
   * The baseline, all that levelling took off, and the tails of motifs that are centred outside the
   * searched pixels. NaN where the image is.
   */
  public float[] background(int frame, int channel) {
    PreparedPlane prepared = scan.prepared(frame, channel, Progress.SILENT);
    float[] rest = unexplained(frame, channel, prepared.values);
    Vectors.addScaled(
        rest, 1, placement.frames.get(frame).model(motifs(), channel, geometry, true));
    if (prepared.lattice.length > 0) {
      Vectors.addScaled(rest, 1, prepared.lattice);
    }
    return Filters.minus(scan.raw(frame, channel), rest);
  }

  /** Takes the motifs and then the baseline off a prepared plane, in place; NaN becomes 0. */
  private float[] unexplained(int frame, int channel, float[] plane) {
    Vectors.addScaled(
        plane, -1, placement.frames.get(frame).model(motifs(), channel, geometry, false));
    float[] mask = Masks.extract(plane);
    float[] level = new float[plane.length];
    if (baseline != Baseline.NONE) {
      Background.CONSTANT.absorb(plane, mask, level);
    }
    Background background = scan.background(baseline, scan.width, scan.height);
    for (int pass = 0; pass < 6; pass++) {
      background.absorb(plane, mask, level);
    }
    return plane;
  }
}
