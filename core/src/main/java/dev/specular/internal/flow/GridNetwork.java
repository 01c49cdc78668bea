package dev.specular.internal.flow;

import dev.specular.internal.util.Workers;
import java.util.Arrays;
import java.util.BitSet;

/**
 * A grid as a network, with no copy of its weights or flows. Arc 2d of a cell runs along direction
 * d, and arc 2d + 1 against it.
 *
 * <p>Most of a search goes on choosing parents, so that touches only two words a cell, and has no
 * branch that depends on them: one holds the label and the parent, and the other a bit for each
 * open arc.
 */
public final class GridNetwork extends Network {
  /** The low bits of a tree word hold the parent's arc plus this, so that 0 means no parent. */
  private static final int ARC_OFFSET = 2;

  private static final int LABEL_SHIFT = 4;
  private static final int PARENT_BITS = (1 << LABEL_SHIFT) - 1;

  /** The bits of arcs that are open outwards come first, and those open inwards this far on. */
  private static final int INWARD = 10;

  private static final int ARC_BITS = (1 << INWARD) - 1;

  /** Set once a cell's bits have been worked out; most cells of an easy problem never need them. */
  private static final int KNOWN = 1 << 31;

  /** The cells whose weights along one direction fill a cache line. */
  private static final int RUN = 8;

  /** The cells whose bits stay in the nearest cache from one arc to the next. */
  private static final int LONG_RUN = 1024;

  private final double[] weights;
  private final double[] flows;
  private final int degree;
  private final int[] steps = new int[16];

  /** For each arc, how far its edge's index is from the cell's. */
  private final int[] edgeOffsets = new int[16];

  /** Tree words, with room at both ends for the neighbours that border cells lack. */
  private final int[] tree;

  private final int padding;
  private final int[] open;

  /**
   * The edge from cell p to {@code p + strides[d]} has its weight and flow at {@code d * cells +
   * p}. Its weight is 0 if there is no such edge.
   */
  public GridNetwork(double[] supply, int cells, int[] strides, double[] weights, double[] flows) {
    super(supply, 0, cells);
    this.weights = weights;
    this.flows = flows;
    degree = 2 * strides.length;
    for (int d = 0; d < strides.length; d++) {
      steps[2 * d] = strides[d];
      steps[2 * d + 1] = -strides[d];
      edgeOffsets[2 * d] = d * cells;
      edgeOffsets[2 * d + 1] = d * cells - strides[d];
    }
    padding = Arrays.stream(strides).max().orElse(0);
    tree = new int[Math.addExact(cells, 2 * padding)];
    open = new int[cells];
  }

  private GridNetwork(GridNetwork whole, int first, int end) {
    super(whole.supply, first, end);
    weights = whole.weights;
    flows = whole.flows;
    degree = whole.degree;
    System.arraycopy(whole.steps, 0, steps, 0, degree);
    System.arraycopy(whole.edgeOffsets, 0, edgeOffsets, 0, degree);
    padding = whole.padding;
    tree = whole.tree;
    open = whole.open;
  }

  /** The same flow on the cells {@code first} to {@code end}. Disjoint parts may work at once. */
  GridNetwork part(int first, int end) {
    return new GridNetwork(this, first, end);
  }

  /** The fewest consecutive cells that no edge jumps over. */
  int layer() {
    return padding;
  }

  @Override
  public FlowSearch.OfCut search(MaxFlow.Imbalance imbalance, Workers workers) {
    return new SlabFlow(this, imbalance, workers);
  }

  @Override
  public void matchNeighbours() {
    for (int arc = 0; arc < degree; arc += 2) {
      int step = steps[arc];
      for (int cell = from; cell < to - step; cell++) {
        if (supply[cell] * supply[cell + step] < 0) {
          match(cell, arc);
        }
      }
    }
  }

  private void match(int cell, int arc) {
    int next = cell + steps[arc];
    int sign = supply[cell] > 0 ? 1 : -1;
    double amount =
        Math.min(Math.min(sign * supply[cell], -sign * supply[next]), spare(cell, arc, sign));
    if (amount > 0) {
      push(cell, arc, sign, amount);
      supply[cell] -= sign * amount;
      supply[next] += sign * amount;
    }
  }

