package org.sasd.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class LocalizationColumnsTest {
  private static final String RAPID_STORM =
      "# <localizations insequence=\"true\">"
          + "<field identifier=\"Position-0-0\" semantic=\"in X\" unit=\"nanometer\" min=\"0 m\" />"
          + "<field identifier=\"Position-1-0\" unit=\"micrometer\" />"
          + "<field identifier=\"ImageNumber-0-0\" unit=\"frame\" />"
          + "<field identifier=\"Amplitude-0-0\" unit=\"A/D count\" />"
          + "<field identifier=\"PSFWidth-0-0\" unit=\"nanometer\" /></localizations>\n"
          + "250 0.45 2 900 282.576\n";
  private static final String ELYRA =
      "Index\tFirst Frame\tNumber Frames\tPosition X [nm]\tPosition Y [nm]\tPrecision [nm]\tNumber"
          + " Photons\r\n"
          + "1\t3\t2\t250\t450\t10\t900\r\n"
          + "\0\r\r\n"
          + "VoxelSizeX : 0.1 µm\r\r\n";
  private static final String N_STORM =
      "Channel Name\tX\tY\tXc\tYc\tWidth\tFrame\tLength\tZ\tZc\tPhotons\tLateral Localization"
          + " Accuracy\n";
  private static final String SMAP =
      "frame,xnm,ynm,znm,phot,locprecnm,PSFxnm\n3,250,450,-80,900,10,120\n";
  private static final String PICASSO =
      ",frame,x,y,photons,sx,sy,lpx,lpy,z\n0,2,2,4,900,1.2,1.5,0.1,0.1,-80\n";
  private static final String REQUOTED = "\"id,\"\"frame\"\",\"\"x [nm]\"\",\"\"y [nm]\"\"\"\n";

  private final List<String> notes = new ArrayList<>();

  private Map<String, IntToDoubleFunction> read(String text, Double pixel) throws IOException {
    Table table = TableFile.read(new ByteArrayInputStream(text.getBytes(ISO_8859_1)), notes::add);
    return LocalizationColumns.of(table, pixel, notes::add);
  }

  /** Each table's first row is at (250, 450) nm in frame 3; more names and values may follow. */
  private void assertReads(String text, Object... more) throws IOException {
    Map<String, IntToDoubleFunction> columns = read(text, 100.0);
    List<Object> pairs = new ArrayList<>(Arrays.asList(more));
    Collections.addAll(pairs, "x [nm]", 250, "y [nm]", 450, "frame", 3);
    for (int i = 0; i < pairs.size(); i += 2) {
      assertThat(columns.get((String) pairs.get(i)).applyAsDouble(0))
          .as("%s", pairs.get(i))
          .isCloseTo((Integer) pairs.get(i + 1), within(0.01));
    }
    assertThat(notes).isEmpty();
  }

  @Test
  void eachProgramsTableComesInNanometresAndFramesFromOne() throws IOException {
    assertReads(ELYRA, "uncertainty_xy [nm]", 10, "intensity [photon]", 900, "detections", 2);
    assertReads(RAPID_STORM, "sigma [nm]", 120, "intensity [A/D count]", 900);
    assertReads(
        N_STORM + "647\t1\t2\t250\t450\t240\t3\t2\t7\t-80\t900\t10\n",
        "sigma [nm]",
        120,
        "z [nm]",
        -80,
        "detections",
        2,
        "uncertainty_xy [nm]",
        10);
    assertReads(SMAP, "z [nm]", -80, "intensity [photon]", 900, "sigma [nm]", 120);
    assertReads(
        PICASSO,
        "z [nm]",
        -80,
        "sigma2 [nm]",
        150,
        "uncertainty_xy [nm]",
        10,
        "intensity [photon]",
        900);
    assertReads(REQUOTED + "1,3,250,450\n");
    assertReads(REQUOTED + "\"1,3,250.0,450.0\"\n");
    assertReads("frame\tx\ty\n-\tµm\tnm\n3\t0.25\t450\n".replace("µ", "u"));
  }

  @Test
  void nStormsRejectedRowsKeepTheirPlaceButHaveNoZ() throws IOException {
    String row = "\t1\t2\t250\t450\t240\t3\t1\t7\t-80\t900\t10\n";
    IntToDoubleFunction z =
        read(
                "A title\n"
                    + N_STORM
                    + "Z Rejected"
                    + row
                    + "647"
                    + row
                    + "647"
                    + row
                    + "561"
                    + row,
                null)
            .get("z [nm]");
    assertThat(IntStream.range(0, 4).mapToDouble(z).toArray())
        .containsExactly(Double.NaN, -80, -80, -80);
    assertThat(notes).singleElement().asString().contains("1 rows are marked");
  }

  @Test
  void aLengthOfUnknownScaleIsRefused() {
    assertThatThrownBy(() -> read(PICASSO, null)).hasMessageContaining("pixel_size");
    assertThatThrownBy(() -> read("x,y\n1.5,2.5\n", 100.0)).hasMessageContaining("needs a unit");
  }

  @Property(tries = 500, seed = "1")
  void aDamagedTableIsReadOrRefusedInASentence(@ForAll Random random) {
    String[] tables = {
      ELYRA,
      RAPID_STORM,
      N_STORM + "a\t1\t2\t3\t4\t5\t6\t7\t8\t9\t1\t2\n",
      PICASSO,
      REQUOTED + "1,3,2,4\n"
    };
    StringBuilder text = new StringBuilder(tables[random.nextInt(tables.length)]);
    text.setCharAt(random.nextInt(text.length()), "\"\t\n ,<#0x\0".charAt(random.nextInt(10)));
    text.setLength(random.nextBoolean() ? text.length() : random.nextInt(text.length()));
    try {
      assertThat(read(text.toString(), 100.0)).containsKeys("x [nm]", "y [nm]");
    } catch (IOException e) {
      assertThat(e).hasMessageMatching("(it|line|the|\").*");
    } catch (IllegalArgumentException e) {
      assertThat(e).hasMessageStartingWith("The ");
    }
  }

  @Test
  void oniCountsFramesFromZeroAndNeedsNoPixelSize() throws IOException {
    String oni =
        "Channel,Frame,X (nm),Y (nm),X precision (nm),Y precision (nm),X (pix),Y (pix),"
            + "X precision (pix),Photons,Background\n0,2,250,450,10,10,2.5,4.5,0.1,900,7\n";
    assertReads(oni, Columns.UNCERTAINTY, 10, Columns.PHOTONS, 900, Columns.BACKGROUND, 7);
    assertThat(read(oni, null).get(Columns.X).applyAsDouble(0)).isEqualTo(250);
  }

  @Test
  void aTrackOfRapidStormIsOneRow() throws IOException {
    String fields =
        "<localizations insequence=\"true\"><field identifier=\"Position-0-0\" unit=\"nanometer\""
            + " /><field identifier=\"Position-1-0\" unit=\"nanometer\" /><field"
            + " identifier=\"ImageNumber-0-0\" unit=\"frame\" />";
    assertReads(
        "# "
            + fields
            + fields
            + "</localizations></localizations>\n250 450 2 2 249 451 1 251 449 2\n7 8 9 1 7 8 9\n",
        Columns.DETECTIONS,
        2);
  }

  @Test
  void aGivenUnitAppliesOnlyToLengthsWithoutOne() {
    Table bare =
        new Table(1)
            .withNumbers("x", 0, row -> 0.25)
            .withNumbers("Y", 0, row -> 0.45)
            .withNumbers("z [nm]", 0, row -> 80);
    Map<String, IntToDoubleFunction> columns =
        LocalizationColumns.of(LocalizationColumns.withUnit(bare, "um"), null, notes::add);
    assertThat(columns.values().stream().map(column -> column.applyAsDouble(0)))
        .containsExactly(250.0, 450.0, 80.0);
  }
}
