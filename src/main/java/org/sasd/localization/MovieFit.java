package org.sasd.localization;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sasd.progress.Progress;
import org.sasd.progress.Workers;

/**
 * Fits a movie's frames in order: each first alone, then with what its neighbours found.
 *
 * <p>Each pass reads the last pass's results of the frames on either side. So a frame depends on
 * just a few others, however the movie is cut into parts, and only those few are kept.
 */
final class MovieFit implements MovieFitter {
  /** After the first. More of them gain more than more rounds on a frame alone do. */
  private static final int PASSES = 4;

  /**
   * Factors on an emitter's cost. The first pass gives doubtful ones a chance; the others ask more
   * of any that no neighbouring frame has.
   */
  private static final double SKETCH_COST = 0.6;

  private static final double LONER_COST = 1.5;

  /** A factor on a hint's variances, since in a crowd its errors have heavy tails. */
  private static final double HINT_SLACK = 1.5;

  /** A blend is placed worse than this many FWHM, and than twice the movie's median. */
  private static final double BLEND = 0.075;

  private final IntFunction<Exposure> exposures;
  private final int frames;
  private final Optics optics;
  private final @Nullable Matcher matcher;
  private final Progress progress;

  /** By pass, then frame. */
  private final List<TreeMap<Integer, FrameResult>> results = new ArrayList<>();

  /** Without a matcher, each frame is fitted alone. */
  MovieFit(
      IntFunction<Exposure> exposures,
      int frames,
      Optics optics,
      @Nullable Matcher matcher,
      Progress progress) {
    this.exposures = exposures;
    this.frames = frames;
    this.optics = optics;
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
      int stage = pass;
      TreeMap<Integer, FrameResult> done = results.get(pass);
      int[] missing =
          IntStream.range(Math.max(0, first - last + pass), Math.min(frames, end + last - pass))
              .filter(frame -> done.isEmpty() || frame > done.lastKey())
              .toArray();
      List<FrameResult> fitted = Workers.map(missing.length, i -> fitOnce(missing[i], stage));
      IntStream.range(0, missing.length).forEach(i -> done.put(missing[i], fitted.get(i)));
      if (pass > 0) {
        results.get(pass - 1).headMap(Math.min(frames, end + last - pass) - 1).clear();
      }
    }
    List<Findings> found = new ArrayList<>();
    results
        .get(last)
        .forEach(
            (frame, result) -> found.add(new Findings(frame, result.exposure, result.sightings)));
    results.get(last).clear();
    return found;
  }

  @Override
  public float[] residual(int frame) {
    return alone(frame).restore(optics).leftover();
  }

  private FrameResult fitOnce(int index, int pass) {
    progress.checkCancelled();
    if (matcher == null) {
      return alone(index);
    }
    Map<Integer, FrameResult> before = pass == 0 ? Collections.emptyMap() : results.get(pass - 1);
    FrameResult earlier = before.get(index);
    Exposure exposure = earlier == null ? exposures.apply(index) : earlier.exposure;
    Frame frame =
        earlier == null
            ? sketched(exposure.tile)
            : linked(earlier.restore(optics), index, before, matcher);
    if (pass < PASSES) {
      new FrameFitter(frame, progress).estimate();
    } else {
      new FrameFitter(frame, progress).finish();
      doubtBlends(frame);
    }
    return new FrameResult(exposure, frame);
  }

  private FrameResult alone(int index) {
    Exposure exposure = exposures.apply(index);
    Frame frame = FrameFitter.fitted(exposure.tile, optics, progress);
    new FrameFitter(frame, progress).finish();
    return new FrameResult(exposure, frame);
  }

  private Frame sketched(Tile tile) {
    return FrameFitter.fitted(
        tile, optics.with(o -> o.emitterCost *= SKETCH_COST).with(o -> o.sketchy = true), progress);
  }

  private Frame linked(Frame frame, int index, Map<Integer, FrameResult> before, Matcher matcher) {
    Moves moves = new Moves(frame, progress);
    for (boolean isEarlier : new boolean[] {true, false}) {
      FrameResult neighbour = before.get(isEarlier ? index - 1 : index + 1);
      if (neighbour != null) {
        tie(frame, moves, neighbour, isEarlier, matcher);
      }
    }
    new BackgroundFit(frame).update();
    new FrameFitter(frame, progress).examine(LONER_COST * optics.emitterCost);
    return frame;
  }

  /**
   * An emitter in a crowd that even the other frames leave poorly placed is mostly a blend of its
   * neighbours' leftover light. It stays in the fit, but gets no row.
   */
  private void doubtBlends(Frame frame) {
    double most = Math.max(BLEND * optics.model.fwhm, 2 * optics.usualUncertainty);
    List<Emitter> near = new ArrayList<>();
    for (Emitter emitter : frame.emitters) {
      if (emitter.best().variance() > most * most) {
        frame.neighbours(emitter.spot, near);
        emitter.doubted = !near.isEmpty();
      }
    }
  }

  /** Ties a frame's emitters to their partners in a neighbour, and tries those that have none. */
  private static void tie(
      Frame frame, Moves moves, FrameResult neighbour, boolean isEarlier, Matcher matcher) {
    List<Sighting> others =
        neighbour.sightings.stream().filter(other -> other.placed).collect(Collectors.toList());
    List<Estimate> hints =
        others.stream()
            .map(other -> isEarlier ? other.sinceStart : other.untilEnd)
            .collect(Collectors.toList());
    List<Emitter> emitters =
        frame.emitters.stream().filter(e -> !e.removed).collect(Collectors.toList());
    int[] partners =
        matcher.match(hints, emitters.stream().map(Emitter::known).collect(Collectors.toList()));
    for (int h = 0; h < partners.length; h++) {
      if (partners[h] >= 0) {
        emitters.get(partners[h]).tie(hints.get(h).widened(matcher.slack * HINT_SLACK), isEarlier);
      }
    }
    for (int h = 0; h < partners.length; h++) {
      if (partners[h] < 0) {
        moves.tryHint(
            hints.get(h).widened(matcher.slack * HINT_SLACK), others.get(h).spot.counts, isEarlier);
      }
    }
  }
}
