package org.sasd.motifs;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.sasd.motifs.internal.base.DistinctPlaces;
import org.sasd.motifs.internal.base.MotifFit;
import org.sasd.motifs.internal.scalespace.ReadingScore;
import org.sasd.solver.Occurrence;

/** What a user should know before trusting a fit. */
final class MotifWarnings {
  private static final double NEARLY_ALIKE = 0.9;

  /** More of the image than this set aside may hold a kind that was missed. */
  private static final double MUCH_ASIDE = 0.05;

  /** Readings whose scores differ by less than this are about as likely. */
  private static final double CLOSE_READINGS = 1.5;

  /** Among so many places, what lies around each one averages out. */
  private static final int ENOUGH_PLACES = 12;

  final List<String> warnings = new ArrayList<>();
  final List<String> notes = new ArrayList<>();
  private final MotifFit motifFit;

  /** {@code fixed} motifs were not learned from this fit. */
  MotifWarnings(PreparedPlane first, MotifFit motifFit, boolean fixed) {
    this.motifFit = motifFit;
    if (first.lattice.length > 0 && first.braggPeaks.isEmpty()) {
      warnings.add("No Bragg peaks were found, so no lattice was removed.");
    }
    if (first.padded) {
      notes.add(
          "The image has a blank frame or blank lines at its edge; they were left out of the fit.");
    }
    if (first.stepped) {
      notes.add("The surface has steps; the pixels on them were left out of the fit.");
    }
    for (int k = 0; k < motifFit.motifs.count(); k++) {
      judge(k, fixed);
    }
    if (!motifFit.varied && motifFit.motifs.largestCosine() > NEARLY_ALIKE) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "Two motifs are nearly alike (cosine %.2f); try a lower count.",
              motifFit.motifs.largestCosine()));
    }
    if (motifFit.setAsideShare() > MUCH_ASIDE) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "%.0f%% of the image holds strong features that do not repeat, and was set aside; if"
                  + " they are motifs, try rotations or a higher count.",
              100 * motifFit.setAsideShare()));
    }
    if (motifFit.isCrowded()) {
      warnings.add(
          "The image was taken to be crowded with occurrences; if they are few, set a threshold"
              + " such as 4.");
    }
    if (motifFit.solution != null && !motifFit.solution.converged()) {
      warnings.add("The fit had not converged when it reached the most iterations allowed.");
    }
  }

  /** {@code score} is that of the best reading, which was fitted if the occurrences vary. */
  void judgeReading(double score, List<OtherReading> others) {
    if (motifFit.detections.isEmpty()) {
      return;
    }
    // Copies that stand out hold against all but objects that fill the image.
    if (!others.isEmpty()
        && (motifFit.varied
            ? others.get(0).score > score - CLOSE_READINGS
            : others.get(0).packed && others.get(0).score > ReadingScore.PLAIN - 1)) {
      OtherReading next = others.get(0);
      warnings.add(
          String.format(
              Locale.ROOT,
              "The image may just as well show %s objects about %.0f pixels wide. If you mean"
                  + " those, choose that reading, or set contrast and diameter.",
              next.bright ? "bright" : "dark",
              next.diameter));
    } else if (motifFit.varied && score < ReadingScore.PLAIN) {
      warnings.add(
          "The objects are faint, irregular or hard to part, so check the markers. Move the"
              + " threshold, choose another reading, or mark a few examples.");
    }
  }

  /** {@code wanted} is 0 if no count was asked for. */
  void judgeCount(int wanted) {
    if (motifFit.motifs.count() < wanted) {
      warnings.add(
          "Only "
              + motifFit.motifs.count()
              + " of "
              + wanted
              + " kinds of object were found; mark examples of the others.");
    }
  }

  private void judge(int motif, boolean fixed) {
    String name = "Motif " + (motif + 1);
    List<Occurrence> found =
        motifFit.detections.stream().filter(d -> d.motif() == motif).collect(Collectors.toList());
    if (found.isEmpty()) {
      warnings.add(
          name
              + (fixed
                  ? " was not found in this image."
                  : " fits only noise: nothing stands out."));
    } else if (!fixed && found.size() < 3) {
      warnings.add(name + " occurs fewer than three times, so it may fit only noise.");
    } else if (!fixed && !motifFit.varied && found.stream().allMatch(d -> d.signalToNoise() < 5)) {
      warnings.add(name + " may fit only noise: no occurrence has a signal-to-noise ratio of 5.");
    } else if (!fixed
        && !motifFit.varied
        && MotifSize.isCutOff(
            motifFit.motifs,
            motif,
            motifFit.solution == null ? 0 : LassoLearner.variance(motifFit.solution, motif))) {
      warnings.add(name + " is cut off by its window; try a larger size.");
    } else if (!fixed && keepsToFewPlaces(found, motifFit.motifs.size(motif).width() / 4.0)) {
      warnings.add(
          name
              + " keeps to a few places in all frames, so it may include their surroundings; if the"
              + " frames show one scene, average them first.");
    }
  }

  private static boolean keepsToFewPlaces(List<Occurrence> found, double reach) {
    List<Occurrence> places =
        DistinctPlaces.of(
            found, (a, b) -> Math.hypot(a.x() - b.x(), a.y() - b.y()) <= reach, ENOUGH_PLACES);
    return places.size() < Math.min(ENOUGH_PLACES, found.size() / 3.0);
  }
}
