package org.sasd.motifs.internal.varied;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sasd.motifs.internal.base.MaskedImage;
import org.sasd.motifs.internal.base.SampledMotif;
import org.sasd.motifs.internal.scalespace.Blob;
import org.sasd.motifs.internal.scalespace.BlobDetector;
import org.sasd.motifs.internal.scalespace.Reading;
import org.sasd.motifs.internal.scalespace.ScaleSpace;
import org.sasd.motifs.internal.shapelets.RotationSet;
import org.sasd.preprocessing.Robust;
import org.sasd.solver.Occurrence;
import org.sasd.solver.Size;

/**
 * The objects of one reading: their motif, how they vary, and the noise that they leave. Immutable.
 */
public final class VariedKind {
  /** The motif's radius, in scales: as far as a spot reaches, and at least beyond a disc's edge. */
  private static final double WIDEST = 4;

  private static final double NARROWEST = 1.9;

  /** Among packed objects, the radius is this share of their spacing. */
  private static final double OWN_SHARE = 0.55;

  /** A saved motif may be 255 pixels wide. */
  private static final int MOST_RADIUS = 127;

  /** More occurrences than this make learning slower and hardly better. */
  private static final int MOST_AVERAGED = 200;

  /** How often the occurrences are aligned to the motif. */
  private static final int ROUNDS = 3;

  /** Those rounds, and the last mean. */
  public static final int STEPS = ROUNDS + 1;

  /** Below this scale, interpolating the pixels errs by more than the place of the peak does. */
  private static final double WELL_SAMPLED = 2;

  /** A blurred motif is turned in steps of at least 10°. */
  private static final int MOST_ANGLES = 36;

  public final Reading reading;

  /** Of unit norm. */
  public final SampledMotif motif;

  /** The deviation of the blobs' strengths once the objects are out. */
  public final double noise;

  private final RotationSet rotations;
  private final double typicalLevel;
  private final MotifAlignment alignment;
  private final Deformations deformations;

  /**
   * The planes of {@code sample} are the slices on which the reading was made. {@code step} is run
   * after each of the {@link #STEPS}.
   */
  public VariedKind(
      Reading reading,
      MaskedImage sample,
      @Nullable Size window,
      RotationSet rotations,
      Runnable step) {
    this.reading = reading;
    this.rotations = rotations;
    typicalLevel = Robust.median(reading.blobs.stream().mapToDouble(b -> b.levelOffset).toArray());
    MeanMotif mean = window(sample, window);
    List<Occurrence> found =
        reading.blobs.stream().map(blob -> start(0, 0, blob, 0, 0, 1)).collect(Collectors.toList());
    // A mean over all angles would be round, and match each of them alike.
    int typical = found.size() / 4;
    SampledMotif rough =
        mean.improved(
            mean.blank(),
            rotations.count() > 1 ? found.subList(typical, typical + 1) : some(found),
            sample);
    for (int round = 0; round < ROUNDS; round++) {
      SampledMotif last = rough;
      MotifAlignment steps = new MotifAlignment(last);
      found =
          each(
              found,
              o -> rotations.count() > 1 ? oriented(o, last, sample) : steps.improved(o, sample));
      rough = mean.improved(mean.blank(), some(found), sample);
      step.run();
    }
    MaskedImage residual = sample.map(sample.width, float[]::clone);
    motif = mean.improved(rough, some(subtract(found, rough, residual)), residual);
    step.run();
    ScaleSpace left = new ScaleSpace(sample.width, residual.planes, reading.elongation);
    noise = Math.min(reading.deviation, new BlobDetector(left, reading.level).deviation);
    alignment = new MotifAlignment(motif);
    deformations =
        new Deformations(
            some(reading.blobs).stream()
                .map(blob -> aligned(start(0, 0, blob, 0, 0, noise), sample))
                .collect(Collectors.toList()));
  }

  private MeanMotif window(MaskedImage sample, @Nullable Size given) {
    double scale = ScaleSpace.scale(reading.level + typicalLevel);
    double radius =
        Math.max(NARROWEST * scale, OWN_SHARE * reading.spacing(WIDEST * scale / OWN_SHARE));
    int side = 2 * (int) Math.max(2, Math.min(MOST_RADIUS, Math.round(radius))) + 1;
    int depth =
        2 * (int) Math.min(sample.planes.length >> 1, Math.ceil(radius * reading.elongation)) + 1;
    return given == null
        ? new MeanMotif(side, side, depth)
        : new MeanMotif(given.width(), given.height(), depth);
  }

  private static List<Occurrence> each(List<Occurrence> all, UnaryOperator<Occurrence> change) {
    return all.stream().map(change).collect(Collectors.toList());
  }

  private static <T> List<T> some(List<T> all) {
    int step = 1 + (all.size() - 1) / MOST_AVERAGED;
    return IntStream.range(0, all.size())
        .filter(i -> i % step == 0)
        .mapToObj(all::get)
        .collect(Collectors.toList());
  }

  private static List<Occurrence> subtract(
      List<Occurrence> found, SampledMotif motif, MaskedImage residual) {
    double[] amplitudes =
        new AmplitudeFit(Collections.singletonList(motif), residual.planes, residual.width)
            .subtract(found);
    return IntStream.range(0, found.size())
        .mapToObj(i -> found.get(i).withAmplitudes(amplitudes[i]))
        .collect(Collectors.toList());
  }

  /** With its strength for an amplitude, and half the size that its level suggests. */
  private Occurrence start(int frame, int kind, Blob blob, int left, int top, double deviation) {
    return new Occurrence(
            frame,
            kind,
            left + blob.x + 0.5,
            top + blob.y + 0.5,
            blob.strength,
            blob.strength / deviation)
        .atDepth(blob.z + 0.5)
        .deformed(ScaleSpace.scale((blob.levelOffset - typicalLevel) / 2), 1, 0);
  }

  /** A blob of this kind, found in a tile with this left and top, before it is {@link #fitted}. */
  public Occurrence occurrence(int frame, int kind, Blob blob, int left, int top) {
    return start(frame, kind, blob, left, top, noise);
  }

  /** In the place and shape, or the orientation, that matches an image best. */
  public Occurrence fitted(Occurrence o, MaskedImage image) {
    return deformations.shrunk(
        rotations.count() > 1 ? oriented(o, motif, image) : aligned(o, image));
  }

  private Occurrence aligned(Occurrence start, MaskedImage image) {
    Occurrence o = start;
    for (int round = 0; round < ROUNDS; round++) {
      o = alignment.improved(o, image);
    }
    return reading.scale() < WELL_SAMPLED ? o.at(start.x(), start.y()) : o;
  }

  private Occurrence oriented(Occurrence o, SampledMotif shape, MaskedImage image) {
    AmplitudeFit fit =
        new AmplitudeFit(Collections.nCopies(o.motif() + 1, shape), image.planes, image.width);
    int step = Math.max(1, rotations.rotations / MOST_ANGLES);
    return IntStream.range(0, rotations.count())
        .filter(turn -> turn % rotations.rotations % step == 0)
        .mapToObj(
            turn -> o.turned(Math.toDegrees(rotations.radians(turn)), rotations.isMirrored(turn)))
        .map(turned -> turned.withAmplitudes(fit.amplitude(turned)))
        .max(Comparator.comparingDouble(Occurrence::amplitude))
        .orElse(o)
        .withAmplitudes(o.amplitude());
  }
}