  @Override
  public void expectWholeSearch() {
    for (int first = from; first < to; first += LONG_RUN) {
      findOpenArcs(first, Math.min(first + LONG_RUN, to));
    }
  }

  @Override
  long arcs() {
    return (long) degree * nodes();
  }

  @Override
  int firstArc(int node) {
    return 0;
  }

  @Override
  int endArc(int node) {
    return degree;
  }

  @Override
  int head(int node, int arc) {
    return node + steps[arc];
  }

  @Override
  boolean isOpen(int node, int arc, int sign) {
    return (openArcs(node, sign) >> arc & 1) != 0;
  }

  @Override
  double spare(int node, int arc, int sign) {
    int edge = node + edgeOffsets[arc];
    return weights[edge] - along(arc, sign) * flows[edge];
  }

  @Override
  boolean push(int node, int arc, int sign, double amount) {
    int edge = node + edgeOffsets[arc];
    double weight = weights[edge];
    double along = along(arc, sign);
    double before = along * flows[edge];
    boolean full = amount >= weight - before || before + amount >= weight;
    flows[edge] = along * (full ? weight : before + amount);
    if (full || before == -weight) {
      int with = sign > 0 ? 0 : INWARD;
      int against = INWARD - with;
      int closed = full ? 1 : 0;
      int opened = flows[edge] != along * before ? 1 : 0;
      int next = node + steps[arc];
      open[node] = (open[node] | opened << (arc + against)) & ~(closed << (arc + with));
      open[next] = (open[next] | opened << ((arc ^ 1) + with)) & ~(closed << ((arc ^ 1) + against));
    }
    return full;
  }

  @Override
  public double outflow(int node) {
    double sum = 0;
    for (int arc = 0; arc < degree; arc++) {
      sum += covers(node + steps[arc]) ? along(arc, 1) * flows[node + edgeOffsets[arc]] : 0;
    }
    return sum;
  }

  @Override
  void plant(NodeList supplying, NodeList demanding) {
    int root = ROOT + ARC_OFFSET;
    for (int cell = from; cell < to; cell++) {
      // Adding 0 turns -0 into 0, and the bits of a double have its sign.
      int sign = Long.signum(Double.doubleToRawLongBits(supply[cell] + 0.0));
      tree[padding + cell] = sign << LABEL_SHIFT | (sign & root);
    }
    BitSet border = new BitSet(nodes());
    for (int arc = 0; arc < degree; arc += 2) {
      markBorders(steps[arc], border);
    }
    for (int at = border.nextSetBit(0); at >= 0; at = border.nextSetBit(at + 1)) {
      if (tree[padding + from + at] != 0) {
        (tree[padding + from + at] > 0 ? supplying : demanding).add(from + at);
      }
    }
  }

  private void markBorders(int step, BitSet border) {
    int first = padding + from;
    int end = padding + to - step;
    for (int at = first; at < end; at++) {
      if (tree[at] == tree[at + step]) {
        int same = Arrays.mismatch(tree, at, end, tree, at + step, end + step);
        if (same < 0) {
          return;
        }
        at += same;
      }
      border.set(at - first);
      border.set(at + step - first);
    }
  }

  /** Forgets which arcs were open at the ends of a part, once that part is done with. */
  void rejoin(int boundary) {
    Arrays.fill(open, Math.max(boundary - padding, from), Math.min(boundary + padding, to), 0);
  }

  @Override
  int label(int node) {
    return tree[padding + node] >> LABEL_SHIFT;
  }

  @Override
  void setLabel(int node, int label) {
    tree[padding + node] = label << LABEL_SHIFT | (tree[padding + node] & PARENT_BITS);
  }

  @Override
  void detach(int node, int label, int parent) {
    tree[padding + node] = label << LABEL_SHIFT | (parent + ARC_OFFSET);
  }

  @Override
  int parentArc(int node) {
    return (tree[padding + node] & PARENT_BITS) - ARC_OFFSET;
  }

