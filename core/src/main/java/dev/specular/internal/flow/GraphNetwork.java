package dev.specular.internal.flow;

import dev.specular.internal.util.Workers;
import java.util.Arrays;

/**
 * Any graph as a network. It adds only the lists of arcs at each node to the caller's edges. A
 * <em>way</em> is twice an edge's number, plus 1 if it is taken from its head to its tail.
 */
public final class GraphNetwork extends Network {
  /** A node with no more arcs than this looks through them all for a parent. */
  private static final int SHORT_LIST = 16;

  private static final int OUTWARD = 1;
  private static final int INWARD = 2;

  private final double[] forward;
  private final double[] backward;
  private final double[] flows;
  private final int[] firstArc;
  private final int[] heads;
  private final int[] ways;

  /**
   * For each arc, {@link #OUTWARD} if it has spare capacity, and {@link #INWARD} if its opposite
   * has.
   */
  private final byte[] open;

  private final int[] labels;

  private final int[] parents;

  /** Most orphans of a dense graph have no children, and need not look for any. */
  private final int[] childCounts;

  /** Where a node last found a parent, and looks first for the next. */
  private final int[] currentArc;

  private final int[] opposite;

  /**
   * Edge {@code e} carries {@code flows[e]}, between {@code -backward[e]} and {@code forward[e]}.
   */
  public GraphNetwork(
      double[] supply,
      int[] tail,
      int[] head,
      double[] forward,
      double[] backward,
      double[] flows) {
    super(supply, 0, supply.length);
    this.forward = forward;
    this.backward = backward;
    this.flows = flows;
    int arcs = Math.multiplyExact(2, tail.length);
    firstArc = new int[to + 1];
    heads = new int[arcs];
    ways = new int[arcs];
    opposite = new int[arcs];
    open = new byte[arcs];
    for (int edge = 0; edge < tail.length; edge++) {
      firstArc[tail[edge] + 1]++;
      firstArc[head[edge] + 1]++;
    }
    for (int node = 0; node < to; node++) {
      firstArc[node + 1] += firstArc[node];
    }
    int[] next = Arrays.copyOf(firstArc, to);
    for (int edge = 0; edge < tail.length; edge++) {
      int out = next[tail[edge]]++;
      int back = next[head[edge]]++;
      heads[out] = head[edge];
      heads[back] = tail[edge];
      ways[out] = 2 * edge;
      ways[back] = 2 * edge + 1;
      opposite[out] = back;
      opposite[back] = out;
      int along = flows[edge] < forward[edge] ? 1 : 0;
      int against = -flows[edge] < backward[edge] ? 1 : 0;
      open[out] = (byte) (along * OUTWARD | against * INWARD);
      open[back] = (byte) (along * INWARD | against * OUTWARD);
    }
    labels = new int[to];
    parents = new int[to];
    childCounts = new int[to];
    currentArc = next;
  }

  /** Closes an edge both ways for good, at the flow that it has. */
  void freeze(int arc) {
    open[arc] = 0;
    open[opposite[arc]] = 0;
  }

  boolean isFrozen(int arc) {
    return open[arc] == 0;
  }

  @Override
  public FlowSearch.OfCut search(MaxFlow.Imbalance imbalance, Workers workers) {
    return new MaxFlow(this, imbalance);
  }

  @Override
  long arcs() {
    return heads.length;
  }

  @Override
  int firstArc(int node) {
    return firstArc[node];
  }

  @Override
  int endArc(int node) {
    return firstArc[node + 1];
  }

  @Override
  int head(int node, int arc) {
    return heads[arc];
  }

  @Override
  boolean isOpen(int node, int arc, int sign) {
    return (open[arc] & bit(sign)) != 0;
  }

  @Override
  double spare(int node, int arc, int sign) {
    int way = way(arc, sign);
    return (way & 1) == 0
        ? forward[way >> 1] - flows[way >> 1]
        : backward[way >> 1] + flows[way >> 1];
  }

