package dev.specular.internal.blocks.discharge;

import dev.specular.internal.blocks.dual.DualState;
import dev.specular.internal.blocks.dual.PlainState;
import dev.specular.internal.blocks.dual.SyncedBlock;
import dev.specular.internal.blocks.layout.Block;
import dev.specular.internal.certificate.Certificate;
import dev.specular.internal.finish.CutNetwork;
import dev.specular.internal.flow.MaxFlow;
import dev.specular.internal.flow.Network;
import dev.specular.internal.problem.Dual;
import dev.specular.internal.tuning.AutoConstants;
import dev.specular.internal.util.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One block's part of a {@link DischargeRound}. */
public final class Discharge {
  private final Block block;
  private final CutNetwork cut;
  private final double[] flows;
  private final double[] supply;
  private final Network network;
  private final MaxFlow search;
  private final int[] distances;

  /** The shared elements that have been sinks, and their supply and outflow from before. */
  private final BitSet sinks = new BitSet();

  private final double[] sinkSupply;
  private final double[] sinkOutflow;

  private Discharge(Block block, CutNetwork cut, double[] flows, double[] supply) {
    this.block = block;
    this.cut = cut;
    this.flows = flows;
    this.supply = supply;
    network = cut.on(supply, flows);
    network.matchNeighbours();
    network.expectWholeSearch();
    // New demand would make distances fall.
    search = new MaxFlow(network, cut.atMost(MaxFlow.Imbalance.SUPPLY));
    distances = new int[block.sharedCount()];
    sinkSupply = new double[distances.length];
    sinkOutflow = new double[distances.length];
    Arrays.fill(distances, DistanceLevel.INFINITE);
  }

  static CutNetwork network(Block block) {
    return new CutNetwork(block.model(), AutoConstants.DISCHARGED_GADGET, false);
  }

  /**
   * From any dual point, or none. Nothing is known of distances, so no supply leaves its block yet.
   */
  public static DualState first(SyncedBlock synced, boolean cold, boolean traces) {
    Block block = synced.block();
    CutNetwork cut = network(block);
    Dual dual = cold ? block.model().start() : synced.state().dual();
    double[] s = cold ? coldResidual(block, dual) : warmResidual(synced);
    Discharge discharge =
        synced.state() instanceof DischargeState last
            ? new Discharge(
                block,
                cut,
                cut.flows(dual, last.gadgetFlows),
                Arrays.copyOf(Certificate.negated(s), cut.nodes()))
            : new Discharge(
                block, cut, cut.flows(dual, new double[0]), cut.supplyAtRest(s, dual.y()));
    discharge.reach(0);
    Arrays.setAll(discharge.distances, k -> Math.min(discharge.distances[k], 1));
    boolean[] entries =
        traces && Reach.isTraceable(block) ? new boolean[block.sharedCount()] : null;
    return discharge.state(dual, new int[block.sharedCount()], true, entries);
  }

  /** A shared element has this block's y, and its cost if this block owns it. */
  private static double[] coldResidual(Block block, Dual start) {
    double[] s = block.model().residual(start);
    double[] own = block.contribution(start);
    for (int k = 0; k < own.length; k++) {
      int element = block.shared()[k];
      s[element] = block.owns(element) ? s[element] : own[k];
    }
    return s;
  }

  /** The block that owns a shared element has all of its s. */
  private static double[] warmResidual(SyncedBlock synced) {
    double[] s = synced.residual();
    for (int element : synced.block().shared()) {
      s[element] = synced.block().owns(element) ? s[element] : 0;
    }
    return s;
  }

  /**
   * From the last round's flow, given the distance of each shared element in its nearest block.
   *
   * @param entries see {@link Reach}; null if that is not traced
   */
  static DischargeState next(
      Block block,
      DischargeState last,
      double[] supply,
      int[] targets,
      IntToDoubleFunction room,
      boolean @Nullable [] entries) {
    if (Arrays.equals(targets, last.targets)
        && (entries == null || Arrays.equals(entries, last.reach.entries))
        && !last.untried
        && Arrays.equals(supply, last.supply)) {
      return last;
    }
    CutNetwork cut = network(block);
    double[] nodes = cut.nodes() == supply.length ? supply : Arrays.copyOf(supply, cut.nodes());
    Discharge discharge =
        new Discharge(block, cut, cut.flows(last.dual(), last.gadgetFlows), nodes);
    discharge.reach(0);
    for (int target :
        Arrays.stream(targets)
            .filter(d -> d != DistanceLevel.INFINITE)
            .sorted()
            .distinct()
            .toArray()) {
      int[] waiting = discharge.waitingAt(targets, target);
      if (block.tile() == null) {
        // A graph's seam may take any amount. Supply would pile up on its nearest elements, and
        // mostly come back two rounds later, so each first gets no more than an even share.
        double share = discharge.totalSupply() / waiting.length;
        discharge.sendTo(waiting, target, k -> Math.min(room.applyAsDouble(k), share));
      }
      discharge.sendTo(waiting, target, room);
      discharge.sendTo(waiting, target, k -> Double.POSITIVE_INFINITY);
    }
    return discharge.state(last.dual(), targets, false, entries);
  }

