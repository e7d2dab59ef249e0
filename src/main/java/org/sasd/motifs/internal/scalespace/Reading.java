package org.sasd.motifs.internal.scalespace;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.sasd.numerics.ClosePairs;
import org.sasd.preprocessing.Robust;

/**
 * One way to see an image: as objects of one sign and about one size, above a threshold. Immutable.
 */
public final class Reading {
  /** The highest peaks of shot noise reach this {@link #contrast}. */
  static final double NOISE_CONTRAST = 5.5;

  public final int level;

  /** 1 for bright objects, −1 for dark ones. */
  public final int sign;

  /** See {@link ScaleSpace}. */
  public final double elongation;

  /** The robust deviation of the level's responses, with the objects in. */
  public final double deviation;

  /** All peaks of that level and sign, the strongest first. */
  public final List<Blob> peaks;

  /** Those that are taken for objects; there is at least one. */
  public final List<Blob> blobs;

  /** Whether even the weakest stands out from the {@link #deviation}. Packed objects do not. */
  public final boolean significant;

  /** How much it looks like objects; see {@link ReadingScore}. */
  public final double score;

  final double skewness;
  private final double places;

  Reading(BlobDetector detector, int sign, double elongation, List<Blob> peaks, int count) {
    level = detector.level;
    this.sign = sign;
    this.elongation = elongation;
    deviation = detector.deviation;
    this.peaks = peaks;
    blobs = peaks.subList(0, count);
    places = detector.places;
    significant = count <= StrengthCuts.significant(peaks, places, deviation);
    skewness = sign * detector.skewness;
    score = 0;
  }

  private Reading(Reading other, int count, double score) {
    level = other.level;
    sign = other.sign;
    elongation = other.elongation;
    deviation = other.deviation;
    peaks = other.peaks;
    blobs = peaks.subList(0, count);
    places = other.places;
    significant = other.significant;
    skewness = other.skewness;
    this.score = score;
  }

  public Reading withScore(double newScore) {
    return new Reading(this, blobs.size(), newScore);
  }

  /** With at least so many of the peaks. */
  public Reading withAtLeast(int count) {
    return new Reading(this, Math.max(count, blobs.size()), score);
  }

  /** The least strength of an object: midway to the next peak, so that other frames lose none. */
  public double threshold() {
    double last = blobs.get(blobs.size() - 1).strength;
    double next = peaks.size() > blobs.size() ? peaks.get(blobs.size()).strength : 0;
    return (last + next) / 2;
  }

  public double scale() {
    return ScaleSpace.scale(level);
  }

  /** The typical object's response over the {@link #deviation}. */
  public double contrast() {
    return median(blob -> blob.response) / deviation;
  }

  /** Whether it scores as most readings do that a person would agree with. */
  public boolean isPlain() {
    return score >= ReadingScore.PLAIN;
  }

  /** Whether the typical object is far above the rest of the image, as sparse ones are. */
  public boolean standsOut() {
    return contrast() > NOISE_CONTRAST;
  }

  /**
   * The share of its objects in the first lines of an image that have lost half their response in
   * what a model leaves of those lines.
   */
  public double shareExplained(ScaleSpace residual) {
    ScaleLevel left = residual.at(level);
    return blobs.stream()
        .filter(blob -> blob.y < residual.height)
        .mapToInt(b -> sign * left.hessian(b.x, b.y, 0).response() < b.response / 2 ? 1 : 0)
        .average()
        .orElse(1);
  }

  /** How many peaks of noise pass so many deviations, in a sample of this one's size. */
  public double expectedFalse(double ratio) {
    return StrengthCuts.expectedFalse(ratio, places);
  }

  /** The share of its objects that lie within so many pixels of one of another reading's. */
  public double shareNear(Reading other, double reach) {
    BlobIndex index = new BlobIndex(reach, other.blobs);
    return blobs.stream()
            .filter(a -> index.anyNear(a, b -> BlobIndex.distance(a, b, elongation) < reach))
            .count()
        / (double) blobs.size();
  }

  /** The F1 score of its objects against another reading's. */
  public double agreement(Reading other) {
    double shared = blobs.size() * shareNear(other, 0.7 * scale());
    return Math.min(1, 2 * shared / (blobs.size() + other.blobs.size()));
  }

  /** Within this distance, in pixels, most objects have a neighbour; at most {@code most}. */
  public double spacing(double most) {

    double[] nearest = new double[blobs.size()];
    Arrays.fill(nearest, most);
    new ClosePairs(blobs, blob -> blob.x, blob -> blob.y)
        .forEachPair(
            most,
            (a, b) -> {
              double distance = BlobIndex.distance(blobs.get(a), blobs.get(b), elongation);
              nearest[a] = Math.min(nearest[a], distance);
              nearest[b] = Math.min(nearest[b], distance);
            });
    return Robust.quantile(nearest, 0.75);
  }

  double median(ToDoubleFunction<Blob> measure) {
    return Robust.median(blobs.stream().mapToDouble(measure).toArray());
  }
}
