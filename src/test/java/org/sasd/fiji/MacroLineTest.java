package org.sasd.fiji;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;

class MacroLineTest {
  @Example
  void readsValuesSwitchesAndBrackets() {
    assertThat(MacroLine.parse(" count=2 refine  out=[a b [1] é] drift=false "))
        .containsExactly(
            entry("count", "2"),
            entry("refine", "true"),
            entry("out", "a b [1] é"),
            entry("drift", "false"));
  }

  @Example
  void refusesWhatIsDoubledOrUnclosed() {
    assertThatThrownBy(() -> MacroLine.parse("count=1 count=2"))
        .hasMessageContaining("count is given twice");
    assertThatThrownBy(() -> MacroLine.parse("out=[a b")).hasMessageContaining("never closed");
  }

  @Example
  void theRecorderGetsEveryOptionAsAMacroString() {
    assertThat(MacroLine.parse("count=2 table=[My \"A\" é] psf=C:\\a.tif size=[]").entrySet())
        .extracting(option -> MacroLine.recordable(option.getKey(), option.getValue()))
        .containsExactly("2", "My \\\"A\\\" é", "C:\\\\a.tif", "[]");
  }

  @Property(tries = 1000, seed = "1")
  void aNameNeverBecomesAnotherOption(
      @ForAll @StringLength(max = 10) @Chars({'a', ' ', '[', ']', '\'', '"', '=', '&', '\\'})
          String name) {
    String word;
    try {
      word = MacroLine.word("table", name);
    } catch (IllegalArgumentException e) {
      assertThat(name).contains("'");
      return;
    }
    assertThat(MacroLine.parse(word + " out=[x y] b='c'"))
        .containsExactly(entry("table", name), entry("out", "x y"), entry("b", "c"));
  }
}