  @Override
  boolean push(int node, int arc, int sign, double amount) {
    int way = way(arc, sign);
    int edge = way >> 1;
    double along = 1 - 2 * (way & 1);
    double capacity = along > 0 ? forward[edge] : backward[edge];
    double before = along * flows[edge];
    boolean full = amount >= capacity - before || before + amount >= capacity;
    double after = full ? capacity : before + amount;
    flows[edge] = along * after + 0.0;
    int bits =
        (open[arc] & bit(-sign)) | (full ? 0 : bit(sign)) | (after > before ? bit(-sign) : 0);
    if (bits != open[arc]) {
      open[arc] = (byte) bits;
      open[opposite[arc]] = (byte) ((bits & OUTWARD) << 1 | bits >> 1);
    }
    return full;
  }

  @Override
  public double outflow(int node) {
    double sum = 0;
    for (int arc = firstArc[node]; arc < firstArc[node + 1]; arc++) {
      sum += (1 - 2 * (ways[arc] & 1)) * flows[ways[arc] >> 1];
    }
    return sum;
  }

  @Override
  void plant(NodeList supplying, NodeList demanding) {
    Arrays.fill(parents, ORPHAN);
    Arrays.fill(childCounts, 0);
    for (int node = 0; node < to; node++) {
      detach(node, (int) Math.signum(supply[node]), supply[node] == 0 ? ORPHAN : ROOT);
      if (supply[node] != 0) {
        (supply[node] > 0 ? supplying : demanding).add(node);
      }
    }
  }

  @Override
  int label(int node) {
    return labels[node];
  }

  @Override
  void setLabel(int node, int label) {
    labels[node] = label;
  }

  @Override
  void detach(int node, int label, int parent) {
    labels[node] = label;
    setParent(node, parent);
  }

  private void setParent(int node, int arc) {
    if (parents[node] >= 0) {
      childCounts[heads[parents[node]]]--;
    }
    parents[node] = arc;
    if (arc >= 0) {
      childCounts[heads[arc]]++;
    }
  }

  @Override
  int parentArc(int node) {
    return parents[node];
  }

  @Override
  int chooseParent(int node, int sign, int limit) {
    int first = firstArc[node];
    int end = firstArc[node + 1];
    int wanted = labels[node] - sign;
    int inward = bit(-sign);
    if (sign * wanted > 0 && end - first > SHORT_LIST) {
      for (int arc = currentArc[node] < end ? currentArc[node] : first; arc < end; arc++) {
        if ((open[arc] & inward) != 0 && labels[heads[arc]] == wanted) {
          setParent(node, arc);
          currentArc[node] = arc;
          return sign * wanted;
        }
      }
    }
    // Which neighbour is shallowest is unpredictable, so this does not branch on it.
    long best = Long.MAX_VALUE;
    for (int arc = first; arc < end; arc++) {
      if ((open[arc] & inward) != 0) {
        // Nodes outside the forest wrap round to the greatest depths.
        long rank =
            (long) ((sign * labels[heads[arc]] - 1) & Integer.MAX_VALUE) << Integer.SIZE | arc;
        long lower = rank - best;
        best += lower & (lower >> 63);
      }
    }
    int depth = (int) Math.min((best >> Integer.SIZE) + 1, limit);
    if (depth < limit) {
      currentArc[node] = (int) best;
      setParent(node, (int) best);
    }
    return depth;
  }

  @Override
  void addChildren(int node, NodeList orphans) {
    for (int arc = firstArc[node], left = childCounts[node]; left > 0; arc++) {
      if (parents[heads[arc]] == opposite[arc]) {
        orphans.add(heads[arc]);
        left--;
      }
    }
  }

  @Override
  int grow(int node, int first, int sign, int label, NodeList children) {
    int outward = bit(sign);
    for (int arc = first, end = firstArc[node + 1]; arc < end; arc++) {
      int next = heads[arc];
      if (sign * labels[next] <= 0 && (open[arc] & outward) != 0) {
        if (labels[next] != 0) {
          return arc;
        }
        labels[next] = label;
        setParent(next, opposite[arc]);
        children.add(next);
      }
    }
    return -1;
  }

  private static int bit(int sign) {
    return sign > 0 ? OUTWARD : INWARD;
  }

  private int way(int arc, int sign) {
    return ways[arc] ^ (sign >>> 31);
  }
}
