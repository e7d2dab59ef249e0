package org.sasd.motifs;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Collectors;
import net.imglib2.img.array.ArrayImgs;
import org.sasd.Truth;
import org.sasd.convolution.Vectors;
import org.sasd.motifs.internal.base.MaskedImage;
import org.sasd.motifs.internal.base.MotifFit;
import org.sasd.motifs.internal.search.MatchingPursuit;
import org.sasd.motifs.internal.search.NoiseModel;
import org.sasd.motifs.internal.search.Residual;
import org.sasd.motifs.internal.search.SearchOptions;
import org.sasd.motifs.internal.shapelets.MotifShape;
import org.sasd.motifs.internal.shapelets.ShapeletBasis;
import org.sasd.preprocessing.Filters;
import org.sasd.progress.Progress;
import org.sasd.solver.Occurrence;

/** A square image for tests, built up from white noise of unit deviation. */
public final class Scene {
  private static final SearchOptions OPTIONS =
      new SearchOptions(
          MotifSettings.DEFAULTS.solverSettings(), MotifSettings.DEFAULTS.rotations, false, false);

  final int side;
  public final float[] pixels;
  public final List<Occurrence> truth = new ArrayList<>();
  private final Random random;

  public Scene(int side, int seed) {
    this.side = side;
    pixels = Truth.noise(side * side, seed);
    random = new Random(seed);
  }

  public Scene add(DoubleBinaryOperator height) {
    Vectors.addScaled(pixels, 1, Truth.plane(side, side, 0, height));
    return this;
  }

  /** Noise that is smooth over so many pixels along each axis. */
  public Scene addNoise(double deviation, double alongX, double alongY) {
    float[] smooth =
        Filters.blur(Truth.noise(pixels.length, random.nextInt()), side, alongX, alongY);
    Vectors.addScaled(
        pixels,
        (float) (deviation * Math.sqrt(smooth.length / Vectors.dot(smooth, smooth))),
        smooth);
    return this;
  }

  /** A Gaussian that is no part of the truth. */
  public Scene addBlob(double x, double y, double sigma, double height) {
    return add(
        (i, j) ->
            height * Math.exp(-((i - x) * (i - x) + (j - y) * (j - y)) / (2 * sigma * sigma)));
  }

  /**
   * Gaussians of a kind, one in each of the first cells of a square grid, at a random place there.
   */
  public Scene addSpots(int kind, int count, int cells, double sigma, double height) {
    double cell = (double) side / cells;
    for (int n = 0; n < count; n++) {
      int place = truth.size() * 7 % (cells * cells);
      double x = cell * (place % cells + 0.25 + 0.5 * random.nextDouble());
      double y = cell * (Math.floorDiv(place, cells) + 0.25 + 0.5 * random.nextDouble());
      addBlob(x, y, sigma, height);
      truth.add(new Occurrence(0, kind, x + 0.5, y + 0.5, height, 0));
    }
    return this;
  }

  /** A lump of random shape. */
  public Scene addDirt(double x, double y, double height) {
    for (int n = 0; n < 7; n++) {
      addBlob(
          x + 4 * random.nextGaussian(),
          y + 4 * random.nextGaussian(),
          1.5 + random.nextDouble(),
          height);
    }
    return this;
  }

  public MaskedImage field() {
    return new MaskedImage(side, pixels);
  }

  /** The objects alone, without the trial of a crowd. */
  MotifFit objects(MotifSettings settings) {
    PreparedImage scan =
        new PreparedImage(ArrayImgs.floats(pixels, side, side), settings, Progress.SILENT);
    return ObjectFinder.find(scan, settings, Progress.SILENT);
  }

  /** An empty pursuit of a bright Gaussian, in white noise. */
  public MatchingPursuit pursuit(double sigma) {
    return new MatchingPursuit(
        new Residual(
            field(), new NoiseModel(new Scene(side, 1).field(), false, NoiseModel.USUAL_SCALE)),
        blob(sigma),
        OPTIONS);
  }

  private static List<MotifShape> blob(double sigma) {
    return Collections.singletonList(MotifShape.blob(ShapeletBasis.sizeOf(sigma), 1, 0, 1));
  }

  /** The final count of that Gaussian. */
  public List<Occurrence> count(double sigma) {
    return MatchingPursuit.detect(
            field(), blob(sigma), OPTIONS, NoiseModel.USUAL_SCALE, new BitSet(), Progress.SILENT)
        .instances()
        .stream()
        .map(
            instance ->
                new Occurrence(0, 0, instance.x + 0.5, instance.y + 0.5, instance.amplitude, 0))
        .collect(Collectors.toList());
  }
}
