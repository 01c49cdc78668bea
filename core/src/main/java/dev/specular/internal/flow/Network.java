package dev.specular.internal.flow;

import dev.specular.internal.util.Workers;

/**
 * A flow on a graph, with each node's unmet supply, and the search trees of {@link MaxFlow}. It
 * works on the caller's arrays in place. An edge is a pair of opposite arcs, and an arc is known by
 * its node and its number there. It is <em>open</em> while it has spare capacity.
 *
 * <p>Flows are stored, not spare capacities: a flow of 1e-12 would vanish from the spare capacity
 * of an edge of 1e12.
 *
 * <p>A node's <em>label</em> is its depth in the supplying forest, minus its depth in the demanding
 * one, or 0 in neither. A <em>sign</em> of 1 means the first forest, or flow that leaves a node,
 * and −1 the second, or flow that enters it. The methods on trees are the inner loops of the
 * search, so each layout has its own.
 */
public abstract sealed class Network permits GridNetwork, GraphNetwork {
  /** In place of an arc to a parent: there is no such arc, or the node has just lost it. */
  static final int ROOT = -1;

  static final int ORPHAN = -2;

  /** What a node still has to send (positive) or to take in (negative). */
  final double[] supply;

  /** The nodes that this network covers; arcs that leave the range do not exist for it. */
  final int from;

  final int to;

  Network(double[] supply, int from, int to) {
    this.supply = supply;
    this.from = from;
    this.to = to;
  }

  public final double[] supply() {
    return supply;
  }

  public final int nodes() {
    return to - from;
  }

  /** The fastest search for a maximum flow on this layout. */
  public abstract FlowSearch.OfCut search(MaxFlow.Imbalance imbalance, Workers workers);

  /** Meets demand from next door, if this layout does that faster than a search. */
  public void matchNeighbours() {}

  /** Does in one pass what a search that visits most nodes would otherwise do node by node. */
  public void expectWholeSearch() {}

  abstract long arcs();

  abstract int firstArc(int node);

  abstract int endArc(int node);

  abstract int head(int node, int arc);

  abstract boolean isOpen(int node, int arc, int sign);

  abstract double spare(int node, int arc, int sign);

  /** Sends {@code amount} along an arc, or against it, and tells whether that closed it. */
  abstract boolean push(int node, int arc, int sign, double amount);

  /** The flow that leaves a node, less what enters. */
  public abstract double outflow(int node);

  /**
   * Makes every node with supply or demand a root of depth 1, and frees all others. It lists at
   * least those roots that have a neighbour outside their forest.
   */
  abstract void plant(NodeList supplying, NodeList demanding);

  abstract int label(int node);

  /** Changes a node's label, and keeps its parent. */
  abstract void setLabel(int node, int label);

  /** Gives a node a label, and {@link #ROOT} or {@link #ORPHAN} for a parent. */
  abstract void detach(int node, int label, int parent);

  /** The arc to a node's parent, {@link #ROOT} or {@link #ORPHAN}. */
  abstract int parentArc(int node);

  /**
   * Gives a node the shallowest parent in a forest that an open arc allows, if that is shallower
   * than {@code limit}. Returns the parent's depth, or at least the limit if there is none.
   */
  abstract int chooseParent(int node, int sign, int limit);

  abstract void addChildren(int node, NodeList orphans);

  /**
   * Makes a node's free neighbours its children, with the label given, and adds them to a list. It
   * starts at {@code arc}, and returns early with an open arc to the other forest, or else -1.
   */
  abstract int grow(int node, int arc, int sign, int label, NodeList children);

  /** Sends flow from a node to its neighbour, and accounts for it at both. */
  final void move(int node, int arc, double amount) {
    push(node, arc, 1, amount);
    supply[node] -= amount;
    supply[head(node, arc)] += amount;
  }

  /**
   * Marks all nodes that the listed ones reach over open arcs (sign 1), or that reach them (−1),
   * and adds them to the list.
   */
  final void spread(boolean[] reached, NodeList queue, int sign) {
    for (int at = 0; at < queue.size; at++) {
      int node = queue.items[at];
      for (int arc = firstArc(node), end = endArc(node); arc < end; arc++) {
        if (isOpen(node, arc, sign) && !reached[head(node, arc)]) {
          reached[head(node, arc)] = true;
          queue.add(head(node, arc));
        }
      }
    }
  }

  /** The spare capacity of the arcs that leave a node. */
  public final double spareOutflow(int node) {
    double sum = 0;
    for (int arc = firstArc(node), end = endArc(node); arc < end; arc++) {
      sum += isOpen(node, arc, 1) ? spare(node, arc, 1) : 0;
    }
    return sum;
  }

  /** Adds to {@code reached} every node that those in it can send flow to. */
  public final void markReachable(boolean[] reached) {
    NodeList queue = new NodeList();
    for (int node = from; node < to; node++) {
      if (reached[node]) {
        queue.add(node);
      }
    }
    spread(reached, queue, 1);
  }

  /**
   * After a maximum flow, turns {@code side} into the supplying side of a minimum cut. Nodes that
   * may go either way keep the side they had, as far as they can.
   */
  public final void markCut(boolean[] side) {
    NodeList queue = new NodeList();
    boolean[] drains = new boolean[to];
    for (int node = from; node < to; node++) {
      if (supply[node] < 0) {
        drains[node] = true;
        queue.add(node);
      }
    }
    spread(drains, queue, -1);
    for (int node = from; node < to; node++) {
      side[node] = !drains[node] && (side[node] || supply[node] > 0);
    }
    markReachable(side);
  }
}
