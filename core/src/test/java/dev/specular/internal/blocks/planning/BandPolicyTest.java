package dev.specular.internal.blocks.planning;

import static org.assertj.core.api.Assertions.assertThat;

import dev.specular.internal.auto.Auto;
import dev.specular.internal.certificate.Score;
import dev.specular.internal.driver.Goal;
import dev.specular.internal.problem.EdgeList;
import dev.specular.internal.problem.Model;
import dev.specular.internal.problem.Objective;
import dev.specular.internal.terms.Cardinality;
import dev.specular.internal.terms.Curve;
import dev.specular.internal.terms.TermList;
import dev.specular.internal.util.Workers;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BandPolicyTest {
  private static final Goal GOAL = Goal.of(Objective.PROXIMAL).withTolerance(1e-8);
  private static final int SIZE = 4000;
  private static final int BLOCKS = 4;

  /** With the heaviest weight, flat pieces are wider than the bands, and reflections take over. */
  @ParameterizedTest
  @CsvSource({"0.03,0,0.5", "0.03,400,0.5", "0.6,0,1.5"})
  void bandsFindTheSolutionOfOneTask(double weight, int hubEdges, double shareOfRounds) {
    Model model = nearNeighbours(weight, hubEdges);
    assertThat((double) rounds(model, true))
        .isLessThanOrEqualTo(shareOfRounds * rounds(model, false));
  }

  private static int rounds(Model model, boolean bands) {
    LocalBlocks blocks =
        new LocalBlocks(Fragments.byElement(model, BLOCKS, i -> i * BLOCKS / SIZE));
    long room = bands ? blocks.size().slots() / BLOCKS : 0;
    assertThat(BandPolicy.of(blocks.size(), GOAL, room) instanceof BandPolicy).isEqualTo(bands);
    DualCoordinator coordinator = DualCoordinator.auto(blocks.size(), GOAL, room);
    int rounds = 0;
    Score score;
    do {
      score = coordinator.round(blocks);
      assertThat(++rounds).isLessThan(1000);
    } while (!score.within(GOAL.tolerance()));
    Score alone = Auto.solve(model, GOAL, Workers.ALONE).certificate().score();
    assertThat(score.value()).isBetween(alone.lowerBound(), alone.value() + score.gap());
    return rounds;
  }

  private static Model nearNeighbours(double weight, int hubEdges) {
    Random random = new Random(1);
    EdgeList.Builder edges = new EdgeList.Builder();
    TermList.Builder groups = new TermList.Builder();
    for (int i = 0; i < SIZE; i++) {
      for (int k = 0; k < 3; k++) {
        edges.add(i, (i + 1 + random.nextInt(8)) % SIZE, weight * random.nextDouble(), weight);
      }
      if (i % 7 == 0) {
        groups.add(
            new Cardinality(Curve.clique(weight), 3),
            new int[] {i, (i + 2) % SIZE, (i + 5) % SIZE});
      }
    }
    for (int k = 0; k < hubEdges; k++) {
      edges.add(random.nextInt(SIZE), 1, weight, weight);
    }
    double[] unary = random.doubles(SIZE, -1, 1).toArray();
    unary[SIZE / BLOCKS] = Double.NEGATIVE_INFINITY;
    return new Model(unary, edges.build(), groups.build());
  }
}
