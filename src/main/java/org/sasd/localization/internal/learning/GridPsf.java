package org.sasd.localization.internal.learning;

import java.util.List;
import net.imglib2.img.array.ArrayImgs;
import org.sasd.localization.internal.fit.FitContext;
import org.sasd.localization.internal.psf.PsfPlane;
import org.sasd.preprocessing.SmoothSurface;
import org.sasd.progress.Progress;
import org.sasd.solver.BilinearLasso;
import org.sasd.solver.Motifs;
import org.sasd.solver.Solution;
import org.sasd.solver.SolverSettings;

/** The paper's blind deconvolution of a few frames: a PSF on the camera's grid. */
public final class GridPsf {
  private static final int MOST_PIXELS = 100_000;

  private GridPsf() {}

  /** Learns from spots of about this width; NaN in a frame is left out. */
  public static PsfPlane learn(List<float[]> frames, int width, double fwhm, Progress progress) {
    int area = frames.get(0).length;
    int height = area / width;
    int count = Math.max(1, Math.min(frames.size(), Math.min(64, MOST_PIXELS / area)));
    float[] stack = new float[count * area];
    for (int f = 0; f < count; f++) {
      System.arraycopy(frames.get(f), 0, stack, f * area, area);
    }
    PsfPlane guess = PsfPlane.gaussian(fwhm);
    int radius = Math.min((int) Math.ceil(1.6 * fwhm), (Math.min(width, height) - 1) / 2);
    SolverSettings settings =
        SolverSettings.startingFrom(motif(guess, radius))
            .withNonnegativeMotifs(true)
            .withBackground(
                new SmoothSurface(width, height, FitContext.FINEST_SCALE * fwhm)::absorb)
            .withIterations(12);
    Solution solution =
        BilinearLasso.solve(ArrayImgs.floats(stack, width, height, 1, count), settings, progress);
    if (solution.occurrences().isEmpty()) {
      return guess;
    }
    PsfPlane learned =
        PsfPlane.interpolating(solution.motifs().get(0), 2 * radius + 1, 2 * radius + 1);
    // Faint or very crowded spots can lead it astray, and the guess is then the better start.
    return Math.abs(Math.log(learned.fwhm() / fwhm)) < 0.4 ? learned : guess;
  }

  /** The middle of a PSF's image. */
  public static Motifs motif(PsfPlane psf, int radius) {
    int side = 2 * radius + 1;
    float[] pixels = new float[side * side];
    for (int y = -radius, at = 0; y <= radius; y++) {
      for (int x = -radius; x <= radius; x++) {
        pixels[at++] = (float) psf.value(x, y);
      }
    }
    return Motifs.of(ArrayImgs.floats(pixels, side, side), 1);
  }
}
