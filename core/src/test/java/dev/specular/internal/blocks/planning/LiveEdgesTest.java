package dev.specular.internal.blocks.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.specular.internal.auto.CutOracle;
import dev.specular.internal.blocks.discharge.DischargeState;
import dev.specular.internal.blocks.dual.DualState;
import dev.specular.internal.blocks.finishing.FinishedState;
import dev.specular.internal.certificate.Score;
import dev.specular.internal.driver.Goal;
import dev.specular.internal.problem.EdgeList;
import dev.specular.internal.problem.Model;
import dev.specular.internal.problem.Objective;
import dev.specular.internal.terms.TermList;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Open pits too large for one task, whose discharge may end in a finishing round. */
class LiveEdgesTest {
  private static final Goal GOAL = Goal.of(Objective.DISCRETE);
  private static final int PROBLEMS = 40;

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void thatRoundFindsTheMinimumOfJgrapht(boolean wholeNumbers) {
    int finished = 0;
    for (int seed = 0; seed < PROBLEMS; seed++) {
      finished += endsByFinishing(new Random(seed), wholeNumbers) ? 1 : 0;
    }
    assertThat(finished).isGreaterThan(PROBLEMS / 4);
  }

  private static boolean endsByFinishing(Random random, boolean wholeNumbers) {
    int width = 60 + random.nextInt(60);
    int count = 2 + random.nextInt(15);
    Model model = pit(width, 20 + random.nextInt(15), wholeNumbers, random);
    LocalBlocks blocks =
        new LocalBlocks(Fragments.byElement(model, count, i -> i % width * count / width));
    long room = (long) (blocks.size().slots() * random.nextDouble(0.2, 0.9));
    DualCoordinator coordinator = DualCoordinator.auto(blocks.size(), GOAL, room);
    boolean discharged = false;
    boolean finished = false;
    Score score;
    int rounds = 0;
    do {
      assertThat(finished).as("a gap after the live edges were solved").isFalse();
      assertThat(++rounds).isLessThan(100);
      score = coordinator.round(blocks);
      DualState state = blocks.ask(block -> block.state().current()).get(0);
      finished = discharged && state instanceof FinishedState;
      discharged |= state instanceof DischargeState;
    } while (!score.within(GOAL.tolerance()));
    assertThat(score.value()).isCloseTo(new CutOracle(model).minimum(0), within(1e-6));
    return finished;
  }

  /** Each element needs the three above it. Ore is rare, deep and rich, and much waste is free. */
  private static Model pit(int width, int depth, boolean wholeNumbers, Random random) {
    double[] costs = new double[width * (depth + 1)];
    EdgeList.Builder arcs = new EdgeList.Builder();
    for (int i = 0; i < width * depth; i++) {
      boolean ore =
          i / width > depth / 3
              && i / width < depth - 5
              && Math.abs(i % width - width / 2) < 12
              && random.nextInt(4) == 0;
      double cost = ore ? -30 * random.nextDouble() : random.nextInt(3) * random.nextDouble();
      costs[i] = wholeNumbers ? Math.rint(cost) : cost;
      for (int side = -1; side <= 1 && i >= width; side++) {
        if (i % width + side >= 0 && i % width + side < width) {
          arcs.add(i, i - width + side, 1e4, 0);
        }
      }
    }
    // Apart from the pit, a full arc into another block, whose head keeps some demand.
    costs[costs.length - 1] = -10;
    costs[width * depth] = random.nextBoolean() ? 5 : Double.POSITIVE_INFINITY;
    arcs.add(costs.length - 1, width * depth, 2, 0);
    return new Model(costs, arcs.build(), TermList.EMPTY);
  }
}
