package org.sasd.localization;

import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import net.imglib2.img.array.ArrayImgs;
import org.sasd.localization.internal.base.EmitterParameters;
import org.sasd.localization.internal.base.PositionEstimate;
import org.sasd.localization.internal.camera.Tile;
import org.sasd.localization.internal.fit.FitContext;
import org.sasd.localization.internal.learning.GridPsf;
import org.sasd.localization.internal.linking.Exposure;
import org.sasd.localization.internal.linking.FittedEmitter;
import org.sasd.localization.internal.psf.EmitterModel;
import org.sasd.localization.internal.psf.PsfPlane;
import org.sasd.preprocessing.Filters;
import org.sasd.preprocessing.Robust;
import org.sasd.progress.Progress;
import org.sasd.progress.Workers;
import org.sasd.solver.BilinearLasso;
import org.sasd.solver.Motifs;
import org.sasd.solver.Solution;
import org.sasd.solver.SolverSettings;

/** The paper's pipeline: each frame's Lasso on the camera's grid, with the PSF held fixed. */
final class GridFitter implements MovieFitter {
  private final IntFunction<Exposure> exposures;
  private final PsfPlane psf;
  private final FitContext context;
  private final Motifs motif;
  private final Progress progress;

  GridFitter(CorrectedMovie movie, ImagingModel model, Progress progress) {
    this.progress = progress;
    exposures = movie.exposures(model.camera().noise(), (frame, tile) -> tile);
    psf = model.inFocus;
    context = model.context();
    int side = Math.min(movie.field.width(), movie.field.height());
    motif = GridPsf.motif(psf, Math.min(psf.radius, (side - 1) / 2));
  }

  @Override
  public List<Findings> fit(int first, int end) {
    return Workers.map(
        end - first,
        i -> {
          Exposure exposure = exposures.apply(first + i);
          Tile tile = exposure.tile;
          return new Findings(
              first + i,
              exposure,
              isBlank(tile) ? Collections.emptyList() : emitters(tile),
              context.model.fwhm);
        });
  }

  @Override
  public float[] residual(int frame) {
    Tile tile = exposures.apply(frame).tile;
    return isBlank(tile) ? Filters.minus(tile.values, tile.values) : solve(tile).residual(0, 0);
  }

  private static boolean isBlank(Tile tile) {
    return !(Robust.whiteNoise(tile.values, tile.box.width()) > 0);
  }

  private Solution solve(Tile tile) {
    SolverSettings settings =
        SolverSettings.holding(motif)
            .withBackground(context.surface(tile.box, context.backgroundScale)::absorb);
    return BilinearLasso.solve(
        ArrayImgs.floats(tile.values, tile.box.width(), tile.box.height()), settings, progress);
  }

  /** Each group of neighbouring activations becomes an emitter, at their centre of mass. */
  private List<FittedEmitter> emitters(Tile tile) {
    Solution solution = solve(tile);
    float[] unit = motif.get(0);
    double countsPerAmplitude = unit[unit.length / 2] / psf.value(0, 0);
    float[] background = solution.background(0, 0);
    EmitterModel model = context.model;
    return solution.occurrences().stream()
        .filter(found -> tile.box.contains(found.x(), found.y()))
        .map(
            found -> {
              // The noise moves it by about its width over its significance; the grid adds a
              // little.
              double variance = Math.pow(0.6 * model.fwhm / found.signalToNoise(), 2) + 0.05 * 0.05;
              return new FittedEmitter(
                  new EmitterParameters(
                      found.x(), found.y(), model.focus, found.amplitude() * countsPerAmplitude),
                  new PositionEstimate(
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
