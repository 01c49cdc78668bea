package dev.specular.internal.terms;

import static dev.specular.internal.terms.Specimen.members;
import static dev.specular.internal.terms.Specimen.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.jgrapht.alg.flow.EdmondsKarpMFImpl;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleDirectedWeightedGraph;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What every family of terms promises, checked against all subsets. */
class TermContractTest {
  private static final int TRIALS = 400;
  private static final double ROUNDING = 1e-12;

  /** Shared by all trials, so that each finds the leavings of the last. */
  private final Workspace workspace = new Workspace();

  /** {@code table} holds the definition at every subset, and {@code scale} is its largest value. */
  private record Trial(Term term, double[] table, double scale, Random random, int seed) {
    int size() {
      return term.size();
    }

    double[] vertex(int[] order) {
      double[] vertex = new double[size()];
      for (int k = 0, set = 0; k < size(); set |= 1 << order[k++]) {
        vertex[order[k]] = table[set | 1 << order[k]] - table[set];
      }
      return vertex;
    }

    void assertNear(double actual, double expected) {
      assertThat(actual).as("seed %d", seed).isCloseTo(expected, within(ROUNDING * scale));
    }

    void assertAtMost(double actual, double limit) {
      assertThat(actual).as("seed %d", seed).isLessThanOrEqualTo(limit + ROUNDING * scale);
    }
  }

  /** Smooth weights, ties and zeros, one extreme scale, or all scales from 1e-12 to 1e12. */
  private static DoubleSupplier weights(int kind, Random random) {
    double unit = random.nextBoolean() ? 1e-12 : 1e12;
    return switch (kind % 4) {
      case 0 -> random::nextDouble;
      case 1 -> () -> random.nextInt(3);
      case 2 -> () -> unit * random.nextDouble();
      default -> () -> Math.pow(10, random.nextInt(25) - 12);
    };
  }

  private static void forTrials(Specimen.Family family, Consumer<Trial> check) {
    for (int seed = 0; seed < TRIALS; seed++) {
      Random random = new Random(seed * 7919L);
      Specimen specimen = family.make(1 + random.nextInt(7), random, weights(seed, random));
      int size = specimen.term().size();
      double[] table = new double[1 << size];
      Arrays.setAll(table, set -> specimen.definition().applyAsDouble(members(set, size)));
      double scale = Math.max(Violation.scaleOf(table), specimen.term().largestGain());
      check.accept(new Trial(specimen.term(), table, scale, random, seed));
    }
  }

  @ParameterizedTest
  @EnumSource
  void valuesAndGreedyVerticesFollowTheDefinition(Specimen.Family family) {
    forTrials(
        family,
        trial -> {
          for (int set = 0; set < trial.table.length; set++) {
            // Callers pass arrays that are longer than the term.
            boolean[] padded = members(set | 1 << trial.size(), trial.size() + 1);
            trial.assertNear(trial.term.value(padded), trial.table[set]);
          }
          int[] order = Specimen.shuffled(trial.size(), trial.random);
          double[] vertex = trial.random.doubles(trial.size() + 1).toArray();
          trial.term.greedy(Arrays.copyOf(order, order.length + 1), vertex);
          for (int k = 0; k < trial.size(); k++) {
            trial.assertNear(vertex[k], trial.vertex(order)[k]);
          }
        });
  }

  @ParameterizedTest
  @EnumSource
  void noGainExceedsTheLargest(Specimen.Family family) {
    forTrials(
        family,
        trial -> {
          double largest = 0;
          for (int set = 0; set < trial.table.length; set++) {
            for (int k = 0; k < trial.size(); k++) {
              largest = Math.max(largest, Math.abs(trial.table[set | 1 << k] - trial.table[set]));
            }
          }
          trial.assertAtMost(largest, trial.term.largestGain());
        });
  }

