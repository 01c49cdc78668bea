package dev.specular.internal.blocks.discharge;

import dev.specular.internal.blocks.layout.Block;
import dev.specular.internal.blocks.protocol.StateReader;
import dev.specular.internal.blocks.protocol.StateWriter;
import dev.specular.internal.flow.MaxFlow;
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
  final boolean[] live;

  /** Two for each edge between live elements. */
  final long slots;

  private final boolean traced;

  private Reach(boolean[] entries, boolean[] reached, boolean[] live, long slots, boolean traced) {
    this.traced = traced;
    this.entries = entries;
    this.reached = reached;
    this.live = live;
    this.slots = slots;
  }

  /**
   * In a grid nearly everything stays live until the last rounds, and a gadget may be live in part.
   */
  static boolean isTraceable(Block block) {
    return block.model().cuts() instanceof EdgeList && block.model().terms().count() == 0;
  }

  /** Traces from the supply and the entries, after {@code search} has found all that drains. */
  static Reach trace(Block block, Network network, MaxFlow search, boolean[] entries) {
    boolean[] reached = new boolean[block.model().size()];
    for (int element = 0; element < reached.length; element++) {
      reached[element] = network.supply()[element] > 0;
    }
    for (int k = 0; k < entries.length; k++) {
      reached[block.shared()[k]] |= entries[k];
    }
    network.markReachable(reached);
    boolean[] live = new boolean[reached.length];
    for (int element = 0; element < live.length; element++) {
      live[element] = reached[element] && search.drains(element);
    }
    EdgeList edges = (EdgeList) block.model().cuts();
    long slots = 0;
    for (int edge = 0; edge < edges.flowCount(); edge++) {
      slots += live[edges.from()[edge]] && live[edges.to()[edge]] ? 2 : 0;
    }
    return new Reach(entries, reached, live, slots, true);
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
    out.booleans(live);
    out.number((double) slots);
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
