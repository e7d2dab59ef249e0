package org.sasd.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sasd.localization.LinkedRows;
import org.sasd.localization.Localizations;

class ThunderStormTablesTest {
  private static final String PLANE =
      "id,frame,x [nm],y [nm],sigma [nm],intensity [photon],offset [photon],bkgstd [photon],"
          + "uncertainty_xy [nm],";
  private static final Calibration PIXELS = Calibration.of(100, 100, "nm");

  private static String line(Table table, IntFunction<String> cell) {
    return IntStream.range(0, table.columns()).mapToObj(cell).collect(Collectors.joining(","));
  }

  @Test
  void rowsPointAtTheirBlinkAndBlinksCountTheirRows() {
    ThunderStormTables tables = new ThunderStormTables(LinkedRows.oneBlink(), 10, 20, PIXELS);
    Table rows = tables.localizations();
    Table blinks = tables.blinks();
    assertThat(line(rows, rows::name)).isEqualTo(PLANE + "z [nm],uncertainty_z [nm],blink");
    assertThat(rows.numbers("blink")).containsExactly(1, 1);
    assertThat(line(blinks, blinks::name))
        .isEqualTo(PLANE + "z [nm],uncertainty_z [nm],detections");
    assertThat(IntStream.range(0, 12).mapToDouble(c -> Math.rint(blinks.number(c, 0))).toArray())
        .containsExactly(1, 5, 1250, 2350, 150, 1000, 20, 5, 10, -120, 30, 2);
  }

  @Test
  void aFlatTableHasNoZ() {
    Table rows = new ThunderStormTables(Localizations.NONE, 0, 0, PIXELS).localizations();
    assertThat(line(rows, rows::name)).isEqualTo(PLANE + "blink");
  }
}