  @Override
  int chooseParent(int node, int sign, int limit) {
    int arcs = openArcs(node, -sign);
    int at = padding + node;
    int best = Math.min(rank(at, 0, sign, arcs), rank(at, 1, sign, arcs));
    best = Math.min(best, Math.min(rank(at, 2, sign, arcs), rank(at, 3, sign, arcs)));
    if (degree > 4) {
      best = Math.min(best, Math.min(rank(at, 4, sign, arcs), rank(at, 5, sign, arcs)));
      for (int arc = 6; arc < degree; arc++) {
        best = Math.min(best, rank(at, arc, sign, arcs));
      }
    }
    int depth = ((best ^ Integer.MIN_VALUE) >>> LABEL_SHIFT) + 1;
    if (depth < limit) {
      tree[at] = (tree[at] & ~PARENT_BITS) | ((best & PARENT_BITS) + ARC_OFFSET);
    }
    return depth;
  }

  /** Orders arcs by their head's depth; closed ones, and those that leave the forest, come last. */
  private int rank(int at, int arc, int sign, int openArcs) {
    int depth = sign * (tree[at + steps[arc]] >> LABEL_SHIFT);
    return ((depth - 1) << LABEL_SHIFT | arc | ((openArcs >> arc & 1) - 1)) ^ Integer.MIN_VALUE;
  }

  @Override
  void addChildren(int node, NodeList orphans) {
    int[] items = orphans.reserve(INWARD);
    int size = addIfChild(node, 0, items, orphans.size);
    size = addIfChild(node, 1, items, size);
    size = addIfChild(node, 2, items, size);
    size = addIfChild(node, 3, items, size);
    if (degree > 4) {
      size = addIfChild(node, 4, items, size);
      size = addIfChild(node, 5, items, size);
      for (int arc = 6; arc < degree; arc++) {
        size = addIfChild(node, arc, items, size);
      }
    }
    orphans.size = size;
  }

  private int addIfChild(int node, int arc, int[] items, int size) {
    int next = node + steps[arc];
    items[size] = next;
    return size + ((((tree[padding + next] & PARENT_BITS) ^ ((arc ^ 1) + ARC_OFFSET)) - 1) >>> 31);
  }

  @Override
  int grow(int node, int first, int sign, int label, NodeList children) {
    for (int arcs = openArcs(node, sign) & (-1 << first); arcs != 0; arcs &= arcs - 1) {
      int arc = Integer.numberOfTrailingZeros(arcs);
      int next = node + steps[arc];
      int other = label(next);
      if (other == 0) {
        tree[padding + next] = label << LABEL_SHIFT | ((arc ^ 1) + ARC_OFFSET);
        children.add(next);
      } else if (sign * other < 0) {
        return arc;
      }
    }
    return -1;
  }

  private int openArcs(int node, int sign) {
    int bits = open[node];
    if (bits >= 0) {
      // The cells beside it come cheaply, as their weights share its cache lines.
      findOpenArcs(Math.max(node & -RUN, from), Math.min((node & -RUN) + RUN, to));
      bits = open[node];
    }
    return bits >> (sign > 0 ? 0 : INWARD) & ARC_BITS;
  }

  private void findOpenArcs(int first, int end) {
    Arrays.fill(open, first, end, KNOWN);
    for (int arc = 0; arc < degree; arc++) {
      int offset = edgeOffsets[arc];
      int out = arc + (arc % 2 == 0 ? 0 : INWARD);
      int in = arc + (arc % 2 == 0 ? INWARD : 0);
      int stop = Math.min(end, to - steps[arc]);
      for (int cell = Math.max(first, from - steps[arc]); cell < stop; cell++) {
        double weight = weights[cell + offset];
        double flow = flows[cell + offset];
        open[cell] |= (flow < weight ? 1 : 0) << out | (-flow < weight ? 1 : 0) << in;
      }
    }
  }

  private boolean covers(int cell) {
    return cell >= from && cell < to;
  }

  /** 1 if flow with this sign on this arc runs the way that its edge's flow counts, else −1. */
  private static double along(int arc, int sign) {
    return sign * (1 - 2 * (arc & 1));
  }
}
