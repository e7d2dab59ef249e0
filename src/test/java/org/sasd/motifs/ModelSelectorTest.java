package org.sasd.motifs;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import net.imglib2.img.array.ArrayImgs;
import org.junit.jupiter.api.Test;
import org.sasd.Truth;
import org.sasd.convolution.Vectors;
import org.sasd.progress.Progress;
import org.sasd.simulation.Defects;

class ModelSelectorTest {
  private static final int SIDE = 128;
  private static final float[] CROWD =
      Defects.simulate(SIDE, new int[] {400}, 0.04, false, 1).frame(0);

  @Test
  void aPatchThatLooksCrowdedDoesNotEarnTheWholeFit() {
    Scene scene = new Scene(2 * SIDE, 1).addNoise(6, 2, 2);
    for (int at = 0; at < CROWD.length; at++) {
      scene.pixels[(at / SIDE + SIDE / 2) * scene.side + at % SIDE + SIDE / 2] = 25 * CROWD[at];
    }
    Set<String> stages = ConcurrentHashMap.newKeySet();
    Progress progress = (fraction, stage) -> stages.add(stage);
    MotifFinder.find(scene.field().image(), MotifSettings.DEFAULTS, progress);
    assertThat(stages).contains("Applying the motifs").doesNotContain("Refining");
  }

  @Test
  void aStackIsNotJudgedByAnEmptyFirstFrame() {
    float[] stack = Truth.noise(2 * CROWD.length, 2);
    Vectors.scale(stack, 0.04f);
    System.arraycopy(CROWD, 0, stack, CROWD.length, CROWD.length);
    assertThat(
            MotifFinder.find(
                    ArrayImgs.floats(stack, SIDE, SIDE, 1, 2),
                    MotifSettings.DEFAULTS,
                    Progress.SILENT)
                .isFromLasso())
        .isTrue();
  }
}
