package org.sasd.localization.internal.linking;

import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import org.sasd.localization.internal.camera.Tile;
import org.sasd.localization.internal.fit.Frame;

/** A whole frame, read once for all that is done with it. Immutable. */
public final class Exposure {
  /** In a {@link Frame}'s units. */
  public final Tile tile;

  /** How many of its pixels were left out as saturated. */
  public final int saturated;

  /** The pixels that the image itself lacks, such as those outside a region. */
  private final BitSet absent;

  /** Whether it has far more on it than the movie's usual frame. */
  public final boolean crowded;

  public Exposure(Tile tile, boolean crowded, int saturated, BitSet absent) {
    this.tile = tile;
    this.crowded = crowded;
    this.saturated = saturated;
    this.absent = absent;
  }

  /** The molecules that lie on its pixels, be those hot or saturated. */
  public List<FittedEmitter> seen(List<FittedEmitter> all) {
    return all.stream()
        .filter(
            one ->
                one.placed
                    && tile.box.contains(one.own.x, one.own.y)
                    && !absent.get(tile.box.index((int) one.spot.x, (int) one.spot.y)))
        .collect(Collectors.toList());
  }
}
