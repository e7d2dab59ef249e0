package org.sasd.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ij.measure.ResultsTable;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Scale;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.constraints.StringLength;
import org.sasd.io.internal.text.CsvWriter;
import org.sasd.io.internal.text.Dialect;

class TableFileTest {
  private final List<String> notes = new ArrayList<>();

  private Table read(String text) throws IOException {
    return TableFile.read(new ByteArrayInputStream(text.getBytes(UTF_8)), notes::add);
  }

  private static List<String> names(Table table) {
    return IntStream.range(0, table.columns()).mapToObj(table::name).collect(Collectors.toList());
  }

  @Property(tries = 300, seed = "1")
  void everyDialectGivesTheSameTable(
      @ForAll @IntRange(max = 3) int dialect,
      @ForAll @IntRange(max = 4) int encoding,
      @ForAll @IntRange(max = 2) int ending,
      @ForAll boolean title,
      @ForAll boolean blankRows,
      @ForAll boolean quoted)
      throws IOException {
    String text =
        (title ? "Cell 7, day 2\n\n" : "")
            + "time|ΔF µ\n0.25|-1.5\n"
            + (blankRows ? "|\n\n" : "")
            + "0.5|\n0.75|NaN\n1|2e-3\n";
    text = quoted ? text.replaceAll("([^|\n]+)", "\"$1\"") : text;
    text = (dialect >= 2 ? text.replace('.', ',') : text).replace('|', ",\t;\t".charAt(dialect));
    text = text.replace("\n", new String[] {"\n", "\r\n", "\r"}[ending]).replace("Δ", "d");
    byte[] bytes =
        (encoding == 1 || encoding == 2 ? "\uFEFF" + text : text)
            .getBytes(
                new String[] {"UTF-8", "UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252"}[encoding]);
    Table table = TableFile.read(new ByteArrayInputStream(bytes), notes::add);
    assertThat(names(table)).containsExactly("time", "dF µ");
    assertThat(table.numbers("TIME")).containsExactly(0.25, 0.5, 0.75, 1);
    assertThat(table.numbers(1)).containsExactly(-1.5, Double.NaN, Double.NaN, 0.002);
  }

  @Example
  void headersMayBeMissingOrOnlyNumbers() throws IOException {
    assertThat(read("1.5,2\n3,4\n").rows()).isEqualTo(2);
    assertThat(notes).isEmpty();
    assertThat(read("0,1\n1.5,2.5\n3,4.5\n").numbers("1")).containsExactly(2.5, 4.5);
    assertThat(notes).hasSize(1);
    assertThat(names(read(",0,1\n0,1.5,2.5\n1,3,4.5\n"))).containsExactly("0", "1");
  }

  @Example
  void multiMeasureLosesItsRowNumbersAndLabels() throws IOException {
    Table table = read(" ,Label,Mean1,Mean2\n1,a.tif,5.5,6\n2,a.tif,7,8.25\n");
    assertThat(names(table)).containsExactly("Mean1", "Mean2");
    assertThat(table.numbers(0)).containsExactly(5.5, 7);
  }

  @Example
  void aTitleWithADateIsNotData() throws IOException {
    assertThat(read("Exported,2024\ntime,a,b\n0,1.5,2\n1,3,4\n").rows()).isEqualTo(2);
  }

  @Example
  void whatIsAmbiguousOrBrokenNamesItsCause() throws IOException {
    assertThat(read("trace\n1,5\n2,25\n").numbers(0)).containsExactly(1.5, 2.25);
    assertThatThrownBy(() -> read("1,5\n2,25\n")).hasMessageContaining("decimal comma");
    assertThatThrownBy(() -> read("a\tb\n1,234\t5\n")).hasMessageContaining("thousands");
    assertThatThrownBy(() -> read("a,b\n1,2\n3,oops\n5,6\n7,8\n"))
        .hasMessageContaining("line 3")
        .hasMessageContaining("oops");
    assertThatThrownBy(() -> read("a,b,c\n1,2,3\n4,5,6\n7,8")).hasMessageContaining("truncated");
    assertThatThrownBy(() -> read("a,b\n1.5,oops\n3,4\n5,6\n")).hasMessageContaining("oops");
    assertThatThrownBy(() -> read("\n\n")).hasMessageContaining("empty");
  }

