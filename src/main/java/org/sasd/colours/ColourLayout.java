package org.sasd.colours;

import org.sasd.Internal;

/**
 * How the colours of a movie lie. Colours and frames count from 0. Immutable.
 *
 * @hidden
 */
@Internal
public final class ColourLayout {
  public static final String CHANNELS = "channels";
  public static final String ALTERNATE = "alternate";
  public static final String LEFT_RIGHT = "left-right";
  public static final String TOP_BOTTOM = "top-bottom";
  public static final int MOST_COLOURS = 4;

  /** One of the four above. */
  public final String name;

  public final int colours;

  /** Of one colour's field. */
  public final int width;

  public final int height;

  private final int chipWidth;
  private final int chipHeight;

  public ColourLayout(String name, int colours, int chipWidth, int chipHeight) {
    this.name = name;
    this.colours = colours;
    this.chipWidth = chipWidth;
    this.chipHeight = chipHeight;
    width = name.equals(LEFT_RIGHT) ? chipWidth / 2 : chipWidth;
    height = name.equals(TOP_BOTTOM) ? chipHeight / 2 : chipHeight;
  }

  public boolean isSplit() {
    return width < chipWidth || height < chipHeight;
  }

  /** Where a colour's field begins on the chip. An odd middle line belongs to neither half. */
  public int left(int colour) {
    return colour * (chipWidth - width);
  }

  public int top(int colour) {
    return colour * (chipHeight - height);
  }

  /** A colour's part of a plane of the chip. */
  public float[] cut(float[] plane, int colour) {
    float[] field = new float[width * height];
    for (int y = 0; y < height; y++) {
      System.arraycopy(
          plane, (top(colour) + y) * chipWidth + left(colour), field, y * width, width);
    }
    return field;
  }

  /** How many of the movie's frames make one of each colour. */
  public int cycle() {
    return name.equals(ALTERNATE) ? colours : 1;
  }

  /** The movie's frame for one of a colour's own. */
  public int movieFrame(int colour, int frame) {
    return frame * cycle() + colour % cycle();
  }

  /** How many of the movie's first so many frames show a colour. */
  public int framesAmong(int colour, int movieFrames) {
    return (movieFrames - colour % cycle() + cycle() - 1) / cycle();
  }
}
