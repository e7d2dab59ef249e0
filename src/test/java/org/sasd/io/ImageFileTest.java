package org.sasd.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import ij.ImagePlus;
import ij.io.FileSaver;
import ij.process.ShortProcessor;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ImageFileTest {
  @TempDir Path folder;

  private ImageData read(byte[] bytes) throws IOException {
    Files.deleteIfExists(folder.resolve("an image"));
    return Images.read(Files.write(folder.resolve("an image"), bytes));
  }

  @ParameterizedTest
  @CsvSource({"8, 1", "8, 2", "12, 1", "16, 1", "16, 2", "32, 1", "32, 2", "32, 3", "64, 3"})
  void readsEveryKindOfPixelInEveryLayout(int bits, int format) throws IOException {
    for (int layout = 0; layout < 32; layout++) {
      TiffBuilder tiff = new TiffBuilder();
      tiff.bits = bits;
      tiff.format = format;
      tiff.pages = 2;
      tiff.big = (layout & 1) != 0;
      tiff.order = (layout & 2) != 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
      tiff.tiled = (layout & 4) != 0;
      tiff.deflate = (layout & 8) != 0;
      tiff.predictor = (layout & 16) != 0 && tiff.deflate && format != 3 && bits != 12;
      float[] plane = read(tiff.build()).plane(1);
      for (int i = 0; i < plane.length; i++) {
        assertThat(plane[i]).as("layout %d, pixel %d", layout, i).isEqualTo(tiff.expected(1, i));
      }
    }
  }

  @Test
  void whiteIsZeroKeepsItsValuesWhetherCompressedOrNot() throws IOException {
    TiffBuilder tiff = new TiffBuilder();
    tiff.overrides.put(262, 0);
    assertThat(read(tiff.build()).plane(0)[5]).isEqualTo(5);
    tiff.deflate = true;
    assertThat(read(tiff.build()).plane(0)[5]).isEqualTo(5);
  }

  @Test
  void omeGivesAxesAndPixelSize() throws IOException {
    TiffBuilder tiff = new TiffBuilder();
    tiff.pages = 6;
    tiff.description =
        "<OME><Image><Pixels DimensionOrder='XYTCZ' SizeC='2' SizeZ='1' SizeT='3'"
            + " PhysicalSizeX='108' PhysicalSizeXUnit='nm' TimeIncrement='20'"
            + " TimeIncrementUnit='ms'><TiffData/></Pixels></Image></OME>";
    ImageData image = read(tiff.build());
    assertThat(new int[] {image.channels(), image.slices(), image.frames()})
        .containsExactly(2, 1, 3);
    assertThat(image.plane(1, 0, 1)[0]).isEqualTo(4);
    assertThat(image.calibration().pixelHeight() * image.calibration().nanometresPerUnit())
        .isCloseTo(108, within(1e-9));
    assertThat(image.calibration().frameSeconds()).isEqualTo(0.02);
  }

  @Test
  void imageJsSignedValuesAndNonSquarePixelsSurvive() throws IOException {
    ImagePlus signed =
        new ImagePlus("", new ShortProcessor(2, 1, new short[] {32760, (short) 32770}, null));
    signed.getCalibration().setSigned16BitCalibration();
    signed.getCalibration().setUnit("micron");
    signed.getCalibration().pixelWidth = 0.1;
    signed.getCalibration().pixelHeight = 0.125;
    new FileSaver(signed).saveAsTiff(folder.resolve("signed.tif").toString());
    for (ImageData image :
        Arrays.asList(Images.read(folder.resolve("signed.tif")), ImageJImages.wrap(signed))) {
      assertThat(image.plane(0)).containsExactly(-8, 2);
      assertThat(image.calibration().pixelHeight() * image.calibration().nanometresPerUnit())
          .isCloseTo(125, within(1e-3));
    }
  }

  @Test
  void imageJsLongStacksHaveOneDirectory() throws IOException {
    TiffBuilder tiff = new TiffBuilder();
    tiff.description = "ImageJ=1.54p\nimages=3\nframes=3\n";
    assertThatThrownBy(() -> read(tiff.build())).hasMessageContaining("truncated");
    tiff.pages = 3;
    tiff.directories = 1;
    assertThat(read(tiff.build()).plane(2)[0]).isEqualTo(2);
  }

  @Test
  void colourBecomesGreyWithANote() throws IOException {
    BufferedImage colour = new BufferedImage(2, 1, BufferedImage.TYPE_INT_RGB);
    colour.setRGB(0, 0, 0x030609);
    for (String format : new String[] {"png", "tiff"}) {
      ImageIO.write(colour, format, folder.resolve("colour").toFile());
      assertThat(Images.read(folder.resolve("colour")).plane(0)).containsExactly(6, 0);
      assertThat(Images.read(folder.resolve("colour")).notes())
          .containsExactly(ImageJImages.COLOUR_NOTE);
    }
  }

  @Test
  void aFolderIsAMovieInTheOrderOfItsNumbers() throws IOException {
    for (int number : new int[] {10, 9, 100}) {
      BufferedImage frame = new BufferedImage(3, 2, BufferedImage.TYPE_USHORT_GRAY);
      frame.getRaster().setSample(0, 0, 0, 500 * number);
      ImageIO.write(frame, "png", folder.resolve("frame " + number + ".PNG").toFile());
    }
    Files.write(folder.resolve("._frame 1.png"), new byte[3]);
    ImageData movie = Images.read(folder);
    assertThat(new float[] {movie.plane(0)[0], movie.plane(1)[0], movie.plane(2)[0]})
        .containsExactly(4500, 5000, 50_000);
  }

  @Test
  void aHeaderThatClaimsTooMuchIsRefusedAtOnce() {
    TiffBuilder tiff = new TiffBuilder();
    tiff.overrides.put(256, 2_000_000_000);
    assertThatThrownBy(() -> read(tiff.build())).hasMessageContaining("limit");
    tiff.overrides.put(256, 10_000);
    assertThatThrownBy(() -> read(tiff.build())).hasMessageContaining("truncated");
    assertThatThrownBy(() -> read(new byte[0])).hasMessageContaining("empty");
    assertThatThrownBy(() -> read("x,y\n".getBytes(ISO_8859_1))).hasMessageContaining("not a TIFF");
    assertThatThrownBy(() -> Images.read(folder.resolve("absent")))
        .hasMessageContaining("no such file");
  }

  /**
   * A seeded fuzz of the parsers of single images: a cut is always refused, and no damage ever
   * crashes.
   */
  @Test
  void damageIsRefusedInASentence() throws IOException {
    TiffBuilder ome = new TiffBuilder();
    ome.pages = 2;
    ome.big = true;
    ome.description =
        "<OME><Pixels DimensionOrder='XYCZT' SizeC='1' SizeT='2'><TiffData IFD='0' FirstT='0'"
            + " PlaneCount='2'/></Pixels></OME>";
    TiffBuilder imageJ = new TiffBuilder();
    imageJ.deflate = true;
    imageJ.description =
        "ImageJ=1\nimages=1\nchannels=1\nslices=1\nunit=\\u00B5m\ncf=0\nc0=1\nc1=2\n";
    ImageIO.write(
        new BufferedImage(9, 9, BufferedImage.TYPE_BYTE_GRAY),
        "png",
        folder.resolve("png").toFile());
    Random random = new Random(1);
    for (byte[] whole :
        Arrays.asList(ome.build(), imageJ.build(), Files.readAllBytes(folder.resolve("png")))) {
      for (int trial = 0; trial < 400; trial++) {
        byte[] cut = Arrays.copyOf(whole, random.nextInt(whole.length - 24));
        assertThatThrownBy(() -> read(cut))
            .hasMessageStartingWith("Cannot read")
            .hasMessageEndingWith(".");
        byte[] changed = whole.clone();
        changed[random.nextInt(whole.length)] =
            (byte) (trial % 2 == 0 ? random.nextInt(256) : '0' + random.nextInt(10));
        try {
          assertThat(read(changed).planeCount()).isPositive();
        } catch (IOException | UncheckedIOException e) {
          assertThat(e).hasMessageStartingWith("Cannot read").hasMessageEndingWith(".");
        }
      }
    }
  }
}
