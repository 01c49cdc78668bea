package dev.specular.internal.terms;

import dev.specular.internal.util.Dyadic;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * A forest in which a node's weight is paid if the node or a descendant is in the set.
 *
 * <p>Projection is one pass from the leaves up, in O(n log n): each node spends its weight on
 * levelling down the highest values below it.
 */
public final class Hierarchy implements Term {
  private static final long serialVersionUID = 1;
  private static final int NONE = Forest.NONE;

  // The leaves are exactly the members, and come first; every parent comes after its children.
  private final int size;
  private final int[] parent;
  private final double[] weight;

  private Hierarchy(int size, int[] parent, double[] weight) {
    this.size = size;
    this.parent = parent;
    this.weight = weight;
  }

  /**
   * Member k stands at node {@code nodeOf[k]}, which need not be a leaf. Nodes may come in any
   * order, a root's parent is {@link Forest#NONE}, and weights are not negative.
   *
   * @throws IllegalArgumentException if a node is its own ancestor
   */
  public static Hierarchy of(int[] parents, double[] weights, int[] nodeOf) {
    int[] branches = new int[parents.length];
    int[] index = new int[parents.length];
    Arrays.fill(index, NONE);
    for (int member = 0; member < nodeOf.length; member++) {
      branches[nodeOf[member]]++;
      index[nodeOf[member]] = member;
    }
    // A node with nothing below is never paid, and one with only its own member is that leaf.
    int count = nodeOf.length;
    for (int node : Forest.bottomUp(parents)) {
      if (branches[node] > (index[node] == NONE ? 0 : 1)) {
        index[node] = count++;
      }
      if (branches[node] > 0 && parents[node] != NONE) {
        branches[parents[node]]++;
      }
    }
    int[] parent = new int[count];
    double[] weight = new double[count];
    for (int member = 0; member < nodeOf.length; member++) {
      parent[member] = index[nodeOf[member]];
    }
    for (int node = 0; node < parents.length; node++) {
      if (index[node] != NONE) {
        parent[index[node]] = parents[node] == NONE ? NONE : index[parents[node]];
        weight[index[node]] = weights[node];
      }
    }
    return new Hierarchy(nodeOf.length, parent, weight);
  }

  /**
   * The sum of the minors along an ordered partition, in which members of lower {@code rank} come
   * first: each node is left to the first piece below it.
   */
  public Hierarchy splitBy(int[] rank) {
    int[] first = Arrays.copyOf(rank, parent.length);
    Arrays.fill(first, size, parent.length, Integer.MAX_VALUE);
    for (int node = 0; node < parent.length; node++) {
      if (parent[node] != NONE) {
        first[parent[node]] = Math.min(first[parent[node]], first[node]);
      }
    }
    int[] kept = new int[parent.length];
    Arrays.setAll(kept, v -> parent[v] != NONE && first[parent[v]] == first[v] ? parent[v] : NONE);
    return new Hierarchy(size, kept, weight);
  }

