package org.sasd.commands;

import java.util.BitSet;
import java.util.List;
import org.sasd.colours.ColourLayout;
import org.sasd.colours.ColourMap;
import org.sasd.io.ImageData;

/** Parts the planes of an input by their colours. */
final class ColourMovie {
  final Input input;

  /** Of the whole movie; with colours in channels, of one of them. */
  final Selection selection;

  final ColourLayout layout;

  /** The name of the layout is ignored for one colour. */
  ColourMovie(Input input, Selection selection, String layoutName, int colours) {
    this.input = input;
    this.selection = selection;
    layout =
        new ColourLayout(layoutName, colours, selection.image.width(), selection.image.height());
    if (selection.frames < layout.cycle() || layout.width * layout.height == 0) {
      throw new IllegalArgumentException(
          input.name + " is too small to hold " + colours + " colours as " + layoutName + ".");
    }
  }

  /** How many frames a colour has. */
  int frames(int colour) {
    return layout.framesAmong(colour, selection.frames);
  }

  /** How many frames every colour has. */
  int sharedFrames() {
    return frames(layout.colours - 1);
  }

  /** Where one of a colour's frames is in the image. */
  int planeIndex(int colour, int frame) {
    int index = selection.planeIndex(layout.movieFrame(colour, frame), 0);
    return layout.name.equals(ColourLayout.CHANNELS)
        ? index - index % layout.colours + colour
        : index;
  }

  /** One of a colour's frames, cut to its field. */
  float[] field(int colour, int frame) {
    return layout.cut(selection.image.plane(planeIndex(colour, frame)), colour);
  }

  /** A movie of one colour, as it is. */
  ColourView whole() {
    return new ColourView(input, selection, 0, this);
  }

  /** {@code maps} tell which halves are mirrored, and may be empty. */
  ColourView[] views(List<ColourMap> maps) {
    ColourView[] views = new ColourView[layout.colours];
    for (int colour = 0; colour < views.length; colour++) {
      Input own = new Input(input.name).withImage(image(colour));
      own.region = layout.isSplit() ? half(colour, maps) : input.region;
      Selection all =
          new Selection(own, Option.AUTO, null, Selection.Slices.FRAMES, new Report("", ""));
      views[colour] = new ColourView(own, all, colour, this);
    }
    return views;
  }

  private ImageData image(int colour) {
    ImageData image = selection.image;
    // Estimate PSF tells beads through focus from a movie by their axis.
    boolean alongZ = image.frames() == 1;
    return new ImageData(
            image.width(),
            image.height(),
            1,
            alongZ ? frames(colour) : 1,
            alongZ ? 1 : frames(colour),
            frame -> image.plane(planeIndex(colour, frame)))
        .withCalibration(image.calibration());
  }

  /** A selection in either half stands for the same part of the sample in both. */
  private Region half(int colour, List<ColourMap> maps) {
    ColourMap second = maps.isEmpty() ? null : maps.get(1);
    boolean flipX = second != null && second.mirrorsX();
    boolean flipY = second != null && second.mirrorsY();
    Region selected = selection.region;
    int other = 1 - colour;
    BitSet inside = new BitSet();
    for (int y = 0; y < layout.height; y++) {
      for (int x = 0; x < layout.width; x++) {
        inside.set(
            y * layout.width + x,
            selected.contains(layout.left(colour) + x, layout.top(colour) + y)
                || selected.contains(
                    layout.left(other) + (flipX ? layout.width - 1 - x : x),
                    layout.top(other) + (flipY ? layout.height - 1 - y : y)));
      }
    }
    return new Region(
        selected.name,
        layout.left(colour),
        layout.top(colour),
        layout.width,
        layout.height,
        inside);
  }
}
