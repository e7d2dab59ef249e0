package org.sasd.fiji;

import static org.assertj.core.api.Assertions.assertThat;

import ij.ImagePlus;
import ij.process.ByteProcessor;
import java.awt.EventQueue;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class MovieFilesTest {
  @Test
  void aFileOutlastsItsWindowUntilTheRunEnds() throws IOException {
    ImagePlus movie = new ImagePlus("movie", new ByteProcessor(1, 1));
    AtomicInteger closings = new AtomicInteger();
    MovieFiles.closeWith(movie, closings::incrementAndGet);
    MovieFiles.keepingOpen(
        movie,
        () -> {
          movie.flush();
          // ImageJ tells its listeners on the event thread.
          CompletableFuture.runAsync(() -> {}, EventQueue::invokeLater).join();
          assertThat(closings).hasValue(0);
        });
    assertThat(closings).hasValue(1);
  }
}
