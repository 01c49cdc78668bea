package dev.specular.internal.engine.rounds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.specular.internal.blocks.layout.Fragment;
import dev.specular.internal.driver.Ending;
import dev.specular.internal.driver.Goal;
import dev.specular.internal.engine.cluster.Capacity;
import dev.specular.internal.engine.cluster.Sessions;
import dev.specular.internal.problem.EdgeList;
import dev.specular.internal.problem.Model;
import dev.specular.internal.problem.Objective;
import dev.specular.internal.storage.InputException;
import dev.specular.internal.terms.TermList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Huge and infinite weights, in one block and across the seams of two. */
class PresolveTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final int FIRST_ID = 100;

  private static JavaSparkContext spark;

  /** Elements in a row, with an arc from each to the next. */
  private record Path(double[] costs, double... arcs) implements FragmentSource, ElementNames {
    @Override
    public double workingBytes(Objective objective) {
      return 0;
    }

    @Override
    public double storedBytes() {
      return 0;
    }

    @Override
    public JavaRDD<Fragment> fragments(int blocks) {
      int each = arcs.length / blocks;
      List<Fragment> parts =
          IntStream.range(0, blocks).mapToObj(b -> part(b * each, each)).toList();
      return spark.parallelize(parts, blocks);
    }

    @Override
    public String nameOf(Layout layout, int block, int element) {
      return Long.toString(ElementNames.keyOf(layout, block, element));
    }

    private Fragment part(int first, int length) {
      double[] unary = new double[length + 1];
      EdgeList.Builder edges = new EdgeList.Builder();
      unary[0] = first == 0 ? costs[0] : 0;
      for (int k = 0; k < length; k++) {
        unary[k + 1] = costs[first + k + 1];
        edges.add(k, k + 1, arcs[first + k], 0);
      }
      return new Fragment(
          new Model(unary, edges.build(), TermList.EMPTY, 0),
          IntStream.rangeClosed(0, length).toArray(),
          LongStream.rangeClosed(0, length).map(k -> FIRST_ID + first + k).toArray());
    }
  }

  @BeforeAll
  static void start() {
    spark = Sessions.start("test");
  }

  @AfterEach
  void nothingStaysCached() {
    assertThat(spark.getPersistentRDDs()).isEmpty();
  }

  @AfterAll
  static void stop() {
    spark.close();
  }

  private static double minimum(Path path, Objective objective, int blocks) {
    Goal goal = Goal.of(objective).withMaxIterations(60);
    try (Layout layout =
            Presolve.capped(Layout.of(path.fragments(blocks)), "path", path, objective);
        Solved solved =
            Solver.minimize(
                new SolveContext(
                    layout,
                    Request.of(goal),
                    goal,
                    Capacity.of(spark),
                    UnaryOperator.identity(),
                    Watcher.SILENT))) {
      assertThat(solved.ending()).isEqualTo(Ending.OPTIMAL);
      return solved.reported().value();
    }
  }

  @Test
  void hugeArcsAreCapped() {
    Path path = new Path(new double[] {-9, 1, 1, 1, 1}, 1e30, INFINITY, 1e30, INFINITY);
    assertThat(minimum(path, Objective.DISCRETE, 2)).isEqualTo(-5);
    assertThat(minimum(path, Objective.PROXIMAL, 2)).isCloseTo(-2.5, within(1e-4));
  }

  @Test
  void aPinForcesElementsInAnotherBlock() {
    Path path = new Path(new double[] {-INFINITY, 5, 5, 5, 1}, INFINITY, INFINITY, INFINITY, 3);
    assertThat(minimum(path, Objective.DISCRETE, 2)).isEqualTo(16);
    for (int blocks = 1; blocks <= 2; blocks++) {
      assertThat(minimum(path, Objective.PROXIMAL, blocks)).isCloseTo(-2, within(1e-4));
    }
  }

  @Test
  void anInfeasibleProblemNamesItsWitness() {
    Path path =
        new Path(new double[] {0, -INFINITY, 0, 0, INFINITY}, 1, INFINITY, INFINITY, INFINITY);
    assertThatThrownBy(() -> minimum(path, Objective.DISCRETE, 2))
        .isInstanceOf(InputException.class)
        .hasMessageEndingWith("101 -> 102 -> 103 -> 104");
  }
}