  @ParameterizedTest
  @EnumSource
  void projectionIsTheNearestBase(Specimen.Family family) {
    forTrials(
        family,
        trial -> {
          double[] y = trial.random.doubles(trial.size() + 1).toArray();
          trial.term.start(y, workspace);
          assertIsBase(trial, y);
          for (int kind = 0; kind < 8; kind++) {
            DoubleSupplier sizes = weights(kind, trial.random);
            double unit = kind < 4 ? 1 : trial.scale;
            double[] z = new double[trial.size() + 1];
            Arrays.setAll(z, i -> unit * (sizes.getAsDouble() - sizes.getAsDouble()));
            trial.term.project(z, y, workspace);
            assertIsBase(trial, y);
            assertIsNearest(trial, z, y);
          }
        });
  }

  /** To the rounding of the term's own values, however far away z was. */
  private static void assertIsBase(Trial trial, double[] y) {
    int all = trial.table.length - 1;
    double excess = 0;
    for (int set = 0; set <= all; set++) {
      excess = Math.max(excess, sum(members(set, trial.size()), y) - trial.table[set]);
    }
    trial.assertAtMost(excess, 0);
    trial.assertNear(sum(members(all, trial.size()), y), trial.table[all]);
  }

  /** No vertex lies further along z − y than y does. */
  private static void assertIsNearest(Trial trial, double[] z, double[] y) {
    int[] order =
        IntStream.range(0, trial.size())
            .boxed()
            .sorted(Comparator.comparingDouble(i -> y[i] - z[i]))
            .mapToInt(i -> i)
            .toArray();
    double[] vertex = trial.vertex(order);
    double lead = Arrays.stream(order).mapToDouble(i -> (z[i] - y[i]) * (vertex[i] - y[i])).sum();
    double reach = Violation.scaleOf(z) + trial.scale;
    trial.assertAtMost(lead == 0 ? 0 : lead / reach, 0);
  }

  @ParameterizedTest
  @EnumSource
  void gadgetCutsAreTheValues(Specimen.Family family) {
    forTrials(
        family,
        trial -> {
          if (trial.term.gadgetEdges() < Long.MAX_VALUE) {
            Drawing drawing = new Drawing(trial.size());
            trial.term.expand(drawing);
            assertThat(trial.term.gadgetEdges()).isEqualTo(drawing.arcs.size() / 2);
            for (int sample = 0; sample < 6; sample++) {
              int set = trial.random.nextInt(trial.table.length);
              trial.assertNear(drawing.cut(members(set, trial.size())), trial.table[set]);
            }
          }
        });
  }

  private static final class Drawing implements Gadget {
    private record Arc(int from, int to, double capacity) {}

    private static final int SOURCE = -1;
    private static final int SINK = -2;

    private final List<Arc> arcs = new ArrayList<>();
    private final double[] offsets;
    private int nodes;

    Drawing(int members) {
      offsets = new double[members];
      nodes = members;
    }

    @Override
    public int addNode() {
      return nodes++;
    }

    @Override
    public void addEdge(int from, int to, double forward, double backward) {
      assertThat(Math.min(forward, backward)).as("the zero flow is feasible").isNotNegative();
      arcs.add(new Arc(from, to, forward));
      arcs.add(new Arc(to, from, backward));
    }

    @Override
    public void addOffset(int member, double offset) {
      offsets[member] += offset;
    }

    /** The offsets of a set, plus the most that can flow from it to the other members. */
    double cut(boolean[] in) {
      var graph =
          new SimpleDirectedWeightedGraph<Integer, DefaultWeightedEdge>(DefaultWeightedEdge.class);
      IntStream.range(SINK, nodes).forEach(graph::addVertex);
      for (Arc arc : arcs) {
        int from = arc.from < in.length ? in[arc.from] ? SOURCE : SINK : arc.from;
        int to = arc.to < in.length ? in[arc.to] ? SOURCE : SINK : arc.to;
        if (from != to) {
          double before = graph.addEdge(from, to) == null ? weight(graph, from, to) : 0;
          graph.setEdgeWeight(from, to, before + Math.min(arc.capacity, 1e100));
        }
      }
      return sum(in, offsets)
          + new EdmondsKarpMFImpl<>(graph, 1e-100).getMaximumFlowValue(SOURCE, SINK);
    }

    private static double weight(
        SimpleDirectedWeightedGraph<Integer, DefaultWeightedEdge> graph, int from, int to) {
      return graph.getEdgeWeight(graph.getEdge(from, to));
    }
  }
}
