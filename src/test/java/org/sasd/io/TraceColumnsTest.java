package org.sasd.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TraceColumnsTest {
  private static final double[] RISING = {0, 2, 4, 6};
  private static final double[] WAVERING = {5, 3, 6, 2};

  private static TraceColumns columns(String name, double[] values) {
    return new TraceColumns(
        new Table(4)
            .withNumbers(name, 0, row -> values[row])
            .withNumbers("cell", 0, row -> WAVERING[row]));
  }

  @ParameterizedTest
  @CsvSource({
    "time, 1",
    "Time(s), 1",
    "Timestamps, 1",
    "t, 1",
    "time.1, 1",
    "Time [ms], 1e-3",
    "TimeMs, 1e-3",
    "timems, 1e-3",
    "time_in_msecs, 1e-3",
    "Time (microseconds), 1e-6",
    "t / µs, 1e-6",
    "Time (minutes), 60",
    "Elapsed time (hrs), 3600",
    "Time since start (min.), 60",
    "seconds, 1"
  })
  void theUsualSpellingsOfTimeAreKnown(String name, double seconds) {
    assertThat(columns(name, RISING).seconds()[1]).isEqualTo(2 * seconds);
    assertThat(columns(name, RISING).traces()).containsExactly(1);
  }

  @ParameterizedTest
  @CsvSource({"Time (ticks), ticks", "time_fortnights, fortnights", "Time [m], m"})
  void anotherUnitIsRefusedByName(String name, String unit) {
    assertThatThrownBy(() -> columns(name, RISING).seconds())
        .hasMessageContaining("unit \"" + unit + "\"");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Frame",
        "frame_no",
        "FrameNumber",
        "Time (frames)",
        "Time point",
        "Slice",
        "sample"
      })
  void frameNumbersAreAnAxisWithNoTime(String name) {
    assertThat(columns(name, RISING).traces()).containsExactly(1);
    assertThat(columns(name, RISING).seconds()).isEmpty();
    assertThat(columns(name, RISING).counts()).containsExactly(RISING);
  }

  @ParameterizedTest
  @ValueSource(strings = {"Timeless-GCaMP", "Time course A", "Sample 1", "t", "Lifetime (ns)"})
  void aTraceMayBeNamedLikeAnAxis(String name) {
    assertThat(columns(name, WAVERING).traces()).containsExactly(0, 1);
  }
}
