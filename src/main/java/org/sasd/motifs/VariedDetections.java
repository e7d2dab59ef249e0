package org.sasd.motifs;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.sasd.motifs.internal.base.MaskedImage;
import org.sasd.motifs.internal.base.MotifFit;
import org.sasd.motifs.internal.base.SampledMotif;
import org.sasd.motifs.internal.base.Tiling;
import org.sasd.motifs.internal.scalespace.Blob;
import org.sasd.motifs.internal.scalespace.BlobDetector;
import org.sasd.motifs.internal.scalespace.Reading;
import org.sasd.motifs.internal.scalespace.ScaleSpace;
import org.sasd.motifs.internal.varied.AmplitudeFit;
import org.sasd.motifs.internal.varied.VariedKind;
import org.sasd.progress.Progress;
import org.sasd.progress.Workers;
import org.sasd.solver.Motifs;
import org.sasd.solver.Occurrence;

/** The occurrences of known {@link VariedKind}s in one frame, in the image's pixels and units. */
final class VariedDetections {
  /** A tile has about so many voxels, so that memory stays bounded. */
  private static final int TILE = 4_000_000;

  /** Tiles overlap by this many times the largest scale. */
  private static final double MARGIN = 10;

  private static final String STAGE = "Applying the motifs";

  final BitSet searched = new BitSet();
  final SubpixelLayer layer;
  final List<Occurrence> belowThreshold;
  private final PreparedImage scan;
  private final int frame;

  /** The thresholds are signal-to-noise ratios, by kind. */
  VariedDetections(
      Survey survey,
      int frame,
      List<VariedKind> kinds,
      Motifs motifs,
      double[] thresholds,
      Progress progress) {
    scan = survey.scan;
    this.frame = frame;
    layer = new SubpixelLayer(scan);
    MaskedImage whole = new MaskedImage(scan.width, survey.mix.sum(frame, searched, progress));
    Map<Boolean, List<Occurrence>> peaks =
        peaks(whole, kinds, progress).stream()
            .collect(Collectors.partitioningBy(o -> o.signalToNoise() >= thresholds[o.motif()]));
    progress.report(0.4, STAGE);
    List<Occurrence> strong = fitted(Objects.requireNonNull(peaks.get(true)), kinds, whole);
    progress.report(0.6, STAGE);
    List<Occurrence> weak =
        fitted(MotifFit.nextWeaker(Objects.requireNonNull(peaks.get(false)), strong), kinds, whole);
    int channels = survey.mix.channels;
    double[][] amplitudes = new double[strong.size() + weak.size()][channels];
    for (int c = 0; c < channels; c++) {
      progress.report(0.8 + 0.2 * c / channels, STAGE);
      List<SampledMotif> shapes = new ArrayList<>();
      for (int k = 0; k < kinds.size(); k++) {
        shapes.add(SampledMotif.of(motifs, k, c, motifs.channels() / channels));
      }
      AmplitudeFit fit =
          new AmplitudeFit(shapes, survey.mix.slices(frame, c, whole.planes, progress), scan.width);
      double[] fitted = fit.subtract(strong);
      for (int i = 0; i < amplitudes.length; i++) {
        amplitudes[i][c] =
            scan.unit
                * (i < fitted.length ? fitted[i] : fit.amplitude(weak.get(i - fitted.length)));
      }
    }
    belowThreshold = new ArrayList<>();
    for (int i = 0; i < amplitudes.length; i++) {
      if (i < strong.size()) {
        layer.inside.add(strong.get(i).withAmplitudes(amplitudes[i]));
      } else {
        belowThreshold.add(weak.get(i - strong.size()).withAmplitudes(amplitudes[i]));
      }
    }
  }

  private List<Occurrence> peaks(MaskedImage whole, List<VariedKind> kinds, Progress progress) {
    double scale = kinds.stream().mapToDouble(kind -> kind.reading.scale()).max().orElse(1);
    Tiling tiling =
        new Tiling(
            scan.width,
            scan.height,
            (int) Math.sqrt((double) TILE / scan.depth),
            (int) (MARGIN * scale));
    return Workers.map(
            tiling.count(),
            tile -> {
              progress.report(0.4 * tile / tiling.count(), STAGE);
              progress.checkCancelled();
              return inTile(whole, tiling, tile, kinds);
            })
        .stream()
        .flatMap(List::stream)
        .collect(Collectors.toList());
  }

  private static List<Occurrence> fitted(
      List<Occurrence> peaks, List<VariedKind> kinds, MaskedImage whole) {
    return Workers.map(
        peaks.size(), i -> kinds.get(peaks.get(i).motif()).fitted(peaks.get(i), whole));
  }

  private List<Occurrence> inTile(
      MaskedImage whole, Tiling tiling, int tile, List<VariedKind> kinds) {
    int left = tiling.left(tile);
    int top = tiling.top(tile);
    MaskedImage cut = whole.cropped(left, top, tiling.width, tiling.height);
    // All readings of a survey have one elongation.
    ScaleSpace space = new ScaleSpace(cut.width, cut.planes, kinds.get(0).reading.elongation);
    List<Occurrence> own = new ArrayList<>();
    for (int k = 0; k < kinds.size(); k++) {
      Reading reading = kinds.get(k).reading;
      for (Blob blob :
          new BlobDetector(space, reading.level).blobs(reading.sign, reading.deviation)) {
        Occurrence o = kinds.get(k).occurrence(frame, k, blob, left, top);
        if (tiling.owner(o.x(), o.y()) == tile) {
          own.add(o);
        }
      }
      // Only one kind's levels are held at a time.
      space.dropBelow(Integer.MAX_VALUE);
    }
    return own;
  }
}
