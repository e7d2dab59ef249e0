package org.sasd.localization.internal.steady;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sasd.convolution.Vectors;
import org.sasd.localization.internal.base.Box;
import org.sasd.localization.internal.camera.FrameContrast;
import org.sasd.localization.internal.camera.PhotonTransferCurve;
import org.sasd.localization.internal.camera.Tile;
import org.sasd.localization.internal.fit.FitContext;
import org.sasd.numerics.Partition;
import org.sasd.preprocessing.Robust;
import org.sasd.progress.Progress;

/**
 * A movie's light that may be as sharp as a molecule's, but changes only slowly. Thread-safe.
 *
 * <p>The first and the middle epoch show whether there is any. If so, each epoch gets its own
 * {@link Glow} when one of its frames is first read, so that no frame depends on which others are.
 */
public final class SteadyLight {
  /** The most frames of an epoch: many blinks long, and short for bleaching and drift. */
  private static final int EPOCH = 200;

  /** In a shorter movie, a long blink cannot be told from steady light. */
  public static final int FEWEST_FRAMES = 32;

  /** An epoch's frames are read several times, so they are kept if they have no more pixels. */
  private static final int KEPT_PIXELS = 100_000;

  private final Partition epochs;
  private final Box field;
  private final IntFunction<Tile> reader;
  private final FrameContrast contrast;
  private final PhotonTransferCurve noise;
  private final double fwhm;
  private final Progress progress;
  private final Map<Integer, Fiducials> probed = new TreeMap<>();

  /** Whether a glow is seen, and whether one is fitted. */
  private boolean seen;

  private boolean glows;

  /**
   * @param reader gives frames in counts
   * @param fwhm a rough width of the spots
   * @param subtracted whether a median was taken off the frames, which leaves only a glow's change
   */
  public SteadyLight(
      Box field,
      int frames,
      IntFunction<Tile> reader,
      FrameContrast contrast,
      PhotonTransferCurve noise,
      double fwhm,
      boolean subtracted,
      Progress progress) {
    this.field = field;
    this.reader = reader;
    this.contrast = contrast;
    this.noise = noise;
    this.fwhm = fwhm;
    this.progress = progress;
    epochs = new Partition(frames, EPOCH);
    for (int index : new TreeSet<>(Arrays.asList(0, epochs.count / 2))) {
      TemporalMinima minima = minima(index);
      Fiducials fiducials = new Fiducials(minima);
      probed.put(index, fiducials);
      // Where nothing blinks, the steady spots are what the user came for.
      boolean blinks = !Double.isNaN(minima.blinkHeight());
      seen |= blinks && minima.glows(fiducials);
      glows |= seen || (blinks && (subtracted || minima.isUneven()));
    }
  }

  private TemporalMinima minima(int index) {
    int count = Math.max(16, Math.min(48, 10_000_000 / field.area()));
    return new TemporalMinima(epoch(index), count, blinking(epoch(index)), new float[field.area()]);
  }

  private Epoch epoch(int index) {
    return new Epoch(epochs.start(index), epochs.start(index + 1), field, fwhm, noise);
  }

  private int epochOf(int frame) {
    int index = epochs.partAt(frame);
    return frame < epochs.start(index + 1) ? index : index + 1;
  }

  /** Reads an epoch's frames without their noisy pixels; null for those unlike the rest. */
  private IntFunction<@Nullable Tile> blinking(Epoch epoch) {
    double[] levels =
        Arrays.stream(epoch.frames(7))
            .mapToDouble(f -> Epoch.darkLevel(reader.apply(f).values))
            .toArray();
    double usual = Robust.median(levels);
    double hazy = usual + 4 * Robust.deviation(levels) + Math.sqrt(noise.at(usual)) / 2;
    return frame -> {
      progress.checkCancelled();
      Tile tile = reader.apply(frame);
      float[] values = tile.values;
      return Epoch.darkLevel(values) > hazy
              || contrast.isCrowded(values)
              || contrast.isBlank(values)
          ? null
          : new Tile(field, tile.withoutNoisy(values, noise.variance), null);
    };
  }

