package org.sasd.commands;

import java.util.List;
import java.util.stream.Collectors;
import org.sasd.commands.Results.Look;
import org.sasd.io.Calibration;
import org.sasd.io.Columns;
import org.sasd.io.ImageData;
import org.sasd.io.Table;
import org.sasd.simulation.Simulation;

/** Two simulated colours on the left and right halves of a chip, with their truth. */
final class ColourSimulation {
  private ColourSimulation() {}

  static void addTo(Results results, List<Simulation> colours) {
    results.add("data", sideBySide(colours), Look.GREY);
    List<Table> truths =
        colours.stream()
            .map(
                made ->
                    SimulationOutputs.withDepths(
                            SimulationOutputs.molecules(made), made, Columns.BLINK)
                        .withNumbers(Columns.CHANNEL, 0, row -> colours.indexOf(made) + 1))
            .collect(Collectors.toList());
    results.add("truth", ColourRows.inTurn(truths).table());
    results.setOverview(
        () -> new Overview().image("Simulated data", results.image("data"), Look.GREY));
  }

  static ImageData sideBySide(List<Simulation> colours) {
    int side = colours.get(0).width();
    return new ImageData(
            2 * side,
            side,
            1,
            1,
            colours.get(0).frames(),
            frame -> {
              float[] chip = new float[2 * side * side];
              for (int colour = 0; colour < 2; colour++) {
                float[] half = colours.get(colour).frame(frame);
                for (int y = 0; y < side; y++) {
                  System.arraycopy(half, y * side, chip, (2 * y + colour) * side, side);
                }
              }
              return chip;
            })
        .withCalibration(Calibration.of(PixelSize.USUAL, PixelSize.USUAL, "nm"));
  }
}
