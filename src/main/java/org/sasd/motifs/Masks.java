package org.sasd.motifs;

/** Turns a plane with NaN into the form that a background fit takes. */
final class Masks {
  private Masks() {}

  /** Sets a plane's NaN to 0, and returns a mask that is 0 there and 1 elsewhere. */
  static float[] extract(float[] plane) {
    float[] mask = new float[plane.length];
    for (int i = 0; i < plane.length; i++) {
      if (Float.isNaN(plane[i])) {
        plane[i] = 0;
      } else {
        mask[i] = 1;
      }
    }
    return mask;
  }

  /** Scales a plane to unit norm, whatever its units; a plane of zeros stays. */
  static void normalize(float[] plane) {
    double sum = 0;
    for (float value : plane) {
      sum += (double) value * value;
    }
    for (int i = 0; i < plane.length && sum > 0; i++) {
      plane[i] = (float) (plane[i] / Math.sqrt(sum));
    }
  }
}
