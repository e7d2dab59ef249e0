package org.sasd.commands;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.sasd.io.Calibration;
import org.sasd.io.Decimals;
import org.sasd.localization.Diagnosis;
import org.sasd.localization.ImagingModel;

/** Tells the user how far the rows of Localize Molecules can be trusted. */
final class FitChecks {
  private FitChecks() {}

  static void addTo(
      Results results,
      ImagingModel model,
      Diagnosis diagnosis,
      Calibration pixels,
      boolean hasZ,
      boolean linking) {
    Report report = results.report();
    double predicted = diagnosis.predictedPrecision() * pixels.meanSize();
    double measured = diagnosis.measuredPrecision() * pixels.meanSize();
    report.estimate("predicted_precision_nm", predicted);
    report.estimate("measured_precision_nm", measured);
    report.estimate("share_on_in_next_frame", diagnosis.recurring());
    report.estimate("molecules_move", diagnosis.isMoving());
    report.convergence("residual_over_noise", diagnosis.residual());
    report.convergence("excess_close_neighbours", diagnosis.excessNeighbours());
    if (!Double.isNaN(measured)) {
      results.setSummary(
          results.summary()
              + " Consecutive frames show a precision of "
              + Decimals.significant(measured, 2)
              + " nm where "
              + Decimals.significant(predicted, 2)
              + " nm is predicted.");
    }
    if (diagnosis.isMoving()) {
      report.warn(
          "The molecules move between frames, so the measured precision includes their steps"
              + (linking ? ", and each row was left as a blink of its own." : "."));
    }
    String cause =
        model.isFromBeads()
            ? "The movie's spots do not match the beads' PSF"
            : "The model does not fit the spots well";
    if (diagnosis.hasLargeResidual()) {
      report.warnSeriously(
          cause
              + ": "
              + Decimals.significant(diagnosis.residual(), 2)
              + " times the noise's variance is left under them, so some rows may be false or"
              + " misplaced.");
    }
    if (diagnosis.hasSplitSpots()) {
      report.warnSeriously(
          cause
              + ": "
              + Math.round(100 * diagnosis.excessNeighbours())
              + "% of the rows have a closer neighbour in their frame than chance explains, so"
              + " spots may be split.");
    }
    describeSample(diagnosis, report);
    if (hasZ) {
      describeDepth(model, report);
    } else if (model.hintsAtSides()) {
      report.note("The spots are slightly astigmatic; if that is a cylindrical lens, set z to on.");
    }
  }

  private static void describeSample(Diagnosis diagnosis, Report report) {
    report.estimate("steady_glow", diagnosis.hasGlow());
    report.estimate("fiducials", diagnosis.fiducials());
    report.estimate("share_cut_off", diagnosis.censoredShare());
    report.convergence("overlapping_neighbours", diagnosis.crowding());
    report.convergence("share_recurring_in_place", diagnosis.occupancy());
    if (diagnosis.hasGlow()) {
      report.note("Some structure stays lit in every frame; that light was taken as background.");
    }
    if (diagnosis.isTooDense()) {
      report.warnSeriously(
          "The molecules are too dense to part: each overlaps "
              + Decimals.significant(diagnosis.crowding(), 2)
              + " others, so many rows are blends and fine detail is lost. Use later frames, less"
              + " activation or shorter exposures.");
    } else if (diagnosis.hasRecurringRows()) {
      report.warnSeriously(
          Math.round(100 * Math.min(1, diagnosis.occupancy()))
              + "% of the rows recur at their place all through the movie, so they are probably"
              + " steady light and no blinking molecules. Bleach the sample for longer, or select a"
              + " region that blinks.");
    }
    if (diagnosis.hasPairedSpots()) {
      report.warnSeriously(
          "The rows come in pairs at one distance, so each is probably one lobe of a double helix"
              + " or a double image. Measure the PSF on beads with Estimate PSF, and give it as"
              + " psf.");
    }
    if (diagnosis.hasSmallResidual()) {
      report.warnSeriously(
          "Only "
              + Decimals.significant(diagnosis.residual(), 2)
              + " of the noise's variance is left under the spots, so the noise is misjudged, and"
              + " with it the photons and uncertainties. Use the raw movie, and a PSF and gain from"
              + " this camera setting.");
    }
  }

  /** Names the frames that are too crowded to part, which count from 0. */
  static void describeCrowds(BitSet crowded, Report report) {
    List<String> ranges = new ArrayList<>();
    for (int first = crowded.nextSetBit(0); first >= 0; ) {
      int end = crowded.nextClearBit(first);
      ranges.add(end == first + 1 ? Integer.toString(end) : (first + 1) + "-" + end);
      first = crowded.nextSetBit(end);
    }
    report.estimate("crowded_frames", ranges);
    if (!ranges.isEmpty()) {
      report.warn(
          "Some frames are too crowded to part ("
              + String.join(", ", ranges.subList(0, Math.min(5, ranges.size())))
              + (ranges.size() > 5 ? " and more" : "")
              + "), so nothing was learned from them and their rows are blends; leave them out with"
              + " the option frames.");
    }
  }

  private static void describeDepth(ImagingModel model, Report report) {
    report.estimate(
        "z_sign",
        model.isFromBeads()
            ? "A later slice of the beads' stack is a greater z, unless flip_z is set."
            : "z is positive where spots are wider along x than y, unless flip_z is set. A movie"
                + " alone cannot tell which side that is.");
    report.estimate(
        "z_scale",
        model.isFromBeads()
            ? "The steps of the beads' stack, times z_factor."
            : "From the wavelength and the refractive index, times z_factor. It may be off by a"
                + " fifth with a real objective; beads measure it.");
    if (model.isDepthScaleAssumed()) {
      report.warn(
          "The scale of z rests on a usual wavelength (680 nm) or refractive index (1.33); set the"
              + " options wavelength and index.");
    }
    if (!model.tellsSides()) {
      report.warn(
          "The PSF looks much alike on both sides of the focus, so the sign of z is unsure.");
    }
  }
}
