package dev.specular.internal.blocks.discharge;

import dev.specular.internal.blocks.dual.ExtendedState;
import dev.specular.internal.blocks.dual.PlainState;
import dev.specular.internal.blocks.dual.SyncedBlock;
import dev.specular.internal.blocks.layout.Block;
import dev.specular.internal.blocks.layout.Message;
import dev.specular.internal.blocks.protocol.StateReader;
import dev.specular.internal.blocks.protocol.StateWriter;
import dev.specular.internal.certificate.Certificate;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * What a {@link DischargeRound} leaves. Blocks add up the supply that is left on each shared
 * element, and learn the least and the greatest of the {@link DistanceLevel}s that they give it.
 */
public final class DischargeState extends ExtendedState {
  public static final String KIND = "discharge";
  public static final String TRACED_KIND = "traced discharge";

  private static final long serialVersionUID = 1;

  final double[] gadgetFlows;

  /**
   * Each element's supply, or this block's part of a shared one's. It is −s but for rounding, which
   * would leave a trace of demand wherever flow has passed.
   */
  final double[] supply;

  /** For each shared element, its distance here, and the least that it was thought to have. */
  final int[] distances;

  final int[] targets;

  /** The spare capacity out of each shared element, in this block. */
  final double[] spare;

  /** Whether supply here may still reach demand, and whether none has yet been sent to a seam. */
  final boolean busy;

  final boolean untried;

  final Reach reach;

  private final int block;

  private final double[] sharedSupply;
  private final double[] sharedReached;

  DischargeState(
      Block block,
      PlainState plain,
      double[] gadgetFlows,
      double[] supply,
      int[] distances,
      int[] targets,
      double[] spare,
      boolean busy,
      boolean untried,
      Reach reach) {
    super(plain);
    this.reach = reach;
    this.spare = spare;
    this.busy = busy;
    this.untried = untried;
    this.block = block.number();
    this.gadgetFlows = gadgetFlows;
    this.supply = supply;
    this.distances = distances;
    this.targets = targets;
    sharedSupply = block.onShared(supply);
    sharedReached = reach.onShared(block);
  }

  DischargeState with(Block own, Reach further) {
    return new DischargeState(
        own, plain(), gadgetFlows, supply, distances, targets, spare, busy, untried, further);
  }

  public static DischargeState read(Block block, StateReader in) {
    return read(block, in, false);
  }

  public static DischargeState readTraced(Block block, StateReader in) {
    return read(block, in, true);
  }

  private static DischargeState read(Block block, StateReader in, boolean traced) {
    return new DischargeState(
        block,
        PlainState.read(block, in),
        in.doubles(Discharge.network(block).gadgetEdges()),
        in.doubles(block.model().size()),
        in.ints(block.sharedCount()),
        in.ints(block.sharedCount()),
        in.doubles(block.sharedCount()),
        in.number() != 0,
        in.number() != 0,
        traced ? Reach.read(block, in) : Reach.UNTRACED);
  }

  @Override
  public void write(StateWriter out) {
    writeStart(reach.isTraced() ? TRACED_KIND : KIND, out);
    out.doubles(gadgetFlows);
    out.doubles(supply);
    out.ints(distances);
    out.ints(targets);
    out.doubles(spare);
    out.number(busy ? 1 : 0);
    out.number(untried ? 1 : 0);
    if (reach.isTraced()) {
      reach.write(out);
    }
  }

  @Override
  public Message message() {
    double[] levels = new double[distances.length];
    Arrays.setAll(levels, k -> (double) level(k));
    return new Message(
        new double[][] {contribution(), sharedSupply, spare, sharedReached},
        new double[][] {levels, Certificate.negated(levels)});
  }

  long level(int k) {
    return DistanceLevel.of(distances[k], block);
  }

  static double totalSupply(SyncedBlock synced, int k) {
    return synced.reply().sums(1)[k];
  }

  /** The most that the other blocks can take of more supply on a shared element. */
  double room(SyncedBlock synced, int k) {
    return synced.reply().sums(2)[k] - spare[k] - Math.min(totalSupply(synced, k), 0);
  }

  /** The shared elements that supply reaches in any block. */
  static boolean[] reachedAnywhere(SyncedBlock synced) {
    double[] blocks = synced.reply().sums(3);
    boolean[] reached = new boolean[blocks.length];
    for (int k = 0; k < blocks.length; k++) {
      reached[k] = blocks[k] > 0;
    }
    return reached;
  }

  /** How many shared elements supply reaches in this block. */
  long entries() {
    return Arrays.stream(sharedReached).filter(reached -> reached > 0).count();
  }

  /** How many shared elements supply reaches in another block, and not yet in this one. */
  long untracedEntries(SyncedBlock synced) {
    double[] blocks = synced.reply().sums(3);
    return IntStream.range(0, blocks.length)
        .filter(k -> blocks[k] > 0 && sharedReached[k] == 0)
        .count();
  }

  static long lowestLevel(SyncedBlock synced, int k) {
    return (long) synced.reply().minima(0)[k];
  }

  static long highestLevel(SyncedBlock synced, int k) {
    return (long) -synced.reply().minima(1)[k];
  }

  @Override
  public boolean sharedLabel(SyncedBlock synced, int k) {
    return DistanceLevel.distance(lowestLevel(synced, k)) == DistanceLevel.INFINITE
        || totalSupply(synced, k) > 0;
  }
}
