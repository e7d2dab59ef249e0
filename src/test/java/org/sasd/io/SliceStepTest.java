package org.sasd.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ij.IJ;
import ij.ImagePlus;
import ij.io.Opener;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sasd.progress.Progress;

class SliceStepTest {
  @TempDir Path folder;

  private static double step(Path path) throws IOException {
    try (ImageFile file = ImageFile.open(path)) {
      return file.image().calibration().sliceNanometres();
    }
  }

  private double step(String description) throws IOException {
    TiffBuilder tiff = new TiffBuilder();
    tiff.pages = 2;
    tiff.description = description;
    return step(Files.write(folder.resolve("stack.tif"), tiff.build()));
  }

  @ParameterizedTest
  @CsvSource({
    "unit=um spacing=0.02, 20",
    "unit=um spacing=-0.02, 20",
    "unit=um zunit=nm spacing=50, 50",
    "unit=um, NaN",
    "unit=um spacing=1.0, NaN",
    "unit=um spacing=None, NaN",
    "spacing=3, NaN"
  })
  void imageJsSpacingIsRead(String keys, double nanometres) throws IOException {
    assertThat(step("ImageJ=1.54p\nimages=2\nslices=2\n" + keys.replace(' ', '\n') + "\n"))
        .isCloseTo(nanometres, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({
    "PhysicalSizeX='0.1' PhysicalSizeZ='0.025', 25",
    "PhysicalSizeZ='10' PhysicalSizeZUnit='nm', 10",
    "PhysicalSizeZ='0', NaN",
    "PhysicalSizeZ='', NaN",
    "PhysicalSizeX='0.1', NaN"
  })
  void omesPhysicalSizeIsRead(String attributes, double nanometres) throws IOException {
    assertThat(step("<OME><Pixels SizeZ='2' " + attributes + "/></OME>"))
        .isCloseTo(nanometres, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"nm, 20", "µm, 20", "µm, 1000", "nm, 1", "pixel, 20", "nm, NaN"})
  void aWrittenStepIsReadBackHereAndByImageJ(String unit, double nanometres) throws IOException {
    Calibration calibration =
        Calibration.of(2, 2, unit).withSliceNanometres(nanometres).withFrameInterval(1, "s");
    ImageData stack = new ImageData(2, 2, 1, 3, 1, i -> new float[4]).withCalibration(calibration);
    try (OutputFolder out = new OutputFolder(folder, Collections.emptyList())) {
      out.write("stack.tif", stack, Progress.SILENT);
      out.commit("{}");
    }
    assertThat(step(folder.resolve("stack.tif"))).isCloseTo(nanometres, within(1e-9));
    ImagePlus opened = new Opener().openImage(folder.resolve("stack.tif").toString());
    assertThat(ImageJImages.wrap(opened).calibration().sliceNanometres())
        .isCloseTo(nanometres, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"nm, µm, 3000", "nm, nm, 3", "nm, line, 3", "inch, inch, 1"})
  void aFileAndAnOpenImageAgreeOnAPixelsHeight(String unit, String unitOfY, double height)
      throws IOException {
    ImagePlus image = IJ.createImage("", 2, 2, 1, 8);
    image.getCalibration().pixelWidth = 2;
    image.getCalibration().pixelHeight = 3;
    image.getCalibration().setUnit(unit);
    image.getCalibration().setYUnit(unitOfY);
    assertThat(ImageJImages.wrap(image).calibration().pixelHeight()).isEqualTo(height);
    IJ.saveAsTiff(image, folder.resolve("image.tif").toString());
    try (ImageFile file = ImageFile.open(folder.resolve("image.tif"))) {
      assertThat(file.image().calibration().pixelHeight()).isCloseTo(height, within(0.01));
    }
  }
}
