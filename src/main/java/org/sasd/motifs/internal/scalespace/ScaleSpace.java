package org.sasd.motifs.internal.scalespace;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A volume under ever wider Gaussians, each on the coarsest grid that holds it (Lindeberg, 1998).
 * Levels are made when asked for. Not thread-safe.
 */
public final class ScaleSpace {
  /** So many levels double the scale, which is one pixel at level 0. */
  public static final int PER_OCTAVE = 3;

  /** At finer levels a hot pixel is as good a blob as any. */
  public static final int FINEST = 1;

  /** A disc responds most at the scale that is its diameter over this. */
  private static final double DIAMETER_PER_SCALE = 2 * Math.sqrt(2);

  /** In its own pixels, each halved grid is blurred by this much already. */
  private static final double GRID_BLUR = 0.5;

  final int width;
  final int height;
  final int depth;
  final double elongation;
  private final float[][] slices;
  private final List<Voxels> grids = new ArrayList<>();
  private final Map<Integer, ScaleLevel> levels = new HashMap<>();

  /**
   * An image is a volume of one slice.
   *
   * @param slices in row order, with NaN where a pixel is left out
   * @param elongation how many slices the Gaussians span for each pixel
   */
  public ScaleSpace(int width, float[][] slices, double elongation) {
    this.width = width;
    this.slices = slices;
    this.elongation = elongation;
    height = slices[0].length / width;
    depth = slices.length;
    grids.add(Voxels.filled(width, slices));
  }

  /** Whether the pixel nearest to a place was measured. */
  boolean isKnown(double x, double y, int z) {
    int column = Voxels.mirrored((int) Math.round(x), width);
    return !Float.isNaN(slices[z][Voxels.mirrored((int) Math.round(y), height) * width + column]);
  }

  /** The Gaussian's deviation in pixels, also between levels. */
  public static double scale(double level) {
    return Math.pow(2, level / PER_OCTAVE);
  }

  public static double level(double scale) {
    return PER_OCTAVE * Math.log(scale) / Math.log(2);
  }

  /** In pixels, of a disc that responds most at a level. */
  public static double diameter(double level) {
    return DIAMETER_PER_SCALE * scale(level);
  }

  public static double levelOfDiameter(double diameter) {
    return level(diameter / DIAMETER_PER_SCALE);
  }

  ScaleLevel at(int level) {
    return levels.computeIfAbsent(level, this::make);
  }

  /** Frees the levels below one. */
  public void dropBelow(int level) {
    levels.keySet().removeIf(other -> other < level);
  }

  private ScaleLevel make(int level) {
    int octave = Math.max(0, Math.floorDiv(level, PER_OCTAVE) - 1);
    double sigma = scale(level) / (1 << octave);
    Voxels grid = grid(octave);
    double sigmaZ = grid.depth == 1 ? 0 : Math.min(elongation * scale(level), grid.depth / 4.0);
    return new ScaleLevel(grid.blurred(lacking(sigma, octave), sigmaZ), 1 << octave, sigma, sigmaZ);
  }

  private Voxels grid(int octave) {
    while (grids.size() <= octave) {
      int last = grids.size() - 1;
      grids.add(grids.get(last).blurred(lacking(2 * GRID_BLUR, last), 0).halved());
    }
    return grids.get(octave);
  }

  private static double lacking(double sigma, int octave) {
    return octave == 0 ? sigma : Math.sqrt(sigma * sigma - GRID_BLUR * GRID_BLUR);
  }
}
