package org.sasd.localization;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import net.imglib2.img.array.ArrayImgs;
import org.sasd.preprocessing.Robust;
import org.sasd.progress.Progress;
import org.sasd.solver.BilinearLasso;
import org.sasd.solver.Motifs;
import org.sasd.solver.Solution;
import org.sasd.solver.SolverSettings;

/** The paper's pipeline for one frame: the Lasso on the camera's grid, with the PSF held fixed. */
final class GridFitter {
  private GridFitter() {}

  /** Each group of neighbouring activations becomes an emitter, at their centre of mass. */
  static List<Sighting> fit(Tile tile, Psf psf, Optics optics, Progress progress) {
    float[] data = tile.values;
    int width = tile.box.width();
    int height = data.length / width;
    if (!(Robust.whiteNoise(data, width) > 0)) {
      return new ArrayList<>();
    }
    int radius = Math.min(psf.radius, (Math.min(width, height) - 1) / 2);
    Motifs motif = GridPsf.motif(psf, radius);
    SolverSettings settings =
        SolverSettings.holding(motif)
            .withBackground(optics.surface(tile.box, optics.backgroundScale)::absorb);
    Solution solution =
        BilinearLasso.solve(ArrayImgs.floats(data, width, height), settings, progress);
    float[] unit = motif.get(0);
    double countsPerAmplitude = unit[unit.length / 2] / psf.value(0, 0);
    float[] background = solution.background(0, 0);
    EmitterModel model = optics.model;
    return solution.occurrences().stream()
        .filter(found -> tile.box.contains(found.x(), found.y()))
        .map(
            found -> {
              // The noise moves it by about its width over its significance; the grid adds a
              // little.
              double variance = Math.pow(0.6 * model.fwhm / found.signalToNoise(), 2) + 0.05 * 0.05;
              return new Sighting(
                  new Spot(
                      found.x(), found.y(), model.focus, found.amplitude() * countsPerAmplitude),
                  new Estimate(
                      found.x() - model.centre.centreX,
                      found.y() - model.centre.centreY,
                      model.focus,
                      variance,
                      0,
                      variance,
                      1),
                  background[tile.box.index((int) found.x(), (int) found.y())]);
            })
        .collect(Collectors.toList());
  }
}
