package org.sasd.commands;

import java.util.Arrays;
import java.util.Collections;
import org.sasd.commands.Chart.Series;
import org.sasd.commands.Results.Look;
import org.sasd.io.Calibration;
import org.sasd.io.Decimals;
import org.sasd.io.ImageData;
import org.sasd.io.Table;
import org.sasd.localization.BeadCalibration;
import org.sasd.preprocessing.Robust;

/** What Estimate PSF adds for a stack of beads through focus. */
final class BeadOutputs {
  private BeadOutputs() {}

  static void addTo(Results results, BeadCalibration beads, double step, Calibration pixels) {
    results.report().estimate("beads_left_out", beads.beadsLeftOut());
    if (!beads.model().hasDepth()) {
      results
          .report()
          .warn(
              "These are beads through focus, but the step between slices is unknown, so only the"
                  + " plane in focus was kept; set the option z_step.");
      return;
    }
    ImageData stack = ImageData.of(beads.model().psfThroughFocus(step));
    results.add(
        "psf-3d",
        new ImageData(stack.width(), stack.height(), 1, stack.planeCount(), 1, stack::plane)
            .withCalibration(pixels.withSliceNanometres(step))
            .withInfo(beads.model().toText()),
        Look.GREY);
    double[] stage = beads.stageZ();
    double[] fitted = beads.fittedZ();
    double[] precision = beads.precision();
    results.addFile(
        "calibration",
        new Table(stage.length)
            .withNumbers("stage z [nm]", 1, s -> stage[s])
            .withNumbers("fitted z [nm]", 1, s -> fitted[s])
            .withNumbers("precision z [nm]", 1, s -> precision[s]));
    results.add(
        "calibration",
        new Chart("Stage z (nm)", "Fitted z (nm)")
            .withPage(
                Arrays.asList(
                    new Series("stage", stage, stage, Chart.GREY, true),
                    new Series("fitted", stage, fitted, Markers.colour(0), true))));
    results.add(
        "precision",
        new Chart("Stage z (nm)", "Precision of z (nm)")
            .withPage(
                Collections.singletonList(
                    new Series(
                        "one bead in one slice", stage, precision, Markers.colour(1), true))));
    Report report = results.report();
    report.estimate("z_step_nm", step);
    report.estimate("z_range_nm", Arrays.asList(stage[0], stage[stage.length - 1]));
    double usual = Robust.median(precision);
    report.estimate("bead_precision_z_nm", usual);
    results.setSummary(
        results.summary()
            + " It is known from "
            + Math.round(stage[0])
            + " to "
            + Math.round(stage[stage.length - 1])
            + " nm in z"
            + (beads.model().tellsSides()
                ? ", and places the beads to " + Decimals.significant(usual, 2) + " nm."
                : ", but looks much alike on both sides of the focus, so it gives no z."));
  }
}
