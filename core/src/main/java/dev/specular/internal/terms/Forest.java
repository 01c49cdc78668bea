package dev.specular.internal.terms;

/** Rooted trees, given as each node's parent. */
public final class Forest {
  /** The parent of a root. */
  public static final int NONE = -1;

  private Forest() {}

  /**
   * The nodes, each after all of its children.
   *
   * @throws IllegalArgumentException if a node is its own ancestor
   */
  public static int[] bottomUp(int[] parent) {
    int[] waitingFor = childCounts(parent);
    int[] order = new int[parent.length];
    int placed = 0;
    for (int node = 0; node < parent.length; node++) {
      for (int at = node; at != NONE && waitingFor[at] == 0; at = parent[at]) {
        waitingFor[at] = -1;
        order[placed++] = at;
        if (parent[at] != NONE) {
          waitingFor[parent[at]]--;
        }
      }
    }
    for (int node = 0; placed < parent.length; node++) {
      if (waitingFor[node] > 0) {
        throw new IllegalArgumentException("node " + node + " is its own ancestor");
      }
    }
    return order;
  }

  static int[] childCounts(int[] parent) {
    int[] counts = new int[parent.length];
    for (int above : parent) {
      if (above != NONE) {
        counts[above]++;
      }
    }
    return counts;
  }
}
