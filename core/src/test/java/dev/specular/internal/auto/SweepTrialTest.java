package dev.specular.internal.auto;

import static org.assertj.core.api.Assertions.assertThat;

import dev.specular.internal.flow.ThinShapes;
import dev.specular.internal.problem.GridCuts;
import dev.specular.internal.problem.Model;
import dev.specular.internal.sweeps.Iterate;
import dev.specular.internal.sweeps.Sweeper;
import dev.specular.internal.terms.TermList;
import dev.specular.internal.util.Workers;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class SweepTrialTest {
  private static final int SIDE = 200;

  /** In a large grid the last gain is a tiny share of the whole, so here it is given as 0. */
  @ParameterizedTest
  @EnumSource(names = {"SERPENTINE", "SPIRAL", "MAZE"})
  void sweepsAlongCorridorsFailByTheirSteadyGain(ThinShapes shape) {
    assertThat(fails(shape.of(SIDE * SIDE))).isTrue();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.08, 0.3, 1, 5})
  void sweepsThatDenoisePass(double strength) {
    Random random = new Random(1);
    double[] weights = new double[SIDE * (SIDE - 1)];
    Arrays.fill(weights, strength);
    GridCuts grid = new GridCuts(new int[] {SIDE, SIDE}, false);
    grid.setWeights(1, weights, 1);
    grid.setWeights(2, weights, 1);
    double[] unary = new double[SIDE * SIDE];
    Arrays.setAll(
        unary,
        i -> (Math.hypot(i / SIDE - 90, i % SIDE - 70) < 50 ? 1 : 0) + 0.1 * random.nextGaussian());
    assertThat(fails(new Model(unary, grid, TermList.EMPTY))).isFalse();
  }

  private static boolean fails(Model model) {
    Iterate iterate = Iterate.cold(model);
    Sweeper sweeper = Sweeper.whole(iterate, Workers.ALONE);
    SweepTrial trial = new SweepTrial(iterate, sweeper, 0);
    boolean failed = false;
    for (int sweeps = 4; sweeps <= 64; sweeps += 4) {
      sweeper.sweep(4);
      failed |= trial.fails(sweeps, 0);
    }
    return failed;
  }
}
