package org.sasd.bench;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.sasd.solver.Occurrence;
import uk.ac.sussex.gdsc.smlm.data.config.CalibrationProtos.CameraType;
import uk.ac.sussex.gdsc.smlm.engine.FitConfiguration;
import uk.ac.sussex.gdsc.smlm.engine.FitEngine;
import uk.ac.sussex.gdsc.smlm.engine.FitEngineConfiguration;
import uk.ac.sussex.gdsc.smlm.engine.FitJob;
import uk.ac.sussex.gdsc.smlm.engine.FitQueue;
import uk.ac.sussex.gdsc.smlm.results.MemoryPeakResults;

/** GDSC SMLM at its defaults with doublet fitting, told the simulator's camera and spot width. */
final class Gdsc {
  private Gdsc() {}

  static List<Occurrence> localize(float[] frames, int side, double fwhm) {
    FitEngineConfiguration engine = FitEngineConfiguration.create();
    engine.setResidualsThreshold(0.3);
    FitConfiguration fit = engine.getFitConfiguration();
    fit.setCameraType(CameraType.CCD);
    fit.setNmPerPixel(100);
    fit.setGain(2);
    fit.setBias(100);
    fit.setReadNoise(2.6);
    fit.setInitialPeakStdDev(fwhm / 2.3548);
    MemoryPeakResults results = new MemoryPeakResults();
    results.begin();
    FitEngine fitter = FitEngine.create(engine, results, 1, FitQueue.BLOCKING);
    int area = side * side;
    for (int f = 0; f < frames.length / area; f++) {
      fitter.run(new FitJob(f, Arrays.copyOfRange(frames, f * area, (f + 1) * area), side, side));
    }
    fitter.end(false);
    results.end();
    return Arrays.stream(results.toArray())
        .map(
            p ->
                new Occurrence(
                    p.getFrame(), 0, p.getXPosition(), p.getYPosition(), p.getIntensity(), 0))
        .collect(Collectors.toList());
  }
}
