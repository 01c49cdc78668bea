package dev.specular;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.specular.internal.methods.Algorithm;
import dev.specular.internal.terms.Specimen;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The public API, as a user meets it. */
class ProblemTest {
  private static final double ROUNDING = 1e-9;
  private static final int SIZE = 7;

  private static int[] elements(int set) {
    return IntStream.range(0, SIZE).filter(i -> (set >> i & 1) == 1).toArray();
  }

  private static int count(boolean... in) {
    return (int) IntStream.range(0, in.length).filter(i -> in[i]).count();
  }

  private static Problem everyTerm(double[] costs) {
    return Problem.builder(SIZE)
        .costs(costs)
        .edge(0, 1, 0.5)
        .edge(2, 2, 9)
        .arc(3, 1, 1)
        .chain(new int[] {6, 4, 2}, new double[] {0.25, 0.75})
        .tree(new int[] {0, 3, 5, 6}, new int[] {2, 2, 3, -1}, new double[] {0.5, 0.25, 1, 9})
        .hierarchy(new int[] {1, -1, 4, 5}, new int[] {1, -1, 0, 1}, new double[] {1, 0.5, 0.25, 0})
        .group(Concave.clique(0.25), 0, 2, 4)
        .group(Concave.split(0.5), 1, 3, 5)
        .group(Concave.truncated(0.25, 1.5), 0, 1, 2, 3)
        .group(Concave.cover(0.5, 2), 4, 5, 6)
        .group(Concave.power(1, 0.5), 2, 6)
        .group(Concave.of(k -> -0.25 * k * k), 0, 6)
        .group(Concave.clique(1))
        .function(in -> in[0] ? 1 : in[1] ? 0.5 : 0, 5, 2)
        .build();
  }

  private static double everyTermByHand(boolean[] in) {
    int firstFour = count(in[0], in[1], in[2], in[3]);
    return 0.5 * count(in[0] != in[1], in[0] != in[5], in[1] || in[4] || in[5])
        + count(in[3] && !in[1], in[5] != in[6], in[1] || in[4])
        + 0.25 * count(in[6] != in[4], in[3] != in[5], in[4])
        + 0.75 * count(in[4] != in[2])
        + 0.25 * count(in[0] != in[2], in[0] != in[4], in[2] != in[4])
        + 0.5 * count(in[1] != in[3] || in[3] != in[5])
        + 0.25 * Math.min(1.5, Math.min(firstFour, 4 - firstFour))
        + 0.5 * Math.min(2, count(in[4], in[5], in[6]))
        + Math.sqrt(count(in[2], in[6]))
        - 0.25 * Math.pow(count(in[0], in[6]), 2)
        + (in[5] ? 1 : in[2] ? 0.5 : 0);
  }

  private static Problem noisyGrid() {
    return Problem.grid(80, 90)
        .costs(new Random(1).doubles(7200, -1, 1).toArray())
        .weights(0.4)
        .build();
  }

  @Test
  void everyTermMeansWhatItSaysAndTheMinimumIsFound() {
    Random random = new Random(1);
    for (int trial = 0; trial < 40; trial++) {
      double[] costs = random.doubles(SIZE, -4, 2).toArray();
      Problem problem = everyTerm(costs);
      ToDoubleFunction<boolean[]> byHand = in -> everyTermByHand(in) + Specimen.sum(in, costs);
      for (int set = 0; set < 1 << SIZE; set++) {
        assertThat(problem.value(elements(set)))
            .isCloseTo(byHand.applyAsDouble(Specimen.members(set, SIZE)), within(ROUNDING));
      }
      Solution solution = problem.minimize();
      assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
      assertThat(solution.mask())
          .isEqualTo(Specimen.enumerate(ProblemTest::everyTermByHand, costs));
      assertThat(solution.value()).isCloseTo(problem.value(solution.elements()), within(ROUNDING));
    }
  }

  @Test
  void levelSetsAreTheSmallestAndLargestMinimizersAtEveryBreakpoint() {
    Random random = new Random(2);
    for (int trial = 0; trial < 40; trial++) {
      double[] costs = random.doubles(SIZE, -8, 6).toArray();
      costs[0] = trial % 2 == 0 ? costs[0] : Double.NEGATIVE_INFINITY;
      Problem problem = everyTerm(costs);
      ProximalSolution path = problem.minimizeProximal(Settings.defaults().withTolerance(1e-14));
      assertThat(path.breakpoints()).isNotEmpty().doesNotHaveDuplicates();
      for (double mu : path.breakpoints()) {
        double[] values = new double[1 << SIZE];
        Arrays.setAll(values, set -> problem.value(elements(set)) + mu * Integer.bitCount(set));
        double least = Arrays.stream(values).min().orElseThrow();
        int[] best =
            IntStream.range(0, 1 << SIZE).filter(s -> values[s] < least + ROUNDING).toArray();
        assertThat(path.smallestMinimizer(mu)).isEqualTo(elements(best[0]));
        assertThat(path.largestMinimizer(mu)).isEqualTo(elements(best[best.length - 1]));
      }
    }
  }

