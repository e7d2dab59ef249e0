package org.sasd.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sasd.bench.Challenge.Score;
import uk.ac.sussex.gdsc.smlm.data.config.FitProtos.DataFilterMethod;
import uk.ac.sussex.gdsc.smlm.data.config.FitProtos.FitSolver;
import uk.ac.sussex.gdsc.smlm.engine.FitConfiguration;
import uk.ac.sussex.gdsc.smlm.engine.FitEngineConfiguration;

/**
 * Tunes GDSC SMLM against the truth of the very movie that it is scored on. Every fit gets its best
 * filters on photons and width. Fit settings are one number for each of {@link #SETTINGS}.
 */
final class GdscTuning {
  private static final List<Setting> SETTINGS =
      Arrays.asList(
          new Setting(
              "likelihood",
              (e, on) -> fit(e).setFitSolver(on > 0 ? FitSolver.LVM_MLE : FitSolver.LVM_LSE),
              1,
              0),
          new Setting(
              "smoothing",
              (e, v) -> e.setDataFilter(DataFilterMethod.GAUSSIAN, v, true, 0),
              0.4,
              0.6,
              0.8,
              1),
          new Setting("doublets", FitEngineConfiguration::setResidualsThreshold, 0.1, 0.3, 1),
          new Setting("window", FitEngineConfiguration::setFitting, 2, 3, 4, 5),
          new Setting("neighbours", FitEngineConfiguration::setNeighbourHeightThreshold, 0.3, 0.05),
          new Setting("widest", (e, v) -> fit(e).setMaxWidthFactor(v), 1.5, 2, 3.5),
          new Setting("strength", (e, v) -> fit(e).setSignalStrength(v), 1.5, 3, 5));

  /** In units of the photons below which a molecule is faint. */
  private static final double[] LEAST_PHOTONS = {0, 0.3, 0.5, 0.7, 0.9};

  private static final double[] LEAST_WIDTHS_NM = {0, 80, 95};
  private static final double[] MOST_WIDTHS_NM = {115, 120, 125, 135, 150, 180, 1000};
  private static final double[] MERGE_RADII_NM = {20, 30, 50, 80};

  private final Gdsc gdsc;
  private final Challenge challenge;
  private final double faint;
  private final List<Trial> trials = new ArrayList<>();
  private final Map<String, Double> tried = new HashMap<>();

  /** Tries its defaults and the known settings. */
  GdscTuning(Gdsc gdsc, Challenge challenge, double faint, double[][] known) {
    this.gdsc = gdsc;
    this.challenge = challenge;
    this.faint = faint;
    filter(gdsc.localize(Gdsc.DEFAULTS), "defaults");
    Arrays.stream(known).forEach(this::attempt);
  }

  /** Gives each setting in turn its best value. This is slow, so the winners are written down. */
  void searchFrom(double[] start) {
    double[] chosen = start;
    for (int s = 0; s < start.length; s++) {
      for (double value : SETTINGS.get(s).values) {
        double[] changed = chosen.clone();
        changed[s] = value;
        if (attempt(changed) > attempt(chosen)) {
          chosen = changed;
        }
      }
    }
  }

  /** The best with each row at its own position. */
  Trial framewise() {
    return best(trials);
  }

  /** The best with rows merged over consecutive frames, or left alone if that is better. */
  Trial merged() {
    List<Trial> all = new ArrayList<>(trials);
    for (Trial trial : trials) {
      for (double radius : MERGE_RADII_NM) {
        all.add(
            new Trial(
                Chains.averaged(trial.rows, gdsc.frames(), radius),
                trial.settings + String.format(Locale.ROOT, ", merged within %.0f nm", radius)));
      }
    }
    return best(all);
  }

  private double attempt(double[] values) {
    Consumer<FitEngineConfiguration> settings =
        engine -> {
          // Its own limits would drop blurred spots, and give up on a frame after a few of them.
          fit(engine).setPrecisionThreshold(0);
          fit(engine).setCoordinateShiftFactor(2);
          fit(engine).setMaxIterations(50);
          engine.setFailuresLimit(10);
          engine.setPassRate(0);
          for (int s = 0; s < values.length; s++) {
            SETTINGS.get(s).apply.accept(engine, values[s]);
          }
        };
    String text =
        IntStream.range(0, values.length)
            .mapToObj(s -> SETTINGS.get(s).name + " " + values[s])
            .collect(Collectors.joining(", "));
    return tried.computeIfAbsent(text, key -> filter(gdsc.localize(settings), key));
  }

  /** Keeps these rows under their best filters, and returns the efficiency. */
  private double filter(List<FoundSpot> rows, String settings) {
    List<Trial> filtered = new ArrayList<>();
    for (double share : LEAST_PHOTONS) {
      for (double least : LEAST_WIDTHS_NM) {
        for (double most : MOST_WIDTHS_NM) {
          filtered.add(
              new Trial(
                  rows.stream()
                      .filter(r -> r.photons > share * faint && r.width > least && r.width < most)
                      .collect(Collectors.toList()),
                  String.format(
                      Locale.ROOT,
                      "%s; over %.0f photons, %.0f to %.0f nm wide",
                      settings,
                      share * faint,
                      least,
                      most)));
        }
      }
    }
    Trial best = best(filtered);
    trials.add(best);
    return best.score.efficiency();
  }

  private static Trial best(List<Trial> trials) {
    return Collections.max(trials, Comparator.comparingDouble(trial -> trial.score.efficiency()));
  }

  private static FitConfiguration fit(FitEngineConfiguration engine) {
    return engine.getFitConfiguration();
  }

  final class Trial {
    final String settings;
    final Score score;
    private final List<FoundSpot> rows;

    private Trial(List<FoundSpot> rows, String settings) {
      this.rows = rows;
      this.settings = settings;
      score = challenge.score(rows);
    }
  }

  private static final class Setting {
    final String name;
    final ObjDoubleConsumer<FitEngineConfiguration> apply;
    final double[] values;

    Setting(String name, ObjDoubleConsumer<FitEngineConfiguration> apply, double... values) {
      this.name = name;
      this.apply = apply;
      this.values = values;
    }
  }
}
