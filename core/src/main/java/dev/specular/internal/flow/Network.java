package dev.specular.internal.flow;

import java.util.Arrays;

/**
 * A flow on a graph, with each node's unmet supply. An edge is a pair of opposite arcs.
 *
 * <p>Flows are stored, not spare capacities: a flow of 1e-12 would vanish from the spare capacity
 * of an edge of 1e12.
 */
public final class Network {
  /** What a node still has to send (positive) or to take in (negative). */
  final double[] supply;

  final int[] firstArc;
  final int[] head;
  final int[] opposite;
  final double[] capacity;
  final double[] flow;
  private final int[] arcOfEdge;

  /**
   * Edge {@code e} carries {@code flows[e]}, between {@code -backward[e]} and {@code forward[e]}.
   */
  public Network(
      double[] supply, int[] from, int[] to, double[] forward, double[] backward, double[] flows) {
    this.supply = supply;
    int arcs = Math.multiplyExact(2, from.length);
    firstArc = new int[supply.length + 1];
    head = new int[arcs];
    opposite = new int[arcs];
    capacity = new double[arcs];
    flow = new double[arcs];
    arcOfEdge = new int[from.length];
    for (int edge = 0; edge < from.length; edge++) {
      firstArc[from[edge] + 1]++;
      firstArc[to[edge] + 1]++;
    }
    for (int node = 0; node < supply.length; node++) {
      firstArc[node + 1] += firstArc[node];
    }
    int[] next = Arrays.copyOf(firstArc, supply.length);
    for (int edge = 0; edge < from.length; edge++) {
      int out = next[from[edge]]++;
      int back = next[to[edge]]++;
      arcOfEdge[edge] = out;
      head[out] = to[edge];
      head[back] = from[edge];
      opposite[out] = back;
      opposite[back] = out;
      capacity[out] = forward[edge];
      capacity[back] = backward[edge];
      flow[out] = flows[edge];
      flow[back] = -flows[edge];
    }
  }

  public int nodes() {
    return supply.length;
  }

  public double flowOn(int edge) {
    return flow[arcOfEdge[edge]];
  }

  /**
   * After a maximum flow, turns {@code side} into the supplying side of a minimum cut. Nodes that
   * may go either way keep the side they had, as far as they can.
   */
  public void markCut(boolean[] side) {
    int[] queue = new int[nodes()];
    int end = 0;
    boolean[] drains = new boolean[nodes()];
    for (int node = 0; node < nodes(); node++) {
      if (supply[node] < 0) {
        drains[node] = true;
        queue[end++] = node;
      }
    }
    spread(drains, queue, end, false);
    end = 0;
    for (int node = 0; node < nodes(); node++) {
      side[node] = !drains[node] && (side[node] || supply[node] > 0);
      if (side[node]) {
        queue[end++] = node;
      }
    }
    spread(side, queue, end, true);
  }

  boolean isOpen(int arc) {
    return flow[arc] < capacity[arc];
  }

  double spare(int arc) {
    return capacity[arc] - flow[arc];
  }

  /** Sends {@code amount} along an arc, and tells whether that filled it. */
  boolean push(int arc, double amount) {
    double carried = flow[arc] + amount;
    boolean full = amount >= spare(arc) || carried >= capacity[arc];
    flow[arc] = full ? capacity[arc] : carried;
    flow[opposite[arc]] = -flow[arc];
    return full;
  }

  private void spread(boolean[] reached, int[] queue, int seeds, boolean downstream) {
    for (int at = 0, end = seeds; at < end; at++) {
      int node = queue[at];
      for (int arc = firstArc[node]; arc < firstArc[node + 1]; arc++) {
        if (!reached[head[arc]] && isOpen(downstream ? arc : opposite[arc])) {
          reached[head[arc]] = true;
          queue[end++] = head[arc];
        }
      }
    }
  }
}
