package org.sasd.progress;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import net.imglib2.parallel.Parallelization;
import org.junit.jupiter.api.Test;

class WorkersTest {
  @Test
  void usesEveryCoreByDefault() {
    assertThat(Workers.threads()).isEqualTo(Runtime.getRuntime().availableProcessors());
  }

  @Test
  void keepsResultsInTaskOrderAndNests() {
    assertThat(
            Parallelization.runWithNumThreads(
                3, () -> Workers.map(4, i -> Workers.map(2, j -> 10 * i + j).get(1))))
        .containsExactly(1, 11, 21, 31);
  }

  @Test
  void passesAFailureOnUnwrapped() {
    IllegalArgumentException failure = new IllegalArgumentException("A sentence.");
    assertThatThrownBy(
            () ->
                Workers.forEach(
                    8,
                    i -> {
                      throw failure;
                    }))
        .isSameAs(failure);
  }
}
