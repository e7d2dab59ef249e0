package org.sasd.motifs.internal.scalespace;

/**
 * The slopes around a blob's centre, sampled on rings and split by their angular order. An object
 * is mostly of order 0; the gap between three objects has much of order 3. Immutable.
 */
final class Outline {
  /** It is measured so many levels below the blob's, where edges still show. */
  static final int LEVELS_BELOW = 4;

  static final int RINGS = 8;

  private static final int ANGLES = 12;

  /** From ring to ring, in the blob's scale. */
  private static final double SPACING = 0.4;

  private static final double[] COS = new double[ANGLES];
  private static final double[] SIN = new double[ANGLES];

  /** A ring counts by its length, until it reaches the blob's neighbours. */
  private static final double[] WEIGHTS = new double[RINGS];

  static {
    for (int a = 0; a < ANGLES; a++) {
      COS[a] = Math.cos(2 * Math.PI * a / ANGLES);
      SIN[a] = Math.sin(2 * Math.PI * a / ANGLES);
    }
    for (int r = 0; r < RINGS; r++) {
      WEIGHTS[r] = (r + 0.5) * Math.exp(-Math.pow((r + 0.5) * SPACING / 1.9, 4));
    }
  }

  /** The share of the squared slopes that a round object explains. */
  final double roundness;

  /** The share that is of order 3. */
  final double triangularity;

  /** By ring, the mean height over the centre's; it falls outwards for either sign. */
  final double[] profile = new double[RINGS];

  Outline(ScaleLevel fine, double x, double y, int z, double scale, int sign) {
    double centre = fine.value(x, y, z);
    double[] inner = new double[ANGLES];
    double[] ring = new double[ANGLES];
    double total = Double.MIN_NORMAL;
    double round = 0;
    double threefold = 0;
    for (int r = 0; r < RINGS; r++) {
      double radius = (r + 1) * SPACING * scale;
      for (int a = 0; a < ANGLES; a++) {
        ring[a] = sign * (fine.value(x + radius * COS[a], y + radius * SIN[a], z) - centre);
      }
      double arc = (r + 1) * 2 * Math.PI / ANGLES;
      Orders outward = new Orders();
      Orders along = new Orders();
      for (int a = 0; a < ANGLES; a++) {
        outward.add(a, ring[a] - inner[a]);
        along.add(a, (ring[a] - ring[(a + 1) % ANGLES]) / arc);
        profile[r] += ring[a] / ANGLES;
      }
      total += WEIGHTS[r] * (outward.squares + along.squares);
      round += WEIGHTS[r] * outward.round();
      threefold += WEIGHTS[r] * (outward.threefold() + along.threefold());
      System.arraycopy(ring, 0, inner, 0, ANGLES);
    }
    roundness = round / total;
    triangularity = threefold / total;
  }

  /** Sums over one ring. */
  private static final class Orders {
    double squares;
    private double sum;
    private double cosines;
    private double sines;

    void add(int angle, double slope) {
      squares += slope * slope;
      sum += slope;
      cosines += slope * COS[3 * angle % ANGLES];
      sines += slope * SIN[3 * angle % ANGLES];
    }

    double round() {
      return sum * sum / ANGLES;
    }

    double threefold() {
      return 2 * (cosines * cosines + sines * sines) / ANGLES;
    }
  }
}
