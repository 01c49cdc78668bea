package dev.specular.internal.blocks.discharge;

import dev.specular.internal.blocks.layout.Block;
import dev.specular.internal.blocks.protocol.StateReader;
import dev.specular.internal.blocks.protocol.StateWriter;
import dev.specular.internal.flow.Network;
import dev.specular.internal.problem.EdgeList;
import java.io.Serializable;
import java.util.Arrays;

/**
 * The elements of a block that supply can reach, as far as the rounds have traced it across seams.
 * Those that may also reach demand are <em>live</em>. Once the trace is complete, no further flow
 * can pass through any others, so the edges among them are all that is left of the problem.
 */
final class Reach implements Serializable {
  static final Reach UNTRACED = new Reach(new boolean[0], new boolean[0], new boolean[0], 0, false);

  private static final long serialVersionUID = 1;

  /** The shared elements that were known to be reached when this was traced. */
  final boolean[] entries;

  final boolean[] reached;

  /** The elements that may still reach demand. */
  final boolean[] drains;

  /** Two for each edge between live elements. */
  final long slots;

  private final boolean traced;

  private Reach(
      boolean[] entries, boolean[] reached, boolean[] drains, long slots, boolean traced) {
    this.traced = traced;
    this.entries = entries;
    this.reached = reached;
    this.drains = drains;
    this.slots = slots;
  }

  /**
   * In a grid nearly everything stays live until the last rounds, and a gadget may be live in part.
   */
  static boolean isTraceable(Block block) {
    return block.model().cuts() instanceof EdgeList && block.model().terms().count() == 0;
  }

  /** Traces from the supply and the entries. */
  static Reach trace(Block block, Network network, boolean[] drains, boolean[] entries) {
    boolean[] reached = new boolean[block.model().size()];
    for (int element = 0; element < reached.length; element++) {
      reached[element] = network.supply()[element] > 0;
    }
    for (int k = 0; k < entries.length; k++) {
      reached[block.shared()[k]] |= entries[k];
    }
    network.markReachable(reached);

    EdgeList edges = (EdgeList) block.model().cuts();
    long slots = 0;
    for (int edge = 0; edge < edges.flowCount(); edge++) {
      int from = edges.from()[edge];
      int to = edges.to()[edge];
      slots += reached[from] && drains[from] && reached[to] && drains[to] ? 2 : 0;
    }
    return new Reach(entries, reached, drains, slots, true);
  }

  static Reach read(Block block, StateReader in) {
    int size = block.model().size();
    return new Reach(
        in.booleans(block.sharedCount()),
        in.booleans(size),
        in.booleans(size),
        (long) in.number(),
        true);
  }

  void write(StateWriter out) {
    out.booleans(entries);
    out.booleans(reached);
    out.booleans(drains);
    out.number((double) slots);
  }

  boolean isLive(int element) {
    return reached[element] && drains[element];
  }

  boolean isTraced() {
    return traced;
  }

  /** 1 for each shared element that is reached here. */
  double[] onShared(Block block) {
    return Arrays.stream(block.shared())
        .mapToDouble(i -> isTraced() && reached[i] ? 1 : 0)
        .toArray();
  }
}
