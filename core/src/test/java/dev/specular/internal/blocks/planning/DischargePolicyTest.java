package dev.specular.internal.blocks.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.specular.internal.auto.CutOracle;
import dev.specular.internal.blocks.discharge.DischargeState;
import dev.specular.internal.blocks.dual.SyncedBlock;
import dev.specular.internal.certificate.Score;
import dev.specular.internal.driver.Goal;
import dev.specular.internal.problem.EdgeList;
import dev.specular.internal.problem.Model;
import dev.specular.internal.problem.Objective;
import dev.specular.internal.terms.TermList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;

/** Which graphs turn to region discharge, when no task may gather them whole. */
class DischargePolicyTest {
  private static final Goal GOAL = Goal.of(Objective.DISCRETE);
  private static final int SIZE = 3000;
  private static final int BLOCKS = 6;

  private final Random random = new Random(1);

  @Test
  void anExpanderKeepsToReflections() {
    double[] costs = new double[SIZE];
    Arrays.setAll(costs, i -> 0.3 * (i % 2 * 2 - 1) + random.nextGaussian());
    Model model = graph(costs, 0.15, from -> (int) (SIZE * Math.pow(random.nextDouble(), 3)));
    assertThat(discharging(model)).containsOnly(false);
  }

  @Test
  void aLongGraphWithCostsAtItsEndsTurnsAfterOneRound() {
    double[] costs = new double[SIZE];
    Arrays.fill(costs, 0, 10, -100);
    Arrays.fill(costs, SIZE - 10, SIZE, 100);
    Model model = graph(costs, 1, from -> Math.min(from + 1 + random.nextInt(8), SIZE - 1));
    assertThat(discharging(model)).startsWith(false, true);
  }

  private Model graph(double[] costs, double heaviest, IntUnaryOperator neighbour) {
    EdgeList.Builder edges = new EdgeList.Builder();
    for (int edge = 0; edge < 5 * SIZE; edge++) {
      double weight = heaviest * random.nextDouble();
      edges.add(edge / 5, neighbour.applyAsInt(edge / 5), weight, weight);
    }
    return new Model(costs, edges.build(), TermList.EMPTY);
  }

  /** For each round up to the minimum, whether it was one of discharge. */
  private static List<Boolean> discharging(Model model) {
    LocalBlocks blocks =
        new LocalBlocks(Fragments.byElement(model, BLOCKS, i -> i * BLOCKS / SIZE));
    DualCoordinator coordinator =
        DualCoordinator.auto(blocks.size(), GOAL, blocks.size().slots() / 3);
    List<Boolean> rounds = new ArrayList<>();
    Score score;
    do {
      score = coordinator.round(blocks);
      rounds.add(
          blocks.ask(block -> SyncedBlock.of(block).state() instanceof DischargeState).get(0));
      assertThat(rounds).hasSizeLessThan(50);
    } while (!score.within(GOAL.tolerance()));
    assertThat(score.value()).isCloseTo(new CutOracle(model).minimum(0), within(1e-6));
    return rounds;
  }
}
