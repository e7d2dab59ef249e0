package org.sasd.motifs;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import net.imglib2.Interval;
import org.jspecify.annotations.Nullable;
import org.sasd.motifs.internal.base.Inpainting;
import org.sasd.motifs.internal.base.MaskedImage;
import org.sasd.motifs.internal.base.Masks;
import org.sasd.motifs.internal.base.MotifFit;
import org.sasd.motifs.internal.levelling.HuberBackground;
import org.sasd.motifs.internal.search.InitialShapes;
import org.sasd.motifs.internal.search.KindSearch;
import org.sasd.motifs.internal.search.NoiseModel;
import org.sasd.motifs.internal.search.Residual;
import org.sasd.motifs.internal.search.ScaleSelection;
import org.sasd.motifs.internal.search.SearchOptions;
import org.sasd.motifs.internal.shapelets.MotifShape;
import org.sasd.motifs.internal.shapelets.ShapeletBasis;
import org.sasd.numerics.TaskProgress;
import org.sasd.preprocessing.Filters;
import org.sasd.progress.Progress;
import org.sasd.progress.Workers;
import org.sasd.solver.Motifs;
import org.sasd.solver.OpenEndedProgress;
import org.sasd.solver.Size;

/** Takes a scan for objects that stand out from its noise, and finds their kinds and places. */
final class ObjectFinder {
  /** Kinds are learned on a square of this side, or on frames of as many pixels. */
  private static final int SAMPLE_SIDE = 512 - 2 * Inpainting.MARGIN;

  /** The scale of objects that fill a scan is its side over this. */
  private static final double FEW_ACROSS = 16;

  /** Far finer than objects that plainly stand out lie only streaks and atoms. */
  private static final double FINER_THAN_SEEN = 2.5;

  /** Learning from a sample takes about so many times as long as searching it. */
  private static final double LEARNING_COST = 5;

  private final PreparedImage scan;
  private final MotifSettings settings;
  private final SearchOptions options;
  private final List<Size> sizes;
  private final ScaleSelection scaling;

  private ObjectFinder(
      PreparedImage scan, MotifSettings settings, ScaleSelection scaling, boolean skewedNoise) {
    this.scan = scan;
    this.settings = settings;
    this.scaling = scaling;
    options =
        new SearchOptions(
            settings.solverSettings(), settings.rotations, scan.hasLines(), skewedNoise);
    sizes = settings.knownSizes();
  }

  static MotifFit find(PreparedImage scan, MotifSettings settings, Progress progress) {
    return find(scan, settings, null, progress);
  }

  /** With what a survey has shown of the objects' scale and of the noise. */
  static MotifFit find(
      PreparedImage scan, MotifSettings settings, @Nullable Survey survey, Progress whole) {
    OpenEndedProgress progress = new OpenEndedProgress(whole);
    double seen = survey == null ? 0 : survey.plainScale();
    boolean skewed = survey != null && survey.showsOnlyNoise();
    double most = Math.max(1, mostScale(scan, settings));
    double least = Math.max(leastScale(settings), Math.min(most, seen) / FINER_THAN_SEEN);
    ScaleSelection scaling =
        ScaleSelection.of(
            sample(scan, 1, progress),
            scan.hasLines(),
            least,
            most,
            progress.next(0.15 / Math.sqrt(scan.frames)));
    MotifFit found = new ObjectFinder(scan, settings, scaling, skewed).find(progress.next(0.95));
    // A few objects that fill the scan are too few to show their scale, and pass for noise at a
    // finer one.
    double coarse = Math.min(Math.min(scan.width, scan.height) / FEW_ACROSS, 0.75 * most);
    if (!found.detections.isEmpty() || coarse < 1.5 * scaling.scale) {
      return found;
    }
    MotifFit large =
        new ObjectFinder(
                scan, settings, new ScaleSelection(scan.width, scan.height, coarse), skewed)
            .find(progress.next(1));
    return large.detections.isEmpty() ? found : large;
  }

  /** The least scale, in the scan's pixels, that suits the sizes. */
  private static double leastScale(MotifSettings settings) {
    return settings.knownSizes().stream()
        .mapToDouble(s -> Math.min(s.width(), s.height()) / 24.0)
        .min()
        .orElse(0);
  }

  private static double mostScale(PreparedImage scan, MotifSettings settings) {
    return settings.knownSizes().stream()
        .mapToDouble(s -> Math.max(s.width(), s.height()) / 4.0)
        .max()
        .orElse(Math.min(scan.width, scan.height) / 12.0);
  }

