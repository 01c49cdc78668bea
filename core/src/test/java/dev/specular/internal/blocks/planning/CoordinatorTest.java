package dev.specular.internal.blocks.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.specular.internal.auto.Auto;
import dev.specular.internal.auto.CutOracle;
import dev.specular.internal.blocks.dual.PrimalRule;
import dev.specular.internal.blocks.dual.SyncedBlock;
import dev.specular.internal.blocks.layout.Fragment;
import dev.specular.internal.certificate.Certificate;
import dev.specular.internal.certificate.Quantizer;
import dev.specular.internal.certificate.Score;
import dev.specular.internal.driver.Goal;
import dev.specular.internal.methods.SmallProblem;
import dev.specular.internal.problem.EdgeList;
import dev.specular.internal.problem.Model;
import dev.specular.internal.problem.Objective;
import dev.specular.internal.terms.Cardinality;
import dev.specular.internal.terms.Curve;
import dev.specular.internal.terms.TermList;
import dev.specular.internal.util.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Small problems of every family, with their terms dealt out to blocks like cards. */
class CoordinatorTest {
  private static final int MOST_ROUNDS = 3000;

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void theBoundHoldsInEveryRoundAndTheSetEqualsEnumeration(boolean auto) {
    for (int seed = 0; seed < 60; seed++) {
      SmallProblem problem = SmallProblem.of(seed);
      LocalBlocks blocks = new LocalBlocks(deal(problem.model(), 2 + seed % 5));
      DualCoordinator coordinator = coordinator(blocks, Goal.of(Objective.DISCRETE), auto);
      Score score;
      int rounds = 0;
      do {
        score = coordinator.round(blocks);
        assertThat(++rounds).as("seed %d", seed).isLessThan(auto ? 20 : MOST_ROUNDS);
        assertThat(score.lowerBound()).isLessThanOrEqualTo(problem.minimum() + 1e-10);
        for (Certificate part : blocks.ask(coordinator.solution())) {
          assertThat(problem.value(part.set())).isCloseTo(score.value(), within(1e-10));
        }
      } while (!score.within(Objective.DISCRETE.defaultTolerance()));
      assertThat(score.value()).isCloseTo(problem.minimum(), within(1e-8));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void theProximalSolutionIsTheTrueOneAtAnyBlockCount(boolean auto) {
    Goal goal = Goal.of(Objective.PROXIMAL).withTolerance(1e-11);
    for (int seed = 0; seed < 60; seed++) {
      SmallProblem problem = SmallProblem.of(seed);
      LocalBlocks blocks = new LocalBlocks(deal(problem.model(), 2 + seed % 5));
      DualCoordinator coordinator = coordinator(blocks, goal, auto);
      Score score;
      int rounds = 0;
      do {
        score = coordinator.round(blocks);
        assertThat(++rounds).as("seed %d", seed).isLessThan(MOST_ROUNDS);
      } while (!score.within(goal.tolerance()));
      double[] x = problem.proximalSolution();
      // The reading for problems too large for the driver's greedy pass gets there too, if later.
      PrimalRule local = new PrimalRule.ImprovedLocally(Quantizer.EXACT);
      List<Certificate> parts = new ArrayList<>(blocks.ask(coordinator.solution()));
      while (blocks.ask(block -> local.score(SyncedBlock.of(block))).stream()
              .mapToDouble(Score::gap)
              .sum()
          > 1e-9) {
        coordinator.round(blocks);
        assertThat(++rounds).as("seed %d", seed).isLessThan(MOST_ROUNDS);
      }
      parts.addAll(blocks.ask(block -> local.certify(SyncedBlock.of(block))));
      for (Certificate part : parts) {
        for (int i : problem.freeElements()) {
          assertThat(part.x()[i]).as("seed %d", seed).isCloseTo(x[i], within(1e-4));
        }
      }
    }
  }

  @Test
  void aGraphWithHubsThatIsTooLargeToGatherIsFinishedFromExcerpts() {
    Random random = new Random(1);
    int size = 4000;
    EdgeList.Builder edges = new EdgeList.Builder();
    while (edges.size() < 5 * size) {
      double weight = 0.3 * random.nextDouble();
      edges.add(
          random.nextInt(size), (int) (size * Math.pow(random.nextDouble(), 3)), weight, weight);
    }
    TermList.Builder groups = new TermList.Builder();
    for (int group = 0; group < size / 10; group++) {
      groups.add(
          new Cardinality(Curve.clique(0.05), 4),
          random.ints(0, size).distinct().limit(4).toArray());
    }
    double[] unary = IntStream.range(0, size).mapToDouble(i -> random.nextGaussian()).toArray();
    Model model = new Model(unary, edges.build(), groups.build());
    LocalBlocks blocks = new LocalBlocks(deal(model, 4));
    Goal goal = Goal.of(Objective.DISCRETE);
    DualCoordinator coordinator =
        DualCoordinator.auto(blocks.size(), goal, blocks.size().slots() / 3);
    Score score;
    int rounds = 0;
    do {
      score = coordinator.round(blocks);
      assertThat(++rounds).isLessThan(50);
    } while (!score.within(goal.tolerance()));
    assertThat(score.selected()).isBetween(size / 10L, size * 9 / 10L);
    assertThat(score.value())
        .isCloseTo(
            Auto.solve(model, goal, Workers.ALONE).certificate().score().value(), within(1e-6));
  }

  /**
   * Every good set pays 1e12 on the first edge, so the tolerance alone would allow a gap of 1000.
   */
  @Test
  void weightsThatDwarfTheAnswerDoNotHideIt() {
    for (int seed = 0; seed < 20; seed++) {
      Random random = new Random(seed);
      EdgeList.Builder edges = new EdgeList.Builder();
      for (int edge = 0; edge < 150; edge++) {
        edges.add(2 + random.nextInt(58), 2 + random.nextInt(58), random.nextInt(9), 0);
      }
      double[] costs = random.ints(60, -9, 10).asDoubleStream().toArray();
      costs[0] = 0;
      costs[1] = 0;
      double rest =
          new CutOracle(new Model(costs.clone(), edges.build(), TermList.EMPTY)).minimum(0);
      costs[0] = -2e12;
      costs[1] = 2e12;
      edges.add(0, 1, 1e12, 1e12);
      Model model = new Model(costs, edges.build(), TermList.EMPTY);
      LocalBlocks blocks = new LocalBlocks(Fragments.byElement(model, 3, i -> i / 20));
      Score score = coordinator(blocks, Goal.of(Objective.DISCRETE), true).round(blocks);
      assertThat(score.value()).as("seed %d", seed).isEqualTo(rest - 1e12);
    }
  }

  private static DualCoordinator coordinator(LocalBlocks blocks, Goal goal, boolean auto) {
    return auto
        ? DualCoordinator.auto(blocks.size(), goal, Long.MAX_VALUE)
        : DualCoordinator.product(blocks.size(), goal);
  }

  /** Every block has every element, so that each can be checked against the whole answer. */
  private static List<Fragment> deal(Model model, int count) {
    List<Fragment> fragments = new ArrayList<>();
    for (int b = 0; b < count; b++) {
      int block = b;
      EdgeList.Builder edges = new EdgeList.Builder();
      model
          .cuts()
          .forEach(
              (edge, from, to, forward, backward) -> {
                if (edge % count == block) {
                  edges.add(from, to, forward, backward);
                }
              });
      TermList all = model.terms();
      TermList.Builder terms = new TermList.Builder();
      for (int t = block; t < all.count(); t += count) {
        terms.add(
            all.term(t),
            IntStream.range(all.firstSlot(t), all.firstSlot(t + 1)).map(all::element).toArray());
      }
      double[] unary = new double[model.size()];
      Arrays.setAll(unary, i -> i % count == block ? model.unary()[i] : 0);
      fragments.add(
          new Fragment(
              new Model(unary, edges.build(), terms.build(), 0),
              IntStream.range(0, unary.length).toArray(),
              LongStream.range(0, unary.length).toArray()));
    }
    return fragments;
  }
}
