package org.sasd.commands;

import java.util.BitSet;
import org.sasd.colours.ColourLayout;

/** One colour of a movie, as a movie of its own on the whole chip. */
final class ColourView {
  /** It holds what previews computed for this colour. */
  final Input input;

  final Selection selection;

  /** From 0. */
  final int index;

  final ColourMovie movie;

  ColourView(Input input, Selection selection, int index, ColourMovie movie) {
    this.input = input;
    this.selection = selection;
    this.index = index;
    this.movie = movie;
  }

  int colours() {
    return movie.layout.colours;
  }

  /** For a sentence: " in channel 2", or nothing if there is only one. */
  String where() {
    return colours() == 1 ? "" : " in channel " + (index + 1);
  }

  /** The movie's frames in the same turns of the colours as some of its own. */
  BitSet inMovie(BitSet own) {
    int cycle = movie.layout.cycle();
    BitSet frames = new BitSet();
    own.stream()
        .forEach(f -> frames.set(f * cycle, Math.min(movie.selection.frames, (f + 1) * cycle)));
    return frames;
  }

  /** Its own frames among some of the movie's; if it has none there, the nearest one. */
  FrameRange frames(FrameRange ofMovie) {
    ColourLayout layout = movie.layout;
    int first = Math.min(selection.frames - 1, layout.framesAmong(index, ofMovie.first));
    return new FrameRange(first, Math.max(first + 1, layout.framesAmong(index, ofMovie.end)));
  }
}
