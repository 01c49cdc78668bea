package dev.specular.internal.terms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The fast chain solver against its plain twin, and that against the optimality conditions. */
class TautStringTest {
  @Test
  void anyGuessLeadsToTheFlowsOfDynamicProgramming() {
    TautString string = new TautString();
    int solved = 0;
    for (int seed = 0; seed < 2000; seed++) {
      Random random = new Random(seed);
      int length = 1 + random.nextInt(60);
      double scale = Math.pow(10, random.nextInt(4) - 2);
      double[] cost = random.doubles(length, -1, 1).toArray();
      double[] mass = random.ints(length, 1, 4).asDoubleStream().toArray();
      double[] weight = random.ints(length, 0, 6).mapToDouble(w -> w * scale).toArray();
      double[] expected = new double[length];
      new ChainSolver().solve(0, length, cost, mass, weight, expected);
      assertOptimal(cost, mass, weight, expected);

      double noise = seed % 3 * scale;
      double[] flow = Arrays.stream(expected).map(f -> f + noise * random.nextGaussian()).toArray();
      if (string.solve(length, cost, mass, weight, flow)) {
        assertThat(flow).as("seed %d", seed).containsExactly(expected, within(1e-11));
        solved++;
      }
    }
    assertThat(solved).isGreaterThan(1900);
  }

  @Test
  void itGivesUpWhereSplittingWouldBeQuadratic() {
    int length = 600;
    double[] cost = new double[length];
    double[] weight = new double[length];
    Arrays.setAll(cost, i -> Math.pow(-2, i));
    Arrays.fill(weight, 1e-3);
    double[] mass = new ChainSolver().unitMasses(length);
    assertThat(new TautString().solve(length, cost, mass, weight, new double[length])).isFalse();
  }

  private static void assertOptimal(double[] cost, double[] mass, double[] weight, double[] flow) {
    double[] x = new double[cost.length];
    Arrays.setAll(x, i -> -(cost[i] + flow[i] - (i == 0 ? 0 : flow[i - 1])) / mass[i]);
    for (int i = 0; i < x.length - 1; i++) {
      double drop = x[i] - x[i + 1];
      assertThat(Math.abs(flow[i])).isLessThanOrEqualTo(weight[i]);
      assertThat(weight[i] * Math.abs(drop) - flow[i] * drop).isLessThan(1e-11);
    }
  }
}