  @Override
  public DoubleStream parameters() {
    return DoubleStream.concat(Arrays.stream(parent).asDoubleStream(), Arrays.stream(weight));
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public double value(boolean[] in) {
    boolean[] paid = new boolean[parent.length];
    double value = 0;
    for (int member = 0; member < size; member++) {
      value += in[member] ? payUpFrom(member, paid) : 0;
    }
    return value;
  }

  @Override
  public void greedy(int[] order, double[] vertex) {
    boolean[] paid = new boolean[parent.length];
    for (int k = 0; k < size; k++) {
      vertex[order[k]] = payUpFrom(order[k], paid);
    }
  }

  private double payUpFrom(int member, boolean[] paid) {
    double cost = 0;
    for (int node = member; node != NONE && !paid[node]; node = parent[node]) {
      paid[node] = true;
      cost += weight[node];
    }
    return cost;
  }

  /**
   * Members at one level form a pool, named after the node that levelled them. A member's y is the
   * sum of its pools' falls; unlike z − x, that is exact to the scale of the weights.
   */
  @Override
  public void project(double[] z, double[] y, Workspace workspace) {
    int nodes = parent.length;
    double[] level = workspace.doubles(0, nodes);
    double[] underTop = workspace.doubles(1, nodes);
    double[] fall = workspace.doubles(2, nodes);
    int[] members = workspace.ints(0, nodes);
    int[] joined = workspace.ints(1, nodes);
    int[] below = workspace.ints(2, nodes);
    Heaps pools = new Heaps(level, true, workspace.ints(3, nodes), workspace.ints(4, nodes));
    Arrays.fill(below, 0, nodes, Heaps.EMPTY);
    for (int node = 0; node < nodes; node++) {
      int heap = below[node];
      double top = node < size ? z[node] : level[heap];
      int count = node < size ? 1 : 0;
      double depth = weight[node];
      for (double spent = depth; heap != Heaps.EMPTY && top - level[heap] <= depth; ) {
        joined[heap] = node;
        underTop[heap] = top - level[heap];
        count += members[heap];
        spent += members[heap] * underTop[heap];
        depth = spent / count;
        heap = pools.pop(heap);
      }
      level[node] = top - depth;
      fall[node] = depth;
      members[node] = count;
      joined[node] = NONE;
      if (parent[node] != NONE) {
        below[parent[node]] = pools.meld(below[parent[node]], pools.push(heap, node));
      }
    }
    for (int pool = nodes - 1; pool >= 0; pool--) {
      if (joined[pool] != NONE) {
        fall[pool] += Math.max(fall[joined[pool]] - underTop[pool], 0);
      }
    }
    System.arraycopy(fall, 0, y, 0, size);
  }

  @Override
  public double largestGain() {
    double[] upToRoot = weight.clone();
    for (int node = parent.length - 1; node >= 0; node--) {
      upToRoot[node] += parent[node] == NONE ? 0 : upToRoot[parent[node]];
    }
    return Arrays.stream(upToRoot).max().orElse(0);
  }

  @Override
  public long gadgetEdges() {
    return Arrays.stream(parent).filter(above -> above != NONE).count();
  }

  /**
   * In a base, every node's weight runs down to the leaves. The offsets are the base in which each
   * node hands all it has to one child; a flow may take that back, and send any amount elsewhere.
   */
  @Override
  public void expand(Gadget gadget) {
    int[] place = new int[parent.length];
    double[] held = weight.clone();
    for (int node = parent.length - 1; node >= 0; node--) {
      place[node] = node < size ? node : gadget.addNode();
      int above = parent[node];
      if (above != NONE) {
        gadget.addEdge(place[node], place[above], Double.POSITIVE_INFINITY, held[above]);
        held[node] += held[above];
        held[above] = 0;
      }
      if (node < size) {
        gadget.addOffset(node, held[node]);
      }
    }
  }

  @Override
  public boolean expandExactly(ExactGadget gadget) {
    int[] place = new int[parent.length];
    Dyadic[] held = Arrays.stream(weight).mapToObj(Dyadic::of).toArray(Dyadic[]::new);
    for (int node = parent.length - 1; node >= 0; node--) {
      place[node] = node < size ? node : gadget.addNode();
      int above = parent[node];
      if (above != NONE) {
        gadget.addUnlimitedEdge(place[node], place[above], held[above]);
        held[node] = held[node].plus(held[above]);
        held[above] = Dyadic.ZERO;
      }
      if (node < size) {
        gadget.addOffset(node, held[node]);
      }
    }
    return true;
  }

  @Override
  public Dyadic exactValue(boolean[] in) {
    boolean[] paid = Arrays.copyOf(Arrays.copyOf(in, size), parent.length);
    Dyadic value = Dyadic.ZERO;
    for (int node = 0; node < parent.length; node++) {
      if (paid[node]) {
        value = value.plus(Dyadic.of(weight[node]));
        if (parent[node] != NONE) {
          paid[parent[node]] = true;
        }
      }
    }
    return value;
  }
}
