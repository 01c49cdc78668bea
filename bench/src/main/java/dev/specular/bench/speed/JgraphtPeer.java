package dev.specular.bench.speed;

import dev.specular.internal.problem.Model;
import java.util.Arrays;
import org.jgrapht.Graph;
import org.jgrapht.alg.flow.BoykovKolmogorovMFImpl;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleWeightedGraph;

/** Boykov-Kolmogorov, JGraphT's fastest on grids, timed from a built graph to the flow's value. */
final class JgraphtPeer {
  private static final int SOURCE = -1;
  private static final int SINK = -2;

  private JgraphtPeer() {}

  static Timing time(Model model) {
    Graph<Integer, DefaultWeightedEdge> graph =
        new SimpleWeightedGraph<>(DefaultWeightedEdge.class);
    double[] unary = model.unary();
    for (int node = SINK; node < unary.length; node++) {
      graph.addVertex(node);
      if (node >= 0) {
        graph.setEdgeWeight(
            graph.addEdge(node, unary[node] < 0 ? SOURCE : SINK), Math.abs(unary[node]));
      }
    }
    model
        .cuts()
        .forEach(
            (edge, from, to, weight, back) -> graph.setEdgeWeight(graph.addEdge(from, to), weight));
    double constant = Arrays.stream(unary).filter(cost -> cost < 0).sum();
    return Timing.of(
        2,
        3,
        () -> constant + new BoykovKolmogorovMFImpl<>(graph).getMaximumFlowValue(SOURCE, SINK));
  }
}