  /** Frames from all through the stack, one below the other. */
  private static MaskedImage sample(PreparedImage scan, double bin, Progress progress) {
    double each = (double) scan.width * scan.height / (bin * bin);
    int count = (int) Math.max(1, Math.min(scan.frames, SAMPLE_SIDE * SAMPLE_SIDE / each));
    List<MaskedImage> frames = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int frame = (int) ((scan.lit + (long) i * scan.frames / count) % scan.frames);
      frames.add(scan.masked(frame, new BitSet(), progress).binned(bin));
    }
    return scan.frames == 1 ? frames.get(0) : MaskedImage.stacked(frames, Inpainting.MARGIN);
  }

  private MotifFit find(Progress whole) {
    OpenEndedProgress progress = new OpenEndedProgress(whole);
    double samples =
        Math.max(
            1,
            (double) scan.width
                * scan.height
                * scan.frames
                / Math.pow(scaling.bin * SAMPLE_SIDE, 2));
    List<MotifShape> shapes = learn(progress.next(LEARNING_COST / (LEARNING_COST + samples)));
    // If nothing was learned, most of the work is still to come.
    double share = shapes.get(0).filler ? samples / (samples + 3) : 0.9;
    List<FrameDetections> perFrame = detect(shapes, progress.next(share));
    Motifs given = settings.given;
    if (given != null && settings.fixed) {
      // A shape stands for the part of its motif that it holds.
      return motifFit(
          given,
          IntStream.range(0, given.count())
              .mapToDouble(
                  k ->
                      scaling.bin
                          / Math.max(0.5, InitialShapes.held(given, k, shapes.get(k), scaling.bin)))
              .toArray(),
          perFrame);
    }
    MotifRefiner refiner =
        new MotifRefiner(
            shapes, scaling.bin, sizes, Size.of(scan.width, scan.height), options.rotations);
    SubpixelLayer layer = perFrame.get(scan.lit).layer(refiner.norms());
    refiner.addDetail(layer.inside, residual(layer, refiner.motifs(), progress));
    if (options.brightOnly) {
      refiner.keepBright();
    }
    return motifFit(refiner.motifs(), refiner.norms(), perFrame);
  }

  private List<FrameDetections> detect(List<MotifShape> shapes, Progress progress) {
    TaskProgress frames = new TaskProgress(progress, scan.frames);
    return Workers.map(
        scan.frames,
        frame -> new FrameDetections(scan, frame, shapes, options, scaling, frames.of(frame)));
  }

  private List<MotifShape> learn(Progress progress) {
    Motifs given = settings.given;
    List<MotifShape> start =
        given == null ? new ArrayList<>() : InitialShapes.of(given, scaling.bin);
    if (given != null && settings.fixed) {
      return start;
    }
    int smallest =
        ShapeletBasis.sizeOf(Math.max(leastScale(settings), scaling.scale / 2) / scaling.bin);
    int largest =
        Math.max(
            smallest, ShapeletBasis.sizeOf(Math.min(12, mostScale(scan, settings) / scaling.bin)));
    if (given == null && !settings.examples.isEmpty()) {
      MaskedImage first = scan.masked(0, new BitSet(), progress).binned(scaling.bin);
      Residual residual =
          Residual.of(first, new NoiseModel(first, options.lines, scaling.noiseScale()));
      for (List<Interval> boxes : settings.examples) {
        start.add(InitialShapes.marked(boxes.get(0), residual, scaling));
      }
    }
    int count = settings.wantedKinds();
    return new KindSearch(
            sample(scan, scaling.bin, progress).part(SAMPLE_SIDE),
            options,
            scaling.noiseScale(),
            smallest,
            largest,
            progress)
        .learn(start, count > 0 ? count : settings.mostKinds, count > 0);
  }

  /** What the occurrences leave of the first frame that is not blank, in the scan's units. */
  private MaskedImage residual(SubpixelLayer layer, Motifs motifs, Progress progress) {
    float[][] planes = scan.prepare(scan.lit, new BitSet(), progress);
    for (int c = 0; c < planes.length; c++) {
      float[] rest = Filters.minus(planes[c], layer.model(motifs, c, false));
      planes[c] =
          Filters.minus(
              rest,
              HuberBackground.under(
                  rest,
                  scan.width,
                  NoiseModel.BACKGROUND * scaling.noiseScale() * scaling.bin,
                  options.lines));
      Masks.extract(planes[c]);
    }
    return new MaskedImage(scan.width, planes);
  }

  private MotifFit motifFit(Motifs motifs, double[] norms, List<FrameDetections> perFrame) {
    MotifFit motifFit = new MotifFit(motifs, null);
    motifFit.binned = scaling.bin > 1;
    motifFit.expectedFalse = perFrame.stream().mapToDouble(frame -> frame.expectedFalse).sum();
    for (FrameDetections frame : perFrame) {
      SubpixelLayer layer = frame.layer(norms);
      motifFit.addFrame(layer, layer.inside, frame.searched, frame.aside);
      motifFit.belowThreshold.addAll(frame.belowThreshold(norms));
    }
    return motifFit;
  }
}
