package org.sasd.localization;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sasd.localization.internal.camera.Tile;
import org.sasd.localization.internal.fit.FitContext;
import org.sasd.localization.internal.fit.Frame;
import org.sasd.localization.internal.fit.FrameFitter;
import org.sasd.localization.internal.fit.Mosaic;
import org.sasd.localization.internal.linking.EmitterMatcher;
import org.sasd.localization.internal.linking.Exposure;
import org.sasd.localization.internal.linking.FittedEmitter;
import org.sasd.localization.internal.linking.FrameResult;
import org.sasd.localization.internal.linking.Linker;
import org.sasd.progress.Progress;
import org.sasd.progress.Workers;

/**
 * Fits a movie's frames in order: each first alone, then with what its neighbours found.
 *
 * <p>Each pass reads the last pass's results of the frames on either side. So a frame depends on
 * just a few others, however the movie is cut into parts, and only those few are kept.
 */
final class MovieFit implements MovieFitter {
  /** After the first. Each refits every other frame. */
  static final int PASSES = 6;

  private final IntFunction<Exposure> exposures;
  private final int frames;
  private final Mosaic mosaic;
  private final FitContext context;
  private final @Nullable EmitterMatcher matcher;
  private final Progress progress;

  /** By pass, then frame. */
  private final List<TreeMap<Integer, PassResult>> results = new ArrayList<>();

  /** Without a matcher, each frame is fitted alone. */
  MovieFit(
      IntFunction<Exposure> exposures,
      int frames,
      Mosaic mosaic,
      FitContext context,
      @Nullable EmitterMatcher matcher,
      Progress progress) {
    this.exposures = exposures;
    this.frames = frames;
    this.mosaic = mosaic;
    this.context = context;
    this.matcher = matcher;
    this.progress = progress;
    for (int pass = 0; pass <= (matcher == null ? 0 : PASSES); pass++) {
      results.add(new TreeMap<>());
    }
  }

  /** The next call is cheapest if it begins at this one's end. */
  @Override
  public List<Findings> fit(int first, int end) {
    int last = results.size() - 1;
    for (int pass = 0; pass <= last; pass++) {
      TreeMap<Integer, PassResult> done = results.get(pass);
      int from = Math.max(done.isEmpty() ? 0 : done.lastKey() + 1, first - last + pass);
      int to = Math.min(frames, end + last - pass);
      runPass(pass, from, Math.max(0, to - from));
      if (pass > 0) {
        results.get(pass - 1).headMap(to - 1).clear();
      }
    }
    List<Findings> found = new ArrayList<>();
    results
        .get(last)
        .forEach(
            (frame, result) ->
                found.add(
                    new Findings(
                        frame, result.exposure, result.fittedEmitters(), context.model.fwhm)));
    results.get(last).clear();
    return found;
  }

  private void runPass(int pass, int first, int count) {
    TreeMap<Integer, PassResult> done = results.get(pass);
    List<Integer> due = new ArrayList<>();
    for (int frame = first; frame < first + count; frame++) {
      if (isDue(pass, frame)) {
        due.add(frame);
      } else {
        done.put(frame, result(pass - 1, frame));
      }
    }
    List<Exposure> read =
        Workers.map(
            due.size(),
            f -> pass == 0 ? exposures.apply(due.get(f)) : result(pass - 1, due.get(f)).exposure);
    int parts = mosaic.count();
    List<FrameResult> fitted =
        Workers.map(
            due.size() * parts,
            task -> {
              progress.checkCancelled();
              int part = task % parts;
              Tile tile = read.get(task / parts).tile.cut(mosaic.box(part));
              return new FrameResult(fitOnce(tile, pass, due.get(task / parts), part));
            });
    for (int f = 0; f < due.size(); f++) {
      done.put(due.get(f), new PassResult(read.get(f), fitted.subList(f * parts, (f + 1) * parts)));
    }
  }

  /** After the first pass, even and odd frames alternate: each builds on its neighbours' refit. */
  static boolean isDue(int pass, int frame) {
    return pass == 0 || (pass + frame) % 2 == 1;
  }

  private PassResult result(int pass, int frame) {
    return Objects.requireNonNull(results.get(pass).get(frame));
  }

  private Frame fitOnce(Tile tile, int pass, int index, int part) {
    if (matcher == null) {
      return alone(tile);
    }
    if (pass == 0) {
      Frame frame =
          FrameFitter.fitted(tile, context.with(next -> next.preliminary = true), progress);
      new FrameFitter(frame, progress).estimate();
      return frame;
    }
    Frame frame = result(pass - 1, index).parts.get(part).restore(tile, context);
    new Linker(frame, matcher, progress)
        .refit(before(pass, index - 1, part), before(pass, index + 1, part), pass >= PASSES - 1);
    return frame;
  }

  private @Nullable FrameResult before(int pass, int frame, int part) {
    return frame < 0 || frame >= frames ? null : result(pass - 1, frame).parts.get(part);
  }

  private Frame alone(Tile tile) {
    Frame frame = FrameFitter.fitted(tile, context, progress);
    new FrameFitter(frame, progress).conclude();
    return frame;
  }

  @Override
  public float[] residual(int frame) {
    Tile tile = exposures.apply(frame).tile;
    float[] residual = new float[tile.box.area()];
    Workers.forEach(
        mosaic.count(),
        part -> {
          Frame fitted = alone(tile.cut(mosaic.box(part)));
          mosaic.own(part).copy(fitted.maskedResidual(), fitted.box, residual, tile.box);
        });
    return residual;
  }

  /** A frame after one of the passes. */
  private final class PassResult {
    final Exposure exposure;
    final List<FrameResult> parts;

    PassResult(Exposure exposure, List<FrameResult> parts) {
      this.exposure = exposure;
      this.parts = new ArrayList<>(parts);
    }

    /** From the top down. */
    List<FittedEmitter> fittedEmitters() {
      return IntStream.range(0, parts.size())
          .boxed()
          .flatMap(
              part ->
                  parts.get(part).fittedEmitters.stream()
                      .filter(one -> mosaic.own(part).contains(one.spot.x, one.spot.y)))
          .sorted(Comparator.comparingDouble(one -> one.spot.y))
          .collect(Collectors.toList());
    }
  }
}
