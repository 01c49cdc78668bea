package dev.specular.internal.flow;

/**
 * Maximum flow by excesses incremental breadth-first search (Goldberg, Hed, Kaplan, Kohli, Tarjan
 * and Werneck, 2015), from whatever flow the network already carries.
 *
 * <p>One forest grows from the nodes with supply and one from those with demand, a level at a time.
 * Where they meet, flow crosses, and each forest makes up for it along the path to its root. Paths
 * are shortest ones, which bounds the work by O(n²m) for real capacities too. Long, thin networks
 * do take quadratic time that way, so there the search alternates with {@link ForestFlow} and
 * {@link PushRelabel}.
 */
public final class MaxFlow implements FlowSearch.OfCut {
  /** What an augmentation may leave on a node that had none. */
  public enum Imbalance {
    /** Nothing: every unit goes from a supply to a demand. */
    NONE,
    /** Supply, which may stop anywhere on its way to the demand. */
    SUPPLY,
    /** Supply or demand, which takes the fewest augmentations. */
    EITHER
  }

  /** The first detour comes as soon as paths are long; others wait for these visits to each arc. */
  private static final int VISITS_BEFORE_DETOUR = 4;

  /** Push-relabel gets at least this many, as it solves most thin networks within them. */
  private static final int LEAST_DETOUR_VISITS = 16;

  /** Below this many nodes, even a quadratic search costs no more than setting up another. */
  private static final int SMALL = 1024;

  /**
   * With more arcs a node, the orphans that an imbalance makes cost more than the paths it saves.
   */
  private static final int DENSE = 12;

  private final Network network;
  private final Imbalance imbalance;
  private final boolean balances;
  private final int longest;
  private SearchForest supplying;
  private SearchForest demanding;

  /** The work of earlier forests, and of the other methods. */
  private long earlierWork;

  private long nextDetour;
  private boolean detoured;

  /** The depth of the demanding forest when its newest sinks were added. */
  private int earlierDepth;

  public MaxFlow(Network network, Imbalance imbalance) {
    this(network, imbalance, Integer.MAX_VALUE);
  }

  /** A search that ends once paths would have more than {@code longest} nodes. */
  MaxFlow(Network network, Imbalance imbalance, int longest) {
    this.longest = longest;
    this.network = network;
    this.imbalance = imbalance;
    balances = imbalance == Imbalance.NONE || network.arcs() > (long) DENSE * network.nodes();
    supplying = new SearchForest(network, 1);
    demanding = new SearchForest(network, -1);
    nextDetour = VISITS_BEFORE_DETOUR * (network.nodes() + network.arcs());
    if (network.nodes() > SMALL && network.arcs() <= 2L * network.nodes()) {
      // With so few edges, a spanning forest is nearly the whole network.
      earlierWork = ForestFlow.run(network);
    }
    plant();
  }

  @Override
  public long work() {
    return earlierWork + supplying.work + demanding.work;
  }

  @Override
  public boolean advance(long more) {
    long workLimit = work() + Math.min(more, Long.MAX_VALUE / 2);
    while (!isMaximum() && length() <= longest) {
      if (work() >= workLimit) {
        return false;
      }
      step(workLimit);
    }
    return true;
  }

  /** Finds a maximum flow, and every node that can still reach demand; see {@link #drains}. */
  public void closeDemand() {
    while (!demanding.isClosed()) {
      step(Long.MAX_VALUE);
    }
  }

  public boolean drains(int node) {
    return network.label(node) < 0;
  }

  /** After {@link #closeDemand}, takes in nodes that did not drain, and have been given demand. */
  public void addSinks(int[] nodes) {
    for (int node : nodes) {
      demanding.addRoot(node);
    }
    // Trees that already cover the new sinks would be cut, and repaired, at every augmentation.
    supplying.cutBackToRoots();
    earlierDepth = demanding.depth;
  }

  private void close(SearchForest forest) {
    while (!forest.isClosed()) {
      if (!forest.isScanning()) {
        forest.descend();
      }
      scan(forest, Long.MAX_VALUE);
    }
  }

  private void step(long workLimit) {
    if (work() >= nextDetour || (!detoured && network.nodes() > SMALL && isThin())) {
      detour();
    } else if (supplying.isScanning() || demanding.isScanning()) {
      scan(supplying.isScanning() ? supplying : demanding, Math.min(workLimit, nextDetour));
    } else {
      boolean supplyIsCheaper =
          supplying.work + supplying.frontier.size <= demanding.work + demanding.frontier.size;
      (supplyIsCheaper && !supplying.isClosed() ? supplying : demanding).descend();
    }
  }

  @Override
  public void side(boolean[] in) {
    if (demanding.isClosed()) {
      // Nothing is left to augment, so this only finds the smallest of the best sets.
      close(supplying);
    }
    for (int node = 0; node < in.length; node++) {
      in[node] = network.label(node) > 0;
    }
  }

  boolean isMaximum() {
    return supplying.isClosed() || demanding.isClosed();
  }

  private void plant() {
    earlierDepth = 0;
    network.plant(supplying.frontier, demanding.frontier);
    // Roots that were not listed count as scanned, so the others must be before any level is.
    supplying.descend();
    demanding.descend();
  }

  /** Across an image or a volume, no shortest path is much longer than this. */
  private boolean isThin() {
    return length() > 3 * Math.sqrt(network.nodes()) + 64;
  }

  private int length() {
    return supplying.depth + demanding.depth - earlierDepth;
  }

  private void scan(SearchForest forest, long workLimit) {
    int sign = forest.sign;
    int label = sign * (forest.depth - 1);
    NodeList level = forest.level;
    int next = forest.scanned;
    int end = level.size;
    for (; next < end; next++) {
      int node = level.items[next];
      int arc = network.firstArc(node);
      while (network.label(node) == label
          && (arc = network.grow(node, arc, sign, label + sign, forest.frontier)) >= 0) {
        augment(node, arc, sign);
        if (work() >= workLimit) {
          forest.work += next - forest.scanned;
          forest.scanned = next;
          return;
        }
      }
    }
    forest.work += next - forest.scanned;
    forest.scanned = next;
  }

  /** Sends flow over an arc between the forests. One of them can always make up for all of it. */
  private void augment(int node, int arc, int sign) {
    int tail = sign > 0 ? node : network.head(node, arc);
    int head = sign > 0 ? network.head(node, arc) : node;
    double spare = network.spare(node, arc, sign);
    double amount = supplying.bottleneck(tail, spare);
    if (balances) {
      amount = demanding.bottleneck(head, amount);
    } else if (imbalance == Imbalance.EITHER && amount < spare) {
      amount = Math.max(amount, demanding.bottleneck(head, spare));
    }
    network.push(node, arc, sign, amount);
    supplying.settle(tail, amount, demanding);
    demanding.settle(head, amount, supplying);
  }

  /** Gives methods that do not follow single paths twice the work that the search has had. */
  private void detour() {
    long spent = work();
    if (isThin()) {
      detoured = true;
      earlierWork = spent + ForestFlow.run(network);
      if (imbalance != Imbalance.NONE) {
        long least = LEAST_DETOUR_VISITS * (network.nodes() + network.arcs());
        earlierWork += PushRelabel.run(network, Math.max(2 * spent, least));
      }
      supplying = new SearchForest(network, 1);
      demanding = new SearchForest(network, -1);
      plant();
    }
    nextDetour = work() + spent;
  }
}
