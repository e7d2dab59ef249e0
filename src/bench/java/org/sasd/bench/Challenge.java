package org.sasd.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sasd.preprocessing.Robust;
import org.sasd.simulation.Simulation;

/**
 * Scores rows against a movie's truth as the SMLM challenge does. A faint molecule need not be
 * found, and a row on one is neither a hit nor false. One common shift is removed, and the border
 * is not judged.
 */
final class Challenge {
  private static final double RADIUS_NM = 250;
  private static final double BORDER_NM = 450;

  private final List<List<FoundSpot>> bright;
  private final List<List<FoundSpot>> faint;
  private final double fieldNm;

  /** A molecule is faint in a frame in which it gives fewer than {@code leastPhotons}. */
  Challenge(Simulation movie, double leastPhotons) {
    List<FoundSpot> truth =
        movie.truth().stream()
            .map(m -> FoundSpot.inPixels(m.frame(), m.x(), m.y(), m.amplitude()))
            .collect(Collectors.toList());
    bright = byFrame(truth, movie.frames());
    faint = byFrame(truth, movie.frames());
    bright.forEach(frame -> frame.removeIf(m -> m.photons < leastPhotons));
    faint.forEach(frame -> frame.removeIf(m -> m.photons >= leastPhotons));
    fieldNm = FoundSpot.PIXEL_NM * movie.width();
  }

  static List<List<FoundSpot>> byFrame(List<FoundSpot> spots, int frames) {
    List<List<FoundSpot>> lists = new ArrayList<>();
    IntStream.range(0, frames).forEach(frame -> lists.add(new ArrayList<>()));
    spots.forEach(spot -> lists.get(spot.frame).add(spot));
    return lists;
  }

  Score score(List<FoundSpot> found) {
    return score(found, 0);
  }

  /** From a frame on. */
  Score score(List<FoundSpot> found, int first) {
    List<List<FoundSpot>> frames = byFrame(found, bright.size());
    Score score = tally(frames, first);
    for (int round = 0; round < 2 && !score.errors.isEmpty(); round++) {
      double dx = Robust.median(score.errors.stream().mapToDouble(e -> e[0]).toArray());
      double dy = Robust.median(score.errors.stream().mapToDouble(e -> e[1]).toArray());
      frames.forEach(frame -> frame.replaceAll(row -> row.at(row.x - dx, row.y - dy)));
      score = tally(frames, first);
    }
    return score;
  }

  private Score tally(List<List<FoundSpot>> frames, int first) {
    Score score = new Score();
    for (int frame = first; frame < frames.size(); frame++) {
      List<FoundSpot> rows = frames.get(frame);
      List<FoundSpot> wanted = bright.get(frame);
      score.wanted += wanted.stream().filter(this::isInside).count();
      int[] partners = Matching.partners(wanted, rows, RADIUS_NM);
      List<FoundSpot> rest = new ArrayList<>();
      for (int j = 0; j < partners.length; j++) {
        FoundSpot row = rows.get(j);
        if (partners[j] < 0) {
          rest.add(row);
        } else if (isInside(wanted.get(partners[j]))) {
          FoundSpot molecule = wanted.get(partners[j]);
          score.errors.add(new double[] {row.x - molecule.x, row.y - molecule.y});
        }
      }
      int[] excuses = Matching.partners(faint.get(frame), rest, RADIUS_NM);
      score.falseRows +=
          IntStream.range(0, rest.size())
              .filter(j -> excuses[j] < 0 && isInside(rest.get(j)))
              .count();
    }
    return score;
  }

  private boolean isInside(FoundSpot spot) {
    return Math.min(spot.x, spot.y) > BORDER_NM && Math.max(spot.x, spot.y) < fieldNm - BORDER_NM;
  }

  /** Shares are in percent. */
  static final class Score {
    private final List<double[]> errors = new ArrayList<>();
    private long wanted;
    private long falseRows;

    double jaccard() {
      return 100.0 * errors.size() / (wanted + falseRows);
    }

    double falseShare() {
      return 100.0 * falseRows / (errors.size() + falseRows);
    }

    /** Infinite if nothing was found. */
    double rmseNm() {
      return Math.sqrt(
          errors.stream()
              .mapToDouble(e -> e[0] * e[0] + e[1] * e[1])
              .average()
              .orElse(Double.POSITIVE_INFINITY));
    }

    double efficiency() {
      return 100 - Math.hypot(100 - jaccard(), rmseNm());
    }
  }
}
