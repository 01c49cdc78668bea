package dev.specular.internal.flow;

import dev.specular.internal.util.LongList;
import java.util.Arrays;

/**
 * One of the two forests of breadth-first trees in a {@link MaxFlow}: the one that grows from the
 * supply, or the one that grows from the demand.
 *
 * <p>Every node that is shallower than the frontier has been scanned, or is about to be, and a
 * scanned node has no open arc that leads out of its forest. No open arc skips a depth.
 */
final class SearchForest {
  /**
   * Relabelling one orphan at a time is fastest, but a subtree that has been cut off climbs by two
   * depths a pass. After this many relabels the rest are taken out, and searched for once.
   */
  private static final int SINGLE_RELABELS = 1 << 14;

  final int sign;

  /** The nodes at {@link #depth}, and those before them that are being scanned. */
  NodeList frontier = new NodeList();

  NodeList level = new NodeList();
  int scanned;
  int depth = 1;

  /** Nodes visited for this forest. */
  long work;

  private final Network network;
  private final double[] supply;
  private final NodeList orphans = new NodeList();
  private final NodeList detached = new NodeList();
  private final LongList entries = new LongList();

  /** Nodes that have passed on more than they got, and that their trees have yet to make up for. */
  private NodeList owing = new NodeList();

  private NodeList draining = new NodeList();
  private NodeList reached = new NodeList();
  private NodeList nextReached = new NodeList();

  SearchForest(Network network, int sign) {
    this.network = network;
    this.sign = sign;
    supply = network.supply;
  }

  /** Makes the frontier the level to scan. */
  void descend() {
    NodeList done = level;
    level = frontier;
    frontier = done;
    frontier.clear();
    scanned = 0;
    depth++;
  }

  boolean isScanning() {
    return scanned < level.size;
  }

  /** Whether no open arc leads out of this forest. */
  boolean isClosed() {
    return !isScanning() && frontier.size == 0;
  }

  /** The most that can pass between a node and its root, up to {@code limit}. */
  double bottleneck(int leaf, double limit) {
    double amount = limit;
    int node = leaf;
    for (int arc = network.parentArc(node); arc >= 0; arc = network.parentArc(node)) {
      double spare = network.spare(node, arc, -sign);
      amount = spare < amount ? spare : amount;
      node = network.head(node, arc);
    }
    return Math.min(amount, sign * supply[node]);
  }

  /**
   * Makes up for {@code amount} that a node has exchanged with the other forest. A node for which
   * that fails becomes a root of the other.
   */
  void settle(int leaf, double amount, SearchForest other) {
    orphans.clear();
    owing.clear();
    drain(leaf, amount);
    while (orphans.size > 0) {
      adopt();
      orphans.clear();
      NodeList due = owing;
      owing = draining;
      draining = due;
      owing.clear();
      for (int k = 0; k < due.size; k++) {
        int node = due.items[k];
        double owed = -sign * supply[node];
        if (network.label(node) == 0 && owed > 0) {
          other.addRoot(node);
        } else if (sign * network.label(node) > 0 && owed > 0) {
          supply[node] = 0;
          drain(node, owed);
        }
      }
    }
  }

  /** Makes a node a root, to be scanned with the frontier. */
  void addRoot(int node) {
    network.detach(node, sign * depth, Network.ROOT);
    frontier.add(node);
  }

  /** Frees every node but the roots, from which the forest may grow again. */
  void cutBackToRoots() {
    depth = 1;
    scanned = 0;
    level.clear();
    frontier.clear();
    for (int node = network.from; node < network.to; node++) {
      if (sign * network.label(node) > 0) {
        if (sign * supply[node] > 0) {
          addRoot(node);
        } else {
          network.detach(node, 0, Network.ORPHAN);
        }
      }
    }
  }

  /** Passes an amount along the path to the root, leaving behind what each arc cannot carry. */
  private void drain(int leaf, double amount) {
    double carried = amount;
    int node = leaf;
    int steps = 0;
    int arc = network.parentArc(node);
    for (; arc >= 0; arc = network.parentArc(node), steps++) {
      double spare = network.spare(node, arc, -sign);
      if (spare < carried) {
        supply[node] -= sign * (carried - spare);
        owing.add(node);
        carried = spare;
      }
      if (network.push(node, arc, -sign, carried)) {
        orphan(node);
      }
      node = network.head(node, arc);
    }
    work += steps;
    supply[node] -= sign * carried;
    if (sign * supply[node] <= 0) {
      owing.add(node);
      if (arc == Network.ROOT) {
        orphan(node);
      }
    }
  }

  private void orphan(int node) {
    network.detach(node, network.label(node), Network.ORPHAN);
    orphans.add(node);
  }

  /** Finds every orphan the shallowest parent that it can have, or frees it. */
  private void adopt() {
    detached.clear();
    int relabels = SINGLE_RELABELS;
    for (int k = 0; k < orphans.size; k++) {
      int node = orphans.items[k];
      int before = sign * network.label(node);
      int after = network.chooseParent(node, sign, depth) + 1;
      if (after == before) {
        continue;
      }
      network.addChildren(node, orphans);
      if (after <= depth && relabels-- > 0) {
        network.setLabel(node, sign * after);
        if (after == depth) {
          frontier.add(node);
        }
      } else {
        network.detach(node, 0, Network.ORPHAN);
        if (relabels < 0) {
          detached.add(node);
        }
      }
    }
    work += orphans.size;
    if (detached.size > 0) {
      reattach();
    }
  }

  /** A breadth-first search through the detached nodes, from those next to what is left. */
  private void reattach() {
    entries.clear();
    for (int k = 0; k < detached.size; k++) {
      int parentDepth = network.chooseParent(detached.items[k], sign, depth);
      if (parentDepth < depth) {
        entries.add((parentDepth + 1L) << Integer.SIZE | detached.items[k]);
      }
    }
    work += 2L * detached.size;
    long[] sorted = entries.toArray();
    Arrays.sort(sorted);
    reached.clear();
    for (int next = 0, at = 0; next < sorted.length || reached.size > 0; at++) {
      at = reached.size == 0 ? (int) (sorted[next] >> Integer.SIZE) : at;
      for (; next < sorted.length && sorted[next] >> Integer.SIZE == at; next++) {
        if (network.label((int) sorted[next]) == 0) {
          network.setLabel((int) sorted[next], sign * at);
          reached.add((int) sorted[next]);
        }
      }
      nextReached.clear();
      for (int k = 0; k < reached.size; k++) {
        if (at == depth) {
          frontier.add(reached.items[k]);
        } else {
          claimNeighbours(reached.items[k], sign * (at + 1));
        }
      }
      NodeList done = reached;
      reached = nextReached;
      nextReached = done;
    }
  }

  private void claimNeighbours(int node, int label) {
    int arc = network.firstArc(node);
    // A node that is yet to be scanned may have arcs to the other forest, which can wait.
    while ((arc = network.grow(node, arc, sign, label, nextReached)) >= 0) {
      arc++;
    }
  }
}
