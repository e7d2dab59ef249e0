package org.sasd.fiji;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Dimension;
import java.awt.Rectangle;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class FreeSpaceTest {
  private static final Rectangle SCREEN = new Rectangle(100, 20, 1600, 1000);

  @Property(seed = "1", tries = 300)
  void theSubjectIsCoveredOnlyIfNoSideHasRoom(
      @ForAll @IntRange(min = 100, max = 900) int x,
      @ForAll @IntRange(min = 20, max = 220) int y,
      @ForAll @IntRange(min = 50, max = 800) int side,
      @ForAll @IntRange(min = 50, max = 900) int width,
      @ForAll @IntRange(min = 50, max = 900) int height) {
    Rectangle subject = new Rectangle(x, y, side, side);
    FreeSpace space = new FreeSpace(SCREEN);
    space.avoid(subject, 1e6);
    space.avoid(new Rectangle(1000, 20, 700, 600), 300);
    Rectangle place = space.bestFor(new Dimension(width, height), subject.getLocation());

    boolean room =
        Math.max(x - SCREEN.x, SCREEN.getMaxX() - subject.getMaxX()) >= width
            || Math.max(y - SCREEN.y, SCREEN.getMaxY() - subject.getMaxY()) >= height;
    assertThat(SCREEN.contains(place)).isTrue();
    assertThat(place.intersects(subject)).isEqualTo(!room);
  }

  @Test
  void aSecondWindowGoesToTheOtherSide() {
    Rectangle movie = new Rectangle(650, 100, 500, 800);
    Rectangle dialog = new Rectangle(1160, 100, 500, 500);
    FreeSpace space = new FreeSpace(SCREEN);
    space.avoid(movie, 1e6);
    space.avoid(dialog, 300);
    assertThat(space.bestFor(new Dimension(500, 700), movie.getLocation()).getMaxX())
        .isLessThan(movie.x);
  }
}