  /** Whether there is steady light, other than fiducials, that no smooth background follows. */
  public boolean glows() {
    return seen;
  }

  /** How many points shine throughout. */
  public int fiducials() {
    return probed.values().stream().mapToInt(Fiducials::count).min().orElse(0);
  }

  /** Whether there is anything for {@link #forLearning} to do. */
  public boolean isPresent() {
    return glows || probed.values().stream().anyMatch(found -> found.count() > 0);
  }

  /** The frames that {@link #forLearning} serves, in order. */
  public int[] probedFrames() {
    return probed.keySet().stream()
        .flatMapToInt(index -> IntStream.range(epochs.start(index), epochs.start(index + 1)))
        .toArray();
  }

  /** Reads frames with their fiducials marked; or with their glow, and the fiducials left out. */
  public IntFunction<Tile> forLearning() {
    Map<Integer, IntFunction<Tile>> readers = new HashMap<>();
    probed.forEach((index, fiducials) -> readers.put(index, forLearning(index, fiducials)));
    return frame -> Objects.requireNonNull(readers.get(epochOf(frame))).apply(frame);
  }

  private IntFunction<Tile> forLearning(int index, Fiducials fiducials) {
    UnaryOperator<Tile> marker =
        fiducials.marker(reader.apply(epochs.start(index)).extraVariances, 1);
    if (!glows) {
      return frame -> marker.apply(reader.apply(frame));
    }
    // Without a PSF, a bead cannot be parted from the glow under it.
    Glow glow = glow(index, tile -> tile);
    return frame -> {
      Tile tile = reader.apply(frame);
      fiducials.masked(tile.values);
      return marker.apply(tile).withSteady(glow.at(frame));
    };
  }

  /**
   * Gives any frame's tile, in a context's units, its glow and its fiducials' mismatch. They are no
   * part of the glow, so they keep their rows.
   */
  public BiFunction<Integer, Tile, Tile> forFitting(FitContext context, PhotonTransferCurve units) {
    Map<Integer, BiFunction<Integer, Tile, Tile>> recent = new HashMap<>();
    return (frame, tile) -> {
      int index = epochOf(frame);
      BiFunction<Integer, Tile, Tile> change;
      synchronized (recent) {
        recent
            .keySet()
            .removeIf(other -> Math.abs(other - index) > 2 && !probed.containsKey(other));
        change =
            recent.computeIfAbsent(index, i -> forEpoch(i, tile.extraVariances, context, units));
      }
      return change.apply(frame, tile);
    };
  }

  private BiFunction<Integer, Tile, Tile> forEpoch(
      int index,
      float @Nullable [] cameraVariances,
      FitContext context,
      PhotonTransferCurve units) {
    Fiducials fiducials =
        probed.containsKey(index) ? probed.get(index) : new Fiducials(minima(index));
    UnaryOperator<Tile> marker = fiducials.marker(cameraVariances, Math.sqrt(units.variance));
    Glow glow =
        glows ? glow(index, tile -> fiducials.subtracted(tile, context, units, progress)) : null;
    return (frame, tile) -> {
      Tile changed = marker.apply(tile);
      if (glow == null) {
        return changed;
      }
      float[] steady = glow.at(frame);
      Vectors.scale(steady, (float) (1 / Math.sqrt(units.variance)));
      return changed.withSteady(steady);
    };
  }

  private Glow glow(int index, UnaryOperator<Tile> change) {
    IntFunction<@Nullable Tile> frames = blinking(epoch(index));
    Map<Integer, Optional<Tile>> kept = new HashMap<>();
    return new Glow(
        epoch(index),
        frame -> {
          if (field.area() > KEPT_PIXELS) {
            kept.clear();
          }
          return kept.computeIfAbsent(frame, f -> Optional.ofNullable(frames.apply(f)).map(change))
              .orElse(null);
        });
  }
}