  @Property(tries = 2000, seed = "1")
  void anyTextIsReadOrRefused(
      @ForAll
          @StringLength(max = 30)
          @Chars({'1', '0', '.', ',', ';', '\n', '\n', '"', 'a', '-', ' ', '\t', '#'})
          String text) {
    try {
      Table table = read(text);
      IntStream.range(0, table.columns())
          .forEach(
              c -> assertThat(table.numbers(c)).hasSize(table.rows()).doesNotContain(Dialect.TEXT));
    } catch (IOException e) {
      assertThat(e.getMessage()).isNotBlank();
    }
  }

  @Property(tries = 100, seed = "1")
  void whatIsWrittenReadsBack(
      @ForAll @Size(min = 1, max = 9)
          List<@DoubleRange(min = -1e6, max = 1e6) @Scale(7) Double> values)
      throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    CsvWriter.write(
        new Table(values.size())
            .withNumbers("=a, \"b\"", Table.EXACT, values::get)
            .withNumbers("c", Table.SIGNIFICANT, row -> 1.5e-12),
        out,
        done -> {});
    Table table = read(out.toString("UTF-8"));
    assertThat(table.name(0)).isEqualTo("'=a, \"b\"");
    assertThat(table.numbers(0)).containsExactly(values.stream().mapToDouble(v -> v).toArray());
    assertThat(out.toString("UTF-8")).contains(",0.0000000000015\n");
  }

  @Example
  void aSpreadsheetsErrorIsAGapAndNoComment() throws IOException {
    Table table = read("a,b\n#DIV/0!,#WERT!\n#NAME?,2.5\n# a remark\n#NV,Err:502\n4.5,-1.#IND\n");
    assertThat(names(table)).containsExactly("a", "b");
    assertThat(table.numbers(0)).containsExactly(Double.NaN, Double.NaN, Double.NaN, 4.5);
    assertThat(table.numbers(1)).containsExactly(Double.NaN, 2.5, Double.NaN, Double.NaN);
    assertThat(notes).singleElement().asString().contains("begin with #");
  }

  @Example
  void anErrorInAnOpenTablesFirstRowIsAGapToo() {
    ResultsTable open = new ResultsTable();
    open.setValue("a", 0, "#DIV/0!");
    open.setValue("a", 1, 2.5);
    assertThat(ImageJTables.read(open).numbers("a")).containsExactly(Double.NaN, 2.5);
  }

  @Example
  void aLineBelowTheNamesMayGiveUnitsOrInscopixsVerdicts() throws IOException {
    assertThat(names(read("time,a\nms,mV\n0,1.5\n1,2.5\n"))).containsExactly("time [ms]", "a");
    assertThat(
            names(read(" , C00, C01\nTime(s)/Cell Status, accepted, rejected\n0.0,1,2\n0.1,3,4\n")))
        .containsExactly("Time(s)", "C00", "C01");
    assertThat(notes).singleElement().asString().contains("rejected");
  }

  @Example
  void quotesMayHoldDelimitersAndLinesButMustEnd() throws IOException {
    assertThat(names(read("\"a\nb\", \"c, d\",5\" disc\n1,2,3.5\n4,5,6\n7,8,9\n")))
        .containsExactly("a b", "c, d", "5\" disc");
    assertThat(read("a  b  c\n\"1.5\"  \"\"  \"3\"\n").numbers("c")).containsExactly(3);
    assertThatThrownBy(() -> read("a,b\n1,2\n3,\"4\n5,6\n"))
        .hasMessageContaining("line 3 opens a quote");
    assertThatThrownBy(() -> read("a,b\n1,2\n\0\0\0\0")).hasMessageContaining("not a text table");
  }

  @Example
  void rowsPastTheFirstLinesAreReadAlike() throws IOException {
    String rows = String.join("", Collections.nCopies(500, "1.5,2\n"));
    Table table = read("a,b\n" + rows + "#REF!,3\n\"4.5\",\"5\"\n");
    assertThat(table.numbers("b")).hasSize(502).endsWith(2, 3, 5);
  }

  @Example
  void spacesMayPartNumbersWithDecimalCommas() throws IOException {
    Table table = read("time a\n0 1,5\n0,05 -3,0363\n0,1 NaN\n0,15  2,25\n");
    assertThat(table.numbers("time")).containsExactly(0, 0.05, 0.1, 0.15);
    assertThat(table.numbers("a")).containsExactly(1.5, -3.0363, Double.NaN, 2.25);
  }
}