  @Test
  void aGridIsItsEdgesAndRegionsInRowMajorOrder() {
    Random random = new Random(3);
    for (int[] shape : new int[][] {{1}, {9}, {1, 6}, {5, 1}, {4, 5}, {3, 1, 4}, {2, 3, 4}}) {
      int cells = Arrays.stream(shape).reduce(1, Math::multiplyExact);
      double[] costs = random.doubles(cells, -1, 1).toArray();
      costs[cells / 2] = Double.POSITIVE_INFINITY;
      int[] labels = random.ints(cells, 0, 2).toArray();
      GridBuilder grid = Problem.grid(shape).costs(costs).regions(labels, 0.01);
      ProblemBuilder plain = Problem.builder(cells).costs(costs);
      plain.group(
          Concave.clique(0.01), IntStream.range(0, cells).filter(i -> labels[i] > 0).toArray());
      for (int axis = shape.length - 1, stride = 1; axis >= 0; stride *= shape[axis--]) {
        double[] weights = random.doubles(cells - cells / shape[axis], 0, 0.3).toArray();
        grid.weights(axis, weights);
        for (int cell = 0, edge = 0; cell < cells; cell++) {
          if (cell / stride % shape[axis] < shape[axis] - 1) {
            plain.edge(cell, cell + stride, weights[edge++]);
          }
        }
      }
      assertThat(grid.build().minimize().value())
          .isCloseTo(plain.build().minimize().value(), within(ROUNDING));
    }
  }

  @Test
  void eachLimitHasItsOwnStatusAndATrueGap() {
    Problem problem = noisyGrid();
    double minimum = problem.minimize().value();
    Settings slow = Settings.defaults().withMethod(Method.BCD_PRODUCT);
    List<Progress> seen = new ArrayList<>();
    List<Solution> solutions =
        List.of(
            problem.minimize(slow.withMaxIterations(2)),
            problem.minimize(slow.withTimeLimit(Duration.ZERO)),
            problem.minimize(slow.withCallback(progress -> seen.add(progress) && seen.size() < 3)));
    assertThat(solutions)
        .allSatisfy(stopped -> assertThat(minimum).isBetween(stopped.lowerBound(), stopped.value()))
        .extracting(Solution::status)
        .containsExactly(Status.ITERATION_LIMIT, Status.TIME_LIMIT, Status.STOPPED);
    assertThat(seen).extracting(Progress::iteration).containsExactly(1, 2, 3);
    assertThat(seen.get(2).gap()).isEqualTo(solutions.get(2).gap());
  }

  @Test
  void aWarmStartGivesTheSameMinimumAndCanBeUsedAgain() {
    Problem before = noisyGrid();
    double[] costs = before.costs();
    new Random(4).ints(72, 0, costs.length).forEach(i -> costs[i] = -costs[i]);
    Problem after = before.withCosts(costs);
    for (Method method : List.of(Method.AUTO, Method.DR)) {
      Settings cold = Settings.defaults().withMethod(method);
      Settings warm = cold.withWarmStart(before.minimize(cold));
      Solution solution = after.minimize(warm);
      assertThat(solution.value()).isCloseTo(after.minimize(cold).value(), within(ROUNDING));
      assertThat(solution.work()).isEqualTo(after.minimize(warm).work());
    }
  }

  @Test
  void weightedSquaresHaveTheirKnownMinimum() {
    Penalty squares = Penalty.quadratic(new double[] {1, 4}, new double[] {0, 3});
    ConvexSolution fit = Problem.grid(2).weights(1).build().minimizeConvex(squares);
    assertThat(fit.x()).containsExactly(new double[] {1, 2.75}, within(ROUNDING));
    assertThat(fit.value()).isCloseTo(1.75 + 0.5 + 0.125, within(ROUNDING));
  }

  @Test
  void theFactorsReachTheBaselines() {
    Problem problem = noisyGrid();
    Settings brief = Settings.defaults().withMaxIterations(30);
    Settings stepping = brief.withMethod(Method.DUAL_SUBGRADIENT_DECAY);
    Settings smoothing = brief.withMethod(Method.PRIMAL_SMOOTH);
    assertThat(problem.minimize(stepping.withStepFactor(2)).gap())
        .isNotEqualTo(problem.minimize(stepping).gap());
    assertThat(problem.minimize(smoothing.withSmoothingFactor(2)).gap())
        .isNotEqualTo(problem.minimize(smoothing).gap());
  }

  @Test
  void everyMethodOfTheCatalogueIsPublic() {
    assertThat(Method.values()).extracting(Method::algorithm).containsExactly(Algorithm.values());
  }

  @Test
  void treesMayBeVeryDeep() {
    int size = 300_000;
    int[] elements = IntStream.range(0, size).toArray();
    int[] parents = IntStream.range(-1, size - 1).toArray();
    double[] ones = new double[size];
    Arrays.fill(ones, 1);
    ProblemBuilder builder = Problem.builder(size).cost(1000, -2000).cost(size - 1, -2000);
    Settings once = Settings.defaults().withMethod(Method.BCD);
    Problem hierarchy = builder.hierarchy(elements, parents, ones).build();
    assertThat(hierarchy.minimize(once).value()).isEqualTo(-999);
    Problem tree =
        Problem.builder(size).forceOut(0).cost(9, -5).tree(elements, parents, ones).build();
    assertThat(tree.minimize(once).value()).isEqualTo(-4);
  }
}
