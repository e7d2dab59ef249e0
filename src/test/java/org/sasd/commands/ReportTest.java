package org.sasd.commands;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import org.junit.jupiter.api.Test;

class ReportTest {
  @Test
  void seriousWarningsComeFirstAndNotesAreNoWarnings() {
    Report report = new Report("localize", "movie");
    report.note("a note");
    report.warn("mild");
    report.warn("said twice");
    report.warnSeriously("serious");
    report.warnSeriously("said twice");
    report.note("a note");

    assertThat(report.warnings()).containsExactly("serious", "said twice", "mild");
    assertThat(report.notes()).containsExactly("a note");
    JsonObject json = JsonParser.parseString(report.toJson()).getAsJsonObject();
    assertThat(json.get("warnings").toString()).isEqualTo("[\"serious\",\"said twice\",\"mild\"]");
    assertThat(json.get("notes").toString()).isEqualTo("[\"a note\"]");
  }
}
