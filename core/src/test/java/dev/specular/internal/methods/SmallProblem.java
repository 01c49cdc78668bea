package dev.specular.internal.methods;

import dev.specular.internal.problem.Cuts;
import dev.specular.internal.problem.EdgeList;
import dev.specular.internal.problem.GridCuts;
import dev.specular.internal.problem.Model;
import dev.specular.internal.problem.Regions;
import dev.specular.internal.terms.Specimen;
import dev.specular.internal.terms.TermList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A random problem, with F at every subset. Bit i of an index says whether element i is in the set;
 * a set that breaks a pin has the value ∞.
 */
public record SmallProblem(Model model, double[] table) {
  private static final int SIZE = 8;

  /** By turns a 2-D grid, a 3-D grid with regions, a directed graph, and a mix of all families. */
  public static SmallProblem of(int seed) {
    Random random = new Random(seed * 7919L);
    double[] unary = random.doubles(SIZE, -2, 2).toArray();
    if (seed % 3 == 0) {
      unary[random.nextInt(SIZE)] = Double.NEGATIVE_INFINITY;
      unary[random.nextInt(SIZE)] = Double.POSITIVE_INFINITY;
    }
    List<ToDoubleFunction<boolean[]>> parts = new ArrayList<>();
    Cuts cuts = seed % 4 < 2 ? grid(seed % 4 == 1, random) : graph(seed % 4 == 2 ? 16 : 4, random);
    cuts.forEach(
        (edge, from, to, forward, backward) ->
            parts.add(in -> in[from] == in[to] ? 0 : in[from] ? forward : backward));
    TermList terms =
        seed % 4 == 1 ? regions(parts) : seed % 4 == 3 ? mix(random, parts) : TermList.EMPTY;
    for (int i = 0; i < SIZE; i++) {
      parts.add(unaryPart(i, unary[i]));
    }
    double[] table = new double[1 << SIZE];
    Arrays.setAll(
        table,
        set -> parts.stream().mapToDouble(f -> f.applyAsDouble(Specimen.members(set, SIZE))).sum());
    return new SmallProblem(new Model(unary, cuts, terms), table);
  }

  private static ToDoubleFunction<boolean[]> unaryPart(int element, double cost) {
    if (Double.isInfinite(cost)) {
      return in -> in[element] == cost < 0 ? 0 : Double.POSITIVE_INFINITY;
    }
    return in -> in[element] ? cost : 0;
  }

  private static double weight(Random random) {
    return random.nextInt(6) == 0 ? 0 : random.nextDouble();
  }

  private static Cuts grid(boolean solid, Random random) {
    GridCuts grid = new GridCuts(solid ? new int[] {2, 2, 2} : new int[] {2, 4}, false);
    for (int axis = 0; axis < GridCuts.AXES; axis++) {
      double[] weights = new double[SIZE];
      Arrays.setAll(weights, i -> weight(random));
      grid.setWeights(axis, weights, 1);
    }
    return grid;
  }

  private static Cuts graph(int edges, Random random) {
    EdgeList.Builder graph = new EdgeList.Builder();
    for (int edge = 0; edge < edges; edge++) {
      graph.add(random.nextInt(SIZE), random.nextInt(SIZE), weight(random), weight(random));
    }
    return graph.build();
  }

  private static TermList regions(List<ToDoubleFunction<boolean[]>> parts) {
    for (int a = 0; a < SIZE; a++) {
      for (int b = a % 3; a % 3 > 0 && b < a; b += 3) {
        int first = a;
        int second = b;
        parts.add(in -> in[first] == in[second] ? 0 : 0.2);
      }
    }
    return Regions.of(SIZE, i -> i % 3, 0.2);
  }

  private static TermList mix(Random random, List<ToDoubleFunction<boolean[]>> parts) {
    TermList.Builder terms = new TermList.Builder();
    for (Specimen.Family family : Specimen.Family.values()) {
      Specimen specimen = family.make(2 + random.nextInt(4), random, () -> weight(random) / 4);
      int[] members = Arrays.copyOf(Specimen.shuffled(SIZE, random), specimen.term().size());
      terms.add(specimen.term(), members);
      parts.add(
          in -> {
            boolean[] own = new boolean[members.length];
            IntStream.range(0, own.length).forEach(k -> own[k] = in[members[k]]);
            return specimen.definition().applyAsDouble(own);
          });
    }
    return terms.build();
  }

  public double minimum() {
    return Arrays.stream(table).min().orElseThrow();
  }

  public double value(boolean[] in) {
    return table[IntStream.range(0, SIZE).map(i -> in[i] ? 1 << i : 0).sum()];
  }

  public int[] freeElements() {
    return IntStream.range(0, SIZE).filter(i -> Double.isFinite(model.unary()[i])).toArray();
  }

  /** The proximal solution on free elements, by peeling off the densest set again and again. */
  public double[] proximalSolution() {
    double[] x = new double[SIZE];
    int done = IntStream.range(0, table.length).filter(this::isAllowed).min().orElseThrow();
    int all = IntStream.range(0, table.length).filter(this::isAllowed).max().orElseThrow();
    while (done != all) {
      int densest = done;
      double level = Double.NEGATIVE_INFINITY;
      for (int set = done + 1; set <= all; set++) {
        double mean = (table[done] - table[set]) / Integer.bitCount(set ^ done);
        if ((set & done) == done && mean > level) {
          level = mean;
          densest = set;
        }
      }
      for (int i = 0; i < SIZE; i++) {
        x[i] = ((densest ^ done) >> i & 1) == 1 ? level : x[i];
      }
      done = densest;
    }
    return x;
  }

  private boolean isAllowed(int set) {
    return Double.isFinite(table[set]);
  }
}
