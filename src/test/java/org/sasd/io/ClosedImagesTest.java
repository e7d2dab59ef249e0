package org.sasd.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ij.ImagePlus;
import ij.VirtualStack;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Closing a window flushes its image, while a run may still be reading it. */
class ClosedImagesTest {
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void theViewOutlastsTheImage(boolean virtual) {
    ImageData data =
        new ImageData(1, 1, 1, 1, 3, i -> new float[] {i}).withLabels(i -> "plane " + i);
    ImagePlus image = ImageJImages.toImagePlus("movie", data, virtual);
    ImageData view = ImageJImages.wrap(image);
    image.flush();
    assertThat(Images.outline(view)).isEqualTo("1x1x3: 0 1 2");
    assertThat(view.label(2)).isEqualTo("plane 2");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void anotherPluginsVirtualStackStopsTheRunWhetherItFailsOrGoesBlank(boolean fails) {
    boolean[] closed = {false};
    VirtualStack stack =
        new VirtualStack(1, 1, 3) {
          @Override
          public ImageProcessor getProcessor(int n) {
            if (closed[0] && fails) {
              throw new IllegalStateException("The reader is closed.");
            }
            return new FloatProcessor(1, 1, new float[] {closed[0] ? 0 : n});
          }
        };
    ImagePlus image = new ImagePlus("movie", stack);
    ImageData view = ImageJImages.wrap(image);
    assertThat(view.plane(1)).containsExactly(2);
    closed[0] = true;
    image.flush();
    assertThatThrownBy(() -> view.plane(2))
        .isInstanceOf(CancellationException.class)
        .hasMessageContaining("movie was closed");
  }
}
