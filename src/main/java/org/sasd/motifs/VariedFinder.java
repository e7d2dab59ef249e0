package org.sasd.motifs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sasd.motifs.internal.base.MaskedImage;
import org.sasd.motifs.internal.base.MotifFit;
import org.sasd.motifs.internal.base.SampledMotif;
import org.sasd.motifs.internal.scalespace.Reading;
import org.sasd.motifs.internal.varied.VariedKind;
import org.sasd.numerics.TaskProgress;
import org.sasd.progress.Progress;
import org.sasd.progress.Workers;
import org.sasd.solver.Motifs;
import org.sasd.solver.Occurrence;
import org.sasd.solver.OpenEndedProgress;
import org.sasd.solver.Size;

/** Takes an image for objects that vary and may touch, as the readings of a survey show them. */
final class VariedFinder {
  /** Smaller frames are searched side by side; a larger one keeps all threads busy by itself. */
  private static final int SMALL_FRAME = 1 << 20;

  private VariedFinder() {}

  /** The survey must have chosen a reading. */
  static MotifFit find(Survey survey, MotifSettings settings, Progress progress) {
    PreparedImage scan = survey.scan;
    double learning = 1 / (1 + SurveySample.timesIn(scan));
    OpenEndedProgress rounds = new OpenEndedProgress(progress.part(0, learning));
    TaskProgress applying = new TaskProgress(progress.part(learning, 1), scan.frames);
    List<VariedKind> kinds =
        Workers.map(
            survey.chosen.size(),
            k -> {
              Reading reading = survey.chosen.get(k);
              return new VariedKind(
                  reading,
                  survey.sample.slices,
                  window(reading, survey, settings),
                  settings.rotations,
                  () ->
                      rounds.step(VariedKind.STEPS * survey.chosen.size(), "Learning the motifs"));
            });
    Motifs motifs = motifs(kinds, survey.mix.channels);
    double[] thresholds =
        kinds.stream().mapToDouble(kind -> threshold(kind, survey, settings)).toArray();
    VariedDetections[] frames = new VariedDetections[scan.frames];
    IntConsumer search =
        frame -> {
          Progress part = applying.of(frame);
          frames[frame] = new VariedDetections(survey, frame, kinds, motifs, thresholds, part);
        };
    if ((long) scan.width * scan.height * scan.channels <= SMALL_FRAME) {
      Workers.forEach(scan.frames, search);
    } else {
      IntStream.range(0, scan.frames).forEach(search);
    }
    MotifFit fit = new MotifFit(motifs, null);
    fit.varied = true;
    for (VariedDetections frame : frames) {
      fit.addFrame(frame.layer, frame.layer.inside, frame.searched, new BitSet());
      fit.belowThreshold.addAll(frame.belowThreshold);
    }
    double samples = fit.pixels / (double) survey.sample.slices.knownPixels();
    // What packed objects leave is their own misfit, and says nothing of false ones.
    if (survey.chosen.stream().allMatch(reading -> reading.significant)
        || survey.showsOnlyNoise()) {
      fit.expectedFalse =
          IntStream.range(0, kinds.size())
              .mapToDouble(k -> samples * kinds.get(k).reading.expectedFalse(thresholds[k]))
              .sum();
    }
    return fit;
  }

  /** Of several sizes, the largest goes to the widest kind. */
  private static @Nullable Size window(Reading reading, Survey survey, MotifSettings settings) {
    long finer = survey.chosen.stream().filter(other -> other.level < reading.level).count();
    return settings.sizes.stream()
        .sorted(Comparator.comparingInt(size -> size.width() * size.height()))
        .skip(Math.max(0, Math.min(finer, settings.sizes.size() - 1)))
        .findFirst()
        .orElse(null);
  }

  /** As a signal-to-noise ratio. */
  private static double threshold(VariedKind kind, Survey survey, MotifSettings settings) {
    double given = settings.solverSettings().threshold();
    if (given > 0) {
      return given;
    }
    return survey.showsOnlyNoise()
        ? Double.POSITIVE_INFINITY
        : kind.reading.threshold() / kind.noise;
  }

  /** All in one window, each with the same planes for every channel. */
  private static Motifs motifs(List<VariedKind> kinds, int channels) {
    List<Size> sizes =
        kinds.stream()
            .map(k -> Size.of(k.motif.width, k.motif.height))
            .collect(Collectors.toList());
    Size window = LassoLearner.enclosing(sizes);
    int depth = kinds.stream().mapToInt(kind -> kind.motif.slices.length).max().orElse(1);
    SampledMotif frame =
        new SampledMotif(window.width(), new float[depth][window.width() * window.height()]);
    List<float[]> planes = new ArrayList<>();
    for (VariedKind kind : kinds) {
      SampledMotif own = kind.motif;
      Occurrence centre =
          new Occurrence(0, 0, (own.width >> 1) + 0.5, (own.height >> 1) + 0.5, 1, 0)
              .atDepth(own.slices.length / 2.0);
      for (int c = 0; c < channels; c++) {
        planes.addAll(Arrays.asList(frame.cut(centre, own.slices, own.width, 0)));
      }
    }
    MaskedImage all = new MaskedImage(window.width(), planes.toArray(new float[0][]));
    return Motifs.of(all.image(), channels * depth).confinedTo(sizes);
  }
}
