package dev.specular.internal.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jgrapht.Graph;
import org.jgrapht.alg.flow.DinicMFImpl;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.DirectedWeightedPseudograph;

/** A grid folder as JGraphT sees it, built from the format's definition alone. */
final class GridOracle {
  private static final int SOURCE = -1;
  private static final int SINK = -2;
  private static final double PIN = 1e7;

  private record Pair(int a, int b, double weight) {}

  private final double[] unary;
  private final List<Pair> pairs = new ArrayList<>();

  GridOracle(Path folder, double regionWeight, long... shape) {
    unary = GridFiles.load(folder.resolve("unary.npy"));
    int stride = unary.length;
    for (int axis = 0; axis < shape.length; axis++) {
      stride /= (int) shape[axis];
      double[] weights = GridFiles.load(folder.resolve("weights" + axis + ".npy"));
      for (int cell = 0, edge = 0; cell < unary.length; cell++) {
        if (cell / stride % shape[axis] < shape[axis] - 1) {
          pairs.add(new Pair(cell, cell + stride, weights[edge++]));
        }
      }
    }
    double[] labels =
        Files.exists(folder.resolve("regions.npy"))
            ? GridFiles.load(folder.resolve("regions.npy"))
            : new double[0];
    Map<Double, List<Integer>> regions = new HashMap<>();
    for (int cell = 0; cell < labels.length; cell++) {
      List<Integer> earlier = regions.computeIfAbsent(labels[cell], label -> new ArrayList<>());
      for (int other : labels[cell] == 0 ? List.<Integer>of() : earlier) {
        pairs.add(new Pair(other, cell, regionWeight));
      }
      earlier.add(cell);
    }
  }

  /** F(S) + μ|S| for S = {x &gt; level}; ∞ if that breaks a pin. */
  double value(double[] x, double level, double mu) {
    double value = 0;
    for (int cell = 0; cell < x.length; cell++) {
      if (Double.isInfinite(unary[cell]) && x[cell] > level != unary[cell] < 0) {
        return Double.POSITIVE_INFINITY;
      }
      value += Double.isFinite(unary[cell]) && x[cell] > level ? unary[cell] + mu : 0;
    }
    return value
        + pairs.stream()
            .filter(pair -> x[pair.a] > level != x[pair.b] > level)
            .mapToDouble(Pair::weight)
            .sum();
  }

  double minimum(double mu) {
    Graph<Integer, DefaultWeightedEdge> graph =
        new DirectedWeightedPseudograph<>(DefaultWeightedEdge.class);
    for (int node = SINK; node < unary.length; node++) {
      graph.addVertex(node);
    }
    for (int cell = 0; cell < unary.length; cell++) {
      double cost =
          Double.isInfinite(unary[cell]) ? Math.copySign(PIN, unary[cell]) : unary[cell] + mu;
      add(graph, cost < 0 ? SOURCE : cell, cost < 0 ? cell : SINK, Math.abs(cost));
    }
    for (Pair pair : pairs) {
      add(graph, pair.a, pair.b, pair.weight);
      add(graph, pair.b, pair.a, pair.weight);
    }
    DinicMFImpl<Integer, DefaultWeightedEdge> flow = new DinicMFImpl<>(graph);
    flow.calculateMinCut(SOURCE, SINK);
    double[] side = new double[unary.length];
    flow.getSourcePartition().stream().filter(node -> node >= 0).forEach(node -> side[node] = 1);
    return value(side, 0, mu);
  }

  private static void add(
      Graph<Integer, DefaultWeightedEdge> graph, int from, int to, double weight) {
    DefaultWeightedEdge arc = graph.getEdge(from, to);
    double before = arc == null ? 0 : graph.getEdgeWeight(arc);
    graph.setEdgeWeight(arc == null ? graph.addEdge(from, to) : arc, before + weight);
  }
}
