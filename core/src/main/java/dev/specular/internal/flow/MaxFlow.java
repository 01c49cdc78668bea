package dev.specular.internal.flow;

import dev.specular.internal.util.IntList;

/**
 * Maximum flow by incremental breadth-first search (Goldberg, Hed, Kaplan, Tarjan and Werneck,
 * 2011), from whatever flow the network already carries.
 *
 * <p>One forest grows from the nodes with supply and one from those with demand, a level at a time.
 * Every augmenting path is a shortest one, which bounds the work by O(n²m) for real capacities too.
 */
public final class MaxFlow {
  private static final int ROOT = -1;
  private static final int ORPHAN = -2;

  private final Network network;
  private final int[] firstArc;
  private final int[] head;
  private final int[] opposite;

  /** Depth in the supplying forest, minus the depth in the demanding one, or 0 in neither. */
  private final int[] label;

  /** The arc from a node to its parent. */
  private final int[] parent;

  /** Arcs before this one lead to no parent at the node's present depth. */
  private final int[] nextTry;

  private final Forest supplying = new Forest(1);
  private final Forest demanding = new Forest(-1);
  private final IntList orphans = new IntList();
  private long work;

  private MaxFlow(Network network) {
    this.network = network;
    firstArc = network.firstArc;
    head = network.head;
    opposite = network.opposite;
    label = new int[network.nodes()];
    parent = new int[network.nodes()];
    nextTry = firstArc.clone();
  }

  /** Meets as much demand as can be met, and returns the number of arcs looked at. */
  public static long run(Network network) {
    return new MaxFlow(network).run();
  }

  private long run() {
    for (int node = 0; node < label.length; node++) {
      if (network.supply[node] != 0) {
        Forest forest = network.supply[node] > 0 ? supplying : demanding;
        label[node] = forest.sign;
        parent[node] = ROOT;
        forest.frontier.add(node);
      }
    }
    while (supplying.frontier.size() > 0 && demanding.frontier.size() > 0) {
      boolean supplyIsCheaper =
          supplying.effort + supplying.frontier.size()
              <= demanding.effort + demanding.frontier.size();
      (supplyIsCheaper ? supplying : demanding).grow();
    }
    return work;
  }

  /** Sends what it can over {@code bridge}, from the supplying forest to the demanding one. */
  private void augment(int bridge) {
    int tail = head[opposite[bridge]];
    double amount = demanding.bottleneck(head[bridge], network.spare(bridge));
    amount = supplying.bottleneck(tail, amount);
    network.push(bridge, amount);
    supplying.send(tail, amount);
    demanding.send(head[bridge], amount);
  }

  private final class Forest {
    private final int sign;
    private IntList frontier = new IntList();
    private IntList scanned = new IntList();

    /** The depth of the frontier; every shallower node has been scanned. */
    private int depth = 1;

    private long effort;

    Forest(int sign) {
      this.sign = sign;
    }

    /** The arc on which flow moves when {@code toParent} joins a node to its parent. */
    private int carrier(int toParent) {
      return sign > 0 ? opposite[toParent] : toParent;
    }

    void grow() {
      IntList level = frontier;
      frontier = scanned;
      frontier.clear();
      scanned = level;
      int scannedLabel = sign * depth++;
      effort += level.size();
      for (int i = 0; i < level.size(); i++) {
        scan(level.get(i), scannedLabel);
      }
    }

    private void scan(int node, int scannedLabel) {
      int arc = firstArc[node];
      int end = firstArc[node + 1];
      work += end - arc;
      while (arc < end && label[node] == scannedLabel) {
        int next = head[arc];
        if (sign * label[next] > 0 || !network.isOpen(sign > 0 ? arc : opposite[arc])) {
          arc++;
        } else if (label[next] == 0) {
          label[next] = sign * depth;
          parent[next] = opposite[arc++];
          nextTry[next] = firstArc[next];
          frontier.add(next);
        } else {
          augment(sign > 0 ? arc : opposite[arc]);
        }
      }
    }

    double bottleneck(int leaf, double limit) {
      double amount = limit;
      int node = leaf;
      for (; parent[node] != ROOT; node = head[parent[node]]) {
        double spare = network.spare(carrier(parent[node]));
        amount = spare < amount ? spare : amount;
      }
      return Math.min(amount, sign * network.supply[node]);
    }

    void send(int leaf, double amount) {
      orphans.clear();
      int node = leaf;
      while (parent[node] != ROOT) {
        int arc = parent[node];
        if (network.push(carrier(arc), amount)) {
          orphan(node);
        }
        node = head[arc];
        work++;
      }
      network.supply[node] -= sign * amount;
      if (network.supply[node] == 0) {
        orphan(node);
      }
      effort += orphans.size();
      for (int i = 0; i < orphans.size(); i++) {
        adopt(orphans.get(i));
      }
    }

    private void orphan(int node) {
      parent[node] = ORPHAN;
      orphans.add(node);
    }

    private void adopt(int node) {
      int end = firstArc[node + 1];
      int wanted = label[node] - sign;
      for (int arc = nextTry[node]; wanted != 0 && arc < end; arc++) {
        if (label[head[arc]] == wanted && network.isOpen(carrier(arc))) {
          parent[node] = arc;
          nextTry[node] = arc;
          return;
        }
      }
      work += end - firstArc[node];
      int nearest = depth;
      for (int arc = firstArc[node]; arc < end; arc++) {
        int next = head[arc];
        int nextDepth = sign * label[next];
        if (nextDepth <= 0) {
          continue;
        }
        if (parent[next] == opposite[arc]) {
          orphan(next);
        }
        if (nextDepth < nearest && network.isOpen(carrier(arc))) {
          nearest = nextDepth;
          parent[node] = arc;
          nextTry[node] = arc;
        }
      }
      label[node] = nearest < depth ? sign * (nearest + 1) : 0;
      if (nearest + 1 == depth) {
        frontier.add(node);
      }
    }
  }
}
