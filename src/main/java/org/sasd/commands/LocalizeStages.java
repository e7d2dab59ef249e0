package org.sasd.commands;

import org.sasd.progress.Progress;

/** Parts the progress of Localize Molecules by the time that each stage is likely to take. */
final class LocalizeStages {
  /** In rough seconds, of which only the ratios count. */
  private static final double PSF = 8;

  private static final double CAMERA = 2;
  private static final double PRIORS = 1.5;
  private static final double PIXEL = 7e-8;

  /** For each spot that a rough search finds, with those that it misses. */
  private static final double SPOT = 1.5e-4;

  /** The spots are counted on the middle of a frame, up to so many pixels a side. */
  private static final int SIDE = 256;

  /** Sampling the movie and learning from it, measuring the specimen, and fitting the frames. */
  final Progress learning;

  final Progress specimen;
  final Progress fitting;

  LocalizeStages(Selection selection, int frames, boolean learnsPsf, Progress progress) {
    double area = (double) selection.region.width * selection.region.height;
    double frame = area * (PIXEL + (frames > 1 ? SPOT * density(selection) : 0));
    double learned = learnsPsf ? PSF : CAMERA;
    // The background that the frames share takes a few of them whole.
    double measured = PRIORS + frame * Math.min(12, 0.1 * selection.frames);
    Stages stages = new Stages(progress, learned + measured + frame * frames);
    learning = stages.next(learned);
    specimen = stages.next(measured);
    fitting = stages.next(frame * frames);
  }

  /** Spots to a pixel, in the middle of the movie. */
  private static double density(Selection selection) {
    Region box = selection.region.middle(SIDE);
    float[] pixels = box.cut(selection.plane(selection.frames / 2, 0), selection.image.width());
    return (double) RoughSpots.in(pixels, box.width).size() / pixels.length;
  }
}