  /** Traces the supply's reach further, and moves no flow. */
  public static DualState trace(SyncedBlock synced) {
    DischargeState last = (DischargeState) synced.state();
    if (last.untracedEntries(synced) == 0) {
      return last;
    }
    Block block = synced.block();
    Network network = network(block).on(last.supply, last.dual().flows());
    return last.with(
        block,
        Reach.trace(block, network, last.reach.drains, DischargeState.reachedAnywhere(synced)));
  }

  /**
   * Sends all that it can to the demand so far. Whatever can still reach that is at this distance.
   */
  private void reach(int distance) {
    search.closeDemand();
    for (int k = 0; k < distances.length; k++) {
      if (distances[k] == DistanceLevel.INFINITE && search.drains(block.shared()[k])) {
        distances[k] = distance;
      }
    }
  }

  private double totalSupply() {
    double total = 0;
    for (double left : supply) {
      total += Math.max(left, 0);
    }
    return total;
  }

  /** The shared elements at a distance that do not drain yet. */
  private int[] waitingAt(int[] targets, int target) {
    return IntStream.range(0, targets.length)
        .filter(k -> targets[k] == target && distances[k] == DistanceLevel.INFINITE)
        .toArray();
  }

  /** Sends up to {@code room} more to each of some shared elements, if it still does not drain. */
  private void sendTo(int[] waiting, int target, IntToDoubleFunction room) {
    IntList added = new IntList();
    for (int k : waiting) {
      int element = block.shared()[k];
      if (distances[k] == DistanceLevel.INFINITE && room.applyAsDouble(k) > supply[element]) {
        if (!sinks.get(k)) {
          sinks.set(k);
          sinkSupply[k] = supply[element];
          sinkOutflow[k] = network.outflow(element);
        }
        supply[element] -= room.applyAsDouble(k);
        added.add(element);
      }
    }
    if (added.size() > 0) {
      search.addSinks(added.toArray());
      reach(target + 1);
    }
  }

  private DischargeState state(
      Dual before, int[] targets, boolean untried, boolean @Nullable [] entries) {
    boolean busy = untried;
    for (int k = sinks.nextSetBit(0); k >= 0; k = sinks.nextSetBit(k + 1)) {
      int element = block.shared()[k];
      supply[element] = Math.max(sinkSupply[k] + (sinkOutflow[k] - network.outflow(element)), 0);
      busy |= supply[element] > 0;
    }
    int size = block.model().size();
    return new DischargeState(
        block,
        new PlainState(block, cut.dual(flows, before.y()), Arrays.copyOf(set(), size)),
        cut.gadgetFlows(flows),
        supply.length == size ? supply : Arrays.copyOf(supply, size),
        distances,
        targets,
        Arrays.stream(block.shared()).mapToDouble(network::spareOutflow).toArray(),
        busy,
        untried,
        entries == null ? Reach.UNTRACED : Reach.trace(block, network, drains(), entries));
  }

  private boolean[] drains() {
    boolean[] drains = new boolean[supply.length];
    for (int node = 0; node < drains.length; node++) {
      drains[node] = search.drains(node);
    }
    return drains;
  }

  /** All that supply reaches here, or may reach through a shared element that is cut off. */
  private boolean[] set() {
    boolean[] in = new boolean[supply.length];
    for (int node = 0; node < in.length; node++) {
      in[node] = supply[node] > 0 && !search.drains(node);
    }
    for (int k = 0; k < distances.length; k++) {
      in[block.shared()[k]] |= distances[k] == DistanceLevel.INFINITE;
    }
    network.markReachable(in);
    return in;
  }
}
