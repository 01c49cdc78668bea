package dev.specular.internal.terms;

import java.util.Arrays;

/**
 * The upward pass of total variation on a tree. A node's message is the derivative of the cost of
 * its subtree, clipped to ± the weight of the edge above: a rising, piecewise linear function.
 *
 * <p>Clipping removes knots from both ends and adds one at each, so a message's knots lie in two
 * heaps. A knot that leaves one heap is flattened, and then does no harm in the other.
 */
final class Messages {
  /** How many of a workspace's arrays of doubles are in use here. */
  static final int ARRAYS = 4;

  // Node i adds knots 2i (its floor) and 2i + 1 (its ceiling). Changes are read left to right.
  private final double[] knot;
  private final double[] slopeChange;
  private final double[] interceptChange;

  private final double[] weightBelow;
  private final End left;
  private final End right;

  Messages(int nodes, Workspace workspace) {
    knot = workspace.doubles(0, 2 * nodes);
    slopeChange = workspace.doubles(1, 2 * nodes);
    interceptChange = workspace.doubles(2, 2 * nodes);
    weightBelow = workspace.doubles(3, nodes);
    Arrays.fill(weightBelow, 0, nodes, 0);
    left = new End(1, nodes, workspace, 0);
    right = new End(-1, nodes, workspace, 3);
  }

  /** Sends the message of a node that has heard from all its children. */
  void send(int node, double z, int parent, double weight) {
    left.clip(node, 2 * node, weight - weightBelow[node] - z);
    if (weight == 0) {
      knot[2 * node + 1] = knot[2 * node];
      return;
    }
    right.clip(node, 2 * node + 1, weightBelow[node] - weight - z);
    knot[2 * node + 1] = Math.max(knot[2 * node + 1], knot[2 * node]);
    left.pass(node, parent);
    right.pass(node, parent);
    weightBelow[parent] += weight;
  }

  /** The best value for a node, given its parent's. */
  double clip(int node, double parentValue) {
    return Math.max(knot[2 * node], Math.min(parentValue, knot[2 * node + 1]));
  }

  /** The knots of every message, as seen from one side. */
  private final class End {
    private final int inward;
    private final Heaps heaps;
    private final int[] heapOf;

    End(int inward, int nodes, Workspace workspace, int firstArray) {
      this.inward = inward;
      int[] children = workspace.ints(firstArray, 2 * nodes);
      heaps = new Heaps(knot, inward < 0, children, workspace.ints(firstArray + 1, 2 * nodes));
      heapOf = workspace.ints(firstArray + 2, nodes);
      Arrays.fill(heapOf, 0, nodes, Heaps.EMPTY);
    }

    /** Walks inward from the line x + {@code outermost} to the zero, and puts a knot there. */
    void clip(int node, int newKnot, double outermost) {
      double slope = 1;
      double intercept = outermost;
      int k = heapOf[node];
      // The slope is under 1 only between knots at one place that came out in the wrong order.
      while (k != Heaps.EMPTY && (slope < 1 || inward * (slope * knot[k] + intercept) < 0)) {
        slope += inward * slopeChange[k];
        intercept += inward * interceptChange[k];
        slopeChange[k] = 0;
        interceptChange[k] = 0;
        k = heaps.pop(k);
      }
      heapOf[node] = k;
      knot[newKnot] = -intercept / Math.max(slope, 1);
      slopeChange[newKnot] = inward * slope;
      interceptChange[newKnot] = inward * intercept;
    }

    void pass(int node, int parent) {
      int message = heaps.push(heaps.push(heapOf[node], 2 * node), 2 * node + 1);
      heapOf[parent] = heaps.meld(heapOf[parent], message);
    }
  }
}
