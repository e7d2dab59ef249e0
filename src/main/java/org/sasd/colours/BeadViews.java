package org.sasd.colours;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sasd.Internal;
import org.sasd.preprocessing.Robust;
import org.sasd.progress.Progress;
import org.sasd.progress.Workers;

/**
 * The beads that each colour shows, in one or more views of them. Immutable.
 *
 * @hidden
 */
@Internal
public final class BeadViews {
  private static final int MOST_VIEWS = 40;
  private static final double MOST_PIXELS = 3e7;

  /** A view whose spots are below this share of the best view's height is out of focus. */
  private static final double IN_FOCUS = 0.6;

  /** Fiducials are looked for in so many frames out of a stretch that drifts little. */
  private static final int SAMPLED_FRAMES = 20;

  private static final int STRETCH = 200;

  /** The planes of each colour, cut to its field. */
  public interface ColourPlanes {
    float[] get(int colour, int frame);
  }

  final ColourLayout layout;

  /** By view, and then by colour. */
  final List<List<List<BeadSpot>>> spots;

  /** Each colour's plane in the middle view, which in a stack is nearest to the focus. */
  final List<float[]> middlePlanes;

  private BeadViews(
      ColourLayout layout, List<List<List<BeadSpot>>> spots, List<float[]> middlePlanes) {
    this.layout = layout;
    this.spots = spots;
    this.middlePlanes = middlePlanes;
  }

  /** Of an image of beads: one plane, repeats of it, a stack through focus, or several fields. */
  public static BeadViews ofBeads(
      ColourLayout layout, ColourPlanes planes, int frames, Progress progress) {
    double affordable = Math.max(5, MOST_PIXELS / layout.width / layout.height);
    int count = (int) Math.min(frames, Math.min(MOST_VIEWS, affordable));
    int[] chosen = IntStream.range(0, count).map(v -> (int) ((v + 0.5) * frames / count)).toArray();
    List<List<List<BeadSpot>>> all =
        Workers.map(
            count,
            view -> {
              progress.checkCancelled();
              List<List<BeadSpot>> colours = new ArrayList<>();
              for (int colour = 0; colour < layout.colours; colour++) {
                float[] plane = planes.get(colour, chosen[view]);
                colours.add(
                    BeadSpot.find(plane, layout.width, Robust.whiteNoise(plane, layout.width)));
              }
              return colours;
            });
    double best = all.stream().mapToDouble(BeadViews::height).max().orElse(0);
    int[] sharp =
        IntStream.range(0, count).filter(v -> height(all.get(v)) >= IN_FOCUS * best).toArray();
    return new BeadViews(
        layout,
        Arrays.stream(sharp).mapToObj(all::get).collect(Collectors.toList()),
        IntStream.range(0, layout.colours)
            .mapToObj(colour -> planes.get(colour, chosen[sharp[sharp.length / 2]]))
            .collect(Collectors.toList()));
  }

  /** The product over the colours, whose foci differ, as a height; 0 if one has no spot. */
  private static double height(List<List<BeadSpot>> view) {
    double product = 1;
    for (List<BeadSpot> colour : view) {
      product *= colour.isEmpty() ? 0 : colour.get(colour.size() / 2).height;
    }
    return Math.pow(product, 1.0 / view.size());
  }

  /**
   * Of what shines steadily in a movie: one view each for its middle, start and end, as beads may
   * be lost or come late. None if it is too short to tell beads from molecules.
   */
  public static List<BeadViews> ofFiducials(
      ColourLayout layout, ColourPlanes planes, int frames, Progress progress) {
    List<BeadViews> stretches = new ArrayList<>();
    int length = Math.min(STRETCH, frames);
    int[] starts = IntStream.of((frames - length) / 2, 0, frames - length).distinct().toArray();
    for (int s = 0; s < starts.length && frames >= SAMPLED_FRAMES; s++) {
      List<float[]> steady = new ArrayList<>();
      List<List<BeadSpot>> view = new ArrayList<>();
      for (int colour = 0; colour < layout.colours; colour++) {
        steady.add(steadyLight(planes, colour, starts[s], length, progress));
        double noise = Robust.whiteNoise(planes.get(colour, starts[s] + length / 2), layout.width);
        view.add(BeadSpot.find(steady.get(colour), layout.width, noise));
      }
      stretches.add(new BeadViews(layout, Collections.singletonList(view), steady));
    }
    return stretches;
  }

  /** Each pixel's third lowest value, which no blink reaches and one dark frame does not spoil. */
  private static float[] steadyLight(
      ColourPlanes planes, int colour, int start, int length, Progress progress) {
    float[][] lowest = new float[3][];
    for (int k = 0; k < SAMPLED_FRAMES; k++) {
      progress.checkCancelled();
      float[] rest = planes.get(colour, start + k * length / SAMPLED_FRAMES).clone();
      for (int rank = 0; rank < Math.min(k, lowest.length); rank++) {
        for (int i = 0; i < rest.length; i++) {
          float lower = Math.min(lowest[rank][i], rest[i]);
          rest[i] = Math.max(lowest[rank][i], rest[i]);
          lowest[rank][i] = lower;
        }
      }
      if (k < lowest.length) {
        lowest[k] = rest;
      }
    }
    return lowest[lowest.length - 1];
  }
}
