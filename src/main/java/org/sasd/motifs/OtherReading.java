package org.sasd.motifs;

import java.util.List;
import java.util.stream.Collectors;
import org.sasd.Internal;
import org.sasd.motifs.internal.scalespace.Reading;
import org.sasd.motifs.internal.scalespace.ScaleSpace;

/**
 * Another way to see an image, which {@link MotifSettings#withBrightObjects} and {@link
 * MotifSettings#withDiameter} would choose. Immutable.
 *
 * @hidden
 */
@Internal
public final class OtherReading {
  public final boolean bright;

  /** In pixels. */
  public final double diameter;

  /** The x and y of its objects in the part of the image that was surveyed. */
  public final List<double[]> places;

  final double score;

  /** Whether its objects fill the image, and so do not stand out from it. */
  final boolean packed;

  OtherReading(Reading reading, Survey survey) {
    bright = reading.sign > 0;
    diameter = ScaleSpace.diameter(reading.level);
    score = reading.score;
    packed = !reading.standsOut();
    SurveySample sample = survey.sample;
    places =
        reading.blobs.stream()
            .filter(blob -> blob.y < survey.scan.height)
            .map(blob -> new double[] {sample.left + blob.x + 0.5, sample.top + blob.y + 0.5})
            .collect(Collectors.toList());
  }
}
