package org.sasd.bench;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.sasd.simulation.Sensor;
import org.sasd.simulation.Simulation;
import uk.ac.sussex.gdsc.smlm.data.config.CalibrationProtos.CameraType;
import uk.ac.sussex.gdsc.smlm.engine.FitConfiguration;
import uk.ac.sussex.gdsc.smlm.engine.FitEngine;
import uk.ac.sussex.gdsc.smlm.engine.FitEngineConfiguration;
import uk.ac.sussex.gdsc.smlm.engine.FitJob;
import uk.ac.sussex.gdsc.smlm.engine.FitQueue;
import uk.ac.sussex.gdsc.smlm.model.camera.PerPixelCameraModel;
import uk.ac.sussex.gdsc.smlm.results.MemoryPeakResults;
import uk.ac.sussex.gdsc.smlm.results.PeakResult;

/** GDSC SMLM on one movie, told the simulator's camera and spot width. */
final class Gdsc {
  /** Its defaults, with doublet fitting. */
  static final Consumer<FitEngineConfiguration> DEFAULTS =
      engine -> engine.setResidualsThreshold(0.3);

  private static final float GAIN = 2;

  private final float[] pixels;
  private final int side;
  private final double fwhm;
  private final Consumer<FitConfiguration> camera;

  Gdsc(float[] pixels, int side, double fwhm, Consumer<FitConfiguration> camera) {
    this.pixels = pixels;
    this.side = side;
    this.fwhm = fwhm;
    this.camera = camera;
  }

  /** At its defaults, for the simulator's plain camera. */
  static List<FoundSpot> localize(float[] pixels, int side, double fwhm) {
    return new Gdsc(pixels, side, fwhm, uniformCamera(Sensor.CCD)).localize(DEFAULTS);
  }

  static Consumer<FitConfiguration> uniformCamera(Sensor sensor) {
    return fit -> {
      fit.setCameraType(sensor == Sensor.EMCCD ? CameraType.EMCCD : CameraType.CCD);
      fit.setGain(GAIN);
      fit.setBias(100);
      fit.setReadNoise(2.6);
    };
  }

  /** An sCMOS, with each pixel's offset and variance measured from dark frames. */
  static Consumer<FitConfiguration> mappedCamera(Simulation dark) {
    int area = dark.width() * dark.height();
    double[] sums = new double[area];
    double[] squares = new double[area];
    for (int frame = 0; frame < dark.frames(); frame++) {
      float[] plane = dark.frame(frame);
      for (int i = 0; i < area; i++) {
        sums[i] += plane[i];
        squares[i] += plane[i] * plane[i];
      }
    }
    float[] offsets = new float[area];
    float[] variances = new float[area];
    float[] gains = new float[area];
    for (int i = 0; i < area; i++) {
      double mean = sums[i] / dark.frames();
      offsets[i] = (float) mean;
      variances[i] = (float) (squares[i] / dark.frames() - mean * mean);
      gains[i] = GAIN;
    }
    return fit -> {
      fit.setCameraType(CameraType.SCMOS);
      fit.setCameraModel(
          new PerPixelCameraModel(dark.width(), dark.height(), offsets, gains, variances));
    };
  }

  int frames() {
    return pixels.length / (side * side);
  }

  /** On one thread, with these changes to its own defaults. */
  List<FoundSpot> localize(Consumer<FitEngineConfiguration> settings) {
    FitEngineConfiguration engine = FitEngineConfiguration.create();
    FitConfiguration fit = engine.getFitConfiguration();
    fit.setNmPerPixel(FoundSpot.PIXEL_NM);
    camera.accept(fit);
    fit.setInitialPeakStdDev(fwhm / 2.3548);
    settings.accept(engine);
    MemoryPeakResults results = new MemoryPeakResults();
    results.begin();
    FitEngine fitter = FitEngine.create(engine, results, 1, FitQueue.BLOCKING);
    int area = side * side;
    for (int f = 0; f < frames(); f++) {
      fitter.run(new FitJob(f, Arrays.copyOfRange(pixels, f * area, (f + 1) * area), side, side));
    }
    fitter.end(false);
    results.end();
    return Arrays.stream(results.toArray()).map(Gdsc::spot).collect(Collectors.toList());
  }

  private static FoundSpot spot(PeakResult peak) {
    double photons = peak.getIntensity();
    double sigma = peak.getParameter(PeakResult.STANDARD_PARAMETERS);
    double width = FoundSpot.PIXEL_NM * sigma;
    // The background's share of the error, beside that of the spot's own shot noise.
    double haze = 8 * Math.PI * sigma * sigma * Math.max(0, peak.getBackground()) / photons;
    return new FoundSpot(
        peak.getFrame(),
        FoundSpot.PIXEL_NM * peak.getXPosition(),
        FoundSpot.PIXEL_NM * peak.getYPosition(),
        photons,
        width,
        width * width / photons * (1 + haze));
  }
}
