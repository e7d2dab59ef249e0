package org.sasd.localization;

import java.util.ArrayList;
import java.util.List;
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
  static FrameResult fit(float[] data, int width, Optics optics, Progress progress) {
    int height = data.length / width;
    List<Emitter> emitters = new ArrayList<>();
    if (!(Robust.whiteNoise(data, width) > 0)) {
      return new FrameResult(emitters, data, width);
    }
    PsfTable table = optics.table;
    int radius = Math.min(table.radius, (Math.min(width, height) - 1) / 2);
    Motifs motif = GridPsf.motif(table.psf, radius);
    SolverSettings settings =
        SolverSettings.holding(motif).withBackground(optics.surface(width, height)::absorb);
    Solution solution =
        BilinearLasso.solve(ArrayImgs.floats(data, width, height), settings, progress);
    float[] unit = motif.get(0);
    double countsPerAmplitude = unit[unit.length / 2] / table.psf.value(0, 0);
    solution.occurrences().stream()
        .filter(
            found -> found.x() >= 0 && found.x() < width && found.y() >= 0 && found.y() < height)
        .forEach(
            found -> {
              Emitter emitter =
                  new Emitter(found.x(), found.y(), found.amplitude() * countsPerAmplitude);
              // The noise moves it by about its width over its significance; the grid adds a
              // little.
              double noise = 0.6 * table.fwhm / found.signalToNoise();
              emitter.positionVariance = noise * noise + 0.05 * 0.05;
              emitters.add(emitter);
            });
    return new FrameResult(emitters, solution.background(0, 0), width);
  }
}
